import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./fixtures.js";
import { finished, quick } from "./steps.js";

const immunize = [{ strategy: "none" }, { strategy: "degree", count: 5 }];

/** For each page, how to get its address, and what shows that it has filled. */
const pages = {
  Lab: { address: () => "./", ready: "main canvas:visible" },
  Thresholds: { address: async (request) => `runs/${await finished(request, quick)}`, ready: '[data-chart="degrees"]' },
  Compare: { address: async (request) => `runs/${await finished(request, { ...quick, immunize, drawn: true })}`, ready: ".tile[data-regime]" },
  Scaling: { address: async (request) => `runs/${await finished(request, { ...quick, sizes: [100, 200] })}`, ready: "#overview [data-chart]" },
  Lessons: { address: () => "lessons", ready: "main a" },
  "A lesson": { address: async (request) => /href="\W*(lessons\/[^"]+)"/.exec(await (await request.get("lessons")).text())[1], ready: "main h1" },
  Runs: { address: (request) => finished(request, quick).then(() => "runs"), ready: ".run" },
  "Not found": { address: () => "nowhere", ready: "main h1" },
};

/** Scans in the light theme and then, for colours alone, in the dark one. */
async function expectAccessible(page) {
  const light = await new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] }).analyze();
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  const dark = await new AxeBuilder({ page }).setLegacyMode().withRules(["color-contrast", "link-in-text-block"]).analyze();
  const serious = [...light.violations, ...dark.violations].filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`))).toEqual([]);
}

for (const [name, { address, ready }] of Object.entries(pages)) {
  test(`${name} has no serious accessibility fault, and fits a phone`, async ({ page, request, expectErrors }) => {
    expectErrors(/status of 404.*nowhere/);
    await page.goto(await address(request));
    await expect(page.locator(ready).first()).toBeVisible();
    await expect(page.locator('[aria-busy="true"], #go:disabled')).toHaveCount(0);
    await expectAccessible(page);
    await page.setViewportSize({ width: 390, height: 800 });
    await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
}

test("the glossary and the theme switch work by keyboard, and the theme lasts", async ({ page }) => {
  await page.goto("runs");
  await page.getByRole("button", { name: "Symbols" }).press("Enter");
  await expect(page.getByRole("dialog")).toContainText("Susceptibility");
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Dark theme" }).press("Enter");
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "light");
});
