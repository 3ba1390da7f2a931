// Colours, type and marker shapes. A canvas cannot use CSS, so they are read from it.

/**
 * @typedef {object} Theme
 * @property {number} em the font size in pixels
 * @property {string} family
 * @property {(name: string) => string} color the value of --chart-NAME
 * @property {(text: string) => number} width of a text in pixels
 */

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

/**
 * @param {HTMLElement} element
 * @returns {Theme}
 */
export function readTheme(element) {
  const style = getComputedStyle(element);
  const em = Number.parseFloat(style.fontSize) || 13;
  const family = style.fontFamily || "sans-serif";
  return {
    em,
    family,
    color: (name) => style.getPropertyValue(`--chart-${name}`).trim() || "gray",
    width(text) {
      ruler.font = `${em}px ${family}`;
      return ruler.measureText(text).width;
    },
  };
}

/**
 * Cuts a text to a width, and ends it with an ellipsis if it did.
 * @param {Theme} theme
 * @param {string} text
 * @param {number} width
 */
export function shorten(theme, text, width) {
  if (theme.width(text) <= width) return text;
  const letters = Array.from(text.slice(0, 200));
  while (letters.length > 1 && theme.width(`${letters.join("")}…`) > width) letters.pop();
  return `${letters.join("")}…`;
}

/**
 * Corners, the turn of the first from the top, and radii that give all shapes about one area.
 * @type {Record<string, [number, number, ...number[]]>}
 */
const shapes = {
  circle: [20, 0, 1],
  square: [4, 0.5, 1.2],
  diamond: [4, 0, 1.25],
  triangle: [3, 0, 1.35],
  nabla: [3, 0.5, 1.35],
  pentagon: [5, 0, 1.12],
  plus: [12, -0.5, 1.25, 1.25, 0.5],
  star: [10, 0, 1.45, 0.65],
};

/**
 * Returns the corners of a marker.
 * @param {string} shape
 * @param {number} radius
 */
export function outline(shape, radius, x = 0, y = 0) {
  const [corners, turn, ...radii] = shapes[shape] ?? shapes.circle;
  return Array.from({ length: corners }, (_, i) => {
    const angle = (2 * Math.PI * (i + turn)) / corners;
    const r = radius * radii[i % radii.length];
    return [x + r * Math.sin(angle), y - r * Math.cos(angle)];
  });
}

/**
 * Returns a closed shape as SVG path data.
 * @param {number[][]} corners
 */
export const closedPath = (corners) => `M${corners.map(([x, y]) => `${x.toFixed(2)},${y.toFixed(2)}`).join("L")}Z`;
