// A websocket that comes back by itself.
import { serverBack, sleep } from "./connection.js";

const longestPause = 8000;

export class Stream {
  /** @type {WebSocket | undefined} */
  #socket;
  #closed = false;
  #failures = 0;
  #url;
  #listeners;

  /**
   * @param {string} path relative to the page's base
   * @param {object} listeners
   * @param {(message: any) => void} listeners.onMessage gets text as parsed JSON, and binary as an ArrayBuffer
   * @param {() => void} [listeners.onOpen] also after each reconnection
   * @param {() => unknown} [listeners.onRefused] the server is there but turned the socket down; it is tried again unless closed
   */
  constructor(path, listeners) {
    this.#url = new URL(path, document.baseURI).href.replace(/^http/, "ws");
    this.#listeners = listeners;
    this.#connect();
  }

  /**
   * Sends a value as JSON, and reports whether the socket was open.
   * @param {unknown} message
   */
  send(message) {
    if (this.#socket?.readyState !== WebSocket.OPEN) return false;
    this.#socket.send(JSON.stringify(message));
    return true;
  }

  close() {
    this.#closed = true;
    // Closing a socket that is still connecting makes browsers log an error.
    if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.close();
  }

  #connect() {
    const socket = new WebSocket(this.#url);
    let opened = false;
    this.#socket = socket;
    socket.binaryType = "arraybuffer";
    socket.onopen = () => {
      opened = true;
      if (this.#closed) socket.close();
      else this.#listeners.onOpen?.();
    };
    socket.onmessage = ({ data }) => {
      this.#failures = 0;
      if (!this.#closed) this.#listeners.onMessage(typeof data === "string" ? JSON.parse(data) : data);
    };
    socket.onclose = () => this.#reconnect(opened);
  }

  /** @param {boolean} wasOpen */
  async #reconnect(wasOpen) {
    if (this.#closed) return;
    await sleep(Math.min(200 * 2 ** this.#failures++, longestPause));
    await serverBack();
    if (!wasOpen && !this.#closed) await this.#listeners.onRefused?.();
    if (!this.#closed) this.#connect();
  }
}
