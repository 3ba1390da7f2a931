// The choice of method, with its settings and those that every study has.
import { el } from "../dom.js";
import { Fields } from "./fields.js";

/** @import {Catalog, Field, Study} from "../shapes.js" */

/** @typedef {{title: string, help: string, methods: string[]}} Choice one method, or several side by side */

/** The methods over whose curves mean fields can be drawn. */
const withPrevalence = ["qs", "trajectory", "coupled"];

/** @param {Catalog} catalog @returns {Field[]} */
function studyFields(catalog) {
  return [
    { name: "lambdas", label: "Infection rates λ", kind: "numbers", help: "A list such as 0.1, 0.15, or a range such as 0.1 to 0.3 by 0.02. Left empty, the method chooses." },
    { name: "mean_field", label: "Mean-field curves", kind: "choices", choices: catalog.mean_fields, default: ["hmf"], help: "Theories’ curves to draw over the simulated prevalence." },
    { name: "realizations", label: "Realizations", kind: "integer", default: 1, help: "How many networks of each kind to draw and average over." },
    { name: "name", label: "Name of the run", kind: "text", help: "What the Runs page calls it." },
  ].map((field) => ({ ...field, expert: true }));
}

export class MethodForm {
  #fields = new Fields();
  #help = el("p", { class: "field-help" });
  #catalog;
  #common;
  #choices;

  /**
   * @param {HTMLElement} element
   * @param {Catalog} catalog
   * @param {object} [options]
   * @param {string[]} [options.only] the methods to offer; by default all that simulate
   * @param {Choice} [options.together]
   * @param {string[]} [options.without] fields that the page has elsewhere
   */
  constructor(element, catalog, { only, together, without = [] } = {}) {
    this.#catalog = catalog;
    this.#common = studyFields(catalog).filter(({ name }) => !without.includes(name));
    const single = catalog.methods
      .filter(({ name }) => only?.includes(name) ?? name !== "theory")
      .map(({ name, title, help }) => ({ title, help, methods: [name] }));
    const all = together ? single.toSpliced(together.methods.length, 0, together) : single;
    this.#choices = all.map((choice, i) => ({
      ...choice,
      radio: el("input", { type: "radio", name: "method", value: choice.methods.join("+"), checked: i === 0, oninput: () => this.#show() }),
    }));
    const tiles = this.#choices.map(({ radio, title }) => {
      const [, name, curve] = /^(.*?)(?:, (.*))?$/.exec(title) ?? [];
      return el("label", {}, radio, el("span", {}, name), " ", el("i", {}, curve));
    });
    element.append(el("div", { class: "tiles", role: "radiogroup", "aria-label": "Method" }, tiles), this.#help, this.#fields.element);
    this.#show();
  }

  /** The names of the chosen methods. */
  get methods() {
    return this.#chosen.methods;
  }

  /** @param {string[]} methods those of one choice; otherwise the first of them that is offered */
  set methods(methods) {
    const choice = this.#choices.findLast((each) => each.methods.length > 1 && each.methods.every((name) => methods.includes(name)))
      ?? this.#choices.find((each) => each.methods[0] === methods[0]);
    (choice ?? this.#choices[0]).radio.checked = true;
    this.#show();
  }

  /** @returns {number} */
  get seed() {
    return this.#fields.read(({ name }) => name === "seed").seed;
  }

  /**
   * Gives a study's settings for a method, from the fields that are showing.
   * @param {string} method
   * @returns {{method: string} & Record<string, any>}
   */
  read(method) {
    const names = this.#fieldsOf(method).map(({ name }) => name);
    return { method, ...this.#fields.read(({ name }) => names.includes(name)) };
  }

  /** Fills the form from studies. Their name is left out: it would not fit the next run. @param {Partial<Study>[]} studies */
  write(studies) {
    this.methods = studies.map(({ method }) => method ?? "");
    this.#fields.write(Object.assign({}, ...studies, { name: undefined }));
  }

  get #chosen() {
    return this.#choices.find(({ radio }) => radio.checked) ?? this.#choices[0];
  }

  /** @param {string} method */
  #fieldsOf(method) {
    const common = this.#common.filter(({ name }) => name !== "mean_field" || withPrevalence.includes(method));
    return [...(this.#catalog.methods.find(({ name }) => name === method)?.fields ?? []), ...common];
  }

  #show() {
    const { help, methods } = this.#chosen;
    const fields = methods.flatMap((method) => this.#fieldsOf(method))
      .sort((a, b) => Number(this.#common.includes(a)) - Number(this.#common.includes(b)))
      .map((field) => (methods.length > 1 ? { ...field, expert: true } : field));
    this.#help.textContent = help;
    this.#fields.show(fields.filter(({ name }, i) => fields.findIndex((other) => other.name === name) === i));
  }
}
