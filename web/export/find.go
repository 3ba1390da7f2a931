package export

import (
	"math"
	"strconv"
	"strings"

	"sislab/sim/param"
	"sislab/sim/study"
	"sislab/web/chart"
	"sislab/web/report"
)

// find returns the chart or else the table that has an ID, in the results' report, in
// that of the first network, or in that at the λ which follows an "@".
func find(id string, results []*study.Result) (*chart.Chart, *report.Table, error) {
	first := results[0]
	reports := []report.Report{report.Of(results...)}
	if len(first.Curves) > 0 {
		reports = append(reports, report.Network(first.Curves[0].Network))
	}
	if name, at, ok := strings.Cut(id, "@"); ok {
		lambda, err := lambdaIn(at)
		if err != nil {
			return nil, nil, err
		}
		id, reports = name+"@"+strconv.FormatFloat(lambda, 'g', -1, 64), append(reports, report.At(first, lambda))
	}
	var ids []string
	for _, r := range reports {
		for _, c := range r.Charts {
			if ids = append(ids, c.ID); c.ID == id {
				return &c, nil, nil
			}
		}
		for _, t := range r.Tables {
			if ids = append(ids, t.ID); t.ID == id {
				return nil, &t, nil
			}
		}
	}
	if len(ids) == 0 {
		return nil, nil, errNothingDrawn()
	}
	return nil, nil, param.Errorf("chart", "this result has no chart or table %q: choose one of %s", id, strings.Join(ids, ", "))
}

func lambdaIn(text string) (float64, error) {
	lambda, err := strconv.ParseFloat(text, 64)
	if err != nil || !(lambda >= 0) || math.IsInf(lambda, 0) {
		return 0, param.Errorf("chart", "%q is not a value of λ: write, for instance, rho-k@0.2", text)
	}
	return lambda, nil
}

func errNothingDrawn() error {
	return param.Errorf("chart", "this result has nothing to draw yet: let the run go on")
}
