package dynamics

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"sislab/sim/network"
	"sislab/sim/network/generate"
	"sislab/sim/sis"
)

// processes returns each dynamics in continuous time, with each of the waning rates if it has one.
func processes(wanings ...float64) (all []Spec) {
	for _, row := range Rows {
		if !row.Has(Continuous) {
			continue
		}
		if row.Rule(Spec{Waning: 1}).Waning == 0 {
			all = append(all, Spec{Model: row.Name})
			continue
		}
		for _, waning := range wanings {
			all = append(all, Spec{Model: row.Name, Waning: waning})
		}
	}
	return all
}

func generated(tb testing.TB, spec generate.Spec) *network.Graph {
	tb.Helper()
	g, err := spec.Generate(tb.Context(), 1)
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

// reweighed returns g's edges, each with a weight drawn evenly from that many decades below 1, or
// without weights for 0 decades. Directed, each keeps one way at random, or both with the chance mutual.
func reweighed(tb testing.TB, g *network.Graph, decades float64, directed bool, mutual float64) *network.Graph {
	tb.Helper()
	r, list := sis.NewRand(3), network.EdgeList{Nodes: g.Nodes(), Directed: directed}
	add := func(u, v uint32) {
		if list.Ends = append(list.Ends, u, v); decades > 0 {
			list.Weights = append(list.Weights, math.Pow(10, -decades*r.Float64()))
		}
	}
	for u := range uint32(g.Nodes()) {
		for _, v := range g.Neighbors(int(u)) {
			if u > v {
				continue
			}
			ends := [2]uint32{u, v}
			way := r.IntN(2)
			if add(ends[way], ends[1-way]); directed && r.Float64() < mutual {
				add(ends[1-way], ends[way])
			}
		}
	}
	g, _, err := list.Build(tb.Context())
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

func everyNth(g *network.Graph, n int) (nodes []uint32) {
	for v := n / 2; v < g.Nodes(); v += n {
		nodes = append(nodes, uint32(v))
	}
	return nodes
}

// lambdaFor returns the λ at which a node of mean degree makes so many attempts per unit of time.
func lambdaFor(s Spec, g *network.Graph, attempts float64) float64 {
	return attempts / float64(s.Rule().Contacts(max(1, 2*g.Edges()/g.Nodes())))
}

// observe plays many runs, cut by limits on events and carried over by snapshots.
func observe(p Process, g *network.Graph, runs int) map[string][]float64 {
	seen := map[string][]float64{}
	note := func(what string, x float64) { seen[what] = append(seen[what], x) }
	start := everyNth(g, 12)
	for range runs {
		p.Set(start)
		var m sis.Moments
		var changes int64
		for _, span := range []float64{0.5, 2.5} {
			for left := span; p.Count() > 0; {
				leg := p.Average(left, int64(g.Nodes()), &m)
				if left, changes = left-leg.Time, changes+leg.Changes; leg.Reached {
					break
				}
			}
			note(fmt.Sprint("infected after ", span), float64(p.Count()))
			note(fmt.Sprint("recovered after ", span), float64(p.Recovered()))
			note(fmt.Sprint("covered after ", span), float64(p.Covered()))
			p.Restore(p.Save())
		}
		note("∫n", m.N)
		note("∫n²", m.N2)
		note("changes", float64(changes))
		p.Set(start)
		note("time to cover a sixth", p.Spread(g.Nodes()/6, math.MaxInt64).Time)
	}
	return seen
}

// The graphs are large enough for the loops that the master equation's few nodes never reach.
func TestTunedSimulatorsAgreeWithPlainOnes(t *testing.T) {
	if testing.Short() {
		t.Skip("statistical test")
	}
	for _, c := range []struct {
		spec     generate.Spec
		runs     int
		decades  float64
		directed bool
		attempts float64
	}{
		{generate.Spec{Model: "ba", Nodes: 400}, 1500, 0, false, 2.2},
		{generate.Spec{Model: "er", Nodes: 600, MeanDegree: 2}, 1000, 0, false, 2.2}, // with isolated nodes
		{generate.Spec{Model: "ba", Nodes: 24_000}, 20, 0, false, 2.2},
		{generate.Spec{Model: "ba", Nodes: 300}, 500, 0, true, 5},
		{generate.Spec{Model: "ba", Nodes: 300}, 500, 2, false, 12},
		{generate.Spec{Model: "complete", Nodes: 60}, 300, 5, true, 60},              // light edges are skipped
		{generate.Spec{Model: "er", Nodes: 300, MeanDegree: 3}, 500, 20, true, 1e18}, // waits below the clock's last digit
		{generate.Spec{Model: "er", Nodes: 24_000, MeanDegree: 6}, 8, 6, false, 200},
	} {
		g, wanings := generated(t, c.spec), []float64{0.05, 1, 30, 3000}
		if c.directed || c.decades > 0 {
			g, wanings = reweighed(t, g, c.decades, c.directed, 0.4), []float64{0.05, 30}
		}
		for _, s := range processes(wanings...) {
			t.Run(fmt.Sprint(c, s), func(t *testing.T) {
				t.Parallel()
				tuned, plain := s.New(g, false).(Process), s.New(g, true).(Process)
				tuned.Start(lambdaFor(s, g, c.attempts), 1)
				plain.Start(lambdaFor(s, g, c.attempts), 2)
				want := observe(plain, g, c.runs)
				for what, got := range observe(tuned, g, 4*c.runs) {
					// Both have the same variance, which the larger sample knows better.
					a, variance := stat.MeanVariance(got, nil)
					if b, se := stat.Mean(want[what], nil), math.Sqrt(variance*1.25/float64(c.runs)); math.Abs(a-b) > 4*se {
						t.Errorf("%s: %g, but the plain simulator has %g ± %g", what, a, b, se)
					}
				}
			})
		}
	}
}

func TestSimulatorsKeepTheContractOfAProcess(t *testing.T) {
	g := generated(t, generate.Spec{Model: "er", Nodes: 300, MeanDegree: 3})
	for _, g := range []*network.Graph{g, reweighed(t, g, 0, true, 0.9), reweighed(t, g, 0.3, false, 0)} {
		checkContract(t, g)
	}
}

func checkContract(t *testing.T, g *network.Graph) {
	t.Helper()
	for _, s := range processes(0.5) {
		for _, plain := range []bool{false, true} {
			t.Run(fmt.Sprint(KindOf(g), s, plain), func(t *testing.T) {
				p := s.New(g, plain).(Process)
				play := func() Snapshot {
					p.Start(lambdaFor(s, g, 5), 7)
					p.Set(append(everyNth(g, 10), 5, 5))
					if leg := p.Spread(100, math.MaxInt64); p.Covered() != 100 || leg.Reached {
						t.Errorf("Spread ended with %d covered, and %+v", p.Covered(), leg)
					}
					if leg := p.Run(math.Inf(1), 17); leg.Events != 17 || leg.Reached {
						t.Errorf("a run of 17 events gave %+v", leg)
					}
					if leg := p.Run(0.25, math.MaxInt64); leg.Time != 0.25 || !leg.Reached {
						t.Errorf("a run of 0.25 gave %+v", leg)
					}
					return p.Save()
				}
				saved, covered := play(), p.AppendCovered(nil)
				if !slices.Equal(play(), saved) {
					t.Error("earlier use left a trace")
				}
				state := saved.State()
				p.Set(nil)
				p.Restore(saved)
				p.Cover(covered)
				if p.Count() != len(state.Infected) || p.Recovered() != len(state.Recovered) || p.Covered() != len(covered) {
					t.Errorf("restored %d infected, %d recovered and %d covered nodes", p.Count(), p.Recovered(), p.Covered())
				}
				p.Start(0, 1)
				p.Set(state.Infected)
				if leg := p.Run(math.Inf(1), math.MaxInt64); p.Count() > 0 || p.Covered() != len(state.Infected) || leg.Reached {
					t.Errorf("λ = 0 left %d infected and %d covered", p.Count(), p.Covered())
				}
			})
		}
	}
}
