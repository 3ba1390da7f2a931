// The messages of the Lab's socket; docs/lab.md describes them.

/** @typedef {Record<string, number>} Thresholds by the theories' keys; those undefined are absent */

/**
 * A node's number is its place in the whole network, and its index its place in these lists.
 * @typedef {object} Scene
 * @property {"scene"} type
 * @property {string} description
 * @property {number} size
 * @property {number} hubs 0 if the whole network is drawn
 * @property {Thresholds} thresholds
 * @property {boolean} [immunity] the dynamics has recovered nodes
 * @property {number[]} nodes their numbers
 * @property {string[]} labels
 * @property {number[]} degrees
 * @property {number[]} x
 * @property {number[]} y
 * @property {number[]} radius
 * @property {[number, number][]} edges
 * @property {boolean} [directed] an edge leads from its first node to its second
 * @property {number[]} [widths] of the edges, up to 1
 * @property {{title: string, top: number[], values: number[]}[]} [rankings] the measures of a node's size, if there are several
 * @property {{lap: number, activity: number[], period: string, speed: number, speeds: {speed: number, label: string}[]}} [record] if the network changes in time
 * @property {number} unit_lambda at which an edge of the mean weight has the rate 1
 * @property {number} max_lambda
 */

/**
 * @typedef {object} Frame
 * @property {"frame"} type
 * @property {number} t
 * @property {number} lambda
 * @property {boolean} split
 * @property {[number, number]} counts
 * @property {string} state
 * @property {[number, number]} [recovered]
 * @property {string} [recovered_state]
 * @property {number[]} [sparks]
 * @property {string} [clock] where in its record the network is
 * @property {number[]} [contacts] those that are on
 * @property {number} [limited]
 */

/** @typedef {{type: "error", error: string, field?: string}} Refusal */
/** @typedef {Scene | Frame | Refusal | {type: "thresholds", thresholds: Thresholds} | {type: "waiting", reason: string}} Message */

/** The two copies of the epidemic, as places in a frame's counts. Only the main one is immunized. */
export const MAIN = 0;
export const TWIN = 1;
