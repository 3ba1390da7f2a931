package report

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"sislab/sim/measure"
	"sislab/web/chart"
)

// fit returns the curve's fit of a name, or nil.
func (c curve) fit(name string) *measure.Fit {
	if i := slices.IndexFunc(c.Fits, func(f measure.Fit) bool { return f.Name == name }); i >= 0 {
		return &c.Fits[i]
	}
	return nil
}

func formula(f measure.Fit) string { return strings.ReplaceAll(f.Formula, "^β", "ᵝ") }

func (all curves) fitSeries(c curve, f measure.Fit) chart.Series {
	s := chart.Series{Name: "Fit: " + formula(f), Of: c.name, Style: chart.Model, Color: c.color, Points: zip(f.X, f.Y)}
	if len(all) == 1 {
		s.Color = chart.Ink
	}
	return s
}

func fitsTable(all curves) Table {
	t := Table{
		ID: "fits", Title: "Fits", Help: "A law holds only over the range that it was fitted to. Errors are standard errors.",
		Columns: []Column{
			textColumn("curve", "Curve"), textColumn("law", "Law"), textColumn("parameter", "Parameter"), numberColumn("value", "Value", ""),
			numberColumn("from", "From λ", ""), numberColumn("to", "To λ", ""),
		},
	}
	symbols := map[string]string{"lambda_c": "λc", "beta": "β", "amplitude": "A", "c": "C", "inverse_c": "1/C"}
	sources := map[string]string{"rho_decay": ", from ρ(t)", "survival_decay": ", from survival"}
	for _, c := range all {
		for _, f := range c.Fits {
			for _, name := range slices.Backward(slices.Sorted(maps.Keys(f.Parameters))) {
				t.Rows = append(t.Rows, []Cell{
					all.cell(c), textCell(formula(f) + sources[f.Name]), textCell(cmp.Or(symbols[name], name)), estimateCell(new(f.Parameters[name])),
					numberCell(f.From, setting(f.From)), numberCell(f.To, setting(f.To)),
				})
			}
		}
	}
	return t
}
