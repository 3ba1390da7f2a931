// Steps and small networks that several tests share.
import { readFile } from "node:fs/promises";
import { expect } from "./fixtures.js";

/** A study that ends in well under a second. */
export const quick = { network: { model: "er", nodes: 200, mean_degree: 5 }, method: "qs", precision: 0.05 };

/** A study that no machine finishes while a test lasts. */
export const endless = { network: { model: "er", nodes: 2000, mean_degree: 5 }, method: "qs", precision: 0.0001, effort: 1000 };

/**
 * A ring of nodes with a chord from each to a far one, and a hub with links to every tenth.
 * @param {number} nodes
 * @param {string} [hub] its label
 */
export function edgeList(nodes, hub = "hub") {
  const lines = ["source,target"];
  for (let v = 0; v < nodes; v++) {
    lines.push(`n${v},n${(v + 1) % nodes}`, `n${v},n${(v * 37 + 11) % nodes}`);
    if (v % 10 === 0) lines.push(`"${hub.replaceAll('"', '""')}",n${v}`);
  }
  return lines.join("\n");
}

export function file(name, text) {
  return { name, mimeType: "application/octet-stream", buffer: Buffer.from(text) };
}

/** Opens a page with a form, and waits until it can be used. */
export async function open(page, address) {
  await page.goto(address);
  await expect(page.locator("#go")).toBeEnabled();
}

export async function uploadNetwork(page, name, text) {
  await page.getByRole("radio", { name: "File" }).check();
  await page.getByLabel("Network file").setInputFiles(file(name, text));
}

/** Starts a study through the API, and gives its id. */
export async function start(request, study, base = "") {
  const response = await request.post(`${base}api/runs`, { data: study });
  expect(response.ok(), await response.text()).toBe(true);
  return (await response.json()).id;
}

export async function stateOf(request, id) {
  return (await request.get(`api/runs/${id}`)).json();
}

export async function finished(request, study) {
  const id = await start(request, study);
  await expect.poll(async () => (await stateOf(request, id)).status).toBe("done");
  return id;
}

export function shownRuns(page) {
  return new URL(page.url()).searchParams.getAll("run");
}

export function chart(page, id) {
  return page.locator(`[data-chart="${id}"]`).first();
}

export async function expectPoints(panel) {
  await expect(panel).toHaveAttribute("data-points", /^[1-9]/);
}

/** Chooses an item of a menu, and gives the file that arrives. */
export async function downloadFrom(scope, menu, item) {
  await scope.locator("summary", { hasText: menu }).first().click();
  const [download] = await Promise.all([scope.page().waitForEvent("download"), scope.getByRole("button", { name: item }).first().click()]);
  return { name: download.suggestedFilename(), text: await readFile(await download.path(), "utf8") };
}
