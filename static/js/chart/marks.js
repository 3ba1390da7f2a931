// What is drawn over the series: lines and their labels, peaks, point labels and
// the reader's picks. All are ECharts graphic elements, whose text is never parsed.
import { clamp, leaderHeight } from "./layout.js";
import { outline, shorten } from "./theme.js";

/** @import {Box, Layout, Tag} from "./layout.js" */
/** @import {Line, Peak} from "./shapes.js" */

/** @typedef {{marked: number | null, selected: number[]}} Picks values of x */

/** The opacity of a theory that does not apply. */
export const faint = 0.45;
/** How far from its point a label may stand, in em: any, and a peak's, which may have to clear the theories' lines. */
const [nearLabel, farthestLabel] = [2.4, 7];

/**
 * @param {Layout} layout
 * @param {Picks} picks
 * @returns {object[]}
 */
export function marks(layout, picks) {
  const { scene } = layout;
  const write = labeller(layout);
  const labelled = scene.layers.flatMap((s) => s.points.filter((p) => p.label).map((p) => ({ ...p, color: s.color })));
  return [
    ...scene.lines.filter((line) => scene.x.contains(line.x)).map((line) => rule(layout, line)),
    ...layout.tags.flatMap((row, i) => row.flatMap((t) => tag(layout, t, i))),
    ...picked(layout, picks),
    ...scene.peaks.filter((p) => layout.inside(p)).flatMap((p) => peak(layout, p, write)),
    ...labelled
      .filter((p) => layout.inside(p))
      .sort((a, b) => b.x - a.x)
      .flatMap((p) => write(p.label, p.color, layout.px(p.x), layout.py(p.y))),
  ];
}

/**
 * @param {number[][]} points
 * @param {object} style
 */
const polyline = (points, style, z = 1) => ({ type: "polyline", silent: true, z, shape: { points }, style });

/**
 * @param {string} name
 * @param {number} radius
 * @param {number} x
 * @param {number} y
 * @param {object} style
 */
function marker(name, radius, x, y, style) {
  return { type: "polygon", silent: true, z: 8, shape: { points: outline(name, radius, x, y) }, style };
}

/**
 * @param {Layout} layout
 * @param {string} text
 * @param {string} color
 * @param {number} x of its left end
 * @param {number} y of its middle
 */
function label({ theme }, text, color, x, y) {
  const font = { fontSize: theme.em, fontFamily: theme.family, verticalAlign: "middle" };
  const paint = { fill: theme.color(color), backgroundColor: theme.color("surface"), padding: 1, borderRadius: 2 };
  return { type: "text", silent: true, z: 7, x: x - 1, y, style: { text, ...font, ...paint } };
}

/**
 * @param {Layout} layout
 * @param {Line} line
 */
function rule(layout, line) {
  const lineWidth = 0.115 * layout.theme.em;
  const x = layout.px(line.x);
  return polyline([[x, layout.top], [x, layout.bottom]], {
    stroke: layout.theme.color(line.color),
    lineWidth,
    lineDash: layout.scene.chart.looks[line.color].dash.map((d) => d * lineWidth),
    opacity: line.caveat ? faint : 1,
  });
}

/**
 * @param {Layout} layout
 * @param {Tag} tag
 * @param {number} row
 */
function tag(layout, { line, text, anchor, left, width }, row) {
  const { scene, theme, top } = layout;
  const base = top - leaderHeight * theme.em;
  const y = layout.rowY(row);
  /** @type {object[]} */
  const parts = text ? [label(layout, text, line.color, left + width - theme.width(text), y)] : [];
  if (scene.x.contains(line.x)) {
    const middle = left + width / 2;
    const style = { stroke: theme.color(line.color), lineWidth: 1, opacity: line.caveat ? faint : 1 };
    parts.push(polyline([[anchor, top], [middle, base], [middle, y + 0.45 * theme.em]], style));
  }
  const owner = scene.layers.find((s) => s.name === line.of);
  if (owner) {
    const shape = scene.chart.looks[owner.color].marker;
    parts.push(marker(shape, 0.3 * theme.em, left + 0.35 * theme.em, y, { fill: theme.color(owner.color) }));
  }
  return parts;
}

/**
 * @param {Layout} layout
 * @param {Picks} picks
 */
function picked(layout, { marked, selected }) {
  const { scene, theme } = layout;
  const stroke = theme.color("accent");
  const chosen = new Set(selected);
  const ring = { stroke, lineWidth: 2, fill: "none" };
  /** @type {object[]} */
  const parts = scene.data
    .filter((p) => chosen.has(p.x) && layout.inside(p))
    .map((p) => marker("circle", 0.6 * theme.em, layout.px(p.x), layout.py(p.y), ring));
  if (marked !== null && scene.x.contains(marked)) {
    const x = layout.px(marked);
    parts.push(polyline([[x, layout.top], [x, layout.bottom]], { stroke, lineWidth: 0.7 * theme.em, opacity: 0.18 }, 0));
  }
  return parts;
}

/**
 * Says where a peak's pointer floats.
 * @param {Layout} layout
 * @param {Peak} p
 */
export const peakY = (layout, p) => layout.py(p.y) - 1.1 * layout.theme.em;

/**
 * Draws a pointer over a peak, with the error of its position. A label that does
 * not fit loses its error, and then its kind.
 * @param {Layout} layout
 * @param {Peak} p
 * @param {ReturnType<typeof labeller>} write
 */
function peak(layout, p, write) {
  const { theme } = layout;
  const [x, y] = [layout.px(p.x), peakY(layout, p)];
  const style = { stroke: theme.color(p.color), lineWidth: 1.4 };
  const ends = [p.x - p.se, p.x + p.se].map((end) => [clamp(layout.px(end), layout.left, layout.right), y]);
  const [value, kind = ""] = p.label.split(/ ± [^,]*/);
  /** @type {object[]} */
  let written = [];
  for (const text of [p.label, value + kind, value]) if (written.length === 0) written = write(text, p.color, x, y, farthestLabel);
  return [
    polyline(ends, style, 6),
    marker("nabla", 0.32 * theme.em, x, y, { ...style, fill: theme.color(p.hollow ? "surface" : p.color) }),
    ...written,
  ];
}

/**
 * Returns a function that writes a text beside a pixel, where it covers no marker, curve,
 * line or earlier text, or else nowhere. A text that stands apart gets a leader.
 * @param {Layout} layout
 */
function labeller(layout) {
  const { scene, theme } = layout;
  const { em } = theme;
  const around = (/** @type {number} */ x, /** @type {number} */ y, r = 0.25 * em) => {
    return { left: x - r, right: x + r, top: y - r, bottom: y + r };
  };
  /** @type {Box[]} */
  const taken = [
    ...scene.layers.flatMap((s) => (s.marked || s.points.some((p) => p.label) ? s.points : [])).map((p) => around(layout.px(p.x), layout.py(p.y))),
    ...scene.peaks.map((p) => around(layout.px(p.x), peakY(layout, p))),
    ...scene.lines.map((line) => ({ ...around(layout.px(line.x), 0, 0.1 * em), top: layout.top, bottom: layout.bottom })),
    ...scene.layers.filter((s) => s.style !== "dots").flatMap((s) => along(layout, s.points)).map(([x, y]) => around(x, y, 0.1 * em)),
  ];
  const free = (/** @type {Box} */ b) =>
    b.left >= layout.left && b.right <= layout.right && b.top >= layout.top && b.bottom <= layout.bottom &&
    !taken.some((t) => t.left < b.right && b.left < t.right && t.top < b.bottom && b.top < t.bottom);

  return (/** @type {string} */ full, /** @type {string} */ color, /** @type {number} */ x, /** @type {number} */ y, reach = nearLabel) => {
    const text = reach > nearLabel ? full : shorten(theme, full, 0.6 * (layout.right - layout.left));
    const width = theme.width(text);
    const centred = clamp(x - width / 2, layout.left + 3, layout.right - width - 3);
    const beside = (/** @type {number} */ gap) => [[x + gap * em, y], [x - gap * em - width, y]];
    const gaps = Array.from({ length: Math.floor(reach / 0.4) - 1 }, (_, i) => 0.8 + 0.4 * i);
    const places = [[centred, y - 1.15 * em], ...gaps.flatMap(beside)];
    for (const [left, middle] of text ? places : []) {
      const box = { left: left - 2, right: left + width + 2, top: middle - 0.6 * em, bottom: middle + 0.6 * em };
      if (!free(box)) continue;
      taken.push(box);
      const [near, side] = left > x ? [box.left, 1] : [box.right, -1];
      const apart = middle === y && Math.abs(near - x) > 1.5 * em;
      const leader = polyline([[x + side * 0.6 * em, y], [near, y]], { stroke: theme.color(color), lineWidth: 0.7, opacity: 0.6 }, 6);
      return [label(layout, text, color, left, middle), ...(apart ? [leader] : [])];
    }
    return [];
  };
}

/**
 * Gives pixels on the line through some points, closer together than a label is high.
 * @param {Layout} layout
 * @param {{x: number, y: number}[]} points
 */
function along(layout, points) {
  const pixels = points.filter((p) => layout.inside(p)).map((p) => [layout.px(p.x), layout.py(p.y)]);
  return pixels.slice(1).flatMap(([x, y], i) => {
    const [dx, dy] = [x - pixels[i][0], y - pixels[i][1]];
    const steps = Math.ceil(Math.hypot(dx, dy) / (0.5 * layout.theme.em));
    return Array.from({ length: steps }, (_, step) => [x - (dx * step) / steps, y - (dy * step) / steps]);
  });
}
