// What the browser remembers between pages, kept apart for each path prefix.

/** @param {string} name */
function keyOf(name) {
  return `sislab${new URL(document.baseURI).pathname}${name}`;
}

/** @param {string} name @returns {any} undefined if nothing is stored */
export function recall(name) {
  try {
    return JSON.parse(localStorage.getItem(keyOf(name)) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

/** @param {string} name @param {unknown} value */
export function remember(name, value) {
  try {
    localStorage.setItem(keyOf(name), JSON.stringify(value ?? null));
  } catch {
    // Where storage is forbidden, each page starts from its defaults.
  }
}
