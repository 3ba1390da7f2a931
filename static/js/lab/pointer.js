// Mouse, touch and keyboard on a drawn network: pointing, picking, zooming, panning.

const reach = 12; // px around a node within which it is pointed at
const dragAfter = 5; // px

export class Pointer {
  /** The index of the node pointed at. @type {number | undefined} */
  node;
  /** @type {{x: number, y: number, dragged: boolean} | undefined} */
  #press;
  #pane;
  #listeners;

  /**
   * @param {import("./pane.js").Pane} pane
   * @param {{onPick: (index: number) => void, onChange: () => void}} listeners
   */
  constructor(pane, listeners) {
    this.#pane = pane;
    this.#listeners = listeners;
    const { canvas } = pane;
    canvas.addEventListener("pointerdown", ({ offsetX: x, offsetY: y }) => (this.#press = { x, y, dragged: false }));
    canvas.addEventListener("pointermove", (event) => this.#move(event));
    canvas.addEventListener("pointerleave", () => this.#pointAt(undefined));
    canvas.addEventListener("blur", () => this.#pointAt(undefined));
    canvas.addEventListener("click", ({ offsetX, offsetY }) => {
      if (!this.#press?.dragged) this.#pick(this.#nearest(offsetX, offsetY));
    });
    canvas.addEventListener("keydown", (event) => this.#key(event));
    canvas.addEventListener("wheel", (event) => {
      const pageScrolls = document.documentElement.scrollHeight > innerHeight + 1;
      if (pageScrolls && !event.ctrlKey) return;
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY / 400), event.offsetX, event.offsetY);
    }, { passive: false });
  }

  /** @param {number} factor */
  zoom(factor, x = this.#pane.size.width / 2, y = this.#pane.size.height / 2) {
    this.#pane.camera?.zoomBy(factor, x, y, this.#pane.size);
    this.#pointAt(undefined);
  }

  /** @param {PointerEvent} event */
  #move({ offsetX: x, offsetY: y, buttons }) {
    const press = this.#press;
    if (!buttons || !press) {
      this.#pointAt(this.#nearest(x, y));
    } else if (press.dragged || Math.hypot(x - press.x, y - press.y) > dragAfter) {
      this.#pane.camera?.pan(x - press.x, y - press.y, this.#pane.size);
      this.#press = { x, y, dragged: true };
      this.#pointAt(undefined);
    }
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { x, y } = this.#pane.places;
    const { node } = this;
    /** @param {number} by */
    const go = (by) => this.#pointAt(node === undefined ? 0 : (node + by + x.length) % x.length);
    /** @param {number} factor */
    const zoom = (factor) => (node === undefined ? this.zoom(factor) : this.zoom(factor, x[node], y[node]));
    /** @type {Record<string, () => void>} */
    const actions = {
      ArrowRight: () => go(1),
      ArrowDown: () => go(1),
      ArrowLeft: () => go(-1),
      ArrowUp: () => go(-1),
      Enter: () => this.#pick(node),
      "+": () => zoom(1.5),
      "-": () => zoom(1 / 1.5),
    };
    if (!Object.hasOwn(actions, event.key) || !x.length) return;
    event.preventDefault();
    actions[event.key]();
  }

  /** @param {number | undefined} node */
  #pick(node) {
    if (node !== undefined) this.#listeners.onPick(node);
  }

  /** @param {number | undefined} node */
  #pointAt(node) {
    this.node = node;
    this.#pane.canvas.classList.toggle("on-node", node !== undefined);
    this.#listeners.onChange();
  }

  /** @param {number} x @param {number} y */
  #nearest(x, y) {
    const { places } = this.#pane;
    const gaps = places.radius.map((radius, i) => Math.hypot(places.x[i] - x, places.y[i] - y) - radius);
    const least = Math.min(...gaps);
    return least < reach ? gaps.indexOf(least) : undefined;
  }
}
