import { expect, test } from "./fixtures.js";
import { chart, expectPoints, open, shownRuns, stateOf } from "./steps.js";

const withHubs = {
  network: { model: "ucm", nodes: 400, gamma: 4, kmin: 3, cutoff: 8, hubs: [150, 60] },
  method: "qs",
  precision: 0.05,
};

/** Checks that a cell shows a value to within its last digit. */
function expectShown(text, value) {
  const [shown, decimals = ""] = /\d+(?:\.(\d+))?/.exec(text);
  expect(Math.abs(Number(shown) - value)).toBeLessThanOrEqual(10 ** -decimals.length);
}

test("hubs picked on P(k) are compared, and the table agrees with the result", async ({ page, request }) => {
  await open(page, `compare?study=${encodeURIComponent(JSON.stringify(withHubs))}`);
  const hubs = page.getByRole("list", { name: "Largest hubs" });
  await expect(hubs.getByText("outlier")).toHaveCount(2);

  // On the logarithmic axis, the right half of the plot holds the two hubs and nothing else.
  const plot = chart(page, "degrees").locator(".chart-plot");
  await expect(plot.locator("canvas")).toBeVisible();
  const { x, y, width, height } = await plot.boundingBox();
  await page.mouse.move(x + 0.55 * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width - 1, y + height / 2, { steps: 4 });
  await page.mouse.up();
  await expect(hubs.getByRole("checkbox", { checked: true })).toHaveCount(2);
  await page.getByRole("button", { name: "Immunize 2 nodes" }).click();

  await expect(page.locator(".answer")).toHaveAttribute("data-status", "done");
  const [first] = shownRuns(page);
  const { curves } = (await stateOf(request, first)).result;
  expect(curves[1].immunized.labels).toEqual(curves[0].network.hubs.slice(0, 2).map(({ label }) => label));
  const [before, after] = curves.map(({ peaks }) => peaks.at(-1).lambda);
  expect(after).toBeGreaterThan(before);
  const rows = page.locator('[data-table="changes"] tbody tr');
  await expect(rows.locator("th")).toHaveText(curves.map(({ label }) => label));
  expectShown(await rows.nth(0).locator('[data-column="threshold"]').textContent(), before);
  expectShown(await rows.nth(1).locator('[data-column="threshold"]').textContent(), after);
  expectShown(await rows.nth(1).locator('[data-column="shift"]').textContent(), after - before);
  await expect(page.locator('.activity [data-table="prevalence"] tbody tr')).toHaveCount(2);

  await page.getByLabel("How many").fill("5");
  const [started] = await Promise.all([page.waitForRequest(/api\/runs\?.*page=compare/), page.getByRole("button", { name: "Add variant" }).click()]);
  expect(new URL(started.url()).searchParams.get("from")).toBe(first);
  await expect(rows).toHaveCount(3);
  await expect(page.locator(".answer")).toHaveAttribute("data-status", "done");
  expect((await stateOf(request, shownRuns(page)[0])).result.curves[1].points).toEqual(curves[1].points);
});

test("an unknown label is refused beside its field, and a budget can be simulated", async ({ page, expectErrors }) => {
  expectErrors(/status of 400/);
  await open(page, `compare?study=${encodeURIComponent(JSON.stringify(withHubs))}`);
  await expectPoints(chart(page, "budget"));

  await page.getByLabel("Strategy", { exact: true }).selectOption("nodes");
  await page.getByLabel("Nodes", { exact: true }).fill("nobody");
  await page.getByRole("button", { name: "Add variant" }).click();
  await expect(page.locator('[data-field="variant.nodes"] .field-error')).toContainText("nobody");
  await expect(page.getByRole("list", { name: "Variants" }).getByRole("listitem")).toHaveCount(1);

  await page.getByRole("button", { name: "Simulate these" }).click();
  await expect(page).toHaveURL(/budget=/);
  await expect(page.locator("#budget .answer")).toHaveAttribute("data-status", /running|done/);
});

test("the page opens on an example that runs by itself", async ({ page }) => {
  await page.goto("compare");
  await expectPoints(chart(page, "chi"));
  await expect(page.getByRole("list", { name: "Variants" }).getByRole("listitem")).toHaveCount(2);
});
