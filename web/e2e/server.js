import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

/** A real `sislab serve` on a free loopback port, with a data folder of its own. */
export class Server {
  /** The address of the front page, with a final slash. */
  url = "";
  /** The addresses that it printed, tokens included. @type {string[]} */
  links = [];
  folder = mkdtempSync(path.join(tmpdir(), "sislab-test-"));
  #address = "127.0.0.1:0";
  #process;

  /**
   * Starts it, on the port that it had before if it has been running.
   * @param {string[]} [flags]
   * @param {number} [links] how many addresses to wait for
   */
  async start(flags = [], links = 1) {
    const child = spawn(process.env.SISLAB_BIN, ["serve", "--addr", this.#address, "--data", "data", ...flags], { cwd: this.folder });
    this.#process = child;
    let [printed, logged] = ["", ""];
    child.stderr.on("data", (text) => (logged = (logged + text).slice(-4000)));
    this.links = await new Promise((resolve, reject) => {
      child.on("error", reject);
      child.on("close", () => reject(new Error(`the server ended:\n${printed}${logged}`)));
      child.stdout.on("data", (text) => {
        const found = (printed += text).match(/http:\/\/\S+(?=\s)/g) ?? [];
        if (found.length >= links) resolve(found);
      });
    });
    const { host, origin, pathname } = new URL(this.links[0]);
    this.#address = host;
    this.url = origin + pathname.replace(/\/?$/, "/");
    return this;
  }

  async kill() {
    if (this.#process?.exitCode === null && this.#process.kill("SIGKILL")) await once(this.#process, "exit");
    this.#process = undefined;
  }

  async remove() {
    await this.kill();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
