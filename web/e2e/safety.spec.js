import { expect, test } from "./fixtures.js";
import { chart, edgeList, endless, expectPoints, open, quick, start, uploadNetwork } from "./steps.js";

test("markup in file names, node labels and run names stays text", async ({ page }) => {
  const [fileName, label, runName] = ["file", "node", "run"].map((what) => `<mark>${what}<img src=x>`);
  const expectNoElements = () => expect(page.locator("mark, img[src=x]")).toHaveCount(0);
  await open(page, "thresholds");
  await uploadNetwork(page, fileName, edgeList(200, label));
  await expect(page.locator(".facts dd").first()).toHaveText("201");
  await expect(page.getByLabel("Uploaded files")).toContainText(fileName);

  await page.getByRole("link", { name: "Compare" }).click();
  const plot = chart(page, "degrees").locator(".chart-plot");
  await expect(plot.locator("canvas")).toBeVisible();
  await plot.press("End");
  await plot.press("ArrowDown"); // to the outliers
  await expect(plot.locator(".chart-tip")).toContainText(label);
  await expect(page.getByRole("button", { name: label })).toBeVisible();
  await expectNoElements();

  await page.locator("#method").getByText("Expert settings").click();
  await page.getByLabel("Name of the run").fill(runName);
  await page.getByRole("button", { name: label }).click();
  await expect(page.locator(".tile h3").last()).toContainText(label);
  await expect(page.locator(".answer h2")).toContainText(`${runName} · ${fileName}`);
  await expect(chart(page, "chi").locator(".chart-legend")).toContainText(label);
  await expect(page.locator('[data-table="changes"]')).toContainText(label);
  await expectNoElements();

  await page.getByRole("link", { name: "Runs", exact: true }).click();
  await expect(page.locator(".run-name").first()).toHaveText(runName);
  await expectNoElements();
});

test("a page says that the connection is lost, and recovers by itself", async ({ page, request, ownServer, expectErrors }) => {
  expectErrors(/ERR_(CONNECTION|EMPTY_RESPONSE|SOCKET)/, /WebSocket/);
  const server = await ownServer();
  const id = await start(request, endless, server.url);
  await open(page, `${server.url}runs/${id}`);
  await expectPoints(chart(page, "chi"));

  await server.kill();
  await expect(page.locator("#connection")).toBeVisible();
  await server.start();
  await expect(page.locator("#connection")).toBeHidden();
  await request.post(`${server.url}api/runs/${id}/stop`);
  await expect(page.locator(".answer")).toHaveAttribute("data-status", "stopped");
});

test("under a path prefix, a student needs a token and cannot change the host's run", async ({ page, request, ownServer, expectErrors }) => {
  expectErrors(/status of 401/);
  const server = await ownServer();
  await server.kill();
  const base = `${server.url}class/`;
  const [host, student] = (await server.start(["--url", base], 2)).links;
  await request.get(host);
  const id = await start(request, quick, base);

  await page.goto(`${base}runs`);
  await page.getByLabel("Token").fill(new URL(student).searchParams.get("token"));
  await page.keyboard.press("Enter");
  const row = page.locator(`.run[data-run="${id}"]`);
  await expect(row).toHaveAttribute("data-status", "done");
  await expect(row.getByRole("button", { name: /Rename|Delete/ })).toHaveCount(0);

  await row.getByRole("link").click();
  await expectPoints(chart(page, "chi"));
  await expect(page.getByRole("button", { name: "Refine" })).toHaveCount(0);
  await page.locator("#go").click();
  await expect(page.getByRole("button", { name: "Refine" })).toBeVisible();
  expect(page.url()).toContain(`${base}thresholds?run=`);
});

test("a page without the chart library says what to do, and still answers", async ({ page, request, expectErrors }) => {
  expectErrors(/echarts/);
  await page.route(/echarts/, (route) => route.abort());
  await page.goto(`runs/${await start(request, quick)}`);
  await expect(page.locator("#no-charts")).toContainText("make install");
  await expect(page.locator("#no-charts")).toBeVisible();
  await expect(page.locator(".answer .headline")).toContainText("±");
});
