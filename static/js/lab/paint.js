// Painting the network on a canvas.
import { contactLife, sparkLife } from "./activity.js";
import { shades } from "./canvas.js";

/** @typedef {CanvasRenderingContext2D} Pen */
/** @typedef {ReturnType<import("./camera.js").Camera["project"]>} Places */
/** @typedef {import("./canvas.js").Palette} Palette */

/** px, of the heaviest edge and of the lightest */
const [widest, narrowest] = [5, 0.4];
/** More heads than this would cover the nodes, and come out only as one zooms in. */
const manyArrows = 4000;

/** @param {Pen} pen @param {Places} at @param {import("./shapes.js").Scene} scene @param {number} zoom @param {Palette} palette */
export function paintEdges(pen, at, { edges, widths, directed, record }, zoom, palette) {
  const [usualWidth, faint] = [edges.length < 150 ? 1.4 : 0.8, Math.min(0.8, 45 / edges.length ** 0.65)];
  const dimmed = record ? 0.4 : 1; // the contacts that are on stand out from their average
  pen.strokeStyle = pen.fillStyle = palette.edge;
  edges.forEach(([u, v], i) => {
    pen.lineWidth = widths ? narrowest + (widest - narrowest) * widths[i] ** 1.5 : usualWidth;
    pen.globalAlpha = dimmed * (widths ? Math.min(0.8, faint * (0.7 + 1.5 * widths[i])) : faint);
    pen.beginPath();
    pen.moveTo(at.x[u], at.y[u]);
    pen.lineTo(at.x[v], at.y[v]);
    pen.stroke();
    if (!directed) return;
    pen.globalAlpha = Math.min(0.9, pen.globalAlpha * (edges.length > manyArrows ? zoom / 2 : 1 + zoom));
    paintArrow(pen, at, u, v);
  });
}

/** Paints a head two thirds along the edge, where it is clear of the node and of a head the other way. @param {Pen} pen @param {Places} at @param {number} from @param {number} to */
function paintArrow(pen, at, from, to) {
  const [dx, dy] = [at.x[to] - at.x[from], at.y[to] - at.y[from]];
  const length = Math.hypot(dx, dy) || 1;
  const tip = at.radius[from] + 0.7 * (length - at.radius[from] - at.radius[to]);
  const size = Math.min(5 + 2 * pen.lineWidth, length / 3);
  /** @param {number} along @param {number} across */
  const lineTo = (along, across) => pen.lineTo(at.x[from] + (dx * along - dy * across) / length, at.y[from] + (dy * along + dx * across) / length);
  pen.beginPath();
  lineTo(tip, 0);
  lineTo(tip - size, 0.4 * size);
  lineTo(tip - size, -0.4 * size);
  pen.fill();
}

/** Lights the links of those who are meeting. @param {Pen} pen @param {Places} at @param {import("./activity.js").Activity} activity @param {Palette} palette */
export function paintContacts(pen, at, { contacts, taken }, palette) {
  pen.strokeStyle = palette.text;
  pen.lineWidth = 1.5;
  const strength = Math.min(0.75, 8 / Math.sqrt(contacts.size));
  for (const [pair, seen] of contacts) {
    pen.globalAlpha = strength * Math.max(0, 1 - (taken - seen) / contactLife);
    pen.beginPath();
    pen.moveTo(at.x[pair >> 12], at.y[pair >> 12]);
    pen.lineTo(at.x[pair & 0xfff], at.y[pair & 0xfff]);
    pen.stroke();
  }
  pen.globalAlpha = 1;
}

/**
 * Paints each recent infection as a streak that runs along its edge.
 * @param {Pen} pen @param {Places} at @param {import("./activity.js").Spark[]} sparks @param {number} now @param {Palette} palette
 */
export function paintSparks(pen, at, sparks, now, palette) {
  pen.strokeStyle = palette.infected;
  pen.lineWidth = 1.25;
  const strength = Math.min(0.8, 9 / Math.sqrt(sparks.length));
  for (const { from, to, born } of sparks) {
    const age = Math.max(0, now - born) / sparkLife;
    if (age >= 1) continue;
    const [dx, dy] = [at.x[to] - at.x[from], at.y[to] - at.y[from]];
    const [tail, head] = [age ** 2, Math.min(1, 3 * age)];
    pen.globalAlpha = strength * (1 - age ** 2);
    pen.beginPath();
    pen.moveTo(at.x[from] + dx * tail, at.y[from] + dy * tail);
    pen.lineTo(at.x[from] + dx * head, at.y[from] + dy * head);
    pen.stroke();
  }
  pen.globalAlpha = 1;
}

/**
 * Paints the nodes by a level from 0 to 1, the highest on top.
 * @param {Pen} pen @param {Places} at @param {(i: number) => number} level @param {string[]} colours
 * @param {boolean} glow whether those of high level get a halo
 */
export function paintNodes(pen, at, level, colours, glow) {
  /** @type {number[][]} */
  const byShade = colours.map(() => []);
  for (let i = 0; i < at.x.length; i++) byShade[Math.round(level(i) * (shades - 1))].push(i);
  if (glow) {
    pen.fillStyle = colours[shades - 1];
    byShade.forEach((nodes, shade) => {
      pen.globalAlpha = (0.2 * shade) / shades;
      if (shade > shades / 4) discs(pen, at, nodes, 1.3, 2.2);
    });
    pen.globalAlpha = 1;
  }
  byShade.forEach((nodes, shade) => {
    pen.fillStyle = colours[shade];
    discs(pen, at, nodes, 1, 0);
  });
}

/** Paints over the nodes that have recovered, as their heat fades. @param {Pen} pen @param {Places} at @param {import("./activity.js").Activity} activity @param {Palette} palette */
export function paintRecovered(pen, at, { recovered, heat }, palette) {
  pen.fillStyle = palette.recovered;
  recovered.forEach((is, i) => {
    if (!is) return;
    pen.globalAlpha = 1 - heat[i];
    discs(pen, at, [i], 1, 0);
  });
  pen.globalAlpha = 1;
}

/** Paints immune nodes as rings, so that they differ in more than colour. @param {Pen} pen @param {Places} at @param {number[]} nodes @param {Palette} palette */
export function paintImmune(pen, at, nodes, palette) {
  pen.fillStyle = palette.immune;
  discs(pen, at, nodes, 1, 1.5);
  pen.fillStyle = palette.surface;
  discs(pen, at, nodes, 0.65, 0);
}

/** @param {Pen} pen @param {Places} at @param {number} node @param {Palette} palette */
export function paintCursor(pen, at, node, palette) {
  pen.strokeStyle = palette.text;
  pen.lineWidth = 2;
  pen.beginPath();
  pen.arc(at.x[node], at.y[node], at.radius[node] + 4, 0, 2 * Math.PI);
  pen.stroke();
}

/** @param {Pen} pen @param {Places} at @param {number[]} nodes @param {number} factor @param {number} extra px */
function discs(pen, at, nodes, factor, extra) {
  for (const i of nodes) {
    pen.beginPath();
    pen.arc(at.x[i], at.y[i], at.radius[i] * factor + extra, 0, 2 * Math.PI);
    pen.fill();
  }
}
