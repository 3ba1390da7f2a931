package generate

import (
	"hash/crc32"
	"maps"
	"math"
	"slices"
	"testing"

	"sislab/sim/network"
)

func TestPortablePowers(t *testing.T) {
	for _, x := range []float64{1e-30, 0.3, 0.70711, 1, 1.0001, 2, 3, 1e9} {
		for _, y := range []float64{-3.5, -0.4, 0, 0.3, 7} {
			if got, want := pow(x, y), math.Pow(x, y); math.Abs(got/want-1) > 2e-13 {
				t.Errorf("%v^%v = %v, want %v", x, y, got, want)
			}
		}
	}
}

func TestPowerLawDraws(t *testing.T) {
	const gamma, kmin, kmax, draws = 2.1, 2, 20000, 200000
	tails := make([]float64, kmax+2)
	for k := kmax; k >= kmin; k-- {
		tails[k] = tails[k+1] + math.Pow(float64(k), -gamma)
	}
	law, src := newPowerLaw(gamma, kmin, kmax), sourceOf(t, 1)
	drawn := make([]int, draws)
	for i := range drawn {
		drawn[i] = law.draw(src)
	}
	slices.Sort(drawn)
	for _, k := range []int{2, 3, 4, 6, 7, 50, 1025, 1026, 1027, 5000, kmax + 1} {
		p := tails[k] / tails[kmin]
		below, _ := slices.BinarySearch(drawn, k)
		if math.Abs(law.tail(k)-p) > 1e-6*p || math.Abs(float64(draws-below)-draws*p) > 4*math.Sqrt(draws*p*(1-p)) {
			t.Errorf("P(k ≥ %d) = %g, but the tail is %g and %d draws reach it", k, p, law.tail(k), draws-below)
		}
	}
	mean := float64(kmin)
	for _, tail := range tails[kmin+1:] {
		mean += 1 - math.Pow(1-tail/tails[kmin], 100)
	}
	if got := law.meanMaximum(100); math.Abs(got/mean-1) > 1e-4 {
		t.Errorf("the mean maximum is %v, want %v", got, mean)
	}
}

func TestCutoffs(t *testing.T) {
	// At γ = 4 the mean maximum is near Γ(⅔)·(N/3Z)^⅓, with Z = ζ(4) − 1 − 1/16.
	for cutoff, want := range map[Cutoff]int{Structural: 100, Natural: 9999, Rigid: 30, MeanMaximum: 75, "12": 12, "50000": 9999} {
		s := Spec{Model: "ucm", Nodes: 10000, Gamma: 4, KMin: 3, Cutoff: cutoff}
		g := mustGenerate(t, s, 1)
		if got, err := s.kmax(); got != want || err != nil || g.Degree(0) > want || g.Degree(9999) != 3 {
			t.Errorf("%v: the bound is %d, want %d; degrees run from %d to %d", s, got, want, g.Degree(9999), g.Degree(0))
		}
	}
}

func TestExtremeRequestsSucceed(t *testing.T) {
	for _, s := range []Spec{
		{Model: "ucm", Nodes: 1000, Gamma: 2.001, Cutoff: Natural},
		{Model: "ucm", Nodes: 200, Gamma: 2.01, KMin: 60, Cutoff: Natural},
		{Model: "ucm", Nodes: 101, Gamma: 1000},
		{Model: "ucm", Nodes: 2, KMin: 1},
		{Model: "ucm", Nodes: 1000, Hubs: []int{999, 999, 999}},
		{Model: "regular", Nodes: 100, Degree: 98},
		{Model: "regular", Nodes: 101, Degree: 50},
		{Model: "drrn", Nodes: 5, SmallNodes: 2, SmallDegree: 1},
		{Model: "er", Nodes: 50, MeanDegree: 49},
		{Model: "er", Nodes: 50, MeanDegree: 1e-300},
		{Model: "ws", Nodes: 100, MeanDegree: 98},
		{Model: "ws", Nodes: 100, MeanDegree: 70, Rewire: new(0.5)},
		{Model: "ws", Nodes: 3, MeanDegree: 2},
		{Model: "ba", Nodes: 60, M: 58},
		{Model: "flower", Nodes: 1, U: 1, V: 2},
	} {
		for seed := range uint64(3) {
			g := mustGenerate(t, s, seed)
			for i, k := range s.Hubs {
				if g.Degree(i) != k {
					t.Errorf("%v: hub %d has degree %d", s, i, g.Degree(i))
				}
			}
			if nodes, edges := s.Size(); g.Nodes() != nodes || s.Model != "ucm" && int64(g.Edges()) != edges {
				t.Errorf("%v: %d nodes and %d edges, want %d and %d", s, g.Nodes(), g.Edges(), nodes, edges)
			}
		}
	}
}

func TestTheConfigurationModelIsUncorrelated(t *testing.T) {
	g := mustGenerate(t, Spec{Model: "ucm", Nodes: 30000, Gamma: 2.7}, 1)
	var all, ofHubs [3]float64 // count, sum and sum of squares of the neighbours' degrees
	for v := range g.Nodes() {
		for _, w := range g.Neighbors(v) {
			k := float64(g.Degree(int(w)))
			for i, term := range [3]float64{1, k, k * k} {
				if all[i] += term; g.Degree(v) >= 20 {
					ofHubs[i] += term
				}
			}
		}
	}
	mean := all[1] / all[0]
	if se := math.Sqrt((all[2]/all[0] - mean*mean) / ofHubs[0]); math.Abs(ofHubs[1]/ofHubs[0]-mean) > 4*se {
		t.Errorf("hubs' neighbours have a mean degree of %v, and all neighbours %v ± %v", ofHubs[1]/ofHubs[0], mean, se)
	}
}

func TestErdosRenyiGivesEveryGraphTheSameOdds(t *testing.T) {
	seed := uint64(0)
	checkUniform(t, 8, func() []uint32 {
		seed++
		return edgesByOrigin(mustGenerate(t, Spec{Model: "er", Nodes: 3, MeanDegree: 1}, seed))
	})
}

// edgesByOrigin lists each edge u < v as u·N + v, in order.
func edgesByOrigin(g *network.Graph) []uint32 {
	var edges []uint32
	for v := range g.Nodes() {
		for _, w := range g.Neighbors(v) {
			if a, b := g.Origin(v), g.Origin(int(w)); a < b {
				edges = append(edges, uint32(a*g.Nodes()+b))
			}
		}
	}
	slices.Sort(edges)
	return edges
}

func TestWattsStrogatzMovesItsShareOfLinks(t *testing.T) {
	const n = 5000
	for _, p := range []float64{0, 0.2, 1} {
		s := Spec{Model: "ws", Nodes: n, Rewire: &p}
		g, moved := mustGenerate(t, s, 1), 0.0
		for _, edge := range edgesByOrigin(g) {
			if apart := edge%n - edge/n; min(apart, n-apart) > 3 {
				moved++
			}
		}
		const landOnTheRing = 20 // of 15,000 moved links, about 10 do
		if math.Abs(moved-3*n*p) > 4*math.Sqrt(3*n*p*(1-p))+landOnTheRing*p || g.Degree(n-1) < 3 || s.Random() != (p > 0) {
			t.Errorf("p = %v: %v links moved, and the least degree is %d", p, moved, g.Degree(n-1))
		}
	}
}

func TestDoubleRegularHasOneBridge(t *testing.T) {
	g, bridges := mustGenerate(t, Spec{Model: "drrn", Nodes: 2500}, 1), 0
	for _, edge := range edgesByOrigin(g) {
		if edge/2550 < 2500 && edge%2550 >= 2500 {
			bridges++
		}
	}
	if want := map[int]int{4: 2499, 5: 1, 6: 49, 7: 1}; bridges != 1 || !maps.Equal(degreeCounts(g), want) || g.Components().Count != 1 {
		t.Errorf("%d bridges, and the degrees %v", bridges, degreeCounts(g))
	}
}

func distance(g *network.Graph, from, to string) int {
	ends := g.Find(from, to)
	steps := map[uint32]int{uint32(ends[0]): 0}
	for queue := []uint32{uint32(ends[0])}; len(queue) > 0; queue = queue[1:] {
		for _, w := range g.Neighbors(int(queue[0])) {
			if _, seen := steps[w]; !seen {
				steps[w], queue = steps[queue[0]]+1, append(queue, w)
			}
		}
	}
	return steps[uint32(ends[1])]
}

func TestDistancesInFixedModels(t *testing.T) {
	for _, c := range []struct {
		spec Spec
		to   string
		want int
	}{
		{Spec{Model: "flower", Generation: 4}, "1", 81},
		{Spec{Model: "flower", Generation: 5, U: 2, V: 4}, "1", 32},
		{Spec{Model: "flower", Generation: 5, U: 1, V: 2}, "1", 1},
		{Spec{Model: "lattice", Nodes: 100, Dimension: 1}, "70", 30},
		{Spec{Model: "lattice", Nodes: 100}, "86", 6},
		{Spec{Model: "star", Nodes: 100}, "99", 1},
	} {
		if got := distance(mustGenerate(t, c.spec, 1), "0", c.to); got != c.want {
			t.Errorf("%v: node %s lies at %d, want %d", c.spec, c.to, got, c.want)
		}
	}
}

// The sums say nothing about correctness. They hold every platform and release
// to the same graphs, on which saved studies depend.
func TestSeedsKeepTheirGraphs(t *testing.T) {
	for _, c := range []struct {
		spec Spec
		sum  uint32
	}{
		{Spec{Model: "ucm"}, 0x198871df},
		{Spec{Model: "ucm", Gamma: 2.05, Cutoff: Natural}, 0x8a886198},
		{Spec{Model: "er"}, 0xf2067bd7},
		{Spec{Model: "ws"}, 0xce2d7649},
		{Spec{Model: "ba"}, 0x95efeaa7},
		{Spec{Model: "regular"}, 0xf02be99e},
		{Spec{Model: "drrn"}, 0xe0080f2c},
	} {
		sum := crc32.NewIEEE()
		if _, err := mustGenerate(t, c.spec.Resized(3000), 1).WriteTo(sum); err != nil || sum.Sum32() != c.sum {
			t.Errorf("%v: the sum is %#x, want %#x (%v)", c.spec.Resized(3000), sum.Sum32(), c.sum, err)
		}
	}
}
