import { expect, test } from "./fixtures.js";
import { chart, expectPoints, open, shownRuns, stateOf } from "./steps.js";

test("the theories come first, and then the measured thresholds against N", async ({ page, request }) => {
  const study = { network: { model: "ucm", nodes: 100 }, method: "qs", sizes: [100, 200], realizations: 1, precision: 0.08 };
  await open(page, `scaling?study=${encodeURIComponent(JSON.stringify(study))}`);
  await expect(chart(page.locator("#overview"), "scaling-threshold").locator(".chart-legend")).toContainText("BCPS");

  await page.getByLabel("Numbers of nodes N").fill("100, 200, 400");
  await page.locator("#go").click();
  await expect(page.locator(".answer")).toHaveAttribute("data-status", "done");
  const { result } = await stateOf(request, shownRuns(page)[0]);
  expect(result.curves.map(({ size }) => size)).toEqual([100, 200, 400]);
  await expectPoints(chart(page.locator("#results"), "scaling-threshold"));
  await expect(page.locator('[data-table="exponents"] tbody tr').first()).toContainText("±");
});
