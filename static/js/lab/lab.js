// What can be done in the Lab. Each action changes the set-up, tells the server and
// marks the chart.
import { counted } from "../format.js";
import { Session } from "./session.js";
import { defaultSpeed } from "./setup.js";
import { MAIN } from "./shapes.js";
import { Slider } from "./slider.js";
import { Stage } from "./stage.js";

/** @typedef {import("./setup.js").Setup} Setup */

export class Lab {
  playing = true;
  /** Whether the scene for the set-up's network has yet to come. */
  loading = true;
  /** @type {import("./shapes.js").Refusal | undefined} */
  refusal;
  /** Why the server cannot open the network yet. @type {string | undefined} */
  waiting;
  /** The set-up of the epidemic that goes on if the server refuses another network. @type {Setup | undefined} */
  #previous;
  #session;
  #slider;
  #onChange;

  /**
   * @param {Setup} setup
   * @param {{onPick: (index: number) => void, onChange: () => void}} listeners
   */
  constructor(setup, { onPick, onChange }) {
    this.setup = setup;
    this.#onChange = onChange;
    this.stage = new Stage(setup, { onPick, onReseed: () => this.reseed() });
    this.#slider = new Slider((lambda) => {
      this.#set({ lambda });
      this.stage.intervene("lambda", `λ = ${lambda}`);
    });
    this.#session = new Session({
      describe: () => this.#opening(),
      onMessage: (message) => this.#receive(message),
      onRefused: () => this.#receive({ type: "error", error: "the server has no room for another Lab just now; this page keeps trying" }),
    });
    document.addEventListener("visibilitychange", () => this.#set({}));
  }

  /** Starts afresh on another network. @param {Pick<Setup, "network"> & Partial<Setup>} choice */
  open({ network, lambda, speed, colour = "state" }) {
    this.#reopen({ network, lambda, speed, colour, seed: undefined, immune: [] });
  }

  /** Starts afresh with another dynamics. A new model gets a λ that suits it. @param {Setup["dynamics"]} dynamics */
  setDynamics(dynamics) {
    this.#reopen({ dynamics, lambda: dynamics?.model === this.setup.dynamics?.model ? this.setup.lambda : undefined });
  }

  /** @param {Partial<Setup>} change */
  #reopen(change) {
    this.#previous ??= this.stage.scene && { ...this.setup };
    Object.assign(this.setup, change);
    Object.assign(this, { playing: true, loading: true, refusal: undefined, waiting: undefined });
    this.stage.frame = undefined;
    this.#session.open();
    this.#onChange();
  }

  /** @param {boolean} playing */
  play(playing) {
    this.playing = playing;
    this.#set({});
  }

  step() {
    this.play(false);
    this.#command({ type: "step" });
  }

  restart() {
    this.#command({ type: "restart" });
    for (const pane of this.stage.panes) pane.activity.forget();
  }

  reseed() {
    this.#command({ type: "reseed" });
    this.play(true);
    this.stage.intervene("reseed", "reseeded");
  }

  /** @param {number} speed */
  setSpeed(speed) {
    this.#set({ speed });
  }

  /** @param {boolean} split */
  setSplit(split) {
    this.#set({ split });
    if (split) this.stage.intervene("split", "split");
  }

  /** Changes how the epidemic is shown. @param {Partial<Pick<Setup, "colour" | "present">>} looks */
  restyle(looks) {
    Object.assign(this.setup, looks);
    this.#onChange();
    this.stage.refresh();
  }

  /** @param {number} index of a drawn node */
  infect(index) {
    const { scene } = this.stage;
    if (!scene) return;
    const node = scene.nodes[index];
    if (this.setup.immune.includes(node)) this.toggleImmune(index);
    this.#command({ type: "infect", nodes: [node] });
    this.stage.intervene("infect", "infected a node");
  }

  /** @param {number} index of a drawn node */
  toggleImmune(index) {
    const node = this.stage.scene?.nodes[index] ?? 0;
    const others = this.setup.immune.filter((other) => other !== node);
    this.immunize(others.length < this.setup.immune.length ? others : [...others, node].sort((a, b) => a - b));
  }

  /** Immunizes the largest hubs, and no others. @param {number} count @param {number} ranking its place among the scene's, if that has any */
  immunizeTop(count, ranking) {
    const top = this.stage.scene?.rankings?.[ranking].top.slice(0, count).sort((a, b) => a - b);
    this.immunize(top ?? Array.from({ length: Math.min(count, this.stage.scene?.size ?? 0) }, (_, node) => node));
  }

  /** @param {number[]} immune all of the immune nodes' numbers, rising */
  immunize(immune) {
    this.#set({ immune });
    this.stage.intervene("immune", immune.length ? `${counted(immune.length, "node")} immunized` : "nobody immunized");
  }

  /** @param {Partial<Setup>} change */
  #set(change) {
    Object.assign(this.setup, change);
    if (this.stage.scene) this.refusal = undefined;
    this.#command({ type: "set", ...change, playing: this.playing && !document.hidden });
    this.#onChange();
    this.stage.refresh();
  }

  /** @param {{type: string} & Record<string, unknown>} command */
  #command(command) {
    if (this.stage.scene || this.loading) this.#session.send(command);
  }

  /** After a lost connection, a wholly drawn epidemic goes on from its last frame. */
  #opening() {
    const { network, seed, dynamics, lambda, speed, split, immune } = this.setup;
    const { scene, frame, panes } = this.stage;
    const { infected, recovered } = panes[MAIN].activity;
    const among = (/** @type {Uint8Array} */ flags) => (frame && scene && !scene.hubs ? scene.nodes.filter((_, i) => flags[i]) : undefined);
    const playing = this.playing && !document.hidden;
    return { study: { network, seed, dynamics }, lambda, speed, split, immune, playing, time: frame?.t, nodes: among(infected), recovered: among(recovered) };
  }

  /** @param {import("./shapes.js").Message} message */
  #receive(message) {
    this.waiting = message.type === "waiting" ? message.reason : undefined;
    if (message.type === "waiting") {
      this.loading = true;
      this.#onChange();
    } else if (message.type === "thresholds") {
      this.#slider.mark(message.thresholds);
    } else if (message.type === "error") {
      Object.assign(this, { refusal: message, loading: false });
      Object.assign(this.setup, this.#previous);
      this.#previous = undefined;
      this.#onChange();
    } else if (message.type === "scene") {
      if (this.stage.frame) this.stage.plot.mark("connection", "reconnected");
      else this.stage.plot.clear();
      Object.assign(this, { refusal: undefined, loading: true });
      this.stage.show(message);
      this.#slider.reset(message);
    } else {
      this.stage.take(message);
      if (this.loading) this.#begin(message);
    }
  }

  /** @param {import("./shapes.js").Frame} frame the first after a scene */
  #begin(frame) {
    this.loading = false;
    this.#previous = undefined;
    this.setup.lambda ??= frame.lambda;
    this.setup.speed ??= this.stage.scene?.record?.speed ?? defaultSpeed;
    this.#slider.set(this.setup.lambda);
    this.#onChange();
  }
}
