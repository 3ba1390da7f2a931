// The dialog that shows how a file was read, and lets the person read it another way.
import { button, el, fill } from "../dom.js";
import { select } from "../form/controls.js";
import { capitalized } from "../format.js";
import { whereInput } from "./where.js";

/** @import {Group, Reading, ReadOptions} from "../shapes.js" */

const doubtMark = "Check the reading: ";

/** @param {string} note */
export const isDoubt = (note) => note.startsWith(doubtMark);

/** An older upload has no marked notes. @param {Reading} reading */
export function doubtsIn({ notes, ambiguous, reading }) {
  const marked = (notes ?? []).filter(isDoubt);
  return ambiguous && marked.length === 0 ? [doubtMark + reading] : marked;
}

/**
 * Resolves to the options to read the file with, or undefined to leave it as it is.
 * @param {object} file
 * @param {string} file.name
 * @param {Reading} [file.reading]
 * @param {ReadOptions} [file.choices] those that it was read with
 * @param {string} [file.problem] why it could not be read
 * @param {Group[]} formats
 * @returns {Promise<ReadOptions | undefined>}
 */
export function askReading({ name, reading, choices = {}, problem }, formats) {
  return new Promise((resolve) => {
    const dialog = el("dialog", { class: "reading", "aria-labelledby": "reading-title" });
    /** @param {ReadOptions} [options] */
    const answer = (options) => {
      resolve(options);
      dialog.close();
    };
    dialog.addEventListener("close", () => {
      resolve(undefined);
      dialog.remove();
    });
    /** Other columns may make an end of the one that held the weights. @param {{label: string} & ReadOptions} offer @param {string} style */
    const take = ({ label, ...options }, style) => button(label, () => {
      const sameEnds = String(options.columns ?? reading?.columns) === String(reading?.columns);
      answer({ directed: choices.directed, times: choices.times, weights: sameEnds ? choices.weights : undefined, ...options });
    }, style);
    /** Those that bring a condition answer a question. @param {boolean} answers */
    const offered = (answers) => (reading?.alternatives ?? []).filter(({ where }) => ((where ?? "") !== (choices.where ?? "")) === answers);
    const answers = offered(true).map((offer) => take(offer, ""));
    const others = offered(false).map((offer) => take(offer, "small"));
    const own = ownChoice(reading, choices, formats);
    const keep = !problem && reading?.confirmation ? take(reading.confirmation, "primary") : button(problem ? "Close" : "Keep this reading", () => answer(), "primary");
    fill(dialog, el("div", { class: "stack" },
      el("h2", { id: "reading-title" }, problem ? `${name} could not be read` : `How ${name} was read`),
      problem && el("p", { class: "notice error" }, problem),
      reading?.reading && el("p", { class: reading.ambiguous && "notice warning" }, reading.ambiguous && el("b", {}, "Please check. "), reading.reading),
      answers.length > 0 && el("div", { class: "row" }, answers),
      reading?.preview && previewTable(reading.preview, reading),
      others.length > 0 && el("div", { class: "stack tight" }, el("h3", { class: "label" }, "Or read it as"), el("div", { class: "row" }, others)),
      own.fields,
      el("div", { class: "row end" }, button("Read again", () => answer(own.read())), keep)));
    document.body.append(dialog);
    dialog.showModal();
    keep.focus({ preventScroll: true });
  });
}

/** @param {string[][]} rows @param {Reading} reading */
function previewTable(rows, { header, columns }) {
  /** @param {"th" | "td"} tag @param {string[]} cells */
  const row = (tag, cells) => el("tr", {}, cells.map((text, i) => el(tag, { class: columns?.includes(i + 1) && "used" }, text)));
  return el("div", { class: "table-scroll", tabindex: 0, role: "region", "aria-label": "The file’s first rows" },
    el("table", {}, el("thead", {}, row("th", columnNames(rows, header))), el("tbody", {}, rows.slice(header ? 1 : 0).map((cells) => row("td", cells)))));
}

/** @param {string[][]} rows @param {boolean} [header] */
function columnNames(rows, header) {
  const width = Math.max(2, ...rows.map((cells) => cells.length));
  return Array.from({ length: width }, (_, i) => (header && rows[0][i]) || `Column ${i + 1}`);
}

/** @param {Reading | undefined} reading @param {ReadOptions} choices @param {Group[]} formats */
function ownChoice(reading, choices, formats) {
  const detect = { value: "", label: "Detect" };
  const columns = columnNames(reading?.preview ?? [], reading?.header).map((label, i) => ({ value: String(i + 1), label }));
  const format = select([detect, ...formats.map(({ name, title }) => ({ value: name, label: title }))], "reading-format");
  const ends = ["from", "to"].map((end) => select([detect, ...columns], `reading-${end}`));
  const header = select([detect, { value: "true", label: "Column names" }, { value: "false", label: "Data" }], "reading-header");
  const directions = select([{ value: "", label: "Both ways" }, { value: "true", label: "One way" }], "reading-directed");
  const named = (reading?.weights ?? []).filter(({ choice }) => choice !== "count").map(({ choice, title }) => ({ value: choice, label: capitalized(title) }));
  const weights = select([{ value: "", label: "None" }, { value: "auto", label: "The file’s own" }, { value: "count", label: "Times listed" },
    ...(reading?.preview ? columns : named)], "reading-weights");
  const times = select([{ value: "", label: "None" }, { value: "auto", label: "Detect" }, ...(reading?.preview ? columns : [])], "reading-times");
  times.value = choices.times ? (columns.find(({ value, label }) => [value, label].includes(choices.times?.column ?? ""))?.value ?? "auto") : "";
  directions.value = choices.directed ? "true" : "";
  weights.value = columns.find(({ label }) => label === choices.weights)?.value ?? choices.weights ?? "";
  ends.forEach((end, i) => {
    end.value = reading?.columns?.length === 2 ? String(reading.columns[i]) : "";
  });
  const where = whereInput(reading, choices.where, "reading-where");
  format.addEventListener("input", () => {
    for (const input of [...ends, header]) input.disabled = !["", "edgelist", reading?.columns && reading.format].includes(format.value);
  });
  /** @returns {ReadOptions} */
  const read = () => ({
    format: format.value,
    columns: ends.every((end) => end.value && !end.disabled) ? ends.map((end) => end.value) : undefined,
    header: header.value && !header.disabled ? header.value === "true" : undefined,
    directed: directions.value === "true" || undefined,
    weights: weights.value,
    where: where.value.trim(),
    times: times.value ? { ...choices.times, column: times.value } : undefined,
  });
  /** @param {string} label @param {HTMLElement} input */
  const field = (label, input) => el("div", { class: "field" }, el("label", { for: input.id }, label), input);
  const fields = el("div", { class: "reading-choice" },
    field("Format", format), field("One end", ends[0]), field("Other end", ends[1]), field("First row", header),
    field("Weights", weights), field("Edges lead", directions), field("Times", times), field("Only the rows where", where));
  return { fields, read };
}
