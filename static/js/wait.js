import { el } from "./dom.js";
import { duration } from "./format.js";

/** Shows that the server is at work on something that reports no progress, and for how long. */
export class Wait {
  #text = el("span");
  #clock = el("span", { "aria-hidden": "true" });
  #timer = 0;
  element = el("p", { class: "wait", role: "status", hidden: true }, el("span", { class: "spinner", "aria-hidden": "true" }), this.#text, this.#clock);

  /** @param {string} text */
  start(text) {
    this.stop();
    const began = Date.now();
    this.#text.textContent = text;
    this.#clock.textContent = "";
    this.element.hidden = false;
    this.#timer = setInterval(() => {
      this.#clock.textContent = duration((Date.now() - began) / 1000).replace(/\.\d s/, " s");
    }, 1000);
  }

  stop() {
    clearInterval(this.#timer);
    this.element.hidden = true;
  }
}
