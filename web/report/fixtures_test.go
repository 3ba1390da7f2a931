package report_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"sislab/sim/measure"
	"sislab/sim/network/immunize"
	"sislab/sim/study"
	"sislab/web/chart"
	"sislab/web/report"
)

// run simulates a small study.
func run(t *testing.T, text string) *study.Result {
	t.Helper()
	s, err := study.Parse([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	result, err := study.NewEngine(study.Config{Workers: 2}).Run(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func estimate(mean, se float64) *measure.Estimate { return &measure.Estimate{Mean: mean, SE: &se} }

func peak(lambda, se float64, kind string) measure.Peak {
	return measure.Peak{Lambda: lambda, SE: se, Height: 10, Kind: kind, Evidence: "Because.", Converged: true}
}

// made returns a quasi-stationary curve with ρ = λ³, and theories from qmf up.
func made(label string, qmf float64, peaks ...measure.Peak) study.Curve {
	c := study.Curve{Label: label, Size: 1000, Immunized: study.Immunized{Spec: immunize.Spec{Strategy: "none"}}}
	c.Peaks, c.Network = peaks, &study.Summary{
		Nodes: 1000, Edges: 2000, Caveats: map[string]string{"bcps": "BCPS: a hub is too large."},
		Thresholds: study.Thresholds{QMF: &qmf, HMF: new(1.5 * qmf), PQMF: new(1.9 * qmf), BCPS: new(2 * qmf)},
	}
	for _, x := range []float64{0.1, 0.2, 0.201, 0.3} {
		c.Points = append(c.Points, measure.Point{Lambda: x, Converged: true, Stationary: &measure.Stationary{
			Rho: estimate(x*x*x, 0.001), Chi: estimate(5, 1), Participation: estimate(0.5, 0.01), Tau: estimate(100*x, 1),
		}})
	}
	return c
}

func resultOf(method string, curves ...study.Curve) *study.Result {
	for i := range curves {
		curves[i].Variant = i
	}
	return &study.Result{Finished: true, Study: study.Study{Method: method}, Curves: curves}
}

func chartOf(t *testing.T, r report.Report, id string) chart.Chart {
	t.Helper()
	i := slices.IndexFunc(r.Charts, func(c chart.Chart) bool { return c.ID == id })
	if i < 0 {
		t.Fatalf("no chart %q among %s", id, ids(r))
	}
	return r.Charts[i]
}

// ids lists the charts, the secondary ones in parentheses.
func ids(r report.Report) string {
	var all []string
	for _, c := range r.Charts {
		all = append(all, map[bool]string{true: c.ID, false: "(" + c.ID + ")"}[c.Main])
	}
	return strings.Join(all, " ")
}

// rowsOf returns a table's rows, with bars between the cells.
func rowsOf(t *testing.T, r report.Report, id string) (rows []string) {
	t.Helper()
	i := slices.IndexFunc(r.Tables, func(table report.Table) bool { return table.ID == id })
	if i < 0 {
		t.Fatalf("no table %q", id)
	}
	for _, row := range r.Tables[i].Rows {
		var cells []string
		for _, cell := range row {
			cells = append(cells, cell.Text)
		}
		rows = append(rows, strings.Join(cells, "|"))
	}
	return rows
}

func want(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("\n got %s\nwant %s", got, want)
	}
}

func wantIn(t *testing.T, got []string, part string) {
	t.Helper()
	if !strings.Contains(strings.Join(got, "\n"), part) {
		t.Errorf("%q is not in %q", part, got)
	}
}

// sound checks what every report promises a page, and returns its size as JSON.
func sound(t *testing.T, r report.Report) int {
	t.Helper()
	data, err := json.Marshal(r)
	if err != nil {
		t.Fatal(err)
	}
	if r.Headline == "" || r.Details == nil || r.Warnings == nil || r.Charts == nil || r.Tables == nil {
		t.Errorf("a part is missing: %.300s", data)
	}
	for _, slip := range []string{"NaN", "Inf ", "+Inf", "%!", " .", "  ", ".."} {
		if before, after, found := strings.Cut(string(data), slip); found {
			t.Errorf("the report reads %q", before[max(0, len(before)-60):]+slip+after[:min(len(after), 20)])
		}
	}
	var all []string
	for _, c := range r.Charts {
		all = append(all, c.ID)
	}
	for _, table := range r.Tables {
		all = append(all, table.ID)
		if slices.ContainsFunc(table.Rows, func(row []report.Cell) bool { return len(row) != len(table.Columns) }) {
			t.Errorf("table %s is ragged", table.ID)
		}
	}
	if slices.Sort(all); len(slices.Compact(slices.Clone(all))) != len(all) {
		t.Errorf("IDs repeat: %v", all)
	}
	return len(data)
}
