import { ask } from "../api.js";
import { el, fill } from "../dom.js";
import { counted, whole } from "../format.js";

/** @typedef {{name: string, slots: number, busy: number, done: number, local: boolean, refused?: string}} Worker */

/** Lists who is working, if the server leads a cluster. @param {HTMLElement} element */
export async function showWorkers(element) {
  /** @type {{cluster: boolean, workers: Worker[] | null}} */
  const { cluster, workers } = await ask("api/workers");
  element.hidden = !cluster;
  const items = (workers ?? []).map(({ name, slots, busy, done, local, refused }) => el("li", {},
    el("b", {}, local ? `${name} (this server)` : name),
    refused ? el("span", { class: "field-error" }, `Refused: ${refused}`) : [
      el("progress", { max: slots, value: busy, "aria-label": `Busy cores of ${name}` }),
      el("span", { class: "small muted" }, `${whole(busy)} of ${counted(slots, "core")} busy · ${counted(done, "task")} done`),
    ]));
  fill(element, el("h2", { class: "eyebrow" }, "Who is working"), items.length > 0
    ? el("ul", { class: "workers" }, items)
    : el("p", { class: "muted" }, "No worker has joined, so runs wait. Start one with ", el("code", {}, "sislab worker --join"), " and the address that the server printed."));
}
