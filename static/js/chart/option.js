// Completes the option that go-echarts built with what only the page knows: its
// size, theme and zoom. Error bars, which ECharts lacks, are a custom series.
import { marks } from "./marks.js";
import { ranges } from "./ranges.js";
import { closedPath, outline } from "./theme.js";

/** @import {Layout} from "./layout.js" */
/** @import {Picks} from "./marks.js" */
/** @import {Scale, Tick} from "./scale.js" */
/** @import {Layer, Point} from "./scene.js" */

/**
 * @param {Layout} layout
 * @param {Picks} picks
 */
export function completeOption(layout, picks) {
  const { scene, theme, left, right, top, bottom } = layout;
  const { option } = scene.chart;
  const layers = scene.layers.filter((s) => s.points.length > 0);
  return {
    ...option,
    textStyle: { fontFamily: theme.family },
    grid: { left, top, width: right - left, height: bottom - top, outerBoundsMode: "none" },
    xAxis: { ...option.xAxis[0], ...axis(layout, scene.x, layout.xTicks), nameGap: 2.05 * theme.em + layout.bandRoom },
    yAxis: { ...option.yAxis[0], ...axis(layout, scene.y, layout.yTicks), nameGap: left - 1.3 * theme.em },
    series: layers.flatMap((s) => [curve(layout, s), ...(s.points.some((p) => p.se > 0) ? [errors(layout, s)] : [])]),
    graphic: [...ranges(layout), ...marks(layout, picks)],
  };
}

/**
 * @param {Layout} layout
 * @param {Scale} scale
 * @param {Tick[]} ticks
 */
function axis({ theme }, scale, ticks) {
  const [min, max] = scale.range;
  const customValues = ticks.map((t) => t.value);
  const distance = (/** @type {Tick} */ t, /** @type {number} */ v) => Math.abs(scale.share(t.value) - scale.share(v));
  const formatter = (/** @type {number} */ v) => ticks.find((t) => distance(t, v) < 1e-4)?.label ?? "";
  const show = ticks.length > 0;
  const lineStyle = { color: theme.color("axis") };
  return {
    type: scale.log ? "log" : "value",
    min,
    max,
    nameMoveOverlap: false,
    nameTextStyle: { color: theme.color("ink"), fontSize: 1.05 * theme.em },
    axisLine: { show: true, onZero: false, lineStyle },
    axisTick: { show, customValues, lineStyle },
    axisLabel: { show, customValues, formatter, color: theme.color("muted"), fontSize: theme.em, margin: 0.55 * theme.em },
    splitLine: { show, lineStyle: { color: theme.color("grid") } },
  };
}

/**
 * Markers shrink where they would crowd.
 * @param {Layout} layout
 * @param {Layer} layer
 */
function markerRadius({ scene, theme, left, right }, layer) {
  const room = (right - left) / layer.points.filter((p) => scene.x.contains(p.x)).length;
  return theme.em * (room < 0.35 * theme.em ? 0.17 : room < 0.9 * theme.em ? 0.21 : 0.25);
}

/**
 * @param {Layout} layout
 * @param {Layer} layer
 */
function curve(layout, layer) {
  const { scene, theme } = layout;
  const base = scene.chart.option.series?.[layer.index];
  const { dash, marker } = scene.chart.looks[layer.color];
  const color = theme.color(layer.color);
  const width = ((base?.lineStyle.width ?? 1) * theme.em) / 13;
  const hollow = { color: theme.color("surface") };
  return {
    ...base,
    silent: true,
    clip: true,
    z: layer.marked ? 5 : 4,
    // The two moves fix the bounds to which ECharts scales the shape.
    symbol: `path://M-15,-15M15,15${closedPath(outline(marker, 10))}`,
    symbolSize: 3 * markerRadius(layout, layer),
    itemStyle: { ...base?.itemStyle, color, borderColor: color, borderWidth: 0.09 * theme.em },
    lineStyle: { ...base?.lineStyle, color, width, type: layer.style === "model" ? dash.map((d) => d * width) : "solid" },
    data: layer.points.map((p) => {
      if (!scene.x.shows(p.x) || !scene.y.shows(p.y)) return [null, null];
      return p.hollow ? { value: [p.x, p.y], itemStyle: hollow } : [p.x, p.y];
    }),
  };
}

/**
 * Draws a series' standard errors as one path: a band for a trace, and else bars.
 * @param {Layout} layout
 * @param {Layer} layer
 */
function errors(layout, layer) {
  const { scene, theme } = layout;
  const color = theme.color(layer.color);
  const opacity = 1 - (layer.fade ?? 0);
  const points = layer.points.filter((p) => scene.x.shows(p.x) && scene.y.shows(p.y));
  const [pathData, style] = layer.marked
    ? [bars(layout, points), { stroke: color, fill: "none", lineWidth: 0.08 * theme.em, opacity: 0.75 * opacity }]
    : [band(layout, points), { fill: color, opacity: 0.17 * opacity }];
  return {
    id: `errors${layer.index}`,
    type: "custom",
    silent: true,
    clip: true,
    z: 3,
    data: [[scene.x.at(0.5), scene.y.at(0.5)]],
    renderItem: () => ({ type: "path", shape: { pathData }, style }),
  };
}

/**
 * @param {Layout} layout
 * @param {Point[]} points
 */
function bars(layout, points) {
  const cap = 0.2 * layout.theme.em;
  const bar = (/** @type {Point} */ p) => {
    const [x, low, high] = [layout.px(p.x), layout.py(p.y - p.se), layout.py(p.y + p.se)];
    if (low - high < 3 * cap || !layout.inside(p)) return "";
    return `M${x},${low}V${high}M${x - cap},${low}h${2 * cap}M${x - cap},${high}h${2 * cap}`;
  };
  return `M0,0${points.map(bar).join("")}`;
}

/**
 * @param {Layout} layout
 * @param {Point[]} points
 */
function band(layout, points) {
  const edge = (/** @type {number} */ side) => points.map((p) => [layout.px(p.x), layout.py(p.y + side * p.se)]);
  return points.length > 1 ? closedPath([...edge(1), ...edge(-1).reverse()]) : "M0,0";
}
