// Everything that shows the epidemic: the two panes, the chart and the readings.
// It animates only while something changes.
import { el, fill, find, say } from "../dom.js";
import { counted, rounded, whole } from "../format.js";
import { sparkLife } from "./activity.js";
import { Camera } from "./camera.js";
import { readPalette } from "./canvas.js";
import { Clock } from "./clock.js";
import { Pane } from "./pane.js";
import { Plot } from "./plot.js";
import { defaultSpeed } from "./setup.js";
import { MAIN, TWIN } from "./shapes.js";

const settling = 2 * sparkLife; // ms that animations go on after the last change
const readingInterval = 200; // ms; faster, and the numbers cannot be read

export class Stage {
  /** @type {import("./shapes.js").Scene | undefined} */
  scene;
  /** @type {import("./shapes.js").Frame | undefined} */
  frame;
  #palette = readPalette();
  #clock = new Clock();
  #awakeUntil = 0;
  #animating = false;
  #nextDrawing = 0;
  #nextReading = 0;
  #limitedAt = -Infinity;
  #setup;

  /**
   * @param {import("./setup.js").Setup} setup read anew whenever something is shown
   * @param {{onPick: (index: number) => void, onReseed: () => void}} listeners
   */
  constructor(setup, listeners) {
    const onChange = () => this.#wake();
    this.#setup = setup;
    this.panes = ["#lab-main", "#lab-twin"].map((id, copy) => new Pane(find(id), copy, { ...listeners, onChange }));
    this.plot = new Plot(find("#lab-plot", HTMLCanvasElement), find("#lab-log"), onChange);
    document.addEventListener("themechange", () => this.refresh());
    addEventListener("resize", () => this.refresh());
  }

  /** @param {import("./shapes.js").Scene} scene */
  show(scene) {
    this.scene = scene;
    const camera = new Camera(scene);
    for (const pane of this.panes) pane.show(camera);
    find("#lab").classList.toggle("immunity", Boolean(scene.immunity));
    this.#clock.show(scene);
    const sizes = scene.widths ? "Size shows degree; line width shows weight" : "Larger nodes have more neighbours";
    say(find("#lab-sizes"), scene.record ? "Links light up while people meet" : sizes);
    const by = find("#lab-top-by", HTMLSelectElement);
    fill(by, scene.rankings?.map(({ title }) => el("option", {}, `by ${title}`))).hidden = !scene.rankings;
    by.selectedIndex = Math.max(scene.rankings?.findIndex(({ title }) => title.endsWith("strength")) ?? 0, 0);
    say(find("#lab-network"), scene.description);
    say(find("#lab-part"), scene.hubs
      ? `Only a part is drawn: ${whole(scene.nodes.length)} nodes around the ${scene.hubs} largest hubs. The epidemic and ρ cover all ${whole(scene.size)}.`
      : "");
    this.refresh();
  }

  /** @param {import("./shapes.js").Frame} frame */
  take(frame) {
    const size = this.scene?.size ?? 1;
    this.frame = frame;
    for (const pane of this.panes) pane.take(frame);
    this.#clock.take(frame);
    const others = frame.recovered && { susceptible: this.#susceptible(frame) / size, recovered: frame.recovered[MAIN] / size };
    this.plot.add({ t: frame.t, main: frame.counts[MAIN] / size, twin: frame.split ? frame.counts[TWIN] / size : undefined, ...others });
    if (frame.limited) {
      this.#limitedAt = performance.now();
      say(find("#lab-limited"), `Too many events for this speed: running at ${rounded(frame.limited, 1)}×, and still exact.`);
    } else if (performance.now() - this.#limitedAt > 2000) {
      say(find("#lab-limited"), "");
    }
    this.#wake();
  }

  /** Marks an intervention on the chart, and lets the shares of time follow its effect. @param {string} kind @param {string} text */
  intervene(kind, text) {
    this.plot.mark(kind, text);
    for (const pane of this.panes) pane.activity.forget();
    this.refresh();
  }

  /** Follows a change of the set-up, the theme or the size of type. */
  refresh() {
    const { split, colour, immune } = this.#setup;
    const numbers = new Set(immune);
    this.panes[MAIN].immune = (this.scene?.nodes ?? []).flatMap((number, index) => (numbers.has(number) ? [index] : []));
    find("#lab").classList.toggle("split", split);
    find("#lab").classList.toggle("by-share", colour === "share");
    find("#lab-twin").hidden = find("#lab-twin-reading").hidden = !split;
    say(this.panes[TWIN].title, split ? "Without immunization" : "");
    say(this.panes[MAIN].title, split ? (immune.length ? `With ${counted(immune.length, "node")} immunized` : "Immunize nodes to compare") : "");
    this.#palette = readPalette();
    this.#wake();
  }

  /** @param {import("./shapes.js").Frame} frame */
  #susceptible({ counts, recovered }) {
    return Math.max(0, (this.scene?.size ?? 0) - this.#setup.immune.length - counts[MAIN] - (recovered?.[MAIN] ?? 0));
  }

  #wake() {
    this.#awakeUntil = performance.now() + settling;
    if (!this.#animating) requestAnimationFrame(() => this.#draw());
    this.#animating = true;
  }

  #draw() {
    const now = performance.now();
    this.#animating = now < this.#awakeUntil;
    if (this.#animating) requestAnimationFrame(() => this.#draw());
    if (this.#animating && now < this.#nextDrawing) return;
    for (const pane of this.panes) pane.draw(now, this.#setup.colour, this.#palette);
    this.plot.draw(this.frame?.limited ?? this.#setup.speed ?? defaultSpeed, this.#palette);
    if (!this.#animating || now > this.#nextReading) this.#read(now);
    // A slow machine skips frames, and so keeps time for the controls.
    this.#nextDrawing = now + 3 * (performance.now() - now);
  }

  /** @param {number} now */
  #read(now) {
    const { frame, scene } = this;
    if (!frame || !scene) return;
    this.#nextReading = now + readingInterval;
    /** @param {number} count */
    const percent = (count) => `${count && count < scene.size / 100 ? rounded((100 * count) / scene.size, 2) : ((100 * count) / scene.size).toFixed(1)}%`;
    say(find("#lab-rho"), percent(frame.counts[MAIN]));
    say(find("#lab-susceptible"), percent(this.#susceptible(frame)));
    say(find("#lab-recovered"), percent(frame.recovered?.[MAIN] ?? 0));
    say(find("#lab-twin-rho"), percent(frame.counts[TWIN]));
    say(find("#lab-count"), this.#setup.split ? "with" : `${whole(frame.counts[MAIN])} of ${whole(scene.size)}`);
    Object.assign(find("#lab").dataset, { time: frame.t, lambda: frame.lambda, infected: frame.counts[MAIN], twin: frame.counts[TWIN] });
  }
}
