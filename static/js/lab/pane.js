// One copy of the epidemic on the drawn network.
import { button, el, fill, say } from "../dom.js";
import { counted, rounded } from "../format.js";
import { Activity } from "./activity.js";
import { blank, sizeOf } from "./canvas.js";
import { paintContacts, paintCursor, paintEdges, paintImmune, paintNodes, paintRecovered, paintSparks } from "./paint.js";
import { Pointer } from "./pointer.js";
import { MAIN } from "./shapes.js";

const calm = matchMedia("(prefers-reduced-motion: reduce)");

export class Pane {
  /** The indices of the immune nodes. @type {number[]} */
  immune = [];
  /** @type {import("./camera.js").Camera | undefined} */
  camera;
  /** @type {import("./paint.js").Places} */
  places = { x: [], y: [], radius: [] };
  activity = new Activity(0);
  title = el("h2", { hidden: true });

  // Edges never change, so they lie on a canvas of their own under the nodes.
  #edges = el("canvas", { "aria-hidden": "true" });
  #painted = "";
  #tip = el("p", { class: "lab-tip", "aria-live": "polite" });
  #death = el("span");
  #ended;
  #fit;
  #pointer;
  #copy;

  /**
   * @param {HTMLElement} element
   * @param {number} copy
   * @param {{onPick: (index: number) => void, onReseed: () => void, onChange: () => void}} listeners
   */
  constructor(element, copy, { onPick, onReseed, onChange }) {
    this.#copy = copy;
    this.canvas = el("canvas", {
      tabindex: 0,
      role: "application",
      "aria-label": "The network. The arrow keys go through its nodes, largest first; Enter clicks one; plus and minus zoom.",
    });
    this.#ended = el("div", { class: "lab-ended", role: "status", hidden: true }, this.#death, button("Reseed", onReseed, "primary small"));
    this.#fit = button("Show all", () => this.#pointer.zoom(0), "small lab-fit");
    this.#fit.hidden = true;
    const view = el("div", { class: "lab-view" }, this.#edges, this.canvas, this.#tip, this.#fit, this.#ended);
    fill(element, this.title, view);
    this.size = sizeOf(view, onChange);
    this.#pointer = new Pointer(this, { onPick, onChange });
  }

  /** @param {import("./camera.js").Camera} camera */
  show(camera) {
    this.camera = camera;
    this.activity = new Activity(camera.scene.nodes.length);
    this.#pointer.node = undefined;
    this.#painted = "";
  }

  /** @param {import("./shapes.js").Frame} frame */
  take(frame) {
    const copy = frame.split ? this.#copy : MAIN; // the twin shares the main copy's past
    this.activity.take(frame, copy);
    const alive = frame.counts[copy] > 0;
    if (!alive && this.#ended.hidden) this.#death.textContent = `The epidemic has died out (t = ${frame.t.toFixed(1)}).`;
    this.#ended.hidden = alive;
  }

  /** @param {number} now @param {"state" | "share"} colour @param {import("./canvas.js").Palette} palette */
  draw(now, colour, palette) {
    const { camera, activity, size } = this;
    if (!camera || !size.width) return;
    const view = [camera.version, size.width, size.height, palette.edge, devicePixelRatio].join();
    if (view !== this.#painted) {
      this.#painted = view;
      this.places = camera.project(size);
      paintEdges(blank(this.#edges, size), this.places, camera.scene, camera.zoom, palette);
      this.#fit.hidden = !this.canvas.classList.toggle("zoomed", camera.zoom > 1);
    }
    const pen = blank(this.canvas, size);
    activity.ease(now);
    paintContacts(pen, this.places, activity, palette);
    if (colour === "share") {
      paintNodes(pen, this.places, (i) => Math.sqrt(activity.share[i]), palette.share, false);
    } else {
      if (!calm.matches) paintSparks(pen, this.places, activity.sparks, now, palette);
      paintNodes(pen, this.places, (i) => activity.heat[i], palette.state, true);
      paintRecovered(pen, this.places, activity, palette);
    }
    paintImmune(pen, this.places, this.immune, palette);
    this.#point(pen, camera.scene, palette);
  }

  /**
   * Rings the node that is pointed at, and names it. The words change only with
   * the node, or a screen reader would never finish them.
   * @param {import("./paint.js").Pen} pen @param {import("./shapes.js").Scene} scene @param {import("./canvas.js").Palette} palette
   */
  #point(pen, scene, palette) {
    const { node } = this.#pointer;
    const immune = node !== undefined && this.immune.includes(node);
    const subject = `${node} ${immune}`;
    if (node !== undefined) paintCursor(pen, this.places, node, palette);
    if (this.#tip.dataset.subject === subject) return;
    this.#tip.dataset.subject = subject;
    if (node === undefined) {
      this.#tip.textContent = "";
      return;
    }
    const state = immune ? "immunized" : `infected ${rounded(100 * this.activity.share[node], 2)}% of the time`;
    const size = scene.rankings?.map(({ title, values }) => `${title} ${rounded(values[node])}`).join(", ").concat("\n") ?? `${counted(scene.degrees[node], "neighbour")}, `;
    say(this.#tip, `Node ${scene.labels[node]}\n${size}${state}`);
    this.#tip.style.left = "0";
    const { offsetWidth: width, offsetHeight: height } = this.#tip;
    const [x, y, gap] = [this.places.x[node], this.places.y[node], this.places.radius[node] + 10];
    this.#tip.style.left = `${Math.max(0, Math.min(x - width / 2, this.size.width - width))}px`;
    this.#tip.style.top = `${y - gap < height ? y + gap : y - gap - height}px`;
  }
}
