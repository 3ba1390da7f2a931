// The chart panel on its own, fed with the charts of a real run.
import { expect, test } from "./fixtures.js";

const markup = "<img src=x onerror=alert(1)> {a|b}";
const lambdas = [0.14, 0.17, 0.2, 0.23, 0.26, 0.3, 0.35];

/** Shows χ and ρ of a small run in two linked panels, as `window.panels` and `window.charts`. */
test.beforeEach(async ({ page, request }) => {
  const study = { network: { model: "er", nodes: 300, mean_degree: 5 }, method: "qs", lambdas, qs: { relax: 50, average: 2000 } };
  const { id } = await (await request.post("api/runs", { data: study })).json();
  await expect.poll(async () => (await (await request.get(`api/runs/${id}`)).json()).status).toBe("done");
  const report = await (await request.get(`api/runs/${id}/report`)).json();
  await page.goto("runs");
  await page.evaluate(async (charts) => {
    const { ChartPanel } = await import(new URL("static/js/chart/panel.js", document.baseURI).href);
    const cards = charts.map(() => Object.assign(document.createElement("div"), { className: "card" }));
    document.querySelector("main").prepend(...cards);
    Object.assign(window, { charts, panels: cards.map((card) => new ChartPanel(card)), picked: [] });
    window.panels.forEach((panel, i) => panel.update(charts[i]));
    window.panels[0].link(window.panels);
    window.panels[0].onPick((x) => window.picked.push(x));
  }, report.charts.filter((chart) => ["chi", "rho"].includes(chart.id)));
  await expect(page.locator(".chart canvas")).toHaveCount(2);
});

const panelOf = (page, id) => page.locator(`[data-chart="${id}"]`);
const rangeOf = async (panel) => (await panel.getAttribute("data-range")).split(" ").map(Number);

async function drag(page, panel, from, to) {
  const { x, y, width, height } = await panel.locator(".chart-plot").boundingBox();
  await page.mouse.move(x + from * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + to * width, y + height / 2, { steps: 3 });
  await page.mouse.up();
}

test("zoom and toggles are shared, and outlast an update", async ({ page }) => {
  const [chi, rho] = [panelOf(page, "chi"), panelOf(page, "rho")];
  await expect(chi).toHaveAttribute("data-points", "7");
  await expect(chi).toHaveAttribute("data-lines", "hmf sir qmf pqmf bcps");
  const whole = await rangeOf(chi);

  await drag(page, chi, 0.6, 0.8);
  await chi.getByRole("button", { name: /^SIR/ }).click();
  await chi.getByRole("button", { name: "log y" }).click();
  await page.evaluate(() => window.panels.forEach((panel, i) => panel.update(structuredClone(window.charts[i]))));

  const [from, to] = await rangeOf(chi);
  expect((to - from) / (whole[1] - whole[0])).toBeCloseTo(0.21, 1);
  expect(await rangeOf(rho)).toEqual([from, to]);
  await expect(rho).toHaveAttribute("data-lines", "hmf qmf pqmf bcps");
  await expect(chi.getByRole("button", { name: /^QMF/ })).toContainText("off scale");
  await expect(chi.getByRole("button", { name: "log y" })).toHaveAttribute("aria-pressed", "true");
  await expect(rho.getByRole("button", { name: "log y" })).toHaveAttribute("aria-pressed", "false");

  await rho.getByRole("button", { name: "Reset zoom" }).click();
  expect(await rangeOf(chi)).toEqual(whole);
});

test("the wheel scrolls the page, and zooms only with Ctrl", async ({ page }) => {
  await page.setViewportSize({ width: 900, height: 500 });
  const chi = panelOf(page, "chi");
  const whole = await rangeOf(chi);
  await chi.locator(".chart-plot").hover();
  await page.mouse.wheel(0, 40);
  await expect.poll(() => page.evaluate(() => window.scrollY)).toBeGreaterThan(0);
  expect(await rangeOf(chi)).toEqual(whole);
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -100);
  await expect.poll(async () => (await rangeOf(chi))[1]).toBeLessThan(whole[1]);
});

test("a point is picked by pointer and by keyboard, and a range by brushing", async ({ page }) => {
  const chi = panelOf(page, "chi");
  const plot = chi.locator(".chart-plot");
  const { width, height } = await plot.boundingBox();
  await plot.click({ position: { x: width - 20, y: height / 2 } });
  for (const key of ["Home", "ArrowRight", "Enter"]) await plot.press(key);
  expect(await page.evaluate(() => window.picked)).toEqual([0.35, 0.17]);
  await expect(chi.locator("[aria-live]")).toContainText("λ = 0.1700, χ = ");

  const whole = await rangeOf(chi);
  await page.evaluate(() => window.panels[0].onBrush((...range) => (window.picked = range)));
  await drag(page, chi, 0.6, 0.995);
  const [from, to] = await page.evaluate(() => window.picked);
  expect(lambdas.filter((x) => x >= from && x <= to)).toEqual([0.3, 0.35]);
  expect(await rangeOf(chi)).toEqual(whole);
});

test("names stay text, and a logarithmic axis owns up to dropped zeros", async ({ page }) => {
  await page.evaluate((name) => {
    const [chart] = window.charts;
    chart.series[0].name = name;
    chart.option.series[0].data[3].value[1] = 0;
    window.panels[0].update(chart);
  }, markup);
  const chi = panelOf(page, "chi");
  await chi.locator(".chart-plot").press("Home");
  await expect(chi.locator(".chart-tip")).toContainText(markup);
  await expect(chi.locator(".chart-legend")).toContainText(markup);
  await expect(chi.locator("img")).toHaveCount(0);

  await chi.getByRole("button", { name: "log y" }).click();
  await expect(chi).toHaveAttribute("data-points", "6");
  await expect(chi).toContainText("One point at or below zero cannot be shown");
});

test("the labels of coinciding lines never overlap, at any width", async ({ page }) => {
  const rowsByWidth = await page.evaluate(async () => {
    const load = (name) => import(new URL(`static/js/chart/${name}.js`, document.baseURI).href);
    const [{ Layout }, { compose }, { readTheme }] = await Promise.all(["layout", "scene", "theme"].map(load));
    const [chart] = window.charts;
    const lines = [0.14, 0.2, 0.2001].flatMap((x) => chart.lines.map((line) => ({ ...line, x })));
    const scene = compose({ ...chart, lines }, { log: {}, zoom: {}, shown: new Map() });
    const theme = readTheme(document.querySelector(".chart-plot"));
    return [300, 450, 700, 1800].map((width) => ({ width, rows: new Layout(scene, theme, width, 320).tags }));
  });
  for (const { width, rows } of rowsByWidth) {
    expect(rows.flat()).toHaveLength(15);
    for (const row of rows) {
      const edges = [0, ...row.flatMap((tag) => [tag.left, tag.left + tag.width]), width];
      expect(edges).toEqual(edges.toSorted((a, b) => a - b));
    }
  }
});

test("the chart downloads as a PNG image", async ({ page }) => {
  const chi = panelOf(page, "chi");
  await chi.getByLabel("Download this chart").click();
  const [download] = await Promise.all([page.waitForEvent("download"), chi.getByRole("button", { name: "PNG image" }).click()]);
  expect(download.suggestedFilename()).toBe("chi.png");
  const file = Buffer.concat(await (await download.createReadStream()).toArray());
  expect(file.toString("latin1", 1, 4)).toBe("PNG");
  expect(file.readUInt32BE(16)).toBeGreaterThan(3 * (await chi.locator(".chart-plot").boundingBox()).width);
});
