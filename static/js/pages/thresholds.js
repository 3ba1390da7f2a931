// The Thresholds page: one network, and each method's run on it side by side.
import { button, el, fill, find } from "../dom.js";
import { Overview } from "../network/overview.js";
import { Workbench } from "../workbench.js";

/** @import {Run} from "../run/run.js" */

const together = {
  of: (/** @type {import("../shapes.js").Method} */ { peaks, companion }) => peaks || companion,
  help: "Finds the threshold in each way, and follows the epidemic in time around it.",
};
const offer = el("div", { class: "row", hidden: true });
/** Whether runs on a network with weights or directions get the flattened one's curve too. */
let flattened = false;
const overview = new Overview(find("#overview"));

const bench = await Workbench.create({
  method: { together },
  view: {
    activity: true,
    underAnswer: offer,
    onUpdate: offerOthers,
  },
  read: () => (flattened && canFlatten() ? { flattened } : {}),
  write: (study) => {
    flattened = Boolean(study.flattened);
    nameButton();
  },
  preview: (subject) => {
    offerOthers();
    return overview.show(subject);
  },
  clear: () => overview.clear(),
  launch: () => measure(bench.method.methods),
});

/** Runs methods, beside the other methods' runs on the same network. @param {string[]} methods @returns {Promise<void>} */
async function measure(methods) {
  const runs = bench.currentRuns;
  const replaced = (/** @type {Run} */ { state }) => methods.includes(state?.study.method ?? "");
  await bench.start(methods.map((method) => bench.study(method)), { beside: runs.filter((run) => !replaced(run)) });
  offerOthers();
}

/** @returns {boolean} */
function canFlatten() {
  const { directed, weights } = bench.subject.network;
  return Boolean(directed || weights);
}

/** Adds the flattened network's curve to the runs that are shown, or takes it away. Their own work is kept. */
async function toggleFlattened() {
  const runs = bench.currentRuns;
  flattened = !flattened;
  await bench.start(runs.flatMap(({ state }) => (state ? { ...state.study, flattened } : [])), { after: runs });
  offerOthers();
}

/** Offers those of the main methods that have not been run on this network, and the flattened network. */
function offerOthers() {
  const runs = bench.currentRuns;
  const others = bench.method.suited.filter(together.of).filter(({ name }) => !runs.some(({ state }) => state?.study.method === name));
  const flatten = runs.length > 0 && canFlatten() && (flattened ? "Remove the flattened network" : "Flattened network");
  const names = [...others.map(({ name }) => name), flatten].join();
  offer.hidden = runs.length === 0 || (others.length === 0 && !flatten);
  if (offer.dataset.methods === names) return;
  offer.dataset.methods = names;
  fill(offer, el("span", { class: "label" }, "Also measure"), others.map(({ name, title }) => button(title, () => bench.attempt(() => {
    bench.method.methods = [name];
    nameButton();
    return measure([name]);
  }), "small")), flatten && button(flatten, () => bench.attempt(toggleFlattened), "small"));
}

function nameButton() {
  find("#go").textContent = bench.method.row(bench.method.methods[0])?.peaks ? "Find the threshold" : "Run the epidemic";
}

find("#method").addEventListener("input", nameButton);
await bench.restore();
nameButton();
