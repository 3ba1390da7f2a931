package report_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"sislab/sim/measure"
	"sislab/sim/study"
	"sislab/web/chart"
	"sislab/web/report"
)

const (
	small  = `"network": {"model": "ucm", "nodes": 200, "gamma": 3.5, "kmin": 3}`
	hubbed = `"network": {"model": "ucm", "nodes": 1000, "gamma": 3.5, "kmin": 3, "hubs": [300]}`
)

func TestTrajectoriesAreDrawnAsMeasured(t *testing.T) {
	result := run(t, `{`+small+`, "method": "trajectory", "lambdas": [0.01, 0.6], "trajectory": {"until": 30, "every": 0.01, "runs": 2}}`)
	r := report.Of(result)
	sound(t, r)
	final := result.Curves[0].Points[1].RhoT[3000].Mean
	want(t, r.Headline, fmt.Sprintf("At t = 30 the infection has died out up to λ = 0.01, and %.0f%% of the nodes are infected at λ = 0.6.", 100*final))
	series := chartOf(t, r, "rho-t").Series
	want(t, fmt.Sprintln(series[2].Name, series[3].Name, series[3].Of), "λ = 0.6 HMF λ = 0.6\n")
	if p := series[2].Points; len(p) > 160 || p[1].X != 0.01 || p[len(p)-1].Y != final {
		t.Errorf("%d points, from %+v to %+v", len(p), p[1], p[len(p)-1])
	}
	want(t, report.At(result, 0.01).Headline, "At λ = 0.01, the infected share ρ is 0 (every run died out).")
}

func TestParallelUpdatingIsNamedAndHasNoTheoryLines(t *testing.T) {
	result := run(t, `{`+small+`, "method": "trajectory", "lambdas": [0.2, 0.22, 0.25, 0.28, 0.3], "trajectory": {"update": "parallel"}}`)
	result.Curves[0].Fits = []measure.Fit{{
		Name: "critical", Formula: "ρ = A(λ−λc)^β", From: 0.2, To: 0.3, X: []float64{0.2, 0.3}, Y: []float64{0.04, 0.14},
		Parameters: map[string]measure.Estimate{"lambda_c": *estimate(0.1643, 0.0004), "beta": *estimate(0.97, 0.04)},
	}}
	r := report.Of(result)
	sound(t, r)
	want(t, r.Headline, "Parallel updating. The prevalence extrapolates to zero at λc = 0.1643 ± 0.0004, with exponent β = 0.97 ± 0.04.")
	wantIn(t, rowsOf(t, r, "fits"), "|β|0.97 ± 0.04|0.2|0.3")
	c := chartOf(t, r, "prevalence")
	want(t, c.Title, "Stationary prevalence, parallel updating")
	if len(c.Lines) != 1 || c.Lines[0].X != 0.1643 || len(c.Series) != 2 || len(r.Tables) != 1 {
		t.Errorf("want the fit and no theory: %+v", c)
	}

	// The same fit is no answer from fewer points, nor below QMF's bound in continuous time.
	result.Curves[0].Fits[0].To = 0.28
	wantIn(t, []string{report.Headline(result)}, "At t = 50")
	result.Curves[0].Fits[0].To, result.Study.Trajectory.Update = 0.3, "continuous"
	result.Curves[0].Network.Thresholds.QMF = new(0.17)
	wantIn(t, []string{report.Headline(result)}, "At t = 50")
}

func TestACoupledSweepSettlesInSmallFrames(t *testing.T) {
	result := run(t, `{`+small+`, "method": "coupled"}`)
	r := report.Of(result)
	if size := sound(t, r); size > 60_000 {
		t.Errorf("a frame takes %d bytes", size)
	}
	names := func(r report.Report) (names []string) {
		for _, s := range chartOf(t, r, "rho-lambda").Series {
			names = append(names, s.Name)
		}
		return names
	}
	want(t, fmt.Sprint(names(r)), "[t = 1 t = 2 t = 5 t = 10 t = 20 t = 50 HMF]")
	points := result.Curves[0].Points
	if last := chartOf(t, r, "rho-lambda").Series[5].Points; len(last) != 255 || last[254].Y != points[254].RhoT[100].Mean {
		t.Errorf("the last snapshot has %d points", len(last))
	}
	for _, p := range points {
		clear(p.RhoT[8:])
	}
	want(t, fmt.Sprint(names(report.Of(result))), "[t = 1 t = 2 t = 3.5 HMF]")
}

func TestABudgetIsChartedByStrategy(t *testing.T) {
	variants := `{"strategy": "none"}`
	for _, count := range []int{50, 1, 5, 20} {
		variants += fmt.Sprintf(`, {"strategy": "random", "count": %d}, {"strategy": "degree", "count": %[1]d}`, count)
	}
	result := run(t, `{`+small+`, "method": "theory", "immunize": [`+variants+`]}`)
	r := report.Of(result)
	sound(t, r)
	want(t, ids(r), "budget (budget-qmf) (budget-hmf)")
	wantIn(t, []string{r.Headline}, "With up to 50 nodes immunized, “Highest degree” does best: the threshold of pair QMF rises by")
	s := chartOf(t, r, "budget").Series[1]
	if s.Name != "Highest degree" || s.Points[0].X != 1 || s.Points[3] != (chart.Point{X: 50, Y: *result.Curves[2].Network.Thresholds.PQMF}) {
		t.Errorf("series: %+v", s)
	}
}

func TestPeaksAreFollowedAcrossSizes(t *testing.T) {
	result := run(t, `{`+small+`, "method": "theory", "sizes": [100, 400]}`)
	r := report.Of(result)
	sound(t, r)
	var reach float64
	for _, s := range chartOf(t, r, "scaling-threshold").Series {
		reach = max(reach, s.Points[len(s.Points)-1].X)
	}
	if reach < 10*400 {
		t.Errorf("the theories end at N = %v", reach)
	}

	result.Study.Method = "qs"
	for i, lambda := range []float64{0.4, 0.2} {
		result.Curves[i].Peaks = []measure.Peak{peak(0.05, 0.001, measure.Localized), peak(lambda, 0.004, measure.Endemic)}
	}
	result.Curves[1].Peaks[1].Converged = false
	sizes, values := []int{100, 400}, []measure.Estimate{*estimate(0.4, 0.004), *estimate(0.2, 0.004)}
	result.Scaling[0].Series = []study.Series{{Name: "right", Sizes: sizes, Values: values, Fit: measure.PowerLaw(sizes, values)}}
	r = report.Of(result)
	sound(t, r)
	wantIn(t, []string{r.Headline}, "The rightmost peak of χ falls from λ = 0.400 ± 0.004 at N = 100 to 0.200 ± 0.004 at N = 400; as a power of N, its exponent is −0.500 ± ")
	wantIn(t, rowsOf(t, r, "exponents"), "Rightmost peak of χ|Position λ|−0.500 ± ")
	if p := chartOf(t, r, "scaling-threshold").Series[0].Points; p[0].Hollow || !p[1].Hollow {
		t.Errorf("want the second peak hollow: %+v", p)
	}
}

func TestANetworksOutlierIsMarkedAndNamed(t *testing.T) {
	s := run(t, `{`+hubbed+`, "method": "theory"}`).Curves[0].Network
	r := report.Network(s)
	sound(t, r)
	wantIn(t, r.Details, "There is one outlier: node "+s.Hubs[0].Label+", of degree 300")
	wantIn(t, r.Details, "The leading eigenvector is localized")
	c := chartOf(t, r, "degrees")
	if p := c.Series[1].Points; len(p) != 1 || p[0].X != 300 || p[0].Label != "node "+s.Hubs[0].Label || !c.X.Log || !c.Y.Log {
		t.Errorf("outliers: %+v", p)
	}
	var total float64
	for _, p := range slices.Concat(c.Series[0].Points, c.Series[1].Points) {
		total += p.Y
	}
	if math.Abs(total-1) > 1e-9 {
		t.Errorf("P(k) sums to %v", total)
	}
	wantIn(t, rowsOf(t, r, "thresholds"), s.Caveats["bcps"])
}

// Results arrive half built, from awkward networks, and in any combination.
func TestEveryStageOfEveryResultHasASoundReport(t *testing.T) {
	results := []*study.Result{nil, {}, {Curves: []study.Curve{{}}}}
	for _, method := range []string{`"theory"`, `"qs", "qs": {"relax": 5, "average": 20}`, `"lifespan", "lifespan": {"runs": 20}`, `"trajectory"`, `"coupled"`} {
		for _, rest := range []string{
			`"network": {"model": "complete", "nodes": 2}`,
			`"network": {"model": "star", "nodes": 20}, "immunize": [{"strategy": "degree", "count": 1}]`,
			`"network": {"model": "star", "nodes": 20}, "immunize": [{}, {"strategy": "degree", "count": 1}, {"strategy": "degree", "count": 2}]`,
			`"network": {"model": "star", "nodes": 20}, "sizes": [10, 20], "realizations": 2`,
		} {
			done := run(t, `{"method": `+method+`, "lambdas": [0.1, 0.5, 1], `+rest+`}`)
			begun := *done
			begun.Finished, begun.Curves = false, slices.Clone(done.Curves)
			begun.Curves[0].Realization = study.Realization{}
			early := begun
			early.Curves = slices.Clone(done.Curves)
			pending := *early.Curves[0].Network
			pending.Pending, pending.Thresholds, pending.Caveats, pending.Eigenvector = true, study.Thresholds{}, nil, nil
			early.Curves[0].Network = &pending
			results = append(results, done, &begun, &early)
		}
	}
	for i, result := range results {
		sound(t, report.Of(result))
		sound(t, report.Of(result, results[(7*i+3)%len(results)]))
		sound(t, report.At(result, 0.3))
		if result != nil && len(result.Curves) > 0 {
			sound(t, report.Network(result.Curves[len(result.Curves)-1].Network))
		}
	}
}
