// The Lab's page: its controls, its keys, its link and its choice of network.
import { ApiError, messageOf, withQuery } from "../api.js";
import { loadCatalog } from "../catalog.js";
import { el, fill, find, say } from "../dom.js";
import { DynamicsForm } from "../form/dynamics.js";
import { clearErrors, showError } from "../form/errors.js";
import { whole } from "../format.js";
import { chooseNetwork, chosenNetwork } from "../network/choice.js";
import { NetworkPicker } from "../network/picker.js";
import { enlarge, fillScreen, onKeys } from "../presentation.js";
import { examples } from "./examples.js";
import { Lab } from "./lab.js";
import { defaultSpeed, linkTo, readSetup } from "./setup.js";

const setup = readSetup(location.search, chosenNetwork() ?? examples[0].network);
const lab = new Lab(setup, { onPick, onChange: show });
const dialog = find("#lab-networks", HTMLDialogElement);
const speed = find("#lab-speed", HTMLSelectElement);
const usualSpeeds = [...speed.options];
const split = find("#lab-split", HTMLInputElement);

/** @type {Promise<NetworkPicker> | undefined} */
let picker;
/** @type {DynamicsForm | undefined} */
let dynamics;
let touched = false;
let linkTimer = 0;

/** @param {string} name @param {string} value */
function radio(name, value) {
  return find(`input[name=${name}][value=${value}]`, HTMLInputElement);
}

/** @param {number} index */
function onPick(index) {
  if (radio("tool", "infect").checked) lab.infect(index);
  else lab.toggleImmune(index);
}

/** Brings the controls and the address into line with the Lab. */
function show() {
  find("#lab").classList.toggle("paused", !lab.playing);
  find("#lab-loading").hidden = !lab.loading;
  find("#lab-loading-why").textContent = lab.waiting ?? "Building and drawing the network…";
  showSpeeds();
  split.checked = setup.split;
  radio("colour", setup.colour).checked = true;
  say(find("#lab-clear"), setup.immune.length ? `Clear ${whole(setup.immune.length)}` : "");
  enlarge(setup.present);
  find("#lab-link").textContent = "Copy link";
  find("#lab-measure", HTMLAnchorElement).href = withQuery("thresholds", { study: JSON.stringify({ network: setup.network, seed: setup.seed, dynamics: setup.dynamics }) });

  const error = lab.refusal && new ApiError(400, lab.refusal);
  say(find("#lab-error"), error && messageOf(error));
  if (error && dialog.open) void picker?.then((made) => made.showError(error));

  if (error) dynamics?.write(setup.dynamics);

  // Browsers limit how often the address may change.
  clearTimeout(linkTimer);
  if (touched) linkTimer = setTimeout(() => history.replaceState(null, "", linkTo(setup)), 250);
}

/** Offers multiples of the unit of time or, on a record, stretches of that per second. */
function showSpeeds() {
  const record = lab.stage.scene?.record;
  const chosen = setup.speed ?? defaultSpeed;
  const offered = record?.speeds.map(({ speed: value, label }) => new Option(`${label}/s`, String(value))) ?? usualSpeeds;
  const options = offered.some(({ value }) => Number(value) === chosen) ? offered : [...offered, new Option(`${chosen}×`, String(chosen))];
  if (!same(options.map(({ text }) => text), [...speed.options].map(({ text }) => text))) fill(speed, options);
  speed.value = String(chosen);
}

/** @param {object} a @param {object} b */
function same(a, b) {
  return JSON.stringify(a) === JSON.stringify(b);
}

async function chooseAnother() {
  picker ??= NetworkPicker.create(find("#lab-picker"), {
    fallback: setup.network,
    onChange: (network) => (same(network, setup.network) && !lab.refusal) || lab.open({ network }),
  });
  dialog.showModal();
  // That an example keeps only its largest component should not carry over to a person's own network.
  const example = examples.some(({ network }) => same(network, setup.network));
  await (await picker).set(example ? { ...setup.network, giant: false } : setup.network);
}

async function offerDynamics() {
  dynamics = new DynamicsForm((await loadCatalog()).dynamics, changeDynamics);
  dynamics.write(setup.dynamics);
  dynamics.settings.addEventListener("change", changeDynamics);
  fill(find("#lab-dynamics"), dynamics.settings, dynamics.choice);
}

/** Opens the dynamics that the form holds, or says why it cannot be read. */
function changeDynamics() {
  clearErrors(find("#lab"));
  try {
    lab.setDynamics(dynamics?.read());
  } catch (error) {
    showError(find("#lab"), error);
  }
}

/** @param {typeof examples[0]} example */
function exampleButton(example) {
  const onclick = () => {
    chooseNetwork(example.network);
    lab.open(example);
    dialog.close();
  };
  return el("button", { type: "button", class: "button", onclick }, example.title, el("small", {}, example.shows));
}

/** @param {boolean} on */
function present(on) {
  lab.restyle({ present: on });
  fillScreen(on);
}

async function copyLink() {
  const link = linkTo(setup);
  history.replaceState(null, "", link);
  try {
    await navigator.clipboard.writeText(link);
    find("#lab-link").textContent = "Copied";
  } catch {
    find("#lab-link").textContent = "Copy it from the address bar";
  }
}

/** @type {Record<string, () => unknown>} */
const keys = {
  " ": () => lab.play(!lab.playing),
  ".": () => lab.step(),
  r: () => lab.restart(),
  s: () => lab.setSplit(!setup.split),
  c: () => lab.restyle({ colour: setup.colour === "state" ? "share" : "state" }),
  p: () => present(!setup.present),
  escape: () => setup.present && present(false),
};

onKeys(keys);

// An address that nobody has touched stays the front page's, and follows the chosen network.
for (const type of ["pointerdown", "keydown", "input"]) document.addEventListener(type, () => (touched = true), true);
document.addEventListener("fullscreenchange", () => document.fullscreenElement ?? lab.restyle({ present: false }));

document.addEventListener("dragenter", ({ dataTransfer }) => {
  if (dataTransfer?.types.includes("Files") && !dialog.open) void chooseAnother();
});

find("#lab-play").addEventListener("click", keys[" "]);
find("#lab-step").addEventListener("click", keys["."]);
find("#lab-restart").addEventListener("click", keys.r);
find("#lab-present").addEventListener("click", keys.p);
find("#lab-leave").addEventListener("click", keys.p);
find("#lab-clear").addEventListener("click", () => lab.immunize([]));
find("#lab-link").addEventListener("click", copyLink);
find("#lab-choose").addEventListener("click", chooseAnother);
find("#lab-top").addEventListener("submit", (event) => {
  event.preventDefault();
  lab.immunizeTop(find("#lab-top-count", HTMLInputElement).valueAsNumber, find("#lab-top-by", HTMLSelectElement).selectedIndex);
});
speed.addEventListener("change", () => lab.setSpeed(Number(speed.value)));
split.addEventListener("change", keys.s);
radio("colour", "state").addEventListener("change", keys.c);
radio("colour", "share").addEventListener("change", keys.c);
fill(find("#lab-examples"), examples.map(exampleButton));
show();
lab.stage.refresh();

await offerDynamics();
