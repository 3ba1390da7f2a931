// Calls to the server. Paths are relative to the page's base, as in "api/runs".
import { serverBack, sleep } from "./connection.js";
import { el } from "./dom.js";

/** A refusal by the server, or a failure to reach it (status 0). */
export class ApiError extends Error {
  /**
   * @param {number} status
   * @param {{error: string, field?: string} & Record<string, any>} body
   */
  constructor(status, body) {
    const field = body.field ?? "";
    super(field && body.error.startsWith(`${field}: `) ? body.error.slice(field.length + 2) : body.error);
    this.status = status;
    this.field = field;
    this.body = body;
  }
}

function unreachable() {
  void serverBack();
  return new ApiError(0, { error: "The server cannot be reached. Try again once the connection is back." });
}

/** @param {number} status @param {string} text */
function refusal(status, text) {
  try {
    const body = JSON.parse(text);
    if (typeof body.error === "string") return new ApiError(status, body);
  } catch {
    // A proxy answered in the server's place.
  }
  return status >= 502 && status <= 504 ? unreachable() : new ApiError(status, { error: `The server answered with status ${status}.` });
}

/**
 * @param {string} method
 * @param {string} path
 * @param {unknown} [body] a Blob as it is, anything else as JSON
 * @param {AbortSignal} [signal]
 */
async function send(method, path, body, signal) {
  const content = body === undefined ? {} : { body: body instanceof Blob ? body : JSON.stringify(body), headers: { "Content-Type": "application/json" } };
  const response = await fetch(path, { method, signal, ...content }).catch((error) => {
    throw signal?.aborted ? error : unreachable();
  });
  if (!response.ok) throw refusal(response.status, await response.text());
  return response;
}

/**
 * Makes a request once and returns the JSON answer, if there is one.
 * @param {"GET" | "POST" | "PATCH" | "DELETE"} method
 * @param {string} path
 * @param {unknown} [body]
 * @param {AbortSignal} [signal]
 * @returns {Promise<any>}
 */
export async function request(method, path, body, signal) {
  const text = await (await send(method, path, body, signal)).text();
  return text ? JSON.parse(text) : undefined;
}

/**
 * Makes a request that changes nothing, and repeats it after a lost connection.
 * With a body it is a POST.
 * @param {string} path
 * @param {unknown} [body]
 * @param {AbortSignal} [signal]
 * @returns {Promise<any>}
 */
export async function ask(path, body, signal) {
  for (;;) {
    try {
      return await request(body === undefined ? "GET" : "POST", path, body, signal);
    } catch (error) {
      if (!(error instanceof ApiError) || error.status !== 0) throw error;
      await Promise.all([serverBack(), sleep(500)]);
    }
  }
}

/**
 * Sends a file, with progress, which fetch cannot report.
 * @param {string} path
 * @param {Blob} file
 * @param {(fraction: number) => void} onProgress
 * @param {AbortSignal} signal
 * @returns {Promise<any>}
 */
export function upload(path, file, onProgress, signal) {
  return new Promise((resolve, reject) => {
    const call = new XMLHttpRequest();
    call.open("POST", path);
    call.setRequestHeader("Content-Type", "application/octet-stream");
    call.upload.onprogress = ({ loaded, total }) => onProgress(total ? loaded / total : 1);
    call.onload = () => (call.status < 300 ? resolve(JSON.parse(call.responseText)) : reject(refusal(call.status, call.responseText)));
    call.onerror = () => reject(unreachable());
    call.onabort = () => reject(signal.reason);
    signal.addEventListener("abort", () => call.abort());
    call.send(file);
  });
}

/**
 * Saves the server's answer as a file, under the name that the server gives it.
 * Unlike a link, it lets the page show a refusal.
 * @param {string} path
 * @param {unknown} [body]
 */
export async function download(path, body) {
  const response = await send(body === undefined ? "GET" : "POST", path, body);
  const [, encoded, plain] = /filename\*=utf-8''([^;]+)|filename="?([^";]+)/i.exec(response.headers.get("Content-Disposition") ?? "") ?? [];
  const href = URL.createObjectURL(await response.blob());
  el("a", { href, download: encoded ? decodeURIComponent(encoded) : (plain ?? "") }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Adds the parameters that have a value to a path.
 * @param {string} path
 * @param {Record<string, string | string[] | number | boolean | undefined>} parameters a list is joined by commas
 */
export function withQuery(path, parameters) {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined && String(value) !== "");
  return given.length ? `${path}?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}` : path;
}

/**
 * Words an error as a sentence.
 * @param {unknown} error
 */
export function messageOf(error) {
  const text = error instanceof Error ? error.message : String(error);
  return text.replace(/^[a-z](?=[a-z]*[ ,])/, (first) => first.toUpperCase()).replace(/(?<![.?!])$/, ".");
}
