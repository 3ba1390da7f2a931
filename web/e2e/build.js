import { execFileSync } from "node:child_process";
import path from "node:path";
import { fileURLToPath } from "node:url";

/** Builds the binary under test, unless SISLAB_BIN names one. */
export default function build() {
  if (process.env.SISLAB_BIN) {
    process.env.SISLAB_BIN = path.resolve(process.env.SISLAB_BIN);
    return;
  }
  const root = fileURLToPath(new URL("../..", import.meta.url));
  process.env.SISLAB_BIN = path.join(root, "bin", process.platform === "win32" ? "sislab.exe" : "sislab");
  execFileSync("go", ["build", "-o", process.env.SISLAB_BIN, "./cmd/sislab"], { cwd: root, stdio: "inherit" });
}
