import { el, fill } from "../dom.js";
import { icon } from "./legend.js";

/** @import {Scene, View} from "./scene.js" */

/** @typedef {(kind: string, id: string) => string} ExportURL the address of a chart as svg, pdf or csv */

/**
 * @typedef {object} Commands
 * @property {(axis: "x" | "y", log: boolean) => void} log
 * @property {() => void} zoomIn
 * @property {() => void} reset
 * @property {() => void} png
 * @property {(open: boolean) => void} help
 */

const icons = {
  zoom: "M11 11l3.5 3.5M7 4.5v5M4.5 7h5M12.2 7A5.2 5.2 0 1 1 1.8 7a5.2 5.2 0 0 1 10.4 0",
  download: "M8 2v8M4.7 7 8 10.3 11.3 7M2.5 13.5h11",
  help: "M5.6 5.6a2.45 2.45 0 1 1 3.6 2.2C8.4 8.3 8 8.7 8 9.8M8 12.6v.1",
};

const kinds = { svg: "SVG figure", pdf: "PDF figure", csv: "CSV data" };

/**
 * @param {string} name
 * @param {Node | string} face
 * @param {() => unknown} onclick
 */
const tool = (name, face, onclick) => el("button", { type: "button", title: name, "aria-label": name, onclick }, face);

export class Toolbar {
  #log;
  #reset;
  #links = Object.entries(kinds).map(([kind, text]) => el("a", { download: true, "data-kind": kind }, text));

  /** @param {Commands} commands */
  constructor(commands) {
    this.#log = /** @type {const} */ (["x", "y"]).map((axis) => {
      const button = tool(`log ${axis}: logarithmic scale`, `log ${axis}`, () => commands.log(axis, button.ariaPressed !== "true"));
      return button;
    });
    const zoom = tool("Zoom in", icon(icons.zoom), commands.zoomIn);
    this.#reset = tool("Reset zoom", "Reset", () => {
      commands.reset();
      zoom.focus();
    });
    const help = tool("How to read this chart", icon(icons.help), () => {
      help.ariaExpanded = String(help.ariaExpanded !== "true");
      commands.help(help.ariaExpanded === "true");
    });
    help.ariaExpanded = "false";
    const summary = el("summary", { title: "Download", "aria-label": "Download this chart" }, icon(icons.download));
    const png = el("button", { type: "button", onclick: commands.png }, "PNG image");
    const menu = el("details", { class: "menu" }, summary, el("div", { class: "menu-items" }, png, this.#links));
    this.element = fill(el("div", { class: "chart-tools" }), this.#reset, zoom, this.#log, menu, help);
  }

  /**
   * @param {Scene} scene
   * @param {View} view
   * @param {ExportURL | null} url
   */
  show(scene, view, url) {
    this.#log[0].ariaPressed = String(scene.x.log);
    this.#log[1].ariaPressed = String(scene.y.log);
    this.#reset.hidden = !view.zoom.x && !view.zoom.y;
    for (const link of this.#links) {
      link.hidden = !url;
      if (url) link.href = url(link.dataset.kind ?? "", scene.chart.id);
    }
  }
}
