// Which part of the drawing is in view, and where its nodes lie on the canvas.

const deepestZoom = 12;
const margin = 10; // px

export class Camera {
  zoom = 1;
  /** Rises with every change, so that a picture can tell that it is stale. */
  version = 0;
  #x = 0;
  #y = 0;

  /** @param {import("./shapes.js").Scene} scene */
  constructor(scene) {
    this.scene = scene;
  }

  /**
   * Returns the drawn nodes' positions and radii in pixels.
   * @param {{width: number, height: number}} size
   */
  project(size) {
    const scale = this.#scale(size);
    const { x, y, radius } = this.scene;
    return {
      x: x.map((at) => size.width / 2 + (at - this.#x) * scale),
      y: y.map((at) => size.height / 2 + (at - this.#y) * scale),
      radius: radius.map((r) => Math.max((r * scale) / this.zoom ** 0.3, 1.1)),
    };
  }

  /**
   * Zooms, keeping the point at (x, y) pixels in its place.
   * @param {number} factor @param {number} x @param {number} y
   * @param {{width: number, height: number}} size
   */
  zoomBy(factor, x, y, size) {
    const before = this.zoom;
    this.zoom = Math.min(Math.max(before * factor, 1), deepestZoom);
    const growth = this.zoom / before - 1;
    this.pan((size.width / 2 - x) * growth, (size.height / 2 - y) * growth, size);
  }

  /** @param {number} dx @param {number} dy @param {{width: number, height: number}} size */
  pan(dx, dy, size) {
    const reach = 1 - 1 / this.zoom ** 2;
    /** @param {number} at */
    const within = (at) => Math.min(Math.max(at, -reach), reach);
    this.#x = within(this.#x - dx / this.#scale(size));
    this.#y = within(this.#y - dy / this.#scale(size));
    this.version++;
  }

  /** @param {{width: number, height: number}} size */
  #scale({ width, height }) {
    return Math.max(Math.min(width, height) / 2 - margin, 1) * this.zoom;
  }
}
