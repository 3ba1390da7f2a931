// The best-connected nodes by name, to be picked here or on P(k).
import { button, el, fill, say } from "../dom.js";
import { counted, rounded, whole } from "../format.js";
import { usualMeasure } from "./variants.js";

/** @import {ChartPanel} from "../chart/panel.js" */
/** @import {Hub, Summary, Variant} from "../shapes.js" */

const hint = "Tick them here, or click or drag across their points on P(k).";

export class HubPicker {
  /** @type {Summary | undefined} */
  #summary;
  /** @type {ChartPanel | undefined} */
  #panel;
  /** @type {{hub: Hub, box: HTMLInputElement}[]} */
  #rows = [];
  /** The least degree of a picked tail that is longer than the list. @type {number | undefined} */
  #tailFrom;
  #list = el("ul", { class: "hubs", "aria-label": "Largest hubs" });
  #by = el("select", { "aria-label": "Rank the hubs by", hidden: true, onchange: () => this.#rank() });
  #hint = el("p", { class: "small muted", role: "status" });
  #problem = el("p", { class: "notice error", role: "alert", hidden: true });
  #add = button("", () => this.#submit(), "primary");
  #clear = button("Clear", () => this.#tick(() => false), "quiet");
  element = el("div", { class: "card hub-picker" }, el("h2", {}, "Pick hubs to immunize"), this.#by, this.#hint, this.#list, this.#problem, el("div", { class: "row" }, this.#add, this.#clear));
  #onAdd;

  /** @param {(variant: Variant) => Promise<string>} onAdd resolves to a refusal, if there is one */
  constructor(onAdd) {
    this.#onAdd = onAdd;
  }

  /** @param {ChartPanel} panel of P(k) */
  attach(panel) {
    this.#panel = panel;
    const byDegree = () => {
      if (!this.#other) return;
      this.#by.selectedIndex = 0;
      this.#rank();
    };
    panel.onPick((k) => {
      byDegree();
      this.#toggle(k);
    });
    panel.onBrush((from, to) => {
      byDegree();
      this.#brush(from, to);
    });
  }

  /** @param {Summary} summary */
  show(summary) {
    this.#summary = summary;
    const { rankings = [] } = summary;
    fill(this.#by, rankings.map(({ by, title }) => el("option", { value: by }, `By ${title}`))).hidden = rankings.length === 0;
    this.#by.value = usualMeasure(rankings);
    this.#rank();
  }

  /** The ranking that is listed, unless it is that of P(k). */
  get #other() {
    return this.#by.selectedIndex > 0 ? this.#summary?.rankings?.[this.#by.selectedIndex] : undefined;
  }

  #rank() {
    const other = this.#other;
    const hubs = other?.hubs.map(({ label, value }) => ({ label, degree: value })) ?? this.#summary?.hubs ?? [];
    const outliers = (other ?? this.#summary)?.outliers ?? 0;
    this.#rows = hubs.map((hub) => ({ hub, box: el("input", { type: "checkbox", onchange: () => this.#tick((row) => row.box.checked) }) }));
    fill(this.#list, this.#rows.map(({ hub, box }, i) => el("li", {},
      el("label", { class: "check" }, box, el("span", { class: "hub-label" }, /^\d+$/.test(hub.label) ? `node ${hub.label}` : hub.label), " ",
        i < outliers && el("span", { class: "badge warning" }, "outlier"), " ", el("span", { class: "hub-degree" }, other ? rounded(hub.degree) : counted(hub.degree, "neighbour"))))));
    this.#tick(() => false);
  }

  /** @param {number} from @param {number} to */
  #nodesBetween(from, to) {
    return (this.#summary?.degrees ?? []).reduce((sum, { k, nodes }) => sum + (k >= from && k <= to ? nodes : 0), 0);
  }

  /** @param {number} k */
  #toggle(k) {
    if (this.#nodesBetween(k, Infinity) > this.#rows.length) {
      this.#brush(k, Infinity);
      return;
    }
    const on = !this.#rows.every(({ hub, box }) => hub.degree !== k || box.checked);
    this.#tick(({ hub, box }) => (hub.degree === k ? on : box.checked));
    this.#reveal(k);
  }

  /** A range that reaches below the list takes every node from there up, by degree. @param {number} from @param {number} to */
  #brush(from, to) {
    const beyondList = this.#nodesBetween(from, Infinity) > this.#rows.length;
    this.#tick(({ hub }) => hub.degree >= from && (beyondList || hub.degree <= to), beyondList ? Math.ceil(from) : undefined);
  }

  /** @param {number} k */
  #reveal(k) {
    const item = this.#rows.find(({ hub }) => hub.degree === k)?.box.closest("li");
    if (item) this.#list.scrollTop = item.offsetTop - this.#list.clientHeight / 2;
  }

  /** @param {(row: {hub: Hub, box: HTMLInputElement}) => boolean} picked @param {number} [tailFrom] */
  #tick(picked, tailFrom) {
    for (const row of this.#rows) row.box.checked = picked(row);
    this.#tailFrom = tailFrom;
    const degrees = tailFrom === undefined
      ? this.#rows.filter(({ box }) => box.checked).map(({ hub }) => hub.degree)
      : (this.#summary?.degrees ?? []).map(({ k }) => k).filter((k) => k >= tailFrom);
    const count = tailFrom === undefined ? degrees.length : this.#nodesBetween(tailFrom, Infinity);
    this.#panel?.select(this.#other ? [] : degrees);
    this.#add.disabled = count === 0;
    this.#clear.hidden = count === 0;
    this.#add.textContent = count ? `Immunize ${counted(count, "node")}` : "Immunize the picked nodes";
    say(this.#hint, tailFrom === undefined ? hint : `All ${whole(count)} nodes of degree ${whole(tailFrom)} or more are picked; the largest are listed.`);
    say(this.#problem, "");
  }

  async #submit() {
    if (this.#add.ariaBusy === "true") return;
    this.#add.ariaBusy = "true";
    const refusal = await this.#onAdd(this.#tailFrom === undefined
      ? { strategy: "nodes", nodes: this.#rows.filter(({ box }) => box.checked).map(({ hub }) => hub.label) }
      : { strategy: "degree", count: this.#nodesBetween(this.#tailFrom, Infinity) });
    this.#add.ariaBusy = null;
    if (!refusal) this.#tick(() => false);
    say(this.#problem, refusal);
  }
}
