// The λ slider, on a logarithmic scale, with the theories' thresholds marked on it.
import { el, fill, find } from "../dom.js";
import { rounded } from "../format.js";
import { theoryNames } from "../prose.js";

export class Slider {
  #range = find("#lab-slider", HTMLInputElement);
  #box = find("#lab-lambda", HTMLInputElement);
  #marks = find("#lab-marks");
  /** @type {[string, number][]} by rising threshold */
  #thresholds = [];
  #lambda = 1;
  #from = 0.1;
  #to = 10;
  #highest = 1000;
  #barren = "";

  /** @param {(lambda: number) => void} onChange */
  constructor(onChange) {
    this.#range.addEventListener("input", () => {
      const lambda = this.#from * (this.#to / this.#from) ** (this.#range.valueAsNumber / Number(this.#range.max));
      this.#lambda = Number(lambda.toPrecision(3));
      this.#describe();
      onChange(this.#lambda);
    });
    this.#box.addEventListener("change", () => {
      if (this.#box.value === "" || !this.#box.reportValidity()) return;
      this.set(this.#box.valueAsNumber);
      onChange(this.#lambda);
    });
    new ResizeObserver(() => this.#placeMarks()).observe(this.#marks);
  }

  /** Fits the scale to a new network. Immunity takes a wider one. @param {import("./shapes.js").Scene} scene */
  reset({ thresholds, immunity, directed, unit_lambda: unit, max_lambda: highest }) {
    this.#highest = highest;
    this.#barren = `no ${directed ? "cycle" : "edges"} left, so no threshold`;
    this.#box.max = String(highest);
    const values = Object.values(thresholds);
    this.#from = Math.min(...values, unit) / 2.5;
    this.#to = Math.min(highest, (immunity ? 25 : 6) * (values.length ? Math.max(...values) : unit));
    this.#lambda = this.#from;
    this.mark(thresholds);
  }

  /** @param {import("./shapes.js").Thresholds} thresholds */
  mark(thresholds) {
    this.#thresholds = Object.entries(thresholds).sort(([, a], [, b]) => a - b);
    this.set(this.#lambda);
  }

  /** Shows λ, on a scale that is widened if it or a threshold lies beyond. @param {number} lambda */
  set(lambda) {
    this.#lambda = lambda;
    this.#from = Math.min(this.#from, lambda || this.#from);
    this.#to = Math.min(this.#highest, Math.max(this.#to, lambda, ...this.#thresholds.map(([, value]) => 1.5 * value)));
    this.#range.valueAsNumber = Math.round(this.#place(lambda) * Number(this.#range.max));
    this.#describe();
    this.#placeMarks();
  }

  /** @param {number} lambda */
  #place(lambda) {
    return Math.min(1, Math.max(0, Math.log(lambda / this.#from) / Math.log(this.#to / this.#from)));
  }

  #describe() {
    const all = this.#thresholds.length;
    const passed = this.#thresholds.filter(([, value]) => this.#lambda > value).length;
    let regime = `above ${passed} of ${all} predicted thresholds`;
    if (passed === 0) regime = all ? "below every predicted threshold" : this.#barren;
    else if (passed === all) regime = "above every predicted threshold";
    find("#lab-regime").textContent = regime;
    this.#box.value = String(this.#lambda);
    this.#range.setAttribute("aria-valuetext", `${this.#lambda}, ${regime}`);
  }

  #placeMarks() {
    const labels = this.#thresholds.map(([key, value]) => el("button", { type: "button", "data-term": key }, el("b", {}, theoryNames.get(key)), rounded(value)));
    const leaders = document.createElementNS("http://www.w3.org/2000/svg", "svg");
    fill(this.#marks, leaders, labels);
    const width = this.#marks.clientWidth;
    const height = leaders.clientHeight;
    const places = this.#thresholds.map(([, value]) => this.#place(value));
    const centres = spread(places.map((place) => place * width), labels.map((label) => label.offsetWidth), width);
    this.#thresholds.forEach(([key], i) => {
      labels[i].style.left = `${centres[i]}px`;
      const path = leaders.appendChild(document.createElementNS("http://www.w3.org/2000/svg", "path"));
      path.setAttribute("d", `M${places[i] * width} ${-0.3 * height}V${0.4 * height}L${centres[i]} ${0.85 * height}V${height}`);
      path.style.stroke = `var(--chart-${key})`;
    });
    this.#range.style.setProperty("--below", `${100 * (places[0] ?? 1)}%`);
    this.#range.style.setProperty("--above", `${100 * (places.at(-1) ?? 1) + 15}%`);
  }
}

/**
 * Returns the centres, nearest to those wanted, at which labels do not overlap.
 * Labels that collide join a block, which is centred on what its members want.
 * @param {number[]} wanted rising @param {number[]} widths @param {number} room
 */
function spread(wanted, widths, room) {
  /** @type {{first: number, count: number, sum: number, width: number}[]} */
  const blocks = [];
  /** @param {typeof blocks[0]} block */
  const left = ({ sum, count, width }) => Math.max(0, Math.min(sum / count - width / 2, room - width));
  wanted.forEach((sum, first) => {
    let block = { first, count: 1, sum, width: widths[first] };
    for (let last = blocks.at(-1); last && left(last) + last.width > left(block); last = blocks.at(-1)) {
      blocks.pop();
      block = { first: last.first, count: last.count + block.count, sum: last.sum + block.sum, width: last.width + block.width };
    }
    blocks.push(block);
  });
  return blocks.flatMap((block) => {
    let edge = left(block);
    return widths.slice(block.first, block.first + block.count).map((width) => (edge += width) - width / 2);
  });
}
