// Presentation mode: the whole screen, in type large enough for a projector.

/** @param {boolean} on */
export function fillScreen(on) {
  // Where the browser allows no full screen, the large type will do.
  if (on) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) void document.exitFullscreen();
}

/** @param {boolean} on */
export function enlarge(on) {
  document.documentElement.classList.toggle("presenting", on);
}

/** Acts on keys, unless they are meant for a control or a dialog. @param {Record<string, () => unknown>} keys by their names in lower case */
export function onKeys(keys) {
  document.addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    const ownUse = key === " " ? "button, select, input:not([type=range])" : "input[type=number], input[type=text], select";
    const taken = event.ctrlKey || event.metaKey || event.altKey || document.querySelector("dialog[open]") || document.activeElement?.matches(ownUse);
    if (taken || !Object.hasOwn(keys, key)) return;
    event.preventDefault();
    keys[key]();
  });
}
