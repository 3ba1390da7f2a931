// Building and finding elements. Strings always become text, never markup.

/** @typedef {Node | string | number | false | null | undefined} Child */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} Attributes */

/**
 * Makes an element. A function under "onclick" and the like is a listener; an
 * attribute or child that is false, null or undefined is left out.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} [attributes]
 * @param {...(Child | Child[])} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (present(value)) element.setAttribute(name, value === true ? "" : String(value));
  }
  return fill(element, ...children);
}

/**
 * Replaces an element's children.
 * @template {Element} E
 * @param {E} element
 * @param {...(Child | Child[])} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat().filter(present).map((child) => (child instanceof Node ? child : String(child))));
  return element;
}

/** @param {unknown} value */
function present(value) {
  return value !== false && value !== null && value !== undefined;
}

/**
 * Finds an element that the page's template is known to hold.
 * @template {Element} [E=HTMLElement]
 * @param {string} selector
 * @param {new () => E} [type]
 * @returns {E}
 */
export function find(selector, type) {
  const element = document.querySelector(selector);
  if (!(element instanceof (type ?? HTMLElement))) throw new Error(`the page has no ${selector}`);
  return /** @type {E} */ (element);
}

/**
 * @param {string} text
 * @param {(event: MouseEvent) => unknown} onclick
 * @param {string} [look] more classes, such as "primary" or "quiet small"
 */
export function button(text, onclick, look = "") {
  return el("button", { type: "button", class: `button ${look}`.trim(), onclick }, text);
}

/**
 * Makes a symbol that opens its entry in the glossary.
 * @param {string} entry a data-entry of symbols.html
 * @param {string} text
 */
export function term(entry, text) {
  return el("button", { type: "button", class: "term", "data-term": entry }, text);
}

/**
 * Makes a button that drops down links or buttons.
 * @param {string} title
 * @param {Child[]} items
 * @param {string} [look]
 */
export function menu(title, items, look = "") {
  return el("details", { class: "menu" }, el("summary", { class: `button ${look}`.trim() }, title), el("div", { class: "menu-items" }, items));
}

/**
 * Sets an element's text, and hides the element if there is none. Unchanged
 * text is left alone, so that a selection lasts and is not read out again.
 * @param {HTMLElement} element
 * @param {string | null | undefined} text
 */
export function say(element, text) {
  if (element.textContent !== (text ?? "")) element.textContent = text ?? "";
  element.hidden = !text;
}
