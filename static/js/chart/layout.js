// Where things go, in pixels: the frame, the ticks, and the labels of the lines above it.
import { shorten } from "./theme.js";

/** @import {Line} from "./shapes.js" */
/** @import {Scene} from "./scene.js" */
/** @import {Theme} from "./theme.js" */

/** @typedef {{left: number, right: number, top: number, bottom: number}} Box */

/**
 * The label of a line. `anchor` is where the line meets the frame.
 * @typedef {{line: Line, text: string, anchor: number, left: number, width: number}} Tag
 */

// In font sizes.
export const leaderHeight = 0.8;
export const bandOffset = 1.85; // from the frame to the band of regimes, below the ticks
export const bandHeight = 1.45;
const rowHeight = 1.35;
const tagGap = 0.7;
const markerWidth = 0.7;
const markerRoom = 0.9;

// With more lines of one name than this, only the first has it written.
const mostNamesakes = 3;

export class Layout {
  /**
   * @param {Scene} scene
   * @param {Theme} theme
   * @param {number} width
   * @param {number} height
   */
  constructor(scene, theme, width, height) {
    const { em } = theme;
    this.scene = scene;
    this.theme = theme;
    const blank = scene.layers.every((s) => s.points.length === 0);
    this.yTicks = blank ? [] : scene.y.ticks(Math.max(3, Math.min(7, height / (5 * em))));
    // Widths go up in steps, so that the frame stays put while a result grows.
    const labels = Math.max(2 * em, ...this.yTicks.map((t) => theme.width(t.label)));
    this.left = Math.round(em * (2.2 + Math.ceil((2 * labels) / em) / 2));
    this.right = Math.round(width - 1.1 * em);
    /** What the band adds under the axis. */
    this.bandRoom = scene.chart.regimes?.length ? (bandHeight + 0.45) * em : 0;
    this.bottom = Math.round(height - 3.3 * em - this.bandRoom);
    this.xTicks = blank && scene.lines.length === 0 ? [] : this.#fitTicks();
    // A label with a power of ten is wider than the margin allows for.
    this.right -= Math.ceil(Math.max(0, ...this.xTicks.map((t) => this.px(t.value) + theme.width(t.label) / 2 + 2 - width)));
    this.tags = this.#arrangeTags(Math.max(1, Math.floor((0.45 * this.bottom) / (rowHeight * em))));
    this.top = Math.round(em * (this.tags.length > 0 ? leaderHeight + this.tags.length * rowHeight : 0.7));
  }

  /** @param {number} x */
  px(x) {
    return this.left + limit(this.scene.x.share(x)) * (this.right - this.left);
  }

  /** @param {number} y */
  py(y) {
    return this.bottom - limit(this.scene.y.share(y)) * (this.bottom - this.top);
  }

  /**
   * Says how far along the x axis a pixel lies, from 0 to 1.
   * @param {number} px
   */
  across(px) {
    return clamp((px - this.left) / (this.right - this.left), 0, 1);
  }

  /** @param {number} py */
  up(py) {
    return clamp((this.bottom - py) / (this.bottom - this.top), 0, 1);
  }

  /**
   * Returns the middle of a row of tags.
   * @param {number} row
   */
  rowY(row) {
    return this.top - (leaderHeight + (row + 0.5) * rowHeight) * this.theme.em;
  }

  /** @param {{x: number, y: number}} point */
  inside({ x, y }) {
    return this.scene.x.contains(x) && this.scene.y.contains(y);
  }

  /** Returns the most ticks whose labels stay apart. */
  #fitTicks() {
    const { em, width } = this.theme;
    for (let n = Math.min(9, Math.ceil((this.right - this.left) / (5 * em))); ; n--) {
      const ticks = this.scene.x.ticks(Math.max(n, 2));
      const apart = ticks.slice(1).every((t, i) => {
        return this.px(t.value) - this.px(ticks[i].value) > (width(t.label) + width(ticks[i].label)) / 2 + 0.8 * em;
      });
      if (apart || n <= 2) return ticks;
    }
  }

  /**
   * Deals the labels into as few rows as hold them. If too many would be needed,
   * the lines go without, and the legend names them.
   * @param {number} most
   * @returns {Tag[][]}
   */
  #arrangeTags(most) {
    const lines = this.scene.lines.toSorted((a, b) => a.x - b.x);
    const repeats = (/** @type {Line} */ line) => {
      const namesakes = lines.filter((other) => other.of && other.name === line.name);
      return namesakes.length > mostNamesakes && namesakes.indexOf(line) > 0;
    };
    const tags = lines.map((line) => this.#tag(line, repeats(line) ? "" : line.name));
    for (let count = 1; count <= most && tags.length > 0; count++) {
      const rows = Array.from({ length: count }, (_, row) => tags.filter((_tag, i) => i % count === row));
      const gap = tagGap * this.theme.em;
      if (rows.every((row) => spread(row, this.left - 2 * this.theme.em, this.right + this.theme.em, gap))) return rows;
    }
    return [];
  }

  /**
   * @param {Line} line
   * @param {string} name "" for its series' marker alone
   */
  #tag(line, name) {
    const anchor = clamp(this.px(line.x), this.left, this.right);
    let text = shorten(this.theme, name, (this.right - this.left) / 2);
    if (line.caveat && name) text = `(${text})`;
    if (!this.scene.x.contains(line.x)) text = anchor === this.left ? `← ${text}` : `${text} →`;
    const marker = line.of ? (text ? markerRoom : markerWidth) * this.theme.em : 0;
    return { line, text, anchor, left: 0, width: this.theme.width(text) + marker };
  }
}

/**
 * @param {number} x
 * @param {number} lo
 * @param {number} hi
 */
export const clamp = (x, lo, hi) => Math.max(lo, Math.min(x, hi));

/**
 * Keeps what is far outside the frame within a canvas's precision.
 * @param {number} share
 */
const limit = (share) => clamp(share, -1e3, 1e3);

/**
 * Moves sorted labels as little as keeps them apart and between two edges, by
 * merging neighbours that collide into blocks centred on their anchors. It says
 * whether they fit.
 * @param {Tag[]} row
 * @param {number} from
 * @param {number} to
 * @param {number} gap
 */
function spread(row, from, to, gap) {
  /** @typedef {{tags: Tag[], wish: number, width: number}} Block `wish` sums the left ends that its tags would choose for it */
  const leftOf = (/** @type {Block} */ b) => clamp(b.wish / b.tags.length, from, to + gap - b.width);
  /** @type {Block[]} */
  const blocks = [];
  for (const tag of row) {
    let b = { tags: [tag], wish: tag.anchor - tag.width / 2, width: tag.width + gap };
    for (let a = blocks.at(-1); a && leftOf(a) + a.width > leftOf(b); a = blocks.at(-1)) {
      b = { tags: [...a.tags, ...b.tags], wish: a.wish + b.wish - b.tags.length * a.width, width: a.width + b.width };
      blocks.pop();
    }
    blocks.push(b);
  }
  for (const block of blocks) {
    let x = leftOf(block);
    for (const tag of block.tags) {
      tag.left = x;
      x += tag.width + gap;
    }
  }
  return blocks.every((b) => b.width <= to + gap - from);
}
