import { el, fill, say } from "../dom.js";
import { faint } from "./marks.js";
import { number } from "./numbers.js";
import { isShown } from "./scene.js";
import { closedPath, outline } from "./theme.js";

/** @import {Chart, Line} from "./shapes.js" */
/** @import {Scene, View} from "./scene.js" */

/**
 * One name in the legend. `strokes` are its sample, as SVG paths in a 26×12 box.
 * @typedef {object} Entry
 * @property {string} name
 * @property {string} color
 * @property {number} opacity
 * @property {boolean} shown
 * @property {string} detail
 * @property {string} help
 * @property {{line: string, dash: number[], marker: string}} strokes
 */

export const sampleLineWidth = 1.6;

/**
 * Lists each name once: the series, and then the lines.
 * @param {Scene} scene
 * @param {View} view
 * @returns {Entry[]}
 */
export function legendEntries(scene, view) {
  const { chart } = scene;
  /** @type {Map<string, Entry>} */
  const entries = new Map();
  chart.series.forEach((s, i) => {
    if (!s.name || entries.has(s.name) || !chart.option.series?.[i].data?.length) return;
    const mixed = chart.series.some((other) => other.name === s.name && other.color !== s.color);
    const [color, opacity] = mixed ? ["muted", 1] : [s.color, 1 - (s.fade ?? 0)];
    const strokes = sample(chart, s.color, s.style);
    entries.set(s.name, { name: s.name, color, opacity, shown: isShown(view, s), detail: "", help: "", strokes });
  });
  for (const name of new Set(chart.lines.map((l) => l.name))) {
    const lines = chart.lines.filter((l) => l.name === name);
    const [line] = lines;
    entries.delete(name); // a theory's curve is listed with its line
    entries.set(name, {
      name,
      color: line.color,
      opacity: lines.every((l) => l.caveat) ? faint : 1,
      shown: isShown(view, line),
      detail: lines.length === 1 ? describeLine(scene, line) : "",
      help: [line.help, lines.length === 1 && line.caveat].filter(Boolean).join(" "),
      strokes: sample(chart, line.color, "model"),
    });
  }
  return [...entries.values()];
}

/**
 * Gives a line's value, and says if it is off the scale or does not apply.
 * @param {Scene} scene
 * @param {Line} line
 */
export function describeLine(scene, line) {
  if (line.undefined) return "undefined here";
  const offScale = scene.lines.includes(line) && !scene.x.contains(line.x);
  return number(line.x, 3) + (line.caveat ? ", does not apply" : offScale ? ", off scale" : "");
}

/**
 * @param {Chart} chart
 * @param {string} color
 * @param {string} style
 */
function sample(chart, color, style) {
  const { dash, marker } = chart.looks[color];
  return {
    line: style === "dots" ? "" : "M0,6H26",
    dash: style === "model" ? dash.map((d) => d * 1.3) : [],
    marker: style === "dots" || style === "measured" ? closedPath(outline(marker, 3.8, 13, 6)) : "",
  };
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {Element[]} children
 */
function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return fill(element, children);
}

/**
 * @param {string} path SVG path data in a 16×16 box
 */
export const icon = (path) => svg("svg", { viewBox: "0 0 16 16", "aria-hidden": "true" }, svg("path", { d: path }));

/** The legend, whose entries show and hide what they name. */
export class Legend {
  element = el("div", { class: "chart-legend", role: "group", "aria-label": "Show or hide" });
  /** @type {HTMLButtonElement[]} */
  #buttons = [];
  #built = "";
  #toggle;

  /** @param {(name: string, shown: boolean) => void} toggle */
  constructor(toggle) {
    this.#toggle = toggle;
  }

  /**
   * Buttons are made anew only when the names change, so that they keep the focus.
   * @param {Entry[]} entries
   */
  show(entries) {
    const key = JSON.stringify(entries.map((e) => [e.name, e.color, e.opacity]));
    if (key !== this.#built) {
      this.#built = key;
      this.#buttons = entries.map((entry) => this.#button(entry));
      fill(this.element, this.#buttons);
    }
    entries.forEach((entry, i) => {
      const button = this.#buttons[i];
      button.setAttribute("aria-pressed", String(entry.shown));
      button.title = entry.help || entry.name;
      say(/** @type {HTMLElement} */ (button.lastElementChild), entry.detail);
    });
  }

  /** @param {Entry} entry */
  #button({ name, color, opacity, strokes }) {
    const picture = svg(
      "svg",
      { viewBox: "0 0 26 12", "aria-hidden": "true", "data-color": color, opacity },
      svg("path", { d: strokes.line, stroke: "currentColor", "stroke-width": sampleLineWidth, "stroke-dasharray": strokes.dash.join(" ") }),
      svg("path", { d: strokes.marker, fill: "currentColor" }),
    );
    const button = el("button", { type: "button" }, picture, el("span", { class: "chart-name" }, name), " ", el("span", { class: "chart-detail" }));
    button.addEventListener("click", () => this.#toggle(name, button.getAttribute("aria-pressed") !== "true"));
    return button;
  }
}
