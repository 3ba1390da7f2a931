package measure

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"sislab/sim/network/generate"
)

func TestQuasiStationaryMatchesTheMasterEquation(t *testing.T) {
	statistical(t)
	for _, e := range exactGraphs(t) {
		for name, plan := range map[string]Plan{
			"set times":    {QS: QS{Relax: new(1e4), Average: new(4e5)}},
			"own times":    {Precision: 0.005},
			"plain kernel": {Gillespie: true, QS: QS{Relax: new(1e4), Average: new(2e6)}},
		} {
			plan.Method, plan.Lambdas, plan.Seed = "qs", e.lambdas, 1
			for i, p := range run(t, e.graph, plan).Points {
				want, at := e.Cases[i].QS, fmt.Sprintf("%s, %s, λ=%g: ", e.Name, name, p.Lambda)
				agrees(t, at+"ρ", p.Rho, want.Rho, 0.02)
				agrees(t, at+"χ", p.Chi, want.Chi, 0.02)
				agrees(t, at+"τ", p.Tau, want.Tau, 0.08)
				agrees(t, at+"Φ", p.Participation, want.Participation, 0.02)
				if !p.Converged {
					t.Errorf("%snot converged: %s", at, p.Note)
				}
			}
		}
	}
}

func TestLifespanMatchesTheMasterEquation(t *testing.T) {
	statistical(t)
	for _, e := range exactGraphs(t) {
		plan := Plan{Method: "lifespan", Lambdas: e.lambdas, Seed: 1, Lifespan: Lifespan{Runs: new(200_001)}}
		for i, p := range run(t, e.graph, plan).Points {
			want, at := e.Cases[i].Lifespan, fmt.Sprintf("%s, λ=%g: ", e.Name, p.Lambda)
			agrees(t, at+"T̄", p.Lifespan, want.Lifespan, 0.01)
			agrees(t, at+"P_end", p.PEndemic, want.PEndemic, 0.02)
			if p.Finite+p.Endemic != 200_001 || p.Censored != 0 {
				t.Errorf("%s%d finite, %d endemic and %d censored runs", at, p.Finite, p.Endemic, p.Censored)
			}
		}
	}
}

func TestCoursesMatchTheMasterEquation(t *testing.T) {
	statistical(t)
	for _, e := range exactGraphs(t) {
		for _, method := range []string{"trajectory", "coupled"} {
			for _, initial := range []Initial{{Node: "hub"}, {Fraction: 1}} {
				settings := Trajectory{Until: new(5.0), Every: new(0.5), Runs: new(20_000), Initial: &initial}
				for i, p := range run(t, e.graph, Plan{Method: method, Lambdas: e.lambdas, Seed: 1, Trajectory: settings}).Points {
					want := e.Cases[i].FromAll
					if initial.Node != "" {
						want = e.Cases[i].FromStart
					}
					for j, time := range want.T {
						k, at := slices.Index(p.T, time), fmt.Sprintf("%s, %s from %v, λ=%g, t=%g: ", e.Name, method, initial, p.Lambda, time)
						agrees(t, at+"ρ", p.RhoT[k], want.Rho[j], 0.05)
						agrees(t, at+"survival", p.Survival[k], want.Survival[j], 0.05)
					}
				}
			}
		}
	}
}

// A run that spans many tasks must be the same process as one that does not. With
// λ = 0, each node recovers by itself and ρ(t) = ρ(0)·e^−t.
func TestACourseCarriesOnAcrossTasks(t *testing.T) {
	statistical(t)
	g := model(t, generate.Spec{Model: "regular", Nodes: 20_000}, 1)
	for _, method := range []string{"trajectory", "coupled"} {
		settings := Trajectory{Until: new(3.2), Every: new(1.0), Runs: new(200)}
		p := run(t, g, Plan{Method: method, Lambdas: []float64{0, 0.01}, Seed: 1, Trajectory: settings}).Points[0]
		if !slices.Equal(p.T, []float64{0, 1, 2, 3, 3.2}) || p.Runs != 200 {
			t.Fatalf("%s: times %v, %d runs", method, p.T, p.Runs)
		}
		for i, time := range p.T {
			agrees(t, fmt.Sprintf("%s: ρ(%g)", method, time), p.RhoT[i], 0.5*math.Exp(-time), 0.005)
		}
	}
}

func covers(e *Estimate, want float64) int {
	if math.Abs(e.Mean-want) <= 1.96**e.SE {
		return 1
	}
	return 0
}

func TestIntervalsOfPointsCoverTheExactValues(t *testing.T) {
	statistical(t)
	e := exactGraphs(t)[2]
	want, hits := e.Cases[1], map[string]int{}
	for seed := range uint64(50) {
		point := func(p Plan) Point {
			p.Lambdas, p.Seed, p.Precision = []float64{want.Lambda}, seed, 0.02
			return run(t, e.graph, p).Points[0]
		}
		for name, settings := range map[string]QS{"own times": {}, "set times": {Relax: new(1e4), Average: new(1e5)}} {
			p := point(Plan{Method: "qs", QS: settings})
			hits[name+" ρ"] += covers(p.Rho, want.QS.Rho)
			hits[name+" χ"] += covers(p.Chi, want.QS.Chi)
			hits[name+" τ"] += covers(p.Tau, want.QS.Tau)
			hits[name+" Φ"] += covers(p.Participation, want.QS.Participation)
		}
		p := point(Plan{Method: "lifespan"})
		hits["T̄"] += covers(p.Lifespan, want.Lifespan.Lifespan)
		hits["P_end"] += covers(p.PEndemic, want.Lifespan.PEndemic)
		p = point(Plan{Method: "trajectory", Trajectory: Trajectory{Until: new(2.0), Every: new(2.0), Runs: new(2000), Initial: &Initial{Node: "hub"}}})
		hits["ρ(t)"] += covers(p.RhoT[1], want.FromStart.Rho[2])
		hits["survival"] += covers(p.Survival[1], want.FromStart.Survival[2])
	}
	t.Log(hits)
	for name, n := range hits {
		if n < 43 {
			t.Errorf("the 95%% interval of %s covered the exact value for %d of 50 seeds", name, n)
		}
	}
}

func TestTheSearchFindsTheExactPeakOfTheCompleteGraph(t *testing.T) {
	statistical(t)
	const nodes = 100
	g, want := model(t, generate.Spec{Model: "complete", Nodes: nodes}, 1), completePeak(nodes)
	// The guide is far too low, so the grid has to grow to find it.
	f := run(t, g, Plan{Method: "qs", Seed: 1, Guide: Guide{Low: 0.004, High: 0.005}})
	if len(f.Peaks) != 1 {
		t.Fatalf("peaks %+v, want one at %g", f.Peaks, want)
	}
	p := f.Peaks[0]
	agrees(t, "position", &Estimate{p.Lambda, &p.SE}, want, 0.01)
	agrees(t, "height", &Estimate{p.Height, &p.HeightSE}, completeChi(nodes, want), 0.05)
	if p.Kind != Endemic || !p.Converged {
		t.Errorf("peak %+v, want a converged endemic one", p)
	}
}
