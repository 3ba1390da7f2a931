// Several runs on the same charts.
import { addressWith } from "../address.js";
import { messageOf } from "../api.js";
import { button, el, fill, say } from "../dom.js";
import { sayTypeset } from "../prose.js";
import { warningsOf } from "../run/answer.js";
import { downloadMenu } from "../run/downloads.js";
import { ReportView } from "../run/report.js";
import { exportPath, jointReport } from "../run/run.js";
import { Wait } from "../wait.js";

export class Overlay {
  /** @type {string[]} */
  ids = [];
  #tools = el("div", { class: "row" });
  #headline = el("p", { class: "headline" });
  #warnings = el("div");
  #problem = el("p", { class: "notice error", role: "alert", hidden: true });
  #wait = new Wait();
  #body = el("div");
  #report = new ReportView(this.#body);
  #element;

  /** @param {HTMLElement} element */
  constructor(element) {
    this.#element = element;
    const head = el("article", { class: "answer" }, el("header", {}, el("h2", {}, el("b", {}, "Overlay")), this.#tools), this.#wait.element, this.#headline, this.#problem, this.#warnings);
    fill(element, el("div", { class: "card answers" }, head), this.#body);
  }

  /** Shows runs, and names them in the address. @param {string[]} ids */
  async open(ids) {
    history.pushState(null, "", addressWith({ overlay: ids }));
    const shown = this.show(ids);
    if (ids.length > 0) scrollTo(0, 0);
    await shown;
  }

  /** @param {string[]} ids */
  async show(ids) {
    this.ids = ids;
    this.#element.hidden = ids.length === 0;
    this.#report.dispose();
    say(this.#headline, "");
    if (ids.length === 0) return;
    fill(this.#tools, downloadMenu(ids, (message) => say(this.#problem, message)), button("Close", () => this.open([]), "quiet small"));
    this.#wait.start("Laying the runs together…");
    await this.refresh();
    this.#wait.stop();
  }

  async refresh() {
    const { ids } = this;
    try {
      const report = await jointReport(ids);
      if (ids !== this.ids) return;
      say(this.#problem, "");
      sayTypeset(this.#headline, report.headline);
      fill(this.#warnings, warningsOf(report.warnings)).hidden = report.warnings.length === 0;
      this.#report.show([{ key: ids.join(), report, exportURL: (kind, id) => exportPath(ids, kind, id) }]);
    } catch (error) {
      say(this.#problem, messageOf(error));
    }
  }
}
