// A run's state in words.
import { duration } from "../format.js";

/** @import {Progress, RunEntry} from "../shapes.js" */

const looks = {
  queued: ["Waiting", "accent"],
  running: ["Running", "accent live"],
  done: ["Done", ""],
  stopped: ["Stopped", "warning"],
  failed: ["Failed", "error"],
};

/** @param {HTMLElement} badge @param {RunEntry["status"]} status */
export function showStatus(badge, status) {
  const [text, look] = looks[status];
  badge.textContent = text;
  badge.className = `badge ${look}`;
}

/** @param {HTMLProgressElement} bar @param {Progress} [progress] */
export function showFraction(bar, progress) {
  if (progress?.fraction) bar.value = progress.fraction;
  else bar.removeAttribute("value");
}

/** @param {Progress} [progress] */
export function progressText(progress) {
  if (!progress) return "Starting…";
  const { phase, remaining, elapsed } = progress;
  const time = remaining === null ? `${duration(elapsed)} so far` : `about ${duration(Math.max(remaining, 1)).replace(/\.\d s/, " s")} left`;
  return phase ? `${phase[0].toUpperCase()}${phase.slice(1)} · ${time}` : time;
}
