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
/** The altered networks whose curve can be laid over the true one, by their field in a study. */
const alterations = { flattened: "Flattened network", shuffled: "Shuffled contacts" };
/** Whether runs get that curve too. */
let altered = false;
const overview = new Overview(find("#overview"));

const bench = await Workbench.create({
  method: { together },
  view: {
    activity: true,
    underAnswer: offer,
    onUpdate: offerOthers,
  },
  read: () => alterationOf(altered),
  write: (study) => {
    altered = Boolean(study.flattened || study.shuffled);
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

/** The one that suits the network, if any. @returns {keyof typeof alterations | undefined} */
function alteration() {
  const { directed, weights, times } = bench.subject.network;
  return times ? "shuffled" : ((directed || weights) && "flattened") || undefined;
}

/** @param {boolean} on @returns {Record<string, boolean>} the part of a study that asks for it */
function alterationOf(on) {
  const field = alteration();
  return { ...(field && on && { [field]: true }) };
}

/** Adds the altered network's curve to the runs that are shown, or takes it away. Their own work is kept. */
async function toggleAltered() {
  const runs = bench.currentRuns;
  altered = !altered;
  await bench.start(runs.flatMap(({ state }) => (state ? { ...state.study, flattened: false, shuffled: false, ...alterationOf(altered) } : [])), { after: runs });
  offerOthers();
}

/** Offers those of the main methods that have not been run on this network, and the altered network. */
function offerOthers() {
  const runs = bench.currentRuns;
  const others = bench.method.suited.filter(together.of).filter(({ name }) => !runs.some(({ state }) => state?.study.method === name));
  const field = runs.length > 0 && alteration();
  const alter = field && (altered ? `Remove the ${alterations[field].toLowerCase()}` : alterations[field]);
  const names = [...others.map(({ name }) => name), alter].join();
  offer.hidden = runs.length === 0 || (others.length === 0 && !alter);
  if (offer.dataset.methods === names) return;
  offer.dataset.methods = names;
  fill(offer, el("span", { class: "label" }, "Also measure"), others.map(({ name, title }) => button(title, () => bench.attempt(() => {
    bench.method.methods = [name];
    nameButton();
    return measure([name]);
  }), "small")), alter && button(alter, () => bench.attempt(toggleAltered), "small"));
}

function nameButton() {
  find("#go").textContent = bench.method.row(bench.method.methods[0])?.peaks ? "Find the threshold" : "Run the epidemic";
}

find("#method").addEventListener("input", nameButton);
await bench.restore();
nameButton();
