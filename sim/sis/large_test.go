package sis

import (
	"math"
	"testing"

	"sislab/sim/network"
	"sislab/sim/network/generate"
)

// These tests use graphs too large for the master equation, on which the kernel
// moves between its loops as it does in real use.

func TestKernelAgreesWithGillespie(t *testing.T) {
	hubs := generate.Spec{Model: "ucm", Nodes: 1000, Gamma: 3.5, KMin: 3, Hubs: []int{400, 90}}
	for _, c := range []struct {
		name   string
		graph  *network.Graph
		lambda float64
		nth    int
		runs   int
	}{
		{"growth from a hub", generated(t, hubs), 0.12, 1000, 4000},
		{"decay", scaleFree(t, 1000, 2.5), 0.04, 3, 1500},
		{"endemic", scaleFree(t, 500, 2.2), 0.3, 2, 500},
		{"dense", generated(t, generate.Spec{Model: "complete", Nodes: 100}), 0.02, 10, 500},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			var got [2]map[string]*tally
			for i, s := range []simulator{NewKernel(c.graph), NewGillespie(c.graph)} {
				s.Start(c.lambda, uint64(i))
				got[i] = observe(s, everyNth(c.graph, c.nth), c.graph.Nodes(), effort(c.runs))
			}
			for what, want := range got[1] {
				got[0][what].expectSame(t, what, want)
			}
		})
	}
}

// observe samples everything that a simulator reports.
func observe(s simulator, from []uint32, cover, runs int) map[string]*tally {
	tallies := map[string]*tally{}
	for range runs {
		var m Moments
		s.Set(from)
		leg := s.Average(3, forever, &m)
		count, covered, nodeSum := s.Count(), s.Covered(), 0.0
		for _, v := range s.AppendInfected(nil) {
			nodeSum += float64(v)
		}
		spread := s.Spread(min(covered+2, cover), forever)
		for what, x := range map[string]float64{
			"count": float64(count), "covered": float64(covered), "sum of nodes": nodeSum,
			"changes": float64(leg.Changes), "∫dt": m.Time, "∫n": m.N, "∫n²": m.N2, "time at 1": m.One,
			"spreading time": spread.Time,
		} {
			if tallies[what] == nil {
				tallies[what] = new(tally)
			}
			tallies[what].add(x)
		}
	}
	return tallies
}

func TestExtinctionTimesAgreeWithGillespie(t *testing.T) {
	g := scaleFree(t, 300, 2.5)
	all := everyNth(g, 1)
	times := func(s simulator) []float64 {
		return sortedSample(effort(3000), func() float64 {
			s.Set(all)
			return s.Run(math.Inf(1), forever).Time
		})
	}
	reference := NewGillespie(g)
	reference.Start(0.09, 99)
	want := times(reference)
	for i, v := range variants()[:3] {
		expectSameLaw(t, v.name, times(v.start(g, 0.09, uint64(i))), want)
	}
}

func TestWithoutInfectionTheLastOfNRecoversByItsLaw(t *testing.T) {
	const nodes = 200
	for name, c := range map[string]struct {
		graph  *network.Graph
		lambda float64
	}{"λ = 0": {scaleFree(t, nodes, 3), 0}, "no edges": {build(t, nodes), 2}} {
		all := everyNth(c.graph, 1)
		for i, v := range variants() {
			s := v.start(c.graph, c.lambda, uint64(i))
			expectLaw(t, name+", "+v.name, effort(3000), func() float64 {
				s.Set(all)
				return s.Run(math.Inf(1), forever).Time
			}, func(x float64) float64 { return math.Pow(1-math.Exp(-x), nodes) })
		}
	}
}

// Until its hub first recovers, the leaves of a star are independent chains of
// two states.
func TestLeavesOfAHugeStarFillAtTheExactRate(t *testing.T) {
	leaves := 1_000_000
	if testing.Short() {
		leaves = 70_000 // still more than a ticket can hold
	}
	g := generated(t, generate.Spec{Model: "star", Nodes: leaves + 1})
	k := NewKernel(g)
	for _, c := range []struct{ lambda, duration float64 }{{0.05, 1}, {1, 0.3}, {1000, 0.001}} {
		k.Start(c.lambda, 1)
		for k.state[0] != bothFlags { // infected, with no recovery counted
			k.Set([]uint32{0})
			k.Run(c.duration, forever)
		}
		p := c.lambda / (1 + c.lambda) * (1 - math.Exp(-(1+c.lambda)*c.duration))
		near(t, "infected leaves", float64(k.Count()-1), p*float64(leaves), p*(1-p)*float64(leaves))
	}
}

func TestKernelBytesBoundsTheMemory(t *testing.T) {
	for _, g := range []*network.Graph{scaleFree(t, 20_000, 2.2), generated(t, generate.Spec{Model: "star", Nodes: 20_000})} {
		for _, lambda := range []float64{0.05, 5} {
			k := NewKernel(g)
			k.Start(lambda, 1)
			k.Set(everyNth(g, 1))
			k.Run(1, 200_000)
			if used := int64(len(k.state) + 4*len(k.covered) + 12*len(k.tickets)); used > KernelBytes(g.Nodes()) {
				t.Errorf("λ = %v takes %d bytes, above the estimate of %d", lambda, used, KernelBytes(g.Nodes()))
			}
		}
	}
}
