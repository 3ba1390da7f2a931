// The tooltip: what is under the pointer or the keyboard's cursor. It is built from
// DOM nodes, so that names stay text.
import { el, fill } from "../dom.js";
import { clamp } from "./layout.js";
import { describeLine } from "./legend.js";
import { peakY } from "./marks.js";
import { number, withError } from "./numbers.js";

/** @import {Layout} from "./layout.js" */
/** @import {Layer, Point} from "./scene.js" */
/** @import {Axis} from "./shapes.js" */

/**
 * Something to point at. `x` is its value, and `px` and `py` its pixel.
 * @typedef {{x: number, px: number, py: number, color: string, name: string, values: string[], note?: string}} Target
 */

/** @param {Axis} axis */
const nameOf = (axis) => axis.symbol || axis.name;

/**
 * @param {Layout} layout
 * @param {Layer} layer
 * @param {Point} p
 * @returns {Target}
 */
export function pointTarget(layout, layer, p) {
  const { chart } = layout.scene;
  return {
    x: p.x,
    px: layout.px(p.x),
    py: layout.py(p.y),
    color: layer.color,
    name: layer.name || layer.of || "",
    values: [`${nameOf(chart.x)} = ${number(p.x, 4)}`, `${nameOf(chart.y)} = ${withError(p.y, p.se)}`],
    note: p.note || p.label,
  };
}

/**
 * Returns the point nearest a pixel. Measurements win over theories and fits.
 * @param {Layout} layout
 * @param {number} px
 * @param {number} py
 */
export function nearestPoint(layout, px, py, layers = layout.scene.layers) {
  let best = Infinity;
  let found = null;
  for (const layer of layers) {
    for (const point of layer.points.filter((p) => layout.inside(p))) {
      const handicap = layer.style === "model" ? 2 * layout.theme.em : 0;
      const distance = Math.hypot(layout.px(point.x) - px, (layout.py(point.y) - py) / 3) + handicap;
      if (distance < best) [best, found] = [distance, { layer, point }];
    }
  }
  return found && pointTarget(layout, found.layer, found.point);
}

/**
 * Returns the line's label, peak or point at a pixel.
 * @param {Layout} layout
 * @param {number} px
 * @param {number} py
 * @returns {Target | null}
 */
export function targetAt(layout, px, py) {
  const { scene, theme } = layout;
  const symbol = nameOf(scene.chart.x);
  if (py < layout.top) {
    const tag = layout.tags.flatMap((row, i) => row.filter((t) => px >= t.left && px <= t.left + t.width && Math.abs(py - layout.rowY(i)) < 0.7 * theme.em))[0];
    if (!tag) return null;
    const { x, color, name, of, help, caveat } = tag.line;
    const values = [`${symbol} = ${describeLine(scene, tag.line)}`];
    return { x, px: tag.anchor, py: layout.top, color, name: of ? `${name}: ${of}` : name, values, note: caveat || help };
  }
  const peak = scene.peaks.find((p) => Math.hypot(layout.px(p.x) - px, peakY(layout, p) - py) < 0.6 * theme.em);
  if (!peak) return nearestPoint(layout, px, py);
  const { x, color, of, note } = peak;
  const values = [`${symbol} = ${withError(x, peak.se)}`];
  return { x, px: layout.px(x), py: peakY(layout, peak), color, name: of ? `Peak: ${of}` : "Peak", values, note };
}

export class Readout {
  #ring = el("div", { class: "chart-ring", hidden: true });
  #card = el("div", { class: "chart-tip", hidden: true, "aria-hidden": "true" });
  #crosshair = el("div", { class: "chart-crosshair", hidden: true });
  #spoken = el("div", { class: "visually-hidden", "aria-live": "polite" });
  elements = [this.#crosshair, this.#ring, this.#card, this.#spoken];

  /**
   * @param {Layout} layout
   * @param {Target | null} target
   */
  show(layout, target) {
    this.#ring.hidden = this.#card.hidden = !target;
    if (!target) return;
    const { px, py, color, name, values, note } = target;
    fill(
      this.#card,
      name !== "" && el("b", {}, el("span", { class: "chart-swatch", "data-color": color }), name),
      values.map((value) => el("div", {}, value)),
      Boolean(note) && el("p", {}, note),
    );
    this.#ring.dataset.color = color;
    place(this.#ring, px, py);
    const { offsetWidth: width, offsetHeight: height } = this.#card;
    const gap = layout.theme.em;
    const beside = px + gap + width <= layout.right ? px + gap : px - gap - width;
    const top = py - gap - height >= 0 ? py - gap - height : py + gap;
    place(this.#card, clamp(beside, 0, layout.right - width), top);
  }

  /**
   * Reads a target out.
   * @param {Target} target
   */
  speak({ name, values, note }) {
    this.#spoken.textContent = [name, ...values, note].filter(Boolean).join(", ");
  }

  /**
   * Shows where the reader points in a linked chart.
   * @param {Layout} layout
   * @param {number | null} x
   */
  follow(layout, x) {
    this.#crosshair.hidden = x === null || !layout.scene.x.contains(x);
    if (x === null) return;
    place(this.#crosshair, layout.px(x), layout.top);
    this.#crosshair.style.height = `${layout.bottom - layout.top}px`;
  }
}

/**
 * @param {HTMLElement} element
 * @param {number} left
 * @param {number} top
 */
export function place(element, left, top) {
  element.style.transform = `translate(${left}px, ${top}px)`;
}
