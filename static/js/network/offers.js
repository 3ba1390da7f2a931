// The times, weights and directions that a file has, and the choice among its rows, each one click away.
import { el } from "../dom.js";
import { capitalized, rounded } from "../format.js";
import { comparable, whereOffer } from "./where.js";

/** @import {Kept, Reading, WeightSource} from "../shapes.js" */

const evidence = {
  declared: "The file says that its edges have directions.",
  apparent: "The file tells the two ways round of an edge apart.",
};

/**
 * Gives nothing for a file that has none of them.
 * @param {Reading} reading
 * @param {Kept} kept
 * @param {(kept: Kept) => void} onChange
 * @param {HTMLElement} timesForm goes under the times, once they are kept
 */
export function offersFor(reading, kept, onChange, timesForm) {
  const { directions, weights = [], times: clocks = [] } = reading;
  const choosesRows = Boolean(kept.where) || comparable(reading).length > 0;
  const sources = [...weights];
  const chosen = sources.find(({ choice, own }) => choice === kept.weights || (own && kept.weights === "auto"));
  if (kept.weights && !chosen) sources.push({ choice: kept.weights, title: kept.weights === "auto" ? "the file’s own" : kept.weights });
  const clock = clocks.find(({ choice }) => choice === kept.times?.column) ?? clocks.find(({ likely }) => likely);
  if (!directions && !kept.directed && sources.length === 0 && !clock && !kept.times && !choosesRows) return undefined;

  /** @param {string} key @param {boolean} checked @param {Kept} change @param {...(Node | string | false | undefined)} words */
  const offer = (key, checked, change, ...words) => el("label", { class: "check" },
    el("input", { type: "checkbox", checked, "data-offer": key, onchange: () => onChange({ ...kept, ...change }) }), el("span", {}, words));
  return el("fieldset", { class: "offers" },
    el("legend", {}, "Use what else the file has"),
    (clock || kept.times) && offer("times", Boolean(kept.times), { times: kept.times ? undefined : { column: "auto" } },
      clock ? `Times from ${clock.title}` : "Times", !kept.times && el("small", {}, "Without them, the briefest meeting counts as a link for good.")),
    kept.times && timesForm,
    (directions || kept.directed) && offer("directions", Boolean(kept.directed), { directed: !kept.directed || undefined },
      "Directions", directions && el("small", {}, evidence[directions])),
    sources.map((source) => {
      const on = source === chosen || source.choice === kept.weights;
      return offer(`weights ${source.choice}`, on, { weights: on ? undefined : source.choice }, `Weights from ${source.title}`, spreadOf(source));
    }),
    choosesRows && whereOffer(reading, kept.where, (where) => onChange({ ...kept, where })));
}

/** @param {WeightSource} source */
function spreadOf({ least, median, most, histogram, problem }) {
  if (problem) return el("small", {}, `${capitalized(problem)}.`);
  if (!most) return undefined;
  if (!histogram) return el("small", {}, `Always ${rounded(most)}`);
  const tallest = Math.max(...histogram);
  const bars = histogram.map((count) => {
    const bar = el("i");
    bar.style.height = count ? `${Math.max(6, (100 * count) / tallest)}%` : "0";
    return bar;
  });
  return el("small", {}, el("span", { class: "spread" }, rounded(least), el("span", { class: "bars", role: "img", "aria-label": "to" }, bars), rounded(most)),
    `median ${rounded(median)}`);
}
