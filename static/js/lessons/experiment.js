// One of a lesson's studies: its run, and its line in the list.
import { messageOf, withQuery } from "../api.js";
import { el, fill, say } from "../dom.js";
import { warningsOf } from "../run/answer.js";
import { isActive, Run, startRun } from "../run/run.js";
import { showStatus } from "../run/status.js";

/** @import {Study} from "../shapes.js" */

export class Experiment {
  /** @type {Run | undefined} */
  run;
  #subject = el("span", { class: "grow muted" });
  #badge = el("span", { hidden: true });
  #link = el("a", {}, "Open in the workbench");
  #headline = el("p", { hidden: true });
  #warnings = el("div", { hidden: true });
  #warned = "";
  #study;
  #onChange;

  /** @param {Study} study @param {() => void} onChange */
  constructor(study, onChange) {
    this.#study = study;
    this.#onChange = onChange;
    this.#link.href = withQuery(pageFor(study), { study: JSON.stringify(study) });
    this.#link.ariaLabel = `Open in the workbench: ${study.name}`;
    this.element = el("li", {}, el("div", { class: "row" }, el("b", {}, study.name), this.#subject, this.#badge, this.#link), this.#headline, this.#warnings);
  }

  get active() {
    return this.run !== undefined && !this.run.lost && (!this.run.state || isActive(this.run.state));
  }

  /** The id of its run, or "" if the server has none. */
  get id() {
    return this.run && !this.run.lost ? this.run.id : "";
  }

  /** Starts the study. With another seed than its own, the numbers are new ones. @param {number} [seed] */
  async start(seed = this.#study.seed) {
    this.watch(await startRun({ ...this.#study, seed }, { page: "lesson" }));
  }

  /** @param {string} id */
  watch(id) {
    this.run?.close();
    this.run = new Run(id, (run) => {
      this.#show(run);
      this.#onChange();
    });
    this.#link.href = `runs/${encodeURIComponent(id)}`;
    this.#onChange();
  }

  /** @param {Run} run */
  #show({ state, lost }) {
    if (lost) say(this.#headline, lost);
    if (lost || !state) return;
    this.element.dataset.status = state.status;
    this.#badge.hidden = false;
    showStatus(this.#badge, state.status);
    this.#subject.textContent = state.network;
    say(this.#headline, state.error ? messageOf(state.error) : state.report.headline);
    const warnings = isActive(state) ? [] : state.report.warnings;
    if (warnings.join() !== this.#warned) fill(this.#warnings, warningsOf(warnings));
    this.#warned = warnings.join();
    this.#warnings.hidden = warnings.length === 0;
  }
}

/** @param {Study} study */
function pageFor({ sizes, immunize }) {
  if (sizes) return "scaling";
  return immunize && immunize.length > 1 ? "compare" : "thresholds";
}
