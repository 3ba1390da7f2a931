// The best-connected nodes, to be immunized by a click on their name or on P(k).
import { ChartPanel } from "../chart/panel.js";
import { el, fill } from "../dom.js";
import { counted, rounded } from "../format.js";
import { usualMeasure } from "./variants.js";

/** @import {Chart} from "../chart/shapes.js" */
/** @import {Summary, Variant} from "../shapes.js" */

/** So many hubs are listed by name. */
const listed = 12;

export class HubPicker {
  /** @type {Summary | undefined} */
  #summary;
  /** The labels of those that have been picked. @type {string[]} */
  #picked = [];
  #chart = el("div");
  #panel = new ChartPanel(this.#chart);
  #list = el("div", { class: "hubs", role: "group", "aria-label": "Largest hubs" });
  #by = el("select", { "aria-label": "Rank the hubs by", hidden: true, onchange: () => this.#draw() });
  element = el("div", { class: "hub-picker" }, this.#chart, el("p", { class: "small muted" }, "Click a point, drag across the tail, or click a name:"), this.#by, this.#list);
  #onToggle;
  #onAdd;

  /** @param {{onToggle: (labels: string[]) => void, onAdd: (variant: Variant) => void}} listeners */
  constructor({ onToggle, onAdd }) {
    this.#onToggle = onToggle;
    this.#onAdd = onAdd;
    this.#panel.onPick((k) => this.#pickDegrees(k, k));
    this.#panel.onBrush((from, to) => this.#pickDegrees(from, to));
  }

  /** @param {Chart} degrees the chart of P(k) */
  plot(degrees) {
    this.#panel.update(degrees);
  }

  /** @param {Summary} summary */
  show(summary) {
    this.#summary = summary;
    const { rankings = [] } = summary;
    fill(this.#by, rankings.map(({ by, title }) => el("option", { value: by }, `By ${title}`))).hidden = rankings.length === 0;
    this.#by.value = usualMeasure(rankings);
    this.#draw();
  }

  /** @param {string[]} labels */
  mark(labels) {
    this.#picked = labels;
    for (const hub of this.#list.children) hub.ariaPressed = String(labels.includes(hub.getAttribute("data-node") ?? ""));
    this.#panel.select((this.#summary?.hubs ?? []).filter(({ label }) => labels.includes(label)).map(({ degree }) => degree));
  }

  #draw() {
    const other = this.#by.selectedIndex > 0 ? this.#summary?.rankings?.[this.#by.selectedIndex] : undefined;
    const hubs = other?.hubs.map(({ label, value }) => ({ label, size: `${other.title} ${rounded(value)}` }))
      ?? this.#summary?.hubs.map(({ label, degree }) => ({ label, size: counted(degree, "neighbour") })) ?? [];
    const outliers = (other ?? this.#summary)?.outliers ?? 0;
    fill(this.#list, hubs.slice(0, listed).map(({ label, size }, i) =>
      el("button", { type: "button", class: i < outliers && "outlier", "data-node": label, title: `${label}: ${size}${i < outliers ? ", an outlier" : ""}`, onclick: () => this.#onToggle([label]) },
        /^\d+$/.test(label) ? `node ${label}` : label)));
    this.mark(this.#picked);
  }

  /** A range that reaches below the hubs that are known by name takes every node from there up. @param {number} from @param {number} to */
  #pickDegrees(from, to) {
    const { hubs = [], degrees = [] } = this.#summary ?? {};
    const count = degrees.reduce((sum, { k, nodes }) => sum + (k >= from ? nodes : 0), 0);
    const labels = hubs.filter(({ degree }) => degree >= from && degree <= to).map(({ label }) => label);
    if (count > hubs.length) this.#onAdd({ strategy: "degree", count });
    else if (labels.length > 0) this.#onToggle(labels);
  }
}
