// Opens a study or a result that was saved as a file.
import { ApiError, ask, messageOf, request, withQuery } from "./api.js";
import { find, say } from "./dom.js";
import { uploadPath } from "./network/files.js";
import { startRun } from "./run/run.js";

/** @import {Study, Upload} from "./shapes.js" */

/** A study is far smaller than this. Anything larger is taken for a result without being parsed here. */
const largestStudy = 4 << 20;

/** @param {Blob} file */
async function textOf(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2).join()];
  return new TextDecoder(encoding).decode(bytes);
}

/** Brings the page's "Open" button to life. */
export function offerToOpen() {
  const input = find("#open-file", HTMLInputElement);
  input.addEventListener("change", () => {
    if (input.files?.length) void openFile(input.files[0]);
    input.value = "";
  });
}

/** Opens a file unless it begins like a network, and reports whether it did. @param {File} file */
export async function openIfSavedWork(file) {
  const start = await textOf(file.slice(0, 1 << 16));
  const saved = /^\s*\{/.test(start) && /"network"\s*:\s*\{/.test(start) && /"method"\s*:/.test(start);
  if (saved) await openFile(file);
  return saved;
}

/** @param {File} file */
export async function openFile(file) {
  const problem = find("#open-problem");
  say(problem, "");
  try {
    await open(file);
  } catch (error) {
    const field = error instanceof ApiError && error.field ? ` See “${error.field}” in it.` : "";
    say(problem, `${file.name} was not opened. ${messageOf(error)}${field}`);
  }
}

/** Runs a study, or stores a result, and goes to its page. @param {File} file */
async function open(file) {
  const study = file.size <= largestStudy ? await textOf(file).then(JSON.parse).catch(() => undefined) : undefined;
  let id;
  if (study?.network?.file) id = await startRun(await onUpload(study), {});
  else id = (await request("POST", study?.curves || file.size > largestStudy ? "api/runs/import" : "api/runs", file)).id;
  location.assign(new URL(`runs/${encodeURIComponent(id)}`, document.baseURI));
}

/**
 * The server opens no paths, so a study that names a file runs on the latest upload of that name.
 * @param {Study} study
 * @returns {Promise<Study>}
 */
async function onUpload(study) {
  const { file, format, columns, header, ...rest } = study.network;
  const name = String(file).split(/[\\/]/).at(-1);
  /** @type {Upload[]} */
  const uploads = await ask("api/networks");
  let found = uploads.find((each) => each.file === name || each.name === name);
  if (!found) throw new Error(`This study runs on the file “${name}”. Upload that on the Thresholds page first, then open the study again.`);
  if (format || columns || header !== undefined) found = await request("POST", withQuery(uploadPath(found.id, "/reread"), { format, columns, header }));
  return { ...study, network: { name, ...rest, id: found?.id } };
}
