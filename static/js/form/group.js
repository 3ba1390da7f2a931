import { el } from "../dom.js";
import { select } from "./controls.js";
import { Fields } from "./fields.js";

/** @import {Field, Group} from "../shapes.js" */

/** A choice among models or strategies, with the chosen one's explanation and fields. */
export class GroupForm {
  #help = el("p", { class: "field-help" });
  #groups;
  #key;
  #select;
  #fieldsOf;
  #fields;

  /**
   * @param {Group[]} groups
   * @param {object} options
   * @param {string} options.label
   * @param {string} options.key the JSON key that names the choice
   * @param {string} [options.prefix]
   * @param {string} [options.foldTitle]
   * @param {(group: Group) => Field[]} options.fieldsOf
   */
  constructor(groups, { label, key, prefix = "", foldTitle, fieldsOf }) {
    this.#groups = groups;
    this.#key = key;
    this.#fieldsOf = fieldsOf;
    this.#fields = new Fields(prefix, foldTitle);
    this.#select = select(groups.map(({ name, title }) => ({ value: name, label: title })));
    this.#select.setAttribute("aria-label", label);
    this.#select.addEventListener("input", () => this.refresh());
    const choice = el("div", { class: "field", "data-field": prefix + key }, this.#select, this.#help);
    this.element = el("div", { class: "stack tight" }, choice, this.#fields.element);
    this.refresh();
  }

  /** @returns {any} */
  read() {
    return { [this.#key]: this.#select.value, ...this.#fields.read() };
  }

  /** @param {Record<string, any>} values */
  write(values) {
    this.#select.value = values[this.#key];
    this.refresh();
    this.#fields.write(values);
  }

  /** Shows the chosen one's fields as they are now. */
  refresh() {
    this.#select.selectedIndex = Math.max(this.#select.selectedIndex, 0);
    const group = this.#groups[this.#select.selectedIndex];
    this.#help.textContent = group.help;
    this.#fields.show(this.#fieldsOf(group));
  }
}
