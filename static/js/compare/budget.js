// The threshold against the number of nodes immunized, for each strategy: from
// theory at once, and from simulation on request.
import { addressWith } from "../address.js";
import { button, el } from "../dom.js";
import { clearErrors, InputError, showError } from "../form/errors.js";
import { Fields } from "../form/fields.js";
import { debounced } from "../latest.js";
import { Previewer, TheoryView } from "../preview.js";
import { RunView } from "../run/view.js";
import { rankingField } from "./variants.js";

/** @import {Group, Study, Subject, Summary, Variant} from "../shapes.js" */

/** The shares of the budget that are tried: dense at first, where most is gained. */
const steps = [0.02, 0.1, 0.25, 0.5, 1];

export class Budget {
  /** @type {Subject | undefined} */
  #subject;
  #nodes = 0;
  #fields = new Fields("budget.");
  #form = el("div", { class: "card stack tight budget-form" });
  #charts = el("div");
  #theory = new TheoryView(this.#charts);
  #previewer = new Previewer(this.#charts, "Working out the threshold for each budget…");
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
    this.#fields.element.addEventListener("input", debounced(() => this.#update(), 450));
    this.#form.append(this.#fields.element, button("Simulate these", () => this.#simulate()),
      el("p", { class: "small muted" }, "Theory is quick but approximate. Simulation finds each point’s true threshold, and takes longer."));
    element.append(el("div", { class: "budget" }, this.#form, el("div", { class: "stack" }, this.#previewer.element, this.#charts)), this.#runs);
  }

  /** @param {Subject} subject @param {Summary} summary */
  async show(subject, { nodes, rankings = [] }) {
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
    await this.#update();
  }

  /** @param {...string} ids of a simulation, or none */
  watch(...ids) {
    return this.#simulation.watch(...ids);
  }

  /** @returns {Variant[]} */
  #variants() {
    const { most, strategies, by } = this.#fields.read();
    if (!(most >= 1 && most < this.#nodes)) throw new InputError("budget.most", `Give a number from 1 to ${this.#nodes - 1}, so that somebody is left to infect.`);
    if (strategies.length === 0) throw new InputError("budget.strategies", "Tick at least one strategy.");
    const counts = [...new Set(steps.map((share) => Math.ceil(share * most)))];
    const chosen = this.#strategies.filter(({ name }) => strategies.includes(name));
    return [{ strategy: "none" }, ...chosen.flatMap(({ name, fields }) => counts.map((count) => ({ strategy: name, count, by: fields?.some((field) => field.name === "by") ? by : undefined })))];
  }

  async #update() {
    clearErrors(this.#form);
    try {
      const preview = await this.#previewer.load({ ...this.#subject, immunize: this.#variants() });
      if (preview) this.#theory.update(preview.report);
    } catch (error) {
      if (error instanceof InputError) showError(this.#form, error);
    }
  }

  async #simulate() {
    clearErrors(this.#form);
    try {
      const [earlier] = this.#simulation.runs;
      const id = await this.#simulation.start({ ...this.#studyOf(), immunize: this.#variants() }, { page: "compare", from: earlier?.lost ? undefined : earlier?.id });
      if (earlier?.state?.mine) void earlier.act("stop").catch(() => {}); // it may have ended
      history.replaceState(null, "", addressWith({ budget: [id] }));
      this.#runs.scrollIntoView();
    } catch (error) {
      showError(this.#form, error, { focus: true });
    }
  }
}
