// One run on the server, followed live.
import { ApiError, ask, request, withQuery } from "../api.js";
import { Stream } from "../stream.js";

/** @import {RunEntry, RunState, Study} from "../shapes.js" */

/** @param {string} id @param {string} [rest] */
export function runPath(id, rest = "") {
  return `api/runs/${encodeURIComponent(id)}${rest}`;
}

/** @param {string[]} ids one run, or several laid together @param {string} kind @param {string} [chart] */
export function exportPath([id, ...others], kind, chart) {
  return withQuery(runPath(id, "/export"), { as: kind, chart, with: others });
}

/** @param {string[]} ids @returns {Promise<import("../chart/shapes.js").Report>} */
export function jointReport([id, ...others]) {
  return ask(withQuery(runPath(id, "/report"), { with: others }));
}

/** @param {Pick<RunEntry, "status"> | undefined} run */
export function isActive(run) {
  return run?.status === "queued" || run?.status === "running";
}

/**
 * Starts a study and gives the run's id.
 * @param {Study} study
 * @param {{page?: string, from?: string}} options from names a run whose work is reused
 * @returns {Promise<string>}
 */
export async function startRun(study, options) {
  return (await request("POST", withQuery("api/runs", options), study)).id;
}

export class Run {
  /** @type {RunState | undefined} */
  state;
  /** Whether the server says that there is no such run. */
  gone = false;
  /** @type {Stream | undefined} */
  #stream;
  #onChange;
  #arrive = () => {};

  /** Resolves once there is a state, or the run is gone. */
  loaded = new Promise((resolve) => {
    this.#arrive = () => resolve(undefined);
  });

  /** @param {string} id @param {(run: Run) => void} onChange */
  constructor(id, onChange) {
    this.id = id;
    this.#onChange = onChange;
    this.#follow();
  }

  /** @param {"stop" | "continue" | "refine"} action */
  async act(action) {
    await request("POST", runPath(this.id, `/${action}`));
    if (action !== "stop") this.#follow();
  }

  close() {
    this.#stream?.close();
    this.#arrive();
  }

  #follow() {
    this.#stream?.close();
    this.#stream = new Stream(runPath(this.id, "/stream?result=0"), {
      onMessage: (message) => {
        this.state = message;
        this.#onChange(this);
        if (isActive(this.state)) this.#arrive();
        else this.close();
      },
      onRefused: () => ask(runPath(this.id, "?result=0")).catch((error) => {
        if (!(error instanceof ApiError)) return;
        if (error.status === 401) location.reload();
        if (error.status !== 404) return;
        this.gone = true;
        this.#onChange(this);
        this.close();
      }),
    });
  }
}
