// Networks that show something within seconds. The first is the one the Lab opens on.

/** @type {({title: string, shows: string} & Pick<import("./setup.js").Setup, "network"> & Partial<import("./setup.js").Setup>)[]} */
export const examples = [
  {
    title: "Scale-free",
    shows: "A few hubs carry the epidemic. Immunize ten of them and watch.",
    network: { model: "ucm", nodes: 1500, gamma: 2.2, kmin: 1, cutoff: 120, giant: true },
  },
  {
    title: "No hubs",
    shows: "All nodes are alike, and the threshold is sharp.",
    network: { model: "er", nodes: 1000, mean_degree: 5, giant: true },
  },
  {
    title: "Hubs in a large network",
    shows: "The infection lives around the hubs and hardly anywhere else.",
    network: { model: "ucm", nodes: 50_000, gamma: 3.5, kmin: 3, cutoff: "natural" },
    lambda: 0.135, colour: "share", speed: 5,
  },
  {
    title: "Two thresholds",
    shows: "A small, dense part stays infected while the large one is healthy.",
    network: { model: "drrn", nodes: 1200, small_nodes: 150 },
    lambda: 0.3, colour: "share", speed: 5,
  },
  {
    title: "Star",
    shows: "The leaves reinfect the hub, again and again.",
    network: { model: "star", nodes: 401 },
    lambda: 0.2, speed: 0.5,
  },
  {
    title: "Contacts in time",
    shows: "Links last a moment, and a few very active nodes keep the infection going.",
    network: { model: "activity", nodes: 200, steps: 500, times: { infectious_period: 20 } },
  },
  {
    title: "Flower",
    shows: "Hubs that lie too far apart to help each other.",
    network: { model: "flower", nodes: 1038 },
    lambda: 1.1, speed: 2,
  },
];
