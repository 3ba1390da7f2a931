// Uploading a network, and choosing among earlier uploads.
import { ApiError, ask, messageOf, request, upload, withQuery } from "../api.js";
import { button, el, fill, say } from "../dom.js";
import { InputError } from "../form/errors.js";
import { counted } from "../format.js";
import { debounced, Latest } from "../latest.js";
import { offersFor } from "./offers.js";
import { askReading, doubtsIn, isDoubt } from "./reading.js";
import { TimesForm } from "./times.js";

/** @import {Catalog, Kept, Network, ReadOptions, Upload} from "../shapes.js" */

/** @param {string} id @param {string} [rest] */
export function uploadPath(id, rest = "") {
  return `api/networks/${encodeURIComponent(id)}${rest}`;
}

/** Has the server read its copy of a file another way. @param {string} id @param {ReadOptions} options @param {AbortSignal} [signal] @returns {Promise<Upload>} */
function reread(id, options, signal) {
  return request("POST", withQuery(uploadPath(id, "/reread"), asQuery(options)), undefined, signal);
}

/** @param {ReadOptions} options */
function asQuery({ times, ...others }) {
  return { ...others, times: times && (times.column ?? "auto"), step: times?.step, unit: times?.unit };
}

const typingPause = 450;

export class FileForm {
  /** @type {Upload | undefined} */
  #chosen;
  #sending = new Latest();
  #earlier = el("select", { id: "earlier-uploads" });
  #earlierField = el("div", { class: "field", hidden: true }, el("label", { for: "earlier-uploads" }, "Uploaded files"), this.#earlier);
  #bar = el("progress", { "aria-label": "Upload" });
  #phase = el("span", { class: "grow small muted" });
  #progress = el("div", { class: "stack tight", hidden: true }, this.#bar,
    el("div", { class: "row" }, this.#phase, button("Cancel", () => this.#sending.cancel(), "quiet small")));
  #problem = el("p", { class: "notice error", role: "alert", hidden: true });
  #about = el("div", { class: "stack tight" });
  #times;
  #catalog;
  #onChange;

  /** @param {Catalog} catalog @param {() => void} onChange */
  constructor(catalog, onChange) {
    this.#catalog = catalog;
    this.#onChange = onChange;
    this.#times = new TimesForm(debounced(onChange, typingPause), (change) => {
      if (this.#chosen) void this.#keep(this.#chosen, { times: { ...this.#chosen.choices.times, ...change } });
    });
    const input = el("input", { type: "file", class: "visually-hidden", "aria-label": "Network file" });
    input.addEventListener("change", () => {
      if (input.files?.length) void this.send(input.files[0]);
      input.value = "";
    });
    this.#earlier.addEventListener("change", () => this.choose(this.#earlier.value).then(onChange));
    const zone = el("label", { class: "drop-zone" }, input,
      el("b", {}, "Drop a file, or ", el("u", {}, "choose one")),
      el("span", {}, "Edge list, CSV, Excel, matrix, GraphML, GEXF, JSON and many more; zipped or not"));
    this.element = el("div", { class: "stack tight", "data-field": "network.id", oninput: (event) => event.stopPropagation() },
      zone, this.#progress, this.#problem, this.#earlierField, this.#about);
  }

  /** @returns {Network} */
  read() {
    if (!this.#chosen) throw new InputError("network.id", "Drop or choose a network file first, or switch to a model.");
    const { id, name, choices: { directed, weights, where, times } } = this.#chosen;
    return { id, name, directed, weights, where, times: times && { infectious_period: this.#times.period } };
  }

  /** Chooses an earlier upload, and reports whether the server still has it. @param {string} id @param {Kept} [kept] if more than it was read with */
  async choose(id, { directed, weights, where, times } = {}) {
    say(this.#problem, "");
    this.#chosen = await ask(uploadPath(id)).catch(() => undefined);
    const read = this.#chosen?.choices;
    const { infectious_period: period, ...clock } = times ?? {};
    if (read && ((directed && !read.directed) || (weights && weights !== read.weights) || (where && where !== read.where) || (times && (!read.times || Object.keys(clock).length > 0)))) {
      const kept = { directed: directed || read.directed, weights: weights || read.weights, where: where || read.where, times: times ? { ...read.times, ...clock } : read.times };
      this.#chosen = await reread(id, { ...read, ...kept }).catch(() => undefined);
    }
    await this.refresh();
    if (period && this.#chosen?.record) this.#times.write(period, this.#chosen.record.unit);
    return this.#chosen !== undefined;
  }

  /** @param {File} file @param {ReadOptions} [options] */
  async send(file, options = {}) {
    const signal = this.#sending.next();
    say(this.#problem, "");
    this.#showProgress(0);
    try {
      const limit = this.#catalog.limits.upload_bytes;
      if (file.size > limit) throw new Error(`the file has ${megabytes(file.size)}, and this server takes ${megabytes(limit)}: compress it, or use the command line`);
      /** @type {Upload} */
      const sent = await upload(withQuery("api/networks", { ...asQuery(options), name: file.name }), file, (fraction) => this.#showProgress(fraction), signal);
      await this.#adopt(sent);
      if (sent.reading.ambiguous && Object.keys(options).length === 0) void this.#readAgain(sent);
    } catch (error) {
      if (!signal.aborted) this.#showProblem(file, error);
    } finally {
      if (this.#sending.is(signal)) this.#progress.hidden = true;
    }
  }

  /** Brings the list of uploads up to date. */
  async refresh() {
    if (!this.#times.element.contains(document.activeElement)) this.#describe();
    /** @type {Upload[]} */
    const uploads = await ask("api/networks").catch(() => []);
    fill(this.#earlier, !this.#chosen && el("option", { value: "", disabled: true }, "Choose an earlier upload"),
      uploads.map(({ id, name, nodes, choices }) => el("option", { value: id },
        `${name} (${[choices.times && "timed", choices.weights && "weighted", choices.directed && "directed", choices.where, counted(nodes, "node")].filter(Boolean).join(", ")})`)));
    this.#earlier.value = this.#chosen?.id ?? "";
    this.#earlierField.hidden = uploads.length === 0;
  }

  /** @param {number} fraction of the file that has been sent */
  #showProgress(fraction) {
    this.#progress.hidden = false;
    if (fraction < 1) this.#bar.value = fraction;
    else this.#bar.removeAttribute("value");
    this.#phase.textContent = fraction < 1 ? `Sending: ${Math.floor(100 * fraction)}%` : "Reading the network…";
  }

  /** @param {File} file @param {unknown} error */
  #showProblem(file, error) {
    const problem = messageOf(error);
    const unreadable = error instanceof ApiError && error.status === 400;
    const retry = async () => {
      const options = await askReading({ name: file.name, reading: unreadable ? error.body.reading : undefined, problem }, this.#catalog.formats);
      if (options) await this.send(file, options);
    };
    this.#problem.hidden = false;
    fill(this.#problem, el("b", {}, `${file.name} was not loaded. `), problem, " ",
      unreadable && el("button", { type: "button", class: "link", onclick: retry }, "Choose how to read it"));
  }

  /** Asks how to read the file, until that works or the person gives up. @param {Upload} stored @param {string} [problem] */
  async #readAgain(stored, problem) {
    const options = await askReading({ ...stored, problem }, this.#catalog.formats);
    if (options) await this.#readAs(stored, options, (refusal) => this.#readAgain(stored, refusal));
  }

  /** @param {Upload} stored @param {Kept} kept */
  async #keep(stored, kept) {
    const offer = /** @type {HTMLElement | null} */ (document.activeElement)?.dataset.offer;
    say(this.#problem, "");
    await this.#readAs(stored, { ...stored.choices, ...kept }, (refusal) => {
      say(this.#problem, refusal);
      if (!kept.where || kept.where === stored.choices.where) this.#describe(); // else what was typed stays, to be mended
    });
    [...this.#about.querySelectorAll("input")].find(({ dataset }) => offer && dataset.offer === offer)?.focus();
  }

  /** @param {Upload} stored @param {ReadOptions} options @param {(refusal: string) => unknown} onRefusal */
  async #readAs(stored, options, onRefusal) {
    const signal = this.#sending.next();
    this.#showProgress(1);
    try {
      await this.#adopt(await reread(stored.id, options, signal));
    } catch (error) {
      if (!signal.aborted) onRefusal(messageOf(error));
    } finally {
      if (this.#sending.is(signal)) this.#progress.hidden = true;
    }
  }

  /** @param {Upload} chosen */
  async #adopt(chosen) {
    this.#chosen = chosen;
    this.#describe();
    this.#onChange();
    await this.refresh();
  }

  #describe() {
    const chosen = this.#chosen;
    this.element.classList.toggle("has-file", chosen !== undefined);
    if (chosen?.record) this.#times.show(chosen.name, chosen.record, chosen.choices.times ?? {});
    fill(this.#about, chosen && [
      offersFor(chosen.reading, chosen.choices, (kept) => this.#keep(chosen, kept), this.#times.element),
      el("ul", { class: "notes", "aria-label": "What was done" }, (chosen.reading.notes ?? []).filter((note) => !isDoubt(note)).map((note) => el("li", {}, note))),
      ...doubtsIn(chosen.reading).map((doubt) => el("p", { class: "notice warning" }, doubt)),
      el("div", { class: "row" },
        button("How it was read", () => this.#readAgain(chosen), "small"),
        chosen.editable && button("Remove", () => this.#remove(chosen), "quiet small")),
    ]);
  }

  /** @param {Upload} chosen */
  async #remove({ id }) {
    try {
      await request("DELETE", uploadPath(id));
      this.#chosen = undefined;
      await this.refresh();
      this.#onChange();
    } catch (error) {
      say(this.#problem, messageOf(error));
    }
  }
}

/** @param {number} bytes */
function megabytes(bytes) {
  return `${Math.max(bytes / 2 ** 20, 0.1).toFixed(1)} MB`;
}
