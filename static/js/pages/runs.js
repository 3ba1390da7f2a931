// The Runs page: earlier work, to reopen, overlay, rename, export, continue or delete.
import { runsInAddress } from "../address.js";
import { ask, messageOf, withQuery } from "../api.js";
import { loadCatalog } from "../catalog.js";
import { find, say } from "../dom.js";
import { acceptDrops } from "../drop.js";
import { counted } from "../format.js";
import { debounced, throttled } from "../latest.js";
import { offerToOpen, openFile } from "../open.js";
import { isActive } from "../run/run.js";
import { Overlay } from "../runs/overlay.js";
import { Row } from "../runs/row.js";
import { showWorkers } from "../runs/workers.js";

/** @import {RunEntry} from "../shapes.js" */

const pageSize = 50;
const pollEvery = 2000;

const list = find("#list");
const search = find("#search", HTMLInputElement);
const overlay = new Overlay(find("#overlay"));
const { methods } = await loadCatalog();
/** @type {Map<string, Row>} */
let rows = new Map();
let limit = pageSize;

const refresh = throttled(async () => {
  const live = overlay.ids.some((id) => isActive(rows.get(id)?.run));
  const q = search.value.trim();
  const refusal = await Promise.all([
    ask(withQuery("api/runs", { q, limit: limit + 1 })).then((runs) => show(runs, q)),
    showWorkers(find("#workers")),
    live && overlay.refresh(),
  ]).then(() => "", messageOf);
  say(find("#list-problem"), refusal);
}, 100);

/** Keeps each run's row, so that focus, ticks and open menus last. @param {RunEntry[]} runs @param {string} query */
function show(runs, query) {
  const before = rows;
  rows = new Map(runs.slice(0, limit).map((run) => {
    const row = before.get(run.id) ?? new Row(run, { onChange: refresh, onDelete: (doomed) => confirmDelete([doomed]) });
    row.update(run, methods.find(({ name }) => name === run.method)?.title ?? run.method);
    return [run.id, row];
  }));
  for (const [id, row] of before) if (!rows.has(id)) row.element.remove();
  [...rows.values()].forEach(({ element }, i) => {
    if (list.children[i] !== element) list.insertBefore(element, list.children[i] ?? null);
  });
  list.hidden = runs.length === 0;
  find("#loading").hidden = true;
  find("#older").hidden = runs.length <= limit;
  find("#no-runs").hidden = runs.length > 0 || query !== "";
  say(find("#no-match"), runs.length === 0 && query ? `No run matches “${query}”. The search looks at names, networks and methods.` : "");
  showSelection();
}

function selected() {
  return [...rows.values()].filter(({ box }) => box.checked);
}

function showSelection() {
  const ticked = selected();
  find("#overlay-selected", HTMLButtonElement).disabled = ticked.length < 2;
  find("#delete-selected").hidden = ticked.length === 0 || !ticked.every(({ run }) => run.editable);
  find("#selection").textContent = ticked.length < 2 ? "Tick two or more runs to lay them on the same charts." : `${counted(ticked.length, "run")} ticked`;
}

/** @param {Row[]} doomed */
function confirmDelete(doomed) {
  const dialog = find("#confirm", HTMLDialogElement);
  find("#confirm-title").textContent = doomed.length === 1 ? `Delete “${doomed[0].run.name}”?` : `Delete ${counted(doomed.length, "run")}?`;
  dialog.returnValue = "";
  dialog.onclose = async () => {
    if (dialog.returnValue !== "delete") return;
    if (doomed.some(({ run }) => overlay.ids.includes(run.id))) await overlay.open([]);
    for (const row of doomed) await row.remove();
  };
  dialog.showModal();
}

list.addEventListener("change", showSelection);
search.addEventListener("input", debounced(refresh, 200));
find("#overlay-selected").addEventListener("click", () => overlay.open(selected().map(({ run }) => run.id).toReversed()));
find("#delete-selected").addEventListener("click", () => confirmDelete(selected()));
find("#older").addEventListener("click", () => {
  limit += pageSize;
  refresh();
});
addEventListener("popstate", () => overlay.show(runsInAddress("overlay")));
offerToOpen();
acceptDrops(openFile);
setInterval(() => document.hidden || refresh(), pollEvery);
refresh();
await overlay.show(runsInAddress("overlay"));
