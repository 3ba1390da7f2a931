package measure

import (
	"slices"
	"strings"
	"testing"

	"sislab/sim/measure/internal/anatomy"
	"sislab/sim/measure/internal/search"
	"sislab/sim/network/generate"
)

func warned(f Findings, text string) bool {
	return slices.ContainsFunc(f.Warnings, func(w string) bool { return strings.Contains(w, text) })
}

func TestRunsThatOutliveTheirBudgetAreCensored(t *testing.T) {
	// At this λ the small part lives for ever and the large one stays healthy.
	g := model(t, generate.Spec{Model: "drrn", Nodes: 2000, SmallNodes: 100, SmallDegree: 30}, 1)
	f := run(t, g, Plan{Method: "lifespan", Lambdas: []float64{0.1}, Lifespan: Lifespan{Runs: new(16), MaxEvents: new(4e5)}})
	p := f.Points[0]
	if p.Censored == 0 || p.Endemic != 0 || p.Finite+p.Censored != 16 || p.Converged || !warned(f, "censored") {
		t.Errorf("point %+v %+v with warnings %q: want censored runs, and a word about them", p, p.Outbreaks, f.Warnings)
	}
}

func TestTauIsOnlyABoundDeepInTheEndemicPhase(t *testing.T) {
	g := model(t, generate.Spec{Model: "regular", Nodes: 500}, 1)
	p := run(t, g, Plan{Method: "qs", Lambdas: []float64{0.5}, QS: QS{Relax: new(20.0), Average: new(500.0)}}).Points[0]
	if p.Tau != nil || p.TauAtLeast < 490 || p.TauAtLeast > 510 {
		t.Errorf("τ = %v, at least %g: want no estimate, and the averaging time as its bound", p.Tau, p.TauAtLeast)
	}
}

func TestAPointThatStillDriftsSaysSo(t *testing.T) {
	g := model(t, generate.Spec{Model: "regular", Nodes: 20_000}, 1)
	f := run(t, g, Plan{Method: "qs", Lambdas: []float64{0.2}, QS: QS{Relax: new(0.0), Average: new(60.0)}})
	if p := f.Points[0]; p.Converged || !strings.Contains(p.Note, "not relaxed") || !warned(f, "did not converge") {
		t.Errorf("point %+v with warnings %q: want it marked as not relaxed", p, f.Warnings)
	}
}

func TestTheWorkLimitEndsASearchAndSaysSo(t *testing.T) {
	g := model(t, generate.Spec{Model: "er", Nodes: 300}, 1)
	f := run(t, g, Plan{Method: "qs", Effort: 0.001, Guide: Guide{Low: 0.16, High: 0.3}})
	if !warned(f, "work limit") || slices.ContainsFunc(f.Peaks, func(p Peak) bool { return p.Converged && p.SE > 0.01*p.Lambda }) {
		t.Errorf("peaks %+v with warnings %q: want the limit named", f.Peaks, f.Warnings)
	}
}

// The small part of a double regular network outlives the large one even below
// both thresholds, so that is where the quasi-stationary state lives.
func TestChainsFindTheDomainThatLivesLongest(t *testing.T) {
	statistical(t)
	g := model(t, generate.Spec{Model: "drrn", Nodes: 50_000, SmallNodes: 200}, 1)
	for seed := range uint64(5) {
		p := run(t, g, Plan{Method: "qs", Lambdas: []float64{0.18}, Seed: seed, Precision: 0.03}).Points[0]
		if nodes := p.Participation.Mean * float64(g.Nodes()); nodes < 170 || nodes > 230 || p.Activity.Nodes[0].Degree < 6 {
			t.Errorf("seed %d: the activity rests on %.0f nodes, led by %+v; want the 200 of degree 6", seed, nodes, p.Activity.Nodes[0])
		}
	}
}

func TestActivityAddsUpToThePrevalence(t *testing.T) {
	g := model(t, generate.Spec{Model: "ba", Nodes: 1000}, 1)
	p := run(t, g, Plan{Method: "qs", Lambdas: []float64{0.2}, Population: 2000, QS: QS{Relax: new(50.0), Average: new(2000.0)}}).Points[0]
	infected := 0.0
	for _, d := range p.Activity.Degrees {
		infected += d.Rho * float64(d.Nodes)
	}
	agrees(t, "ρ against Σρₖ", p.Rho, infected/2000, 0.01)
	if top := p.Activity.Nodes[0]; top.Degree < g.Degree(5) || top.Rho < 0.8 {
		t.Errorf("the most infected node is %+v, want one of the largest hubs", top)
	}
}

// A tall localized peak must not end the search while a low, broad one is ahead.
func TestTheGridGoesOnPastAValley(t *testing.T) {
	q := qs{Plan{Population: 1000}, &anatomy.Outline{Nodes: 1000, Bins: anatomy.DegreeBins{{Nodes: 1000, Degree: 6}}}}
	deep := func(chis ...float64) bool {
		var readings []reading
		for _, chi := range chis {
			s := &Stationary{Chi: &Estimate{Mean: chi}, Rho: &Estimate{Mean: 0.1}, Participation: &Estimate{Mean: 1}}
			readings = append(readings, reading{search.Sample{Value: search.Reading{Mean: chi, Error: 0.03}}, Point{Stationary: s}})
		}
		return q.deep(readings)
	}
	if deep(20, 8, 2, 3.5, 3) || !deep(20, 8, 5, 3.5, 3) {
		t.Error("only an unbroken fall from the peak may count as deep in the endemic phase")
	}
}
