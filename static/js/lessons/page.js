// A lesson's page: it runs the lesson's studies, and shows what the server makes of them.
import { ask, messageOf, withQuery } from "../api.js";
import { fill, find, say } from "../dom.js";
import { duration } from "../format.js";
import { throttled } from "../latest.js";
import { enlarge, fillScreen, onKeys } from "../presentation.js";
import { ReportView } from "../run/report.js";
import { Experiment } from "./experiment.js";
import { showFindings } from "./findings.js";

/** @import {Study} from "../shapes.js" */

const api = `api/lessons/${find("#lesson").dataset.slug}`;
const launch = find("#lesson-run", HTMLButtonElement);
const paperSize = find("#lesson-paper", HTMLInputElement);
const charts = new ReportView(find("#lesson-charts"));
const refresh = throttled(() => attempt(loadOutcome), 500);

/** @type {Record<string, Study[]>} */
const studies = await ask(`${api}/studies`);
/** The experiments of each size; they run on while the other size is shown. */
const bySize = Object.fromEntries(Object.entries(studies).map(([size, own]) => [size, own.map((study) => new Experiment(study, changed))]));
let starting = false;
let presenting = false;

function size() {
  return paperSize.checked ? "paper" : "classroom";
}

function runIds() {
  const ids = bySize[size()].map(({ id }) => id);
  return ids.some(Boolean) ? ids.join() : "";
}

/** @param {() => Promise<unknown>} action */
async function attempt(action) {
  try {
    await action();
  } catch (error) {
    say(find("#lesson-error"), messageOf(error));
  }
}

async function loadOutcome() {
  // A run from the address may be gone, which its stream is the first to know.
  await Promise.all(bySize[size()].map(({ run }) => run?.loaded));
  const runs = runIds();
  const outcome = await ask(withQuery(`${api}/findings`, { runs }));
  if (runs !== runIds()) return;
  showFindings(find("#lesson-findings"), outcome.findings);
  find("#lesson-charts").hidden = !runs;
  charts.update({ charts: runs ? outcome.charts : [], tables: [] });
}

function changed() {
  const experiments = bySize[size()];
  const states = experiments.flatMap(({ run }) => (run?.state && !run.lost ? [run.state] : []));
  const active = starting || experiments.some((each) => each.active);
  const done = states.filter(({ status }) => status === "done").length;
  const elapsed = duration(Math.max(0, ...states.map(({ progress }) => progress?.elapsed ?? 0)));
  const [state, words] = active ? ["running", `${done} of ${experiments.length} done · ${elapsed}`]
    : done === experiments.length ? ["done", `Computed here in ${elapsed}.`]
    : states.length ? ["stopped", `Stopped with ${done} of ${experiments.length} done.`]
    : ["ready", paperSize.checked ? "" : "Nothing is computed in advance. It takes seconds."];
  find("#lesson").dataset.state = state;
  find("#lesson-status").textContent = words;

  launch.disabled = active;
  launch.textContent = { done: "Run with a new seed", stopped: "Run again" }[state] ?? "Run the experiment";
  launch.classList.toggle("primary", state !== "done");
  find("#lesson-stop").hidden = !active || !states.some((each) => each.editable);
  const bar = find("#lesson-progress", HTMLProgressElement);
  bar.hidden = !active;
  bar.value = states.reduce((sum, { status, progress }) => sum + (status === "done" ? 1 : (progress?.fraction ?? 0)), 0) / experiments.length;
  refresh();
}

/** The address names the runs, so that a reload or a shared link shows the same ones. */
function remember() {
  history.replaceState(null, "", withQuery(location.pathname, { size: paperSize.checked ? "paper" : undefined, runs: runIds(), present: presenting ? 1 : undefined }));
}

function showSize() {
  fill(find("#lesson-studies"), bySize[size()].map(({ element }) => element));
  find("#lesson-paper-note").hidden = !paperSize.checked;
  say(find("#lesson-error"), "");
  changed();
}

async function start() {
  const experiments = bySize[size()];
  const seed = find("#lesson").dataset.state === "done" ? (experiments[0].run?.state?.study.seed ?? 1) + 1 : undefined;
  starting = true;
  showSize();
  await attempt(async () => {
    for (const experiment of experiments) await experiment.start(seed);
  });
  starting = false;
  remember();
  changed();
}

/** The links to other lessons keep the mode. @param {boolean} on */
function present(on) {
  presenting = on;
  enlarge(on);
  find("#lesson-present").textContent = on ? "Leave presentation" : "Presentation";
  for (const link of document.querySelectorAll(".lesson-steps a, .lesson-turn a")) {
    if (link instanceof HTMLAnchorElement) link.search = on ? "present=1" : "";
  }
  remember();
}

function togglePresentation() {
  present(!presenting);
  fillScreen(presenting);
}

const query = new URLSearchParams(location.search);
if (query.get("size") === "paper") paperSize.checked = true;
query.get("runs")?.split(",").forEach((id, i) => id && bySize[size()][i]?.watch(id));
showSize();
if (query.has("present")) present(true);

onKeys({ p: togglePresentation, escape: () => presenting && togglePresentation() });
document.addEventListener("fullscreenchange", () => document.fullscreenElement ?? present(false));
find("#lesson-present").addEventListener("click", togglePresentation);
launch.addEventListener("click", start);
find("#lesson-stop").addEventListener("click", () => attempt(() => Promise.all(bySize[size()].map((each) => each.active && each.run?.act("stop")))));
find(".lesson-launch").addEventListener("change", () => {
  showSize();
  remember();
});
