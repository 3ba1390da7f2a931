import { writeFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { expect, test } from "./fixtures.js";
import { chart, downloadFrom, edgeList, expectPoints, finished } from "./steps.js";

test("the report opens offline with no request, has live charts, and keeps hostile labels as text", async ({ page, request, browser }, testInfo) => {
  const label = "</script><mark>hub<img src=x>";
  const upload = await (await request.post(`api/networks?name=${encodeURIComponent("<mark>file")}`, { data: edgeList(200, label) })).json();
  const immunize = [{ strategy: "none" }, { strategy: "nodes", nodes: [label] }];
  await page.goto(`runs/${await finished(request, { network: { id: upload.id }, method: "qs", precision: 0.05, effort: 0.1, drawn: true, immunize })}`);
  const { name, text } = await downloadFrom(page.locator(".answer"), "Download", "Report");
  expect(name).toMatch(/\.html$/);
  await writeFile(testInfo.outputPath(name), text);

  const offline = await browser.newContext({ offline: true });
  const [report, address, problems] = [await offline.newPage(), pathToFileURL(testInfo.outputPath(name)).href, []];
  offline.on("request", (each) => each.url() !== address && !each.url().startsWith("data:") && problems.push(each.url()));
  offline.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  offline.on("weberror", (event) => problems.push(String(event.error())));
  await report.goto(address);
  await expect(report.locator(".headline")).toContainText(label);
  await expect(report.getByRole("heading", { name: /The method/ })).toBeVisible();
  await expect(report.locator(".tile h3").nth(1)).toContainText(label);

  await expectPoints(chart(report, "rho"));
  const plot = chart(report, "rho").locator(".chart-plot");
  await expect(plot.locator("canvas")).toBeVisible();
  await plot.press("End");
  await expect(plot.locator(".chart-tip")).toBeVisible();
  await report.getByLabel("Infection rate of the maps").press("End");
  await expect(report.locator(".tile").nth(1)).toHaveAttribute("data-regime", "widespread");
  await report.getByText("More", { exact: true }).click();
  await expect(report.locator("mark, img[src=x]")).toHaveCount(0);
  expect(problems).toEqual([]);
  await offline.close();
});
