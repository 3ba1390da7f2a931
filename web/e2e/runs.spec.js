import { expect, test } from "./fixtures.js";
import { chart, downloadFrom, endless, expectPoints, file, finished, quick, start } from "./steps.js";

test("runs are searched, renamed, overlaid, exported, deleted and opened from a file", async ({ page, request }) => {
  const sparse = await finished(request, { ...quick, name: "Heron, sparse" });
  await finished(request, { ...quick, name: "Heron, dense", network: { ...quick.network, mean_degree: 8 } });
  await finished(request, { ...quick, name: "Otter", method: "trajectory" });
  await page.goto("runs");
  const names = page.locator(".run-name");
  await expect(names.first()).toHaveText("Otter");
  await page.getByRole("searchbox").fill("heron");
  await expect(names).toHaveText(["Heron, dense", "Heron, sparse"]);

  const row = page.locator(`.run[data-run="${sparse}"]`);
  await row.getByRole("button", { name: "Rename" }).click();
  await row.getByLabel("New name").fill("Heron, thin");
  await page.keyboard.press("Enter");
  await expect(names.last()).toHaveText("Heron, thin");

  for (const box of await page.locator(".run").getByRole("checkbox").all()) await box.check();
  await page.getByRole("button", { name: "Overlay" }).click();
  await expect(chart(page, "chi").locator(".chart-legend")).toContainText(/Heron, thin.*Heron, dense/);

  const saved = await downloadFrom(row, "Download", /^Result JSON/);
  await row.getByRole("button", { name: "Delete" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
  await expect(names).toHaveText(["Heron, dense"]);
  expect((await request.get(`api/runs/${sparse}`)).status()).toBe(404);

  await page.getByLabel("Open a result or study").setInputFiles(file(saved.name, saved.text));
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Thresholds");
  await expectPoints(chart(page, "chi"));
});

test("a run is stopped and continued from the list", async ({ page, request }) => {
  const row = page.locator(`.run[data-run="${await start(request, endless)}"]`);
  await page.goto("runs");
  await row.getByRole("button", { name: "Stop" }).click();
  await expect(row).toHaveAttribute("data-status", "stopped");
  await row.getByRole("button", { name: "Continue" }).click();
  await expect(row).toHaveAttribute("data-status", "running");
});

test("a cluster shows who is working", async ({ page, ownServer }) => {
  const server = await ownServer(["--cluster", "127.0.0.1:0", "--workers", "1"]);
  await page.goto(`${server.url}runs`);
  await expect(page.locator("#workers li")).toContainText("0 of 1 core busy");
  await expect(page.locator("#no-runs")).toBeVisible();
});
