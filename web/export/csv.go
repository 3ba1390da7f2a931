package export

import (
	"cmp"
	"encoding/csv"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"sislab/sim/study"
	"sislab/web/chart"
	"sislab/web/report"
)

func writeCSV(w io.Writer, id string, results []*study.Result) error {
	out := csv.NewWriter(w)
	if id == "" {
		return writePoints(out, results)
	}
	switch c, t, err := find(id, results); {
	case err != nil:
		return err
	case c != nil && c.Map != nil:
		return out.WriteAll(mapRows(c.Map))
	case c != nil:
		return out.WriteAll(chartRows(*c))
	default:
		return out.WriteAll(tableRows(*t))
	}
}

// text keeps a spreadsheet from reading a label as a formula, by an apostrophe.
func text(s string) string {
	s = strings.Map(func(r rune) rune {
		if r < ' ' {
			return ' '
		}
		return r
	}, s)
	if strings.IndexAny(strings.TrimSpace(s), "=+-@") == 0 {
		return "'" + s
	}
	return s
}

// number writes all of x's digits, and nothing for what is undefined.
func number(x float64) string {
	switch {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return ""
	case x == math.Trunc(x) && math.Abs(x) < 1e15:
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}

func optional(x *float64) string {
	if x == nil {
		return ""
	}
	return number(*x)
}

// truth is spelled as pandas, R and spreadsheets all read it.
func truth(yes bool) string { return strings.ToUpper(strconv.FormatBool(yes)) }

// chartRows has a row for each point, peak and line of a chart, and for both ends of each span.
func chartRows(c chart.Chart) [][]string {
	rows := [][]string{{"element", "name", "of", "x", "x_se", "y", "y_se", "converged", "note"}}
	known := func(se float64) string {
		if se == 0 {
			return ""
		}
		return number(se)
	}
	for _, s := range c.Series {
		element := "point"
		if s.Style == chart.Model {
			element = "model"
		}
		for _, p := range s.Points {
			rows = append(rows, []string{
				element, text(s.Name), text(s.Of), number(p.X), "", number(p.Y), known(p.SE), truth(!p.Hollow), text(cmp.Or(p.Note, p.Label)),
			})
		}
	}
	for _, p := range c.Peaks {
		rows = append(rows, []string{"peak", text(p.Of), "", number(p.X), known(p.SE), number(p.Y), "", truth(!p.Hollow), text(p.Note)})
	}
	for _, s := range c.Spans {
		for i, x := range []float64{s.From, s.To} {
			rows = append(rows, []string{[]string{"from", "to"}[i], text(s.Label), text(s.Of), number(x), "", "", "", truth(!s.Hatched), ""})
		}
	}
	for _, l := range c.Lines {
		if !l.Undefined {
			rows = append(rows, []string{"line", text(l.Name), text(l.Of), number(l.X), "", "", "", truth(true), text(l.Caveat)})
		}
	}
	return rows
}

// mapRows has a row for each disc of a map, the most infected first.
func mapRows(m *chart.Map) [][]string {
	rows := [][]string{{"node", "lambda", "rho", "x", "y", "note"}}
	for _, d := range slices.Backward(m.Discs) {
		rows = append(rows, []string{text(d.Name), number(m.At), number(d.Value), number(d.X), number(d.Y), text(d.Note)})
	}
	return rows
}

// tableRows gives numbers unrounded, and their errors in columns of their own.
func tableRows(t report.Table) [][]string {
	rows := make([][]string, 1+len(t.Rows))
	for i, column := range t.Columns {
		add := func(name string, value func(report.Cell) string) {
			rows[0] = append(rows[0], name)
			for r, row := range t.Rows {
				rows[1+r] = append(rows[1+r], value(row[i]))
			}
		}
		if !column.Numeric {
			add(column.Key, func(c report.Cell) string { return text(c.Text) })
			continue
		}
		add(column.Key, func(c report.Cell) string { return optional(c.Value) })
		if slices.ContainsFunc(t.Rows, func(row []report.Cell) bool { return row[i].SE != nil }) {
			add(column.Key+"_se", func(c report.Cell) string { return optional(c.SE) })
		}
	}
	return rows
}
