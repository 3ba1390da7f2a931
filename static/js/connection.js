// Notices that the server is out of reach, says so, and waits for it.
import { find } from "./dom.js";

const longestPause = 3000;

/** @type {Promise<void> | undefined} */
let waiting;

/** Resolves once the server answers, and until then shows that it does not. */
export function serverBack() {
  waiting ??= poll().finally(() => {
    waiting = undefined;
  });
  return waiting;
}

async function poll() {
  const message = find("#connection");
  for (let pause = 250; !(await answers()); pause = Math.min(2 * pause, longestPause)) {
    message.hidden = false;
    await sleep(pause);
  }
  message.hidden = true;
}

async function answers() {
  try {
    return (await fetch("healthz", { cache: "no-store", signal: AbortSignal.timeout(10_000) })).ok;
  } catch {
    return false;
  }
}

/** @param {number} milliseconds @returns {Promise<void>} */
export function sleep(milliseconds) {
  return new Promise((resolve) => {
    setTimeout(resolve, milliseconds);
  });
}
