// The onsets against the number of nodes immunized, for each strategy, by simulation.
import { addressWith } from "../address.js";
import { button, el } from "../dom.js";
import { clearErrors, InputError, showError } from "../form/errors.js";
import { Fields } from "../form/fields.js";
import { RunView } from "../run/view.js";
import { mostVariants, rankingField } from "./variants.js";

/** @import {Group, Study, Subject, Summary, Variant} from "../shapes.js" */

/** The counts that are tried rise by equal factors, from this share of the budget; there are at least fewestSteps. */
const [smallestShare, fewestSteps] = [0.05, 3];
/** Strategies differ by more than this, and a dozen searches to 1% would take minutes. */
const finestPrecision = 0.03;

export class Budget {
  /** @type {Subject | undefined} */
  #subject;
  #nodes = 0;
  #fields = new Fields("budget.");
  #form = el("div", { class: "card budget-form" });
  #runs = el("div");
  #simulation = new RunView(this.#runs);
  #strategies;
  #studyOf;

  /**
   * @param {HTMLElement} element
   * @param {Group[]} strategies
   * @param {() => Study} studyOf the form's network and a method that finds thresholds
   */
  constructor(element, strategies, studyOf) {
    this.#strategies = strategies.filter(({ fields }) => fields?.some(({ name }) => name === "fraction"));
    this.#studyOf = studyOf;
    this.#form.append(this.#fields.element, button("Simulate", () => this.#simulate()));
    element.append(this.#form, this.#runs);
  }

  /** @param {Subject} subject @param {Summary} summary */
  show(subject, { nodes, rankings = [] }) {
    if (this.#subject && JSON.stringify(subject) !== JSON.stringify(this.#subject)) {
      this.#simulation.dispose();
      history.replaceState(null, "", addressWith({ budget: [] }));
    }
    this.#subject = subject;
    this.#nodes = nodes;
    const choices = this.#strategies.map(({ name, title }) => ({ value: name, label: title }));
    const most = Math.min(Math.max(Math.round(nodes / 100), 10), 200, Math.floor(nodes / 2));
    this.#fields.show([
      { name: "most", label: "Immunize up to", kind: "integer", default: most, help: "The largest number of nodes that you could afford to immunize." },
      { name: "strategies", label: "Strategies", kind: "choices", choices, default: choices.map(({ value }) => value), help: this.#strategies.map(({ title, help }) => `${title}: ${help}`).join(" ") },
      ...this.#strategies.flatMap(({ fields }) => fields?.filter(({ name }) => name === "by") ?? []).flatMap((field) => rankingField(field, rankings)),
    ]);
  }

  /** @param {...string} ids of a simulation, or none */
  watch(...ids) {
    return this.#simulation.watch(...ids);
  }

  /** Gives more variants than a chart has colours, if it can: a report then draws them against the budget. @returns {Variant[]} */
  #variants() {
    const { most, strategies, by } = this.#fields.read();
    if (!(most >= 1 && most < this.#nodes)) throw new InputError("budget.most", `Give a number from 1 to ${this.#nodes - 1}, so that somebody is left to infect.`);
    if (strategies.length === 0) throw new InputError("budget.strategies", "Tick at least one strategy.");
    const chosen = this.#strategies.filter(({ name }) => strategies.includes(name));
    const steps = Math.max(Math.ceil(mostVariants / chosen.length), fewestSteps);
    const counts = new Set(Array.from({ length: steps }, (_, i) => Math.min(Math.max(Math.round(most * smallestShare ** (1 - i / (steps - 1))), i + 1), most)));
    return [{ strategy: "none" }, ...chosen.flatMap(({ name, fields }) => [...counts].map((count) => ({ strategy: name, count, by: fields?.some((field) => field.name === "by") ? by : undefined })))];
  }

  async #simulate() {
    clearErrors(this.#form);
    try {
      const [earlier] = this.#simulation.runs;
      const study = this.#studyOf();
      const id = await this.#simulation.start({ ...study, precision: Math.max(study.precision ?? 0, finestPrecision), immunize: this.#variants() },
        { page: "compare", from: earlier?.lost ? undefined : earlier?.id });
      if (earlier?.state?.mine) void earlier.act("stop").catch(() => {}); // it may have ended
      history.replaceState(null, "", addressWith({ budget: [id] }));
      this.#form.scrollIntoView();
    } catch (error) {
      showError(this.#form, error, { focus: true });
    }
  }
}
