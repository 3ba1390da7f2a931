// Where in its record a network that changes in time is, over a strip of the record's activity.
import { el, fill, find, say } from "../dom.js";

/** @import {Frame, Scene} from "./shapes.js" */

export class Clock {
  #element = find("#lab-clock");
  #time = el("b");
  #lap = el("span", { class: "muted small" });
  #hand = el("span", { class: "hand" });
  #strip = el("span", { class: "strip", role: "img", "aria-label": "How many contacts the record has, from its start to its end" });
  #length = 0;

  constructor() {
    fill(this.#element, this.#time, this.#strip, this.#lap);
  }

  /** @param {Scene} scene */
  show({ record }) {
    this.#element.hidden = !record;
    this.#length = record?.lap ?? 0;
    fill(this.#strip, record?.activity.map((level) => {
      const bar = el("i");
      bar.style.height = `${100 * level}%`;
      return bar;
    }), this.#hand);
  }

  /** @param {Frame} frame */
  take({ t, clock }) {
    if (!clock) return;
    const laps = t / this.#length;
    say(this.#time, clock);
    this.#lap.textContent = laps < 1 ? "first lap" : `lap ${Math.floor(laps) + 1}`;
    this.#hand.style.left = `${100 * (laps % 1)}%`;
  }
}
