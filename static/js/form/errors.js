// Errors beside the field that they are about. A field is an element whose
// data-field holds its path in a study.
import { messageOf } from "../api.js";
import { el } from "../dom.js";

/** A value that the page itself cannot read. */
export class InputError extends Error {
  /** @param {string} field @param {string} message */
  constructor(field, message) {
    super(message);
    this.field = field;
  }
}

/** @param {Element} root */
export function clearErrors(root) {
  for (const message of root.querySelectorAll(".field-error")) message.remove();
  for (const input of root.querySelectorAll("[aria-invalid]")) {
    input.removeAttribute("aria-invalid");
    input.removeAttribute("aria-errormessage");
  }
}

/**
 * Shows an error at its field, or else at the end of the fallback.
 * @param {Element} root
 * @param {unknown} error
 * @param {{fallback?: Element, focus?: boolean}} [options]
 */
export function showError(root, error, { fallback = root, focus = false } = {}) {
  clearErrors(root);
  const field = fieldAt(root, error instanceof Error && "field" in error ? String(error.field) : "");
  const message = el("p", { class: "field-error", role: "alert", id: `error-${Math.random().toString(36).slice(2)}` }, messageOf(error));
  (field ?? fallback).append(message);
  const fold = field?.closest("details");
  if (fold) fold.open = true;

  const input = field?.matches(".field") ? [...field.querySelectorAll("select, input:not([hidden])")].at(-1) : undefined;
  input?.setAttribute("aria-invalid", "true");
  input?.setAttribute("aria-errormessage", message.id);
  if (!focus) return;
  if (input instanceof HTMLElement) input.focus();
  message.scrollIntoView({ block: "nearest" });
}

/**
 * Finds the field of a path such as "network.hubs[2]", or of its nearest parent.
 * @param {Element} root
 * @param {string} path
 */
function fieldAt(root, path) {
  const fields = [...root.querySelectorAll("[data-field]")].filter((field) => !field.closest("[hidden]"));
  for (let rest = path; rest; rest = rest.replace(/(^|[.[])[^.[]*$/, "")) {
    const found = fields.find((field) => field.getAttribute("data-field") === rest);
    if (found) return found;
  }
  return undefined;
}
