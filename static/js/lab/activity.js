// What one copy of the epidemic has been doing on the drawn nodes.

/** @typedef {{from: number, to: number, born: number}} Spark */

export const sparkLife = 420; // ms
export const contactLife = 160; // ms that a contact glows on, so that a brief one is seen
const fading = 110; // ms
const memory = 200; // time units that the shares look back over, at most

export class Activity {
  /** @type {Spark[]} */
  sparks = [];
  /** When each pair was last seen in contact, by its number in a frame. @type {Map<number, number>} */
  contacts = new Map();
  /** When the latest frame came. */
  taken = 0;
  #time = 0;
  #observed = 0;
  #eased = 0;

  /** @param {number} nodes */
  constructor(nodes) {
    this.infected = new Uint8Array(nodes);
    this.recovered = new Uint8Array(nodes);
    /** Follows `infected` with a short lag, so that changes fade. */
    this.heat = new Float32Array(nodes);
    /** The share of time infected, as the frames sample it. */
    this.share = new Float32Array(nodes);
  }

  /** @param {import("./shapes.js").Frame} frame @param {number} copy */
  take(frame, copy) {
    const [state, recovered] = [atob(frame.state), atob(frame.recovered_state ?? "")];
    const bit = (/** @type {string} */ bits, /** @type {number} */ i) => (bits.charCodeAt(i >> 2) >> ((i & 3) * 2 + copy)) & 1;
    const elapsed = Math.max(0, frame.t - this.#time);
    this.#time = frame.t;
    this.#observed = Math.min(this.#observed + elapsed, memory);
    const weight = this.#observed > 0 ? Math.min(1, elapsed / this.#observed) : 1;
    for (let i = 0; i < this.infected.length; i++) {
      this.infected[i] = bit(state, i);
      this.recovered[i] = bit(recovered, i);
      this.share[i] += (this.infected[i] - this.share[i]) * weight;
    }
    const now = performance.now();
    this.taken = now;
    for (const [pair, seen] of this.contacts) if (now - seen > contactLife) this.contacts.delete(pair);
    for (const pair of frame.contacts ?? []) this.contacts.set(pair, now);
    this.sparks = this.sparks.filter(({ born }) => now - born < sparkLife);
    for (const spark of frame.sparks ?? []) {
      if ((spark >> copy) & 1) this.sparks.push({ from: spark >> 14, to: (spark >> 2) & 0xfff, born: now });
    }
  }

  /** Lets the shares follow what happens from now on, with the past counting for one time unit. */
  forget() {
    this.#observed = Math.min(this.#observed, 1);
  }

  /** @param {number} now ms */
  ease(now) {
    const step = 1 - Math.exp((this.#eased - now) / fading);
    this.#eased = now;
    for (let i = 0; i < this.heat.length; i++) this.heat[i] += (this.infected[i] - this.heat[i]) * step;
  }
}
