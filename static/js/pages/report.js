// The report that is downloaded as one file: it turns the picture of its charts into live ones.
import { el, fill, find } from "../dom.js";
import { BoardView } from "../run/board.js";
import { ReportView } from "../run/report.js";

/** @type {import("../chart/shapes.js").Report} */
const report = JSON.parse(find("#report-data").textContent ?? "");
const board = new BoardView();
const panels = el("div");
fill(find("#report"), board.element, panels);
new ReportView(panels).update({ charts: board.update(report), tables: report.tables });
