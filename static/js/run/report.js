// Places the charts and tables of one or more reports, and keeps them up to date.
import { MapPanel } from "../chart/map.js";
import { ChartPanel } from "../chart/panel.js";
import { el, fill } from "../dom.js";
import { TablePanel } from "./table.js";

/** @import {Chart, Report, Table} from "../chart/shapes.js" */

/**
 * @typedef {object} Part
 * @property {string} key its panels last while this stays the same
 * @property {Pick<Report, "charts" | "tables">} report
 * @property {(kind: string, id: string) => string} [exportURL]
 * @property {(panel: ChartPanel, chart: Chart) => void} [onChart] called once for each new panel
 * @property {(panel: MapPanel) => void} [onMap] likewise
 */

/** @typedef {{element: HTMLElement, panel: ChartPanel | MapPanel | TablePanel, shown?: Chart | Table}} Card */

export class ReportView {
  /** @type {Map<string, Card>} */
  #cards = new Map();
  /** @type {Part[]} */
  #parts = [];
  #charts = el("div", { class: "panels" });
  #tables = el("div", { class: "panels" });
  #moreCharts = el("div", { class: "panels" });
  #moreTables = el("div", { class: "panels" });
  #moreTitles = el("span", { class: "more-titles" });
  #more = el("details", { class: "more", hidden: true, ontoggle: () => this.#place() },
    el("summary", {}, el("b", {}, "More"), this.#moreTitles), el("div", { class: "stack" }, this.#moreCharts, this.#moreTables));

  /** @param {HTMLElement} element */
  constructor(element) {
    element.classList.add("stack", "report");
    fill(element, this.#charts, this.#tables, this.#more);
  }

  /** @param {Part["report"]} report */
  update(report) {
    this.show([{ key: "", report }]);
  }

  /** @param {Part[]} parts */
  show(parts) {
    this.#parts = parts;
    this.#place();
  }

  get panels() {
    return [...this.#cards.values()].flatMap(({ panel }) => (panel instanceof ChartPanel ? [panel] : []));
  }

  dispose() {
    this.show([]);
  }

  /** What is folded away is not drawn until it is opened. */
  #place() {
    const items = this.#parts.flatMap((part) => [...part.report.charts, ...part.report.tables].map((item) =>
      ({ part, item, key: `${part.key}/${"rows" in item ? "table" : "chart"}/${item.id}` })));
    const folded = items.filter(({ item }) => !item.main);
    this.#more.hidden = folded.length === 0;
    this.#moreTitles.textContent = [...new Set(folded.map(({ item }) => item.title))].join(" · ");

    const shown = items.filter(({ item }) => item.main || this.#more.open);
    const before = this.panels;
    for (const [key, { element, panel }] of this.#cards) {
      if (shown.some((each) => each.key === key)) continue;
      if (!(panel instanceof TablePanel)) panel.dispose();
      element.remove();
      this.#cards.delete(key);
    }
    /** @type {Map<HTMLElement, number>} */
    const filled = new Map();
    for (const { part, item, key } of shown) {
      const grid = this.#gridFor(item);
      const index = filled.get(grid) ?? 0;
      filled.set(grid, index + 1);
      const element = this.#cards.get(key)?.element ?? el("div", { class: "card" });
      if (grid.children[index] !== element) grid.insertBefore(element, grid.children[index] ?? null);
      const card = this.#cards.get(key) ?? { element, panel: panelFor(element, item, part) };
      this.#cards.set(key, card);
      if (card.shown !== item) card.panel.update(/** @type {Chart & Table} */ (item));
      card.shown = item;
    }
    const { panels } = this;
    if (panels.length !== before.length || panels.some((panel) => !before.includes(panel))) {
      for (const panel of panels) panel.link(panels);
    }
  }

  /** @param {Chart | Table} item */
  #gridFor(item) {
    if ("rows" in item) return item.main ? this.#tables : this.#moreTables;
    return item.main ? this.#charts : this.#moreCharts;
  }
}

/** @param {HTMLElement} element @param {Chart | Table} item @param {Part} part */
function panelFor(element, item, { exportURL, onChart, onMap }) {
  if ("rows" in item) {
    return new TablePanel(element, exportURL && el("a", { class: "button quiet small", href: exportURL("csv", item.id), download: true, "aria-label": `CSV of ${item.title}` }, "CSV"));
  }
  if (item.map) {
    const map = new MapPanel(element, exportURL);
    onMap?.(map);
    return map;
  }
  const panel = new ChartPanel(element);
  if (exportURL) panel.downloads(exportURL);
  onChart?.(panel, item);
  return panel;
}
