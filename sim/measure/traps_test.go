package measure

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"sislab/sim/network"
	"sislab/sim/network/generate"
)

// The exact χ peak and lasting onset of cliques, from their birth-and-death chains,
// computed apart from sislab.
var cliques = map[int]struct{ peak, lasting float64 }{
	19: {0.07334879002, 0.1494509051}, 20: {0.06918038357, 0.1371290054},
	24: {0.05624451575, 0.1020572645}, 100: {0.01168658167, 0.01451269214},
}

// sketch builds a network from parts, whose nodes are labelled by part and number.
type sketch struct {
	ends   []uint32
	labels []string
}

// add returns the number of the part's first node.
func (s *sketch) add(name string, g *network.Graph) uint32 {
	first := uint32(len(s.labels))
	for v := range g.Nodes() {
		s.labels = append(s.labels, name+strconv.Itoa(v))
		for _, w := range g.Neighbors(v) {
			s.ends = append(s.ends, first+uint32(v), first+w)
		}
	}
	return first
}

// join links two nodes by a path through that many new ones.
func (s *sketch) join(from, to uint32, between int) {
	for i := range between {
		s.ends, from = append(s.ends, from, uint32(len(s.labels))), uint32(len(s.labels))
		s.labels = append(s.labels, "path"+strconv.Itoa(i))
	}
	s.ends = append(s.ends, from, to)
}

func (s *sketch) build(t testing.TB) *network.Graph {
	t.Helper()
	g, _, err := network.Build(len(s.labels), slices.Clone(s.ends), s.labels)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func clique(t testing.TB, nodes int) *network.Graph {
	return model(t, generate.Spec{Model: "complete", Nodes: nodes}, 1)
}

// regularAndClique returns a regular graph of degree 6 and a clique of 24, joined by a
// path through that many nodes unless that is negative.
func regularAndClique(t testing.TB, nodes, between int) *network.Graph {
	var s sketch
	a, b := s.add("r", model(t, generate.Spec{Model: "regular", Nodes: nodes, Degree: 6}, 1)), s.add("c", clique(t, 24))
	if between >= 0 {
		s.join(a, b, between)
	}
	return s.build(t)
}

var trapGuide = Guide{Low: 1.0 / 23, High: 0.2}

func position(lambda, se float64) *Estimate { return &Estimate{lambda, &se} }

// widespreadOfClique returns the λ at which the exact ρ of a clique reaches share.
func widespreadOfClique(nodes int, share float64) float64 {
	low, high := 1/float64(nodes), 1.0
	for high/low > 1+1e-9 {
		middle := math.Sqrt(low * high)
		if rho, _, _ := completeGraph(nodes, middle); rho < share {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// With the usual share a clique is widespread as soon as it lasts, so a share of 80%
// tests that crossing by itself.
func TestIntervalsOfOnsetsCoverThoseOfCliques(t *testing.T) {
	statistical(t)
	for _, nodes := range coveredCliques {
		exact := cliques[nodes]
		if _, _, tau := completeGraph(nodes, exact.lasting); math.Abs(tau/DefaultHorizon-1) > 1e-6 {
			t.Fatalf("the chain of %d nodes has τ = %g at its lasting onset", nodes, tau)
		}
		g, guide, hits := clique(t, nodes), Guide{Low: 1 / float64(nodes), High: 1 / float64(nodes)}, map[string]int{}
		for seed := range uint64(50) {
			plan := Plan{Method: "qs", Seed: seed, Guide: guide}
			o := run(t, g, plan).Onsets
			hits["lasting"] += covers(position(o.Lasting.Lambda, o.Lasting.SE), exact.lasting)
			hits["widespread"] += covers(position(o.Widespread.Lambda, o.Widespread.SE), exact.lasting)
			if !o.Lasting.Converged || o.Lasting.SE > DefaultPrecision*o.Lasting.Lambda {
				t.Errorf("%d nodes, seed %d: %+v", nodes, seed, o.Lasting)
			}
			if coveredShares && nodes == 100 {
				plan.QS.Share = new(0.8)
				o = run(t, g, plan).Onsets
				hits["80%"] += covers(position(o.Widespread.Lambda, o.Widespread.SE), widespreadOfClique(nodes, 0.8))
			}
		}
		t.Logf("%d nodes: %v", nodes, hits)
		for name, n := range hits {
			if n < 43 {
				t.Errorf("%d nodes: the 95%% interval of %s covered the exact value for %d of 50 seeds", nodes, name, n)
			}
		}
	}
}

func TestASeparateCliqueHasItsOwnPeakAndMovesNoOther(t *testing.T) {
	statistical(t)
	g := regularAndClique(t, 1000, -1)
	for _, method := range []string{"qs", "lifespan"} {
		alone := run(t, g.Giant(), Plan{Method: method, Seed: 2, Guide: Guide{Low: 0.16, High: 0.2}}).Peaks[0]
		f := run(t, g, Plan{Method: method, Seed: 1, Guide: trapGuide})
		if len(f.Peaks) != 2 || len(f.Components) != 1 || f.Components[0].Nodes != 24 || len(f.Unresolved) != 0 {
			t.Fatalf("%s: peaks %+v, %d other components, unresolved %v", method, f.Peaks, len(f.Components), f.Unresolved)
		}
		small, large := f.Peaks[0], f.Peaks[1]
		agrees(t, method+": the regular part's peak", position(large.Lambda, math.Hypot(large.SE, alone.SE)), alone.Lambda, 0.015)
		if small.Kind != Localized || small.Component != 1 || small.Domain.Nodes != 24 || small.Domain.Labels[0][0] != 'c' || large.Kind != Endemic {
			t.Errorf("%s: peaks %+v, the first in %+v", method, f.Peaks, small.Domain)
		}
		if method == "qs" {
			agrees(t, "the clique's peak", position(small.Lambda, small.SE), cliques[24].peak, 0.01)
			agrees(t, "lasting", position(f.Onsets.Lasting.Lambda, f.Onsets.Lasting.SE), cliques[24].lasting, 0.01)
			if w := f.Onsets.Widespread; f.Onsets.Lasting.Component != 1 || w.Component != 0 || w.Lambda < large.Lambda {
				t.Errorf("lasting %+v and widespread %+v", f.Onsets.Lasting, w)
			}
		}
	}
}

func TestOnlyComponentsThatLastAboutAsSoonMatter(t *testing.T) {
	statistical(t)
	for name, c := range map[string]struct {
		cliques []int
		lambdas []float64
		want    []int
	}{
		"weaker ones":     {[]int{19, 5, 2}, nil, nil},
		"a stronger one":  {[]int{19, 40, 5}, nil, []int{40}},
		"on a given grid": {[]int{19, 40, 5}, []float64{0.02, 0.03, 0.04}, []int{40}},
		"too many":        {[]int{30, 32, 34, 36, 38, 44}, nil, []int{44}},
	} {
		var s sketch // the largest is a clique of 24 with a tail, and lasts from about 0.1
		s.join(s.add("c", clique(t, 24)), s.add("end", clique(t, 2)), 100)
		for i, nodes := range c.cliques {
			s.add("k"+strconv.Itoa(i)+"-", clique(t, nodes))
		}
		f := run(t, s.build(t), Plan{Method: "qs", Seed: 1, Lambdas: c.lambdas, Precision: 0.03, Population: 2000, Effort: 0.2, Guide: Guide{Low: 0.02, High: 0.05}})
		var got []int
		for _, component := range f.Components {
			got = append(got, component.Nodes)
		}
		if !slices.Equal(got, c.want) || warned(f, "6 separate components") != (name == "too many") {
			t.Errorf("%s: curves for components of %v nodes, want %v; warnings %q", name, got, c.want, f.Warnings)
		}
	}
}

// A clique that lasts for ever hardly ever lights the regular part, which near its own
// threshold stays on for longer than any run, once it is on.
func TestChainsThatSettleApartAreNotConverged(t *testing.T) {
	statistical(t)
	g := regularAndClique(t, 2000, 8)
	for seed := range uint64(3) {
		f := run(t, g, Plan{Method: "qs", Lambdas: []float64{0.18, 0.221, 0.3}, Seed: seed, Precision: 0.05, Effort: 0.3})
		off, between, on := f.Points[0], f.Points[1], f.Points[2]
		if between.Converged || between.Chi != nil || between.RHat < agreeingRHat || len(f.Unresolved) != 1 {
			t.Errorf("seed %d: %+v %+v, unresolved %v", seed, between, between.Stationary, f.Unresolved)
		}
		clique, _, _ := completeGraph(24, off.Lambda)
		if n := off.Rho.Mean * float64(g.Nodes()); !off.Converged || math.Abs(n-24*clique) > 0.5 || !on.Converged || on.Rho.Mean < 0.3 {
			t.Errorf("seed %d: %+v and %+v, want the clique alone and then all of it active", seed, off.Rho, on.Rho)
		}
	}
}

// Along a short path the clique does light the regular part within reach of one long
// plain run, which needs none of the help that chains get in their warm-up.
func TestHelpedChainsAgreeWithOneLongPlainRun(t *testing.T) {
	statistical(t)
	g := regularAndClique(t, 500, 2)
	for _, lambda := range []float64{0.23, 0.26, 0.3} {
		settings := Trajectory{Until: new(4e4), Every: new(20.0), Runs: new(16), Initial: &Initial{Node: "hub"}}
		plain := run(t, g, Plan{Method: "trajectory", Lambdas: []float64{lambda}, Seed: 1, Trajectory: settings}).Points[0].Prevalence
		p := run(t, g, Plan{Method: "qs", Lambdas: []float64{lambda}, Seed: 1, Precision: 0.08}).Points[0]
		agrees(t, "ρ", position(p.Rho.Mean, math.Hypot(*p.Rho.SE, *plain.SE)), plain.Mean, 0.2)
	}
}

func TestLifespanReportsATrapAtLittleCost(t *testing.T) {
	statistical(t)
	f := run(t, regularAndClique(t, 500, 8), Plan{Method: "lifespan", Seed: 1, Guide: trapGuide, Lifespan: Lifespan{MaxEvents: new(2e6)}})
	if len(f.Unresolved) != 1 || f.Unresolved[0].From > 0.17 || f.Unresolved[0].To < 0.25 || warned(f, "work limit") {
		t.Fatalf("unresolved %v with warnings %q", f.Unresolved, f.Warnings)
	}
	if len(f.Peaks) != 1 || f.Peaks[0].Converged || f.Peaks[0].SE < 0.1*f.Peaks[0].Lambda {
		t.Errorf("peaks %+v, want one that is only bounded", f.Peaks)
	}
}

func TestTheMapAddsUpToThePrevalence(t *testing.T) {
	g := regularAndClique(t, 1000, 8)
	f := run(t, g, Plan{Method: "qs", Lambdas: []float64{0.15}, QS: QS{Relax: new(200.0), Average: new(4000.0)}})
	var inClique, elsewhere float64
	for i, r := range f.Map.Regions {
		if infected := f.Points[0].Activity.Regions[i] * float64(r.Nodes); r.Label[0] == 'c' {
			inClique += infected
		} else {
			elsewhere += infected
		}
	}
	if rho, _, _ := completeGraph(24, 0.15); math.Abs(inClique/(24*rho)-1) > 0.03 || elsewhere > 0.1 {
		t.Errorf("%g infected in the clique and %g elsewhere, want %g and none", inClique, elsewhere, 24*rho)
	}
}
