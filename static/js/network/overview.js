// The chosen network at a glance: its size, P(k), and the theories' thresholds.
import { download, messageOf, withQuery } from "../api.js";
import { el, fill, menu, say, term } from "../dom.js";
import { rounded, whole } from "../format.js";
import { Previewer } from "../preview.js";
import { warningsOf } from "../run/answer.js";
import { ReportView } from "../run/report.js";

/** @import {Part} from "../run/report.js" */
/** @import {Subject, Summary} from "../shapes.js" */

export class Overview {
  /** @type {Subject | undefined} */
  #study;
  #facts = el("dl", { class: "facts" });
  #warnings = el("div", { class: "stack tight" });
  #problem = el("p", { class: "notice error", role: "alert", hidden: true });
  #panels = el("div", { class: "compact" });
  #content = el("div", { class: "stack", hidden: true });
  #previewer = new Previewer(this.#content, "Building the network and working out its thresholds…");
  #empty = el("p", { class: "card placeholder", hidden: true }, "Its size, degree distribution and predicted thresholds appear here once there is a network.");
  #report;
  #arrange;

  /**
   * @param {HTMLElement} element
   * @param {object} [options]
   * @param {(part: Part) => Part} [options.arrange] changes what is shown
   */
  constructor(element, { arrange = (part) => part } = {}) {
    this.#report = new ReportView(this.#panels);
    this.#arrange = arrange;
    const exports = [["edgelist", "Edge list"], ["graphml", "GraphML"]].map(([kind, title]) =>
      el("button", { type: "button", onclick: () => this.#export(kind) }, title));
    fill(this.#content, el("div", { class: "card summary" }, this.#facts, menu("Export", exports, "small")), this.#problem, this.#warnings, this.#panels);
    element.append(this.#previewer.element, this.#empty, this.#content);
  }

  /** Resolves to undefined if another network has been asked for meanwhile. @param {Subject} study */
  async show(study) {
    this.#empty.hidden = true;
    const preview = await this.#previewer.load(study);
    if (!preview) return undefined;
    const { view, result } = preview;
    const summary = result.curves[0].network;
    this.#study = study;
    say(this.#problem, "");
    fill(this.#facts, factsOf(summary));
    fill(this.#warnings, warningsOf(view.warnings)).hidden = view.warnings.length === 0;
    const tables = view.tables.map((table) => ({ ...table, main: table.id === "thresholds" }));
    this.#report.show([this.#arrange({ key: JSON.stringify(study), report: { charts: view.charts, tables } })]);
    return summary;
  }

  clear() {
    this.#previewer.clear();
    this.#empty.hidden = false;
  }

  /** @param {string} kind */
  async #export(kind) {
    const refusal = await download(withQuery("api/networks/export", { as: kind }), this.#study).then(() => "", messageOf);
    say(this.#problem, refusal);
  }
}

/** @param {Summary} summary */
function factsOf(summary) {
  const { directed, strong, weights, rankings = [] } = summary;
  const degree = directed ? "out-degree" : "degree";
  const leading = rankings.find(({ by }) => by === "strength");
  const facts = [
    [term("nodes", "Nodes N"), whole(summary.nodes)],
    [summary.record ? "Pairs that meet" : `${directed ? "Directed edges" : "Edges"}`, whole(summary.edges)],
    [term("degree", `Mean ${degree}`), rounded(summary.mean_k)],
    weights ? [term("weight", "Mean weight"), rounded(weights.mean)] : [term("degree", `Largest ${degree}`), whole(summary.kmax)],
    [term("outlier", leading ? "Strength outliers" : "Outliers"), whole((leading ?? summary).outliers)],
    strong ? [term("strong", "Strong component"), whole(strong.nodes)] : ["Components", whole(summary.components)],
  ];
  return facts.map(([name, value]) => el("div", {}, el("dt", {}, name), el("dd", {}, value)));
}
