// The network that follows the person from page to page.
import { recall, remember } from "../storage.js";

/** @import {Network} from "../shapes.js" */

/** @returns {Network | undefined} undefined until the person has chosen one */
export function chosenNetwork() {
  return recall("network");
}

/** @param {Network | undefined} network */
export function chooseNetwork(network) {
  remember("network", network);
}
