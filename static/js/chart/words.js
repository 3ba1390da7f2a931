// What a panel says about its chart, to readers and to screen readers.
import { el } from "../dom.js";
import { describeLine } from "./legend.js";
import { number, withError } from "./numbers.js";

/** @import {Scene} from "./scene.js" */

/**
 * Returns what goes under the chart.
 * @param {Scene} scene
 */
export function notesOf({ chart, dropped }) {
  const zeros = `${dropped === 1 ? "One point" : `${dropped} points`} at or below zero cannot be shown on a logarithmic axis.`;
  return [...chart.notes, ...(dropped > 0 ? [zeros] : [])].join(" ");
}

/**
 * Returns what stands in the frame while it has no curve.
 * @param {Scene} scene
 */
export function emptyMessage({ chart, layers }) {
  if (layers.some((s) => s.points.length > 0)) return "";
  if (chart.option.series?.some((s) => s.data?.length)) return "Every curve is hidden. Choose one in the legend.";
  return chart.empty || "Nothing to draw yet.";
}

/**
 * Describes what is drawn.
 * @param {Scene} scene
 */
export function summaryOf(scene) {
  const { chart, data, lines, peaks, spans } = scene;
  const [from, to] = scene.x.range.map((x) => number(x, 2));
  return [
    `${chart.title}: ${chart.y.name || chart.y.symbol} against ${chart.x.name || chart.x.symbol}, from ${from} to ${to}.`,
    emptyMessage(scene) || `${data.length} ${data.length === 1 ? "point" : "points"}.`,
    ...peaks.map((p) => `Peak at ${withError(p.x, p.se)}${p.of ? ` for ${p.of}` : ""}.`),
    ...spans.map((s) => `From ${number(s.from, 3)} to ${number(s.to, 3)}: ${s.label}.`),
    ...lines.map((l) => `${l.name} line${l.of ? ` for ${l.of}` : ""} at ${describeLine(scene, l)}.`),
  ].join(" ");
}

/**
 * Explains the chart, its lines and its gestures.
 * @param {Scene} scene
 * @param {{picks: boolean, brushes: boolean}} can
 */
export function helpOf({ chart }, { picks, brushes }) {
  const lines = [...new Map(chart.lines.filter((l) => l.help || l.caveat).map((l) => [l.name, l])).values()];
  const gestures = [
    picks && "Click a point to choose it.",
    brushes ? "Drag to choose a range, or with Shift to zoom." : "Drag to zoom.",
    "Ctrl and the wheel zoom too, and a double click resets. The legend shows and hides.",
    `With the keyboard: arrows move from point to point, ${picks ? "Enter chooses, " : ""}+ and − zoom, and 0 resets.`,
  ];
  return [
    chart.help !== "" && el("p", {}, chart.help),
    ...lines.map((l) => el("p", {}, el("b", {}, `${l.name}:`), ` ${l.help ?? ""} ${l.of ? "" : (l.caveat ?? "")}`)),
    el("p", { class: "muted" }, gestures.filter(Boolean).join(" ")),
  ];
}
