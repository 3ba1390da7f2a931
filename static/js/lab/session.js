// The Lab's socket. It tells the server that somebody is watching, and after a lost
// connection it takes the epidemic up where it was.
import { Stream } from "../stream.js";

const watchInterval = 1000;

export class Session {
  #stream;
  #describe;
  #opening = 0; // how many commands "open" have not been answered

  /**
   * @param {object} listeners
   * @param {() => object} listeners.describe gives the fields of the command "open"
   * @param {(message: import("./shapes.js").Message) => void} listeners.onMessage
   * @param {() => void} listeners.onRefused
   */
  constructor({ describe, onMessage, onRefused }) {
    this.#describe = describe;
    this.#stream = new Stream("api/lab", {
      onRefused,
      onOpen: () => {
        this.#opening = 0;
        this.open();
      },
      onMessage: (message) => {
        if (this.#opening > 0 && (message.type === "scene" || message.type === "error")) this.#opening--;
        if (this.#opening === (message.type === "waiting" ? 1 : 0)) onMessage(message);
      },
    });
    setInterval(() => {
      if (!document.hidden) this.#stream.send({ type: "watch" });
    }, watchInterval);
  }

  /** Opens the network. What the server still sends about the last one is dropped. */
  open() {
    if (this.#stream.send({ type: "open", ...this.#describe() })) this.#opening++;
  }

  /** @param {{type: string} & Record<string, unknown>} command */
  send(command) {
    this.#stream.send(command);
  }
}
