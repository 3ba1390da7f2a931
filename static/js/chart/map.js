// A map of a network, coloured by where the infection lives. It is SVG, so that it
// follows the theme through CSS and its names stay text.
import { el, fill, say } from "../dom.js";

/** @import {Chart, Disc} from "./shapes.js" */
/** @import {ExportURL} from "./toolbar.js" */

const downloads = { svg: "SVG", pdf: "PDF", csv: "CSV" };
/** Room around the discs, in the units of the map, which is 2 wide. */
const margin = 0.03;

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** Mixes the two stops of chart.css that a place on the scale lies between. @param {number} heat */
export function heatColour(heat) {
  const [from, share] = heat < 0.5 ? [0, 2 * heat] : [1, 2 * heat - 1];
  return `color-mix(in srgb, var(--chart-heat${from + 1}) ${Math.round(100 * share)}%, var(--chart-heat${from}))`;
}

/** The element's data attributes say what is drawn: `chart` (the id) and `discs` (their count). */
export class MapPanel {
  #title = el("h2", { class: "chart-title" });
  #links = el("div", { class: "chart-tools" });
  #picture = svg("svg", { role: "img" });
  #names = el("div", { class: "map-names", "aria-hidden": "true" });
  #scale = el("div", { class: "map-scale" });
  #notes = el("p", { class: "chart-notes" });
  #size = new ResizeObserver(() => this.#placeNames());
  /** @type {[Disc, SVGElement][]} */
  #named = [];
  #element;
  #url;

  /** Where the page can put a control. */
  controls = el("div", { class: "map-controls" });

  /** @param {HTMLElement} element an empty one, which the panel fills @param {ExportURL} [url] */
  constructor(element, url) {
    this.#element = element;
    this.#url = url;
    element.classList.add("chart");
    const plot = el("div", { class: "chart-plot map-plot" }, this.#picture, this.#names);
    fill(element, el("div", { class: "chart-head" }, this.#title, this.#links), this.controls, plot, this.#scale, this.#notes);
    this.#size.observe(plot);
  }

  /** @param {Chart} chart */
  update({ id, title, help, notes, map }) {
    if (!map) return;
    const { discs, links, at } = map;
    const circles = discs.map((d) => {
      const circle = svg("circle", { cx: d.x, cy: -d.y, r: d.radius }, svg("title", {}, d.note));
      if (d.immune) circle.classList.add("immune");
      else circle.style.fill = heatColour(d.heat);
      return circle;
    });
    this.#picture.setAttribute("viewBox", viewBoxOf(discs));
    this.#picture.replaceChildren(svg("path", { d: linksPath(discs, links) }), ...circles);
    this.#named = discs.flatMap((d, i) => (d.named ? [/** @type {[Disc, SVGElement]} */ ([d, circles[i]])] : []));
    this.#picture.ariaLabel = [`${title}.`, ...this.#named.map(([d]) => `${d.note}.`)].join(" ");
    this.#placeNames();

    say(this.#title, title);
    this.#title.title = help;
    say(this.#notes, notes.join(" "));
    fillScale(this.#scale, map);
    const url = this.#url;
    fill(this.#links, url && Object.entries(downloads).map(([kind, text]) =>
      el("a", { class: "button quiet small", href: url(kind, `${id}@${at}`), download: true, "aria-label": `${text} of the map` }, text)));
    Object.assign(this.#element.dataset, { chart: id, discs: discs.length });
  }

  dispose() {
    this.#size.disconnect();
  }

  /** Names are HTML, so that they keep their size however the picture is scaled. */
  #placeNames() {
    const frame = this.#names.getBoundingClientRect();
    fill(this.#names, this.#named.map(([disc, circle]) => {
      const { left, right, top } = circle.getBoundingClientRect();
      const name = el("span", {}, disc.name);
      const across = ((left + right) / 2 - frame.left) / frame.width;
      Object.assign(name.style, { left: `${100 * across}%`, top: `${top - frame.top}px`, translate: `${-100 * across}% -130%` });
      return name;
    }));
  }
}

/** @typedef {{x: number, y: number, radius: number}} Place */

/** @param {Place[]} discs */
export function viewBoxOf(discs) {
  const extent = (/** @type {(disc: Place) => number} */ along) =>
    [Math.min(...discs.map((d) => along(d) - d.radius)) - margin, Math.max(...discs.map((d) => along(d) + d.radius)) + margin];
  const [[left, right], [top, bottom]] = [extent((d) => d.x), extent((d) => -d.y)];
  return `${left} ${top} ${right - left} ${bottom - top}`;
}

/** @param {Place[]} discs @param {number[][]} links */
export function linksPath(discs, links) {
  return links.map(([a, b]) => `M${discs[a].x},${-discs[a].y}L${discs[b].x},${-discs[b].y}`).join("");
}

/** @param {HTMLElement} element @param {{scale: string, ticks: string[]}} map */
export function fillScale(element, { scale, ticks }) {
  fill(element, el("span", {}, scale), el("div", {}, ticks.map((tick) => el("span", {}, tick))));
}
