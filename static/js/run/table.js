import { el, fill } from "../dom.js";
import { typeset } from "../prose.js";

/** @import {Table} from "../chart/shapes.js" */

/** @param {string} color a colour's name in a report */
export function swatch(color) {
  return el("span", { class: "chart-swatch", "data-color": color });
}

/** One table of a report. */
export class TablePanel {
  #title = el("h3", { class: "grow" });
  #actions = el("div");
  #table = el("table");
  #scroller = el("div", { class: "table-scroll", tabindex: 0, role: "group" }, this.#table);
  #help = el("p", { class: "small muted" });
  #shown = "";
  #element;

  /** @param {HTMLElement} element @param {HTMLElement} [action] */
  constructor(element, action) {
    this.#element = element;
    element.classList.add("table-panel");
    fill(element, el("div", { class: "row" }, this.#title, fill(this.#actions, action)), this.#scroller, this.#help);
  }

  /** @param {Table} table */
  update(table) {
    const json = JSON.stringify(table);
    if (json === this.#shown) return;
    this.#shown = json;
    const { id, title, help, columns, rows } = table;
    this.#element.dataset.table = id;
    this.#element.classList.toggle("wide", columns.length > 4);
    this.#element.classList.toggle("long", rows.length > 12);
    this.#title.textContent = title;
    this.#help.textContent = help;
    this.#scroller.setAttribute("aria-label", title);
    const head = columns.map(({ label, help: meaning, numeric }) =>
      el("th", { scope: "col", class: numeric && "numeric" }, meaning ? el("abbr", { title: meaning }, typeset(label)) : typeset(label)));
    const body = rows.map((cells) => el("tr", {}, cells.map((cell, i) => cellOf(cell, columns[i], i === 0))));
    fill(this.#table, el("thead", {}, el("tr", {}, head)), el("tbody", {}, body));
  }
}

/** @param {Table["rows"][0][0]} cell @param {Table["columns"][0]} column @param {boolean} names whether it names its row */
function cellOf({ text, color }, { key, numeric }, names) {
  const element = el(names ? "th" : "td", { scope: names && "row", "data-column": key }, color ? swatch(color) : null, text);
  element.classList.toggle("numeric", numeric === true);
  element.classList.toggle("unbroken", numeric === true || text.length <= 20);
  return element;
}
