import { download, messageOf } from "../api.js";
import { el, menu } from "../dom.js";
import { uploadPath } from "../network/files.js";
import { exportPath } from "./run.js";

const kinds = [
  { kind: "html", title: "Report", help: "One file with the answer, live charts and the method", joint: true },
  { kind: "pdf", title: "PDF figure", help: "The main charts, for a paper", joint: true },
  { kind: "svg", title: "SVG figure", help: "The same, to edit", joint: true },
  { kind: "csv", title: "CSV", help: "Every point, for pandas or R", joint: true },
  { kind: "json", title: "Result JSON", help: "All numbers, with the study and seed", joint: false },
  { kind: "study", title: "Download study", help: "sislab run turns it into the same numbers", joint: false },
];

/**
 * Makes the menu of a run's files, or of several runs laid together.
 * @param {string[]} ids
 * @param {(message: string) => void} onProblem
 * @param {import("../shapes.js").Study} [study] of a single run
 */
export function downloadMenu(ids, onProblem, study) {
  const upload = study?.network.id;
  const files = kinds.filter(({ joint }) => joint || ids.length === 1).map(({ kind, title, help }) => ({ title, help, path: exportPath(ids, kind) }));
  if (study?.immunize?.some(({ strategy }) => strategy !== "none")) files.push({ title: "Immunized nodes", help: "Whom each variant chose, as CSV", path: exportPath(ids, "immunized") });
  if (upload) files.push({ title: "Network file", help: "Keep it beside the study, which names it", path: uploadPath(upload, "/original") });
  const items = files.map(({ title, help, path }) =>
    el("button", { type: "button", onclick: () => download(path).catch((error) => onProblem(messageOf(error))) }, title, el("small", {}, help)));
  return menu("Download", items, "small");
}
