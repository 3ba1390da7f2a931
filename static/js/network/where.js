// The condition that keeps only some of a file's rows or edges.
import { button, el } from "../dom.js";

/** @import {Reading} from "../shapes.js" */

/** Lists a comparison for each column or attribute beside the ends, those of numbers first. @param {Partial<Reading>} [reading] */
export function comparable({ preview, header, columns, weights = [] } = {}) {
  /** @param {string} word */
  const quoted = (word) => (/[<>=!&\s]/.test(word) ? `"${word}"` : word);
  const numbers = weights.filter(({ choice }) => choice !== "count").map(({ choice }) => (choice === "auto" ? "weight" : choice));
  const first = (columns && preview?.[header ? 1 : 0]) || [];
  const others = first.flatMap((cell, i) => {
    const name = (header && preview?.[0][i]) || String(i + 1);
    return columns?.includes(i + 1) || numbers.includes(name) || !cell ? [] : [quoted(name) + (Number.isNaN(Number(cell)) ? `=${quoted(cell)}` : ">0")];
  });
  return [...numbers.map((name) => `${quoted(name)}>0`), ...others];
}

/** @param {Reading | undefined} reading @param {string | undefined} where @param {string} id */
export function whereInput(reading, where, id) {
  const [example = "distance<=10"] = comparable(reading);
  return el("input", { type: "text", id, value: where ?? "", placeholder: `such as ${example}`, spellcheck: "false", autocomplete: "off", autocapitalize: "off" });
}

/** A check box that opens the condition. @param {Reading} reading @param {string | undefined} where @param {(where?: string) => void} onChange */
export function whereOffer(reading, where, onChange) {
  const input = whereInput(reading, where, "where");
  const apply = () => onChange(input.value.trim() || undefined);
  input.setAttribute("aria-label", "Condition");
  input.dataset.offer = "condition";
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    apply();
  });
  const form = el("div", { class: "where", hidden: !where }, input, button("Apply", apply, "small"),
    el("small", {}, "A column, one of < <= = != >= > and a value. Join several by “and”."));
  const box = el("input", { type: "checkbox", checked: Boolean(where), "data-offer": "where" });
  box.addEventListener("change", () => {
    form.hidden = !box.checked;
    if (box.checked) input.focus();
    else if (where) onChange();
  });
  return [el("label", { class: "check" }, box, el("span", {}, `Only the ${reading.columns ? "rows" : "edges"} where…`)), form];
}
