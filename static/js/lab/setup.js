// The Lab's set-up, and the link that restores it.
import { withQuery } from "../api.js";

/**
 * @typedef {object} Setup
 * @property {Record<string, any>} network as in a study
 * @property {number} [seed] of the network
 * @property {import("../shapes.js").Dynamics} [dynamics] left out, SIS
 * @property {number} [lambda] left out, the server picks a lively one
 * @property {number} [speed] left out, one that suits the network
 * @property {number[]} immune the nodes' numbers, rising; 0 is the largest hub
 * @property {boolean} split
 * @property {"state" | "share"} colour
 * @property {boolean} present
 */

export const defaultSpeed = 1;
const mostImmune = 10_000;

/**
 * Reads a link's query. Whatever is missing or malformed takes its default.
 * @param {string} search
 * @param {Setup["network"]} fallback
 * @returns {Setup}
 */
export function readSetup(search, fallback) {
  const query = new URLSearchParams(search);
  /** @param {string} name */
  const number = (name) => {
    const value = Number(query.get(name) || NaN);
    return value >= 0 && Number.isFinite(value) ? value : undefined;
  };
  return {
    network: parseObject(query.get("network")) ?? fallback,
    seed: number("seed"),
    dynamics: parseObject(query.get("dynamics")) ?? undefined,
    lambda: number("lambda"),
    speed: number("speed") || undefined,
    immune: parseRanges(query.get("immune") ?? ""),
    split: query.has("split"),
    colour: query.get("colour") === "share" ? "share" : "state",
    present: query.has("present"),
  };
}

/** @param {Setup} setup */
export function linkTo(setup) {
  const path = withQuery("./", {
    network: JSON.stringify(setup.network),
    seed: setup.seed,
    dynamics: JSON.stringify(setup.dynamics),
    lambda: setup.lambda,
    speed: setup.speed,
    immune: formatRanges(setup.immune),
    split: setup.split ? 1 : undefined,
    colour: setup.colour === "share" ? "share" : undefined,
    present: setup.present ? 1 : undefined,
  });
  return new URL(path, document.baseURI).href;
}

/** @param {string | null} text */
function parseObject(text) {
  try {
    const value = JSON.parse(text ?? "");
    return typeof value === "object" ? value : null;
  } catch {
    return null;
  }
}

/** Reads "0-9.15" as 0 to 9, and 15. @param {string} text */
function parseRanges(text) {
  /** @type {Set<number>} */
  const numbers = new Set();
  for (const [, from, to = from] of text.matchAll(/(\d{1,9})(?:-(\d{1,9}))?/g)) {
    for (let n = Number(from); n <= Number(to) && numbers.size < mostImmune; n++) numbers.add(n);
  }
  return [...numbers].sort((a, b) => a - b);
}

/** @param {number[]} numbers rising */
function formatRanges(numbers) {
  /** @type {[number, number][]} */
  const ranges = [];
  for (const n of numbers) {
    const last = ranges.at(-1);
    if (last?.[1] === n - 1) last[1] = n;
    else ranges.push([n, n]);
  }
  return ranges.map(([from, to]) => (from === to ? from : `${from}-${to}`)).join(".");
}
