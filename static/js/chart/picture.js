// The chart as one image, with the title, legend and notes that the page has as HTML.
import { sampleLineWidth } from "./legend.js";
import { shorten } from "./theme.js";

/** @import {Entry} from "./legend.js" */
/** @import {Theme} from "./theme.js" */

/** Pixels of the image to a pixel of the page. */
export const density = 3;

/**
 * Breaks items into rows, and gives each its place.
 * @param {number[]} widths
 * @param {number} gap
 * @param {number} room
 */
function flow(widths, gap, room) {
  let [x, row] = [0, 0];
  const places = widths.map((width) => {
    if (x > 0 && x + width > room) [x, row] = [0, row + 1];
    x += width + gap;
    return { x: x - width - gap, row };
  });
  return { places, rows: places.length > 0 ? row + 1 : 0 };
}

/**
 * @param {HTMLCanvasElement} plot drawn at `density`
 * @param {Theme} theme
 * @param {{title: string, entries: Entry[], notes: string}} text
 * @returns {string} a data URL
 */
export function picture(plot, theme, { title, entries, notes }) {
  const { em } = theme;
  const [width, height, line] = [plot.width / density, plot.height / density, 1.5 * em];
  const names = entries.map((e) => shorten(theme, `${e.name} ${e.detail}`.trim(), width - 2.4 * em));
  const legend = flow(names.map((name) => 2.4 * em + theme.width(name)), em, width);
  const words = notes.split(" ").filter(Boolean);
  const paragraph = flow(words.map(theme.width), theme.width(" "), width);

  const canvas = document.createElement("canvas");
  canvas.width = density * (width + 2 * em);
  canvas.height = density * (height + (1.5 + legend.rows + paragraph.rows) * line + 2 * em);
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.fillStyle = theme.color("surface");
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.scale(density, density);
  pen.translate(em, em);
  pen.textBaseline = "middle";
  pen.fillStyle = theme.color("ink");
  pen.font = `600 ${1.15 * em}px ${theme.family}`;
  pen.fillText(title, 0, line / 2, width);
  pen.drawImage(plot, 0, 1.3 * line, width, height);

  pen.translate(0, 2 * line + height);
  pen.font = `${em}px ${theme.family}`;
  legend.places.forEach(({ x, row }, i) => {
    drawSample(pen, theme, entries[i], x, row * line);
    pen.fillText(names[i], x + 2.4 * em, row * line);
  });
  pen.fillStyle = theme.color("muted");
  paragraph.places.forEach(({ x, row }, i) => pen.fillText(words[i], x, (legend.rows + row) * line));
  return canvas.toDataURL("image/png");
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Theme} theme
 * @param {Entry} entry
 * @param {number} x
 * @param {number} y
 */
function drawSample(pen, theme, { color, opacity, strokes }, x, y) {
  const scale = theme.em / 13;
  pen.save();
  pen.transform(scale, 0, 0, scale, x, y - 6 * scale);
  pen.globalAlpha = opacity;
  pen.fillStyle = pen.strokeStyle = theme.color(color);
  pen.lineWidth = sampleLineWidth;
  pen.setLineDash(strokes.dash);
  pen.stroke(new Path2D(strokes.line));
  pen.fill(new Path2D(strokes.marker));
  pen.restore();
}
