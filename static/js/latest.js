// Work of which only the latest request matters.

/** Hands out abort signals, each of which ends the one before. */
export class Latest {
  #controller = new AbortController();

  next() {
    this.cancel();
    this.#controller = new AbortController();
    return this.#controller.signal;
  }

  /** @param {AbortSignal} signal */
  is(signal) {
    return signal === this.#controller.signal;
  }

  cancel() {
    this.#controller.abort();
  }
}

/**
 * Calls back once calls have paused for so long.
 * @param {() => unknown} callback
 * @param {number} milliseconds
 */
export function debounced(callback, milliseconds) {
  let timer = 0;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(callback, milliseconds);
  };
}

/**
 * Runs one job at a time with a rest after it. Calls made meanwhile become one
 * more run, so that the last call is always served.
 * @param {() => Promise<unknown>} job
 * @param {number} milliseconds
 */
export function throttled(job, milliseconds) {
  let busy = false;
  let again = false;
  const run = () => {
    again = busy;
    if (busy) return;
    busy = true;
    void job().finally(() => {
      setTimeout(() => {
        busy = false;
        if (again) run();
      }, milliseconds);
    });
  };
  return run;
}
