// What the theories say of a study, which the server works out without simulating.
import { ask, messageOf } from "./api.js";
import { el, fill, say } from "./dom.js";
import { Latest } from "./latest.js";
import { sayTypeset } from "./prose.js";
import { ReportView } from "./run/report.js";
import { Wait } from "./wait.js";

/** @import {Preview, Study} from "./shapes.js" */

/** A preview's report, under its sentence. */
export class TheoryView {
  #headline = el("p", { class: "card headline minor" });
  #body = el("div");
  #report = new ReportView(this.#body);

  /** @param {HTMLElement} element */
  constructor(element) {
    element.classList.add("stack");
    fill(element, this.#headline, this.#body).hidden = true;
  }

  /** @param {Preview["report"]} report */
  update(report) {
    sayTypeset(this.#headline, report.headline);
    this.#report.update(report);
  }
}

/** Loads previews for a part of the page, which is dimmed while it is out of date. */
export class Previewer {
  #latest = new Latest();
  #wait = new Wait();
  #problem = el("p", { class: "notice error", hidden: true });
  /** Says what is awaited, or what went wrong. */
  element = el("div", { class: "preview-state" }, this.#wait.element, this.#problem);
  #content;
  #waiting;

  /** @param {HTMLElement} content @param {string} waiting */
  constructor(content, waiting) {
    this.#content = content;
    this.#waiting = waiting;
  }

  /**
   * Resolves to undefined if a later request has taken its place, and rejects if the server refuses.
   * @param {Omit<Study, "method">} study
   * @returns {Promise<Preview | undefined>}
   */
  async load(study) {
    const signal = this.#latest.next();
    say(this.#problem, "");
    this.#content.ariaBusy = "true";
    this.#wait.start(this.#waiting);
    try {
      const preview = await ask("api/preview", { ...study, method: "theory" }, signal);
      if (signal.aborted) return undefined;
      this.#wait.stop();
      this.#content.ariaBusy = null;
      this.#content.hidden = false;
      return preview;
    } catch (error) {
      if (signal.aborted) return undefined;
      this.clear(messageOf(error));
      throw error;
    }
  }

  /** @param {string} [problem] */
  clear(problem) {
    this.#latest.cancel();
    this.#wait.stop();
    this.#content.hidden = true;
    say(this.#problem, problem);
  }
}
