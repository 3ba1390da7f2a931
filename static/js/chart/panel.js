/** @typedef {import("./shapes.js").Chart} Chart */

export class ChartPanel {
  /** @param {HTMLElement} element */
  constructor(element) { this.element = element; }
  /** @param {Chart} chart */
  update(chart) { this.element.textContent = chart.title; }
  /** @param {Iterable<ChartPanel>} _panels */
  link(_panels) {}
  /** @param {(x: number) => void} _callback */
  onPick(_callback) {}
  /** @param {(from: number, to: number) => void} _callback */
  onBrush(_callback) {}
  /** @param {number | null} _x */
  mark(_x) {}
  /** @param {number[]} _xs */
  select(_xs) {}
  /** @param {((kind: string, id: string) => string) | null} _url */
  downloads(_url) {}
  dispose() {}
}
