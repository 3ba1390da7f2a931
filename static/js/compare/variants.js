// The list of variants, and the form that adds one.
import { button, el, fill } from "../dom.js";
import { InputError } from "../form/errors.js";
import { GroupForm } from "../form/group.js";
import { capitalized, counted, whole } from "../format.js";
import { swatch } from "../run/table.js";

/** @import {Curve, Field, Group, Ranking, Variant} from "../shapes.js" */

export const mostVariants = 8;

/** @param {Variant} variant */
function keyOf({ strategy, count, fraction, nodes, links, by = "degree" }) {
  return JSON.stringify([strategy, count, fraction, nodes?.toSorted(), links, by]);
}

/** Gives the field that ranks the hubs, with the measures that a network has; none if it has only degrees. @param {Field} field @param {Ranking[]} rankings @returns {Field[]} */
export function rankingField(field, rankings) {
  if (rankings.length === 0) return [];
  return [{ ...field, default: usualMeasure(rankings), choices: rankings.map(({ by, title }) => ({ value: by, label: capitalized(title) })) }];
}

/** With weights, hubs go by strength. @param {Ranking[]} rankings */
export function usualMeasure(rankings) {
  return rankings.find(({ by }) => by === "strength")?.by ?? rankings[0]?.by;
}

export class Variants {
  /** @type {Ranking[]} */
  #rankings = [];
  #form;
  /** @type {Variant[]} */
  #all = [];
  /** What the server says of each variant on the chosen network. @type {Map<string, Curve>} */
  #curves = new Map();
  #list = el("ul", { class: "variants", "aria-label": "Variants" });
  #strategies;
  #onRemove;
  #onChange;

  /**
   * @param {HTMLElement} element
   * @param {Group[]} strategies
   * @param {{onAdd: (read: () => Variant) => unknown, onRemove: () => unknown, onChange: () => void}} listeners
   */
  constructor(element, strategies, { onAdd, onRemove, onChange }) {
    this.#onChange = onChange;
    this.#strategies = strategies;
    this.#onRemove = onRemove;
    const form = this.#form = new GroupForm(strategies.filter(({ name }) => name !== "none"), {
      label: "Strategy", key: "strategy", prefix: "variant.",
      fieldsOf: ({ name, fields }) => (fields ?? []).flatMap((field) => {
        if (field.name === "by") return rankingField(field, this.#rankings);
        return field.kind === "labels" || field.kind === "pairs" ? field : { ...field, blank: blankOf(field.name, fields ?? [], name) };
      }),
    });
    const add = () => onAdd(() => form.read());
    const onkeydown = (/** @type {KeyboardEvent} */ event) => {
      if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
      event.preventDefault();
      add();
    };
    element.append(this.#list, el("div", { class: "stack tight adder", "data-field": "variant", onkeydown }, form.element, button("Add variant", add)));
  }

  /** @param {Ranking[]} rankings those of the chosen network */
  offer(rankings) {
    const measures = (/** @type {Ranking[]} */ all) => all.map(({ title }) => title).join();
    if (measures(rankings) === measures(this.#rankings)) return;
    this.#rankings = rankings;
    this.#form.refresh();
  }

  get all() {
    return this.#all;
  }

  set all(variants) {
    this.#all = variants;
    this.#draw();
    this.#onChange();
  }

  /** Gives the list with one more, or throws if that cannot be added. @param {Variant} variant */
  with(variant) {
    if (this.#all.some((each) => keyOf(each) === keyOf(variant))) throw new InputError("variant", "That variant is in the list already.");
    if (this.#all.length >= mostVariants) throw new InputError("variant", `Up to ${mostVariants} variants can be told apart on a chart. Remove one first.`);
    return [...this.#all, variant];
  }

  /** The place of the variant that picks go to, or −1. */
  get #own() {
    return this.#all.findLastIndex(({ strategy }) => strategy === "nodes");
  }

  get picked() {
    return this.#all[this.#own]?.nodes ?? [];
  }

  /** Gives all the nodes that a variant immunizes, if they are known by name. @param {number} place */
  #labelsOf(place) {
    const variant = this.#all[place];
    const immunized = variant && this.#curves.get(keyOf(variant))?.immunized;
    return variant?.nodes ?? (immunized && !immunized.cut && immunized.labels.length === immunized.count ? immunized.labels : undefined);
  }

  /**
   * Gives the list with some nodes immunized, or no longer so if they all are.
   * @param {string[]} labels
   * @param {number} [on] the variant on whose map they were picked; it is changed if it can be named node by node
   * @returns {Variant[]}
   */
  toggled(labels, on = -1) {
    const place = this.#labelsOf(on)?.length ? on : this.#own;
    const before = this.#labelsOf(place);
    if (!before) return this.with({ strategy: "nodes", nodes: labels });
    const nodes = labels.every((label) => before.includes(label)) ? before.filter((label) => !labels.includes(label)) : [...new Set([...before, ...labels])];
    return nodes.length > 0 ? this.#all.with(place, { strategy: "nodes", nodes }) : this.#all.toSpliced(place, 1);
  }

  /** Gives the list with a variant that immunizes some nodes besides those of another. @param {string[]} labels @param {number} on */
  extended(labels, on) {
    return this.with({ strategy: "nodes", nodes: [...new Set([...(this.#labelsOf(on) ?? []), ...labels])] });
  }

  /** @param {Variant[]} variants @param {Curve[]} curves */
  describe(variants, curves) {
    variants.forEach((variant, i) => this.#curves.set(keyOf(variant), curves[i]));
    this.#draw();
  }

  #draw() {
    fill(this.#list, this.#all.map((variant, i) => {
      const curve = this.#curves.get(keyOf(variant));
      const label = curve?.label ?? this.#strategies.find(({ name }) => name === variant.strategy)?.title;
      const remove = () => {
        this.all = this.#all.filter((each) => each !== variant);
        this.#onRemove();
      };
      return el("li", { "data-field": `immunize[${i}]` }, swatch(`series${(i % mostVariants) + 1}`), el("span", { class: "grow" }, label),
        variant.strategy !== "none" && this.#all.length > 1 && el("button", { type: "button", class: "button quiet small", "aria-label": `Remove ${label}`, onclick: remove }, "✕"),
        variant.strategy !== "none" && curve && whoIs(curve.immunized));
    }));
  }
}

/** Names the nodes that a variant immunizes, or the links that it cuts. @param {Curve["immunized"]} immunized */
function whoIs({ count, labels, cut, links = [] }) {
  if (cut) return el("details", { class: "who" }, el("summary", {}, `${counted(cut, "link")}: ${links.map((ends) => ends.join("–")).join(", ")}${cut > links.length ? " and more" : ""}`));
  if (!labels?.length) return el("p", { class: "who" }, "Nobody, on this network");
  if (count === 1) return el("p", { class: "who" }, `Node ${labels[0]}`);
  const unnamed = count > labels.length ? ` and ${whole(count - labels.length)} more` : "";
  return el("details", { class: "who" }, el("summary", {}, `${whole(count)} nodes: ${labels.join(", ")}${unnamed}`));
}

/** An example for a field of a pair that needs one of the two; "optional" otherwise. @param {string} name @param {{name: string}[]} fields @param {string} strategy */
function blankOf(name, fields, strategy) {
  if (strategy !== "best_links" && !fields.some((field) => field.name === "fraction")) return "optional";
  return name === "fraction" ? "such as 0.01" : "such as 10";
}
