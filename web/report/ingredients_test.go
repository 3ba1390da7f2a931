package report_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"sislab/sim/study"
	"sislab/web/chart"
	"sislab/web/report"
)

func TestIngredientsAreDrawnBesideTheirSimulations(t *testing.T) {
	const passage = `"method": "passage", "lambdas": [0.3], "passage": {"runs": 4, "distance": 3}`
	const lifetime = `"method": "lifespan", "lambdas": [0.1, 0.2], "lifespan": {"runs": 40, "to_extinction": true}`
	for _, c := range []struct{ study, chart, series string }{
		{`"network": {"model": "lattice", "dimension": 1, "nodes": 30}, ` + passage, "passage-distance", "λ = 0.3, Eq. 10, Exact"},
		{`"network": {"model": "ba", "nodes": 100}, ` + passage, "passage-degree", "λ = 0.3, Eq. 13"},
		{`"network": {"model": "ba"}, "sizes": [50, 100], ` + passage, "passage-degree", "N = 100, λ = 0.3, Eq. 13"},
		{`"network": {"model": "star", "nodes": 9}, "immunize": [{"strategy": "none"}, {"strategy": "degree", "count": 1}], ` + passage, "passage-distance", "Eq. 10"},
		{`"network": {"model": "star", "nodes": 30}, ` + lifetime, "star-lifetime", "Simulation, Exact, Eq. 19"},
		{`"network": {"model": "star"}, "sizes": [10, 30], ` + lifetime, "star-lifetime", "λ = 0.2, Exact, Eq. 19"},
		{`"network": {"model": "flower"}, "sizes": [30, 174], "method": "theory"`, "scaling-threshold", "BCPS Eq. 29"},
	} {
		s, err := study.Parse([]byte("{" + c.study + "}"))
		if err != nil {
			t.Fatal(err)
		}
		result, err := study.NewEngine(study.Config{}).Run(t.Context(), s)
		if err != nil {
			t.Fatal(err)
		}
		shown := report.Of(result)
		if starred := strings.Contains(shown.Headline, "Eq. 19: "); starred != (c.chart == "star-lifetime") {
			t.Errorf("%s: the headline is %q", c.study, shown.Headline)
		}
		var drawn []string
		if i := slices.IndexFunc(shown.Charts, func(each chart.Chart) bool { return each.ID == c.chart }); i >= 0 {
			for _, series := range shown.Charts[i].Series {
				if len(series.Points) > 0 {
					drawn = append(drawn, series.Name)
				}
			}
		}
		if _, err := json.Marshal(shown); err != nil || !strings.Contains(strings.Join(drawn, ", "), c.series) {
			t.Errorf("%s: the chart %s draws %q, want %q; error %v", c.study, c.chart, drawn, c.series, err)
		}
	}
}
