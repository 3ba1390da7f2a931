// The Compare page: one network, immunized in several ways.
import { addressWith, runsInAddress, studyInAddress } from "../address.js";
import { ApiError, ask, withQuery } from "../api.js";
import { loadCatalog } from "../catalog.js";
import { Budget } from "../compare/budget.js";
import { HubPicker } from "../compare/hubs.js";
import { mostVariants, usualMeasure, Variants } from "../compare/variants.js";
import { find } from "../dom.js";
import { InputError, showError } from "../form/errors.js";
import { Latest } from "../latest.js";
import { chosenNetwork } from "../network/choice.js";
import { Overview } from "../network/overview.js";
import { BoardView } from "../run/board.js";
import { startRun } from "../run/run.js";
import { recall, remember } from "../storage.js";
import { Workbench } from "../workbench.js";

/** @import {Preview, RunEntry, Subject, Summary, Variant} from "../shapes.js" */

/** One hub that keeps an infection alive far below the threshold of all the rest. */
const example = {
  name: "Example: one giant hub",
  network: { model: "ucm", nodes: 10000, gamma: 4, kmin: 3, cutoff: "rigid", hubs: [500] },
  method: "qs",
  drawn: true,
  immunize: [{ strategy: "none" }, { strategy: "degree", count: 1 }],
  precision: 0.03,
};

const { strategies } = await loadCatalog();
const describing = new Latest();
/** The network whose nodes the variants name; undefined if they came with it. @type {string | undefined} */
let variantsFor;
let chosenByHand = false;

const hubs = new HubPicker({ onToggle: (labels) => attempt(() => variants.toggled(labels)), onAdd: (variant) => attempt(() => variants.with(variant)) });
const board = new BoardView({
  onNode: (on, label) => bench.currentRuns.length > 0 && attempt(() => variants.toggled([label], on)),
  onDomain: (on, labels) => bench.currentRuns.length > 0 && attempt(() => variants.extended(labels, on)),
});
const overview = new Overview(find("#overview"), {
  arrange: ({ key, report: { charts, tables } }) => {
    const degrees = charts.find(({ id }) => id === "degrees");
    if (degrees) hubs.plot(degrees);
    return { key, report: { charts: charts.filter((chart) => chart !== degrees).map(folded), tables: tables.map(folded) } };
  },
});
const variants = new Variants(find("#variants"), strategies, {
  onAdd: (read) => attempt(() => variants.with(read())),
  onRemove: () => {
    chosenByHand = true;
    if (bench.currentRuns.length > 0) void bench.attempt(compare);
  },
  onChange: () => hubs.mark(variants.picked),
});
const budget = new Budget(find("#budget"), strategies, () => {
  const searches = bench.method.suited.filter(({ peaks }) => peaks);
  const { name } = searches.find((method) => method.name === bench.method.methods[0]) ?? searches[0];
  return { ...bench.subject, method: name, precision: bench.method.read(name).precision };
});

const bench = await Workbench.create({
  picker: { fallback: example.network },
  method: { only: ({ levels }) => levels },
  view: { activity: true, board, onUpdate: placePicker },
  read: () => ({ immunize: variants.all }),
  write: ({ immunize = [{ strategy: "none" }] }) => {
    variants.all = immunize.length > mostVariants ? immunize.slice(0, 1) : immunize;
    variantsFor = undefined;
    chosenByHand = true;
  },
  preview,
  clear: () => {
    overview.clear();
    find("#budget").hidden = true;
    hubs.element.remove();
  },
  launch: compare,
});

/** Runs the variants. Those that have been run on this network are not run again. @returns {Promise<void>} */
function compare() {
  const study = bench.study(bench.method.methods[0]);
  return bench.start([{ ...study, drawn: study.method === "qs" || undefined }], { after: bench.currentRuns });
}

/** @param {Subject} subject */
async function preview(subject) {
  const key = JSON.stringify([subject.network, subject.seed]);
  if (variantsFor !== undefined && variantsFor !== key) variants.all = variants.all.filter(({ nodes, links, by }) => !nodes && !links && !by);
  const suggest = !chosenByHand || (variantsFor !== undefined && variants.all.length < 2);
  variantsFor = key;
  placePicker();
  const summary = await overview.show(subject);
  if (!summary) return;
  hubs.show(summary);
  variants.offer(summary.rankings ?? []);
  if (suggest) variants.all = suggestedFor(summary);
  find("#budget").hidden = false;
  budget.show(subject, summary);
  await describe(variants.all, describing.next());
}

/** @param {Summary} summary @returns {Variant[]} */
function suggestedFor({ nodes, rankings = [] }) {
  const count = Math.min(Math.max(Math.round(nodes / 100), 1), 100);
  return [{ strategy: "none" }, { strategy: "degree", count, by: usualMeasure(rankings) }];
}

/** Has the server check variants on this network, and say whom they immunize. @param {Variant[]} immunize @param {AbortSignal} [signal] */
async function describe(immunize, signal) {
  /** @type {Preview | undefined} */
  const checked = await ask("api/preview", { ...bench.subject, method: "theory", immunize }, signal).catch((error) => {
    if (!signal?.aborted) throw error;
  });
  if (checked) variants.describe(immunize, checked.result.curves);
}

/** Changes the variants, and compares them. @param {() => Variant[]} changed gives the new ones */
function attempt(changed) {
  void bench.attempt(async () => {
    const all = changed();
    await describe(all).catch((error) => {
      const field = error instanceof ApiError && error.field.replace(`immunize[${all.length - 1}]`, "variant");
      throw field ? new InputError(field, error.message) : error;
    });
    variants.all = all;
    chosenByHand = true;
    await compare();
  });
}

/** @template T @param {T} item */
function folded(item) {
  return { ...item, main: false };
}

/** Hubs are picked beside the maps of the chosen network, or until there are any, under its description. */
function placePicker() {
  const onBoard = bench.currentRuns.some(({ state }) => !state || state.study.drawn);
  board.offer(onBoard ? hubs.element : undefined);
  if (!onBoard && !find("#picker").firstChild) find("#picker").append(hubs.element);
}

/** Puts the example's run in the address: the one from an earlier visit, if it finished. */
async function openExample() {
  const earlier = recall("drawn example");
  /** @type {RunEntry[]} */
  const runs = earlier ? await ask(withQuery("api/runs", { q: example.name })) : [];
  const id = runs.find((run) => run.id === earlier && ["done", "running"].includes(run.status))?.id ?? await startRun(example, { page: "compare" });
  remember("drawn example", id);
  history.replaceState(null, "", addressWith({ run: [id] }));
}

variants.all = [{ strategy: "none" }];
const showsExample = !chosenNetwork() && runsInAddress().length === 0 && !studyInAddress();
if (showsExample) await openExample().catch((error) => showError(find("#refusal"), error));
void budget.watch(...runsInAddress("budget"));
await bench.restore({ adopt: runsInAddress()[0] !== recall("drawn example") });
