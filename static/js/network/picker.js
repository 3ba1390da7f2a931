// The choice of a network: a model, or a file.
import { loadCatalog } from "../catalog.js";
import { el } from "../dom.js";
import { acceptDrops } from "../drop.js";
import { clearErrors, InputError, showError } from "../form/errors.js";
import { GroupForm } from "../form/group.js";
import { debounced } from "../latest.js";
import { chooseNetwork, chosenNetwork } from "./choice.js";
import { FileForm } from "./files.js";

/** @import {Catalog, Network} from "../shapes.js" */

/**
 * @typedef {object} PickerOptions
 * @property {Network} [fallback] until the person has chosen a network
 * @property {(network: Network) => void} [onChange] after the person has changed it, and paused
 * @property {() => void} [onInvalid] in place of onChange, if the form holds no network
 * @property {boolean} [anySize] offers models only, and leaves their size to the page
 * @property {(file: File) => Promise<boolean>} [intercept] may take a dropped file that is no network
 */

const typingPause = 450;

export class NetworkPicker {
  #useModel = el("input", { type: "radio", name: "source", checked: true });
  #useFile = el("input", { type: "radio", name: "source" });
  #giant = el("input", { type: "checkbox" });
  /** With anySize, the size that other pages should keep. @type {Network} */
  #size = {};
  #element;
  #options;
  #model;
  #file;

  /** Makes a picker that shows the network chosen last. @param {HTMLElement} element @param {PickerOptions} [options] */
  static async create(element, options = {}) {
    const picker = new NetworkPicker(element, await loadCatalog(), options);
    const chosen = chosenNetwork();
    if (options.fallback) await picker.set(options.fallback);
    if (chosen && !(options.anySize && chosen.id) && !(await picker.set(chosen))) chooseNetwork(undefined);
    return picker;
  }

  /** @param {HTMLElement} element @param {Catalog} catalog @param {PickerOptions} options */
  constructor(element, catalog, options) {
    this.#element = element;
    this.#options = options;
    this.#file = new FileForm(catalog, () => this.#changed());
    this.#model = new GroupForm(catalog.models, {
      label: "Model", key: "model", prefix: "network.", foldTitle: "More settings",
      fieldsOf: ({ fields }) => (fields ?? [])
        .filter(({ name }) => !(options.anySize && ["nodes", "generation"].includes(name)))
        .map((field) => (field.kind === "integers" ? { ...field, blank: "none" } : field)),
    });
    const source = el("div", { class: "segmented", role: "radiogroup", "aria-label": "Source of the network", hidden: options.anySize },
      el("label", {}, this.#useModel, "Model"), el("label", {}, this.#useFile, "File"));
    source.addEventListener("input", () => {
      this.#showSource();
      if (this.#useFile.checked) void this.#file.refresh();
    });
    element.append(el("div", { class: "stack tight", "data-field": "network", oninput: debounced(() => this.#changed(), typingPause) },
      source, this.#model.element, this.#file.element, el("label", { class: "check" }, this.#giant, "Largest component only")));
    this.#showSource();
    if (!options.anySize) acceptDrops((file) => this.#take(file));
  }

  /** The network as a study names it. Throws an InputError if a field cannot be read. @returns {Network} */
  get network() {
    const network = this.#useFile.checked ? this.#file.read() : this.#model.read();
    return this.#giant.checked ? { ...network, giant: true } : network;
  }

  /** Shows a network, and reports whether it could: an upload may be gone. @param {Network} network */
  async set(network) {
    if (network.model) this.#model.write(network);
    else if (!network.id || !(await this.#file.choose(network.id, { directed: network.directed, weights: network.weights, where: network.where, times: network.times }))) return false;
    if (this.#options.anySize) this.#size = { nodes: network.nodes };
    (network.model ? this.#useModel : this.#useFile).checked = true;
    this.#giant.checked = network.giant ?? false;
    this.#showSource();
    return true;
  }

  /** @param {unknown} error */
  showError(error) {
    showError(this.#element, error);
  }

  #showSource() {
    this.#model.element.hidden = this.#useFile.checked;
    this.#file.element.hidden = !this.#useFile.checked;
  }

  /** @param {File} file */
  async #take(file) {
    if (await this.#options.intercept?.(file)) return;
    this.#useFile.checked = true;
    this.#showSource();
    await this.#file.send(file);
  }

  #changed() {
    clearErrors(this.#element);
    let network;
    try {
      network = this.network;
    } catch (error) {
      if (this.#useModel.checked || (error instanceof InputError && error.field !== "network.id")) this.showError(error);
      this.#options.onInvalid?.();
      return;
    }
    chooseNetwork({ ...this.#size, ...network });
    this.#options.onChange?.(network);
  }
}
