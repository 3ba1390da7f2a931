// The settings of a file whose times are kept: the infectious period, and how to read the times.
import { el } from "../dom.js";
import { select } from "../form/controls.js";
import { InputError } from "../form/errors.js";
import { parseNumber } from "../form/values.js";

/** @import {ContactRecord, Times} from "../shapes.js" */

const units = [
  { value: "s", label: "seconds", seconds: 1 },
  { value: "m", label: "minutes", seconds: 60 },
  { value: "h", label: "hours", seconds: 3600 },
  { value: "d", label: "days", seconds: 86_400 },
];
const periodField = "network.times.infectious_period";

export class TimesForm {
  #period = el("input", { id: "infectious-period", type: "text", inputmode: "decimal", autocomplete: "off" });
  #periodUnit = select(units);
  #plainUnit = el("span", { class: "muted" }, "time units");
  #unit = select([{ value: "", label: "Not known" }, ...units], "time-unit");
  #unitField = field("The file’s times count in", this.#unit, [this.#unit]);
  #step = el("input", { id: "time-step", type: "text", autocomplete: "off" });
  #stepField = field("Each row lasts", this.#step, [this.#step]);
  /** What the fields were last filled from. */
  #shown = "";
  element = el("div", { class: "times" },
    el("div", { class: "field", "data-field": periodField }, el("label", { for: this.#period.id }, "A case is infectious for"),
      el("div", { class: "either" }, this.#period, this.#periodUnit, this.#plainUnit)),
    this.#unitField, this.#stepField);

  /** @param {() => void} onPeriod @param {(change: Times) => void} onReading the file must be read again */
  constructor(onPeriod, onReading) {
    this.#periodUnit.setAttribute("aria-label", "Unit of the infectious period");
    for (const input of [this.#period, this.#periodUnit]) input.addEventListener("input", onPeriod);
    this.#unit.addEventListener("change", () => onReading({ unit: this.#unit.value || undefined, step: undefined }));
    this.#step.addEventListener("change", () => onReading({ step: this.#step.value.trim() || undefined }));
    this.#step.addEventListener("keydown", (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault(); // it would start a run on the earlier reading
      this.#step.blur();
    });
  }

  /** Keeps the period that the person has given, while it means the same. @param {string} file @param {ContactRecord} record @param {Times} choices */
  show(file, { unit, step, infectious_period: period }, choices) {
    this.#periodUnit.hidden = !unit;
    this.#plainUnit.hidden = Boolean(unit);
    this.#unitField.hidden = Boolean(unit) && !choices.unit;
    const chosen = String(choices.unit ?? "");
    if (![...this.#unit.options].some(({ value }) => value === chosen)) this.#unit.add(new Option(chosen, chosen));
    this.#unit.value = chosen;
    this.#stepField.hidden = !step;
    this.#step.value = unit ? inBestUnit(step * unit).join(" ") : String(step);
    if (this.#shown !== `${file} ${unit}`) this.write(unit ? inBestUnit(period * unit).join("") : period, unit);
    this.#shown = `${file} ${unit}`;
  }

  /** @param {string | number} period as a study gives it @param {number} unit of the file, in seconds; 0 if that is not known */
  write(period, unit) {
    const [, number, name] = /^\s*([\d.e+-]*)\s*(.*)$/i.exec(String(period)) ?? [];
    const seconds = name ? units.find(({ value, label }) => value === name || label.startsWith(name.toLowerCase()))?.seconds : unit;
    const [count, best] = seconds ? inBestUnit(Number(number || 1) * seconds) : [period, ""];
    this.#period.value = String(count);
    this.#periodUnit.value = best;
  }

  /** @returns {string | number} */
  get period() {
    const text = this.#period.value.trim();
    if (/^[\d.]+ ?[a-z]+$/i.test(text)) return text; // it has its own unit, such as 2 weeks
    try {
      const number = parseNumber(text);
      if (number > 0) return this.#periodUnit.hidden ? number : `${number}${this.#periodUnit.value}`;
    } catch {
      // the error below says more
    }
    throw new InputError(periodField, "Give how long a case is infectious on average, as a number above 0.");
  }
}

/** @param {string} label @param {HTMLElement} input @param {HTMLElement[]} controls */
function field(label, input, controls) {
  return el("div", { class: "field" }, el("label", { for: input.id }, label), controls);
}

/** Returns the count of the largest unit that leaves a round number. @param {number} seconds @returns {[number, string]} */
function inBestUnit(seconds) {
  const count = (/** @type {typeof units[0]} */ unit) => Number((seconds / unit.seconds).toPrecision(12));
  const best = units.findLast((unit) => count(unit) >= 1 && Number.isInteger(2 * count(unit))) ?? units[0];
  return [count(best), best.value];
}
