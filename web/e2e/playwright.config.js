// Browser tests: npx playwright test -c web/e2e
//
// SISLAB_BIN names the binary to test; without it one is built. CHROMIUM names
// the browser; without it the one on PATH is taken, or else Playwright's own.
import { existsSync } from "node:fs";
import path from "node:path";
import { defineConfig } from "@playwright/test";

function chromiumOnPath() {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return ["chromium", "chromium-browser"].flatMap((name) => folders.map((folder) => path.join(folder, name))).find((file) => existsSync(file));
}

export default defineConfig({
  globalSetup: "./build.js",
  outputDir: "test-results",
  reporter: "list",
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  // Only a failure waits this long: every step goes on as soon as it can.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  use: {
    viewport: { width: 1280, height: 800 },
    reducedMotion: "reduce",
    screenshot: "only-on-failure",
    actionTimeout: 60_000,
    launchOptions: {
      executablePath: process.env.CHROMIUM || chromiumOnPath(),
      args: ["--disable-gpu", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    },
  },
});
