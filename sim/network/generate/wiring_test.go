package generate

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"sislab/sim/internal/poll"
	"sislab/sim/network"
)

func sourceOf(t *testing.T, seed uint64) source {
	return source{rand.New(rand.NewPCG(seed, 0)), poll.New(t.Context())}
}

func countsOf(degrees ...int) map[int]int {
	counts := map[int]int{}
	for _, k := range degrees {
		counts[k]++
	}
	return counts
}

// checkWired relies on network.Assemble to refuse loops, repeats and one-sided edges.
func checkWired(t *testing.T, counts map[int]int) {
	t.Helper()
	g, err := wiredGraph(t.Context(), classesOf(counts), sourceOf(t, 1))
	if err != nil || !maps.Equal(degreeCounts(g), counts) {
		t.Fatalf("degrees %v: %v", counts, err)
	}
}

func TestEverySequenceOnSixNodes(t *testing.T) {
	const n = 6
	possible := map[[n]int]bool{}
	for edges := range 1 << (n * (n - 1) / 2) {
		var degrees [n]int
		for u := range n {
			for v := range u {
				degrees[u] += edges & 1
				degrees[v] += edges & 1
				edges >>= 1
			}
		}
		possible[degrees] = true
	}
	for code := range n * n * n * n * n * n {
		var degrees [n]int
		sum := 0
		for u := range n {
			degrees[u], code = code%n, code/n
			sum += degrees[u]
		}
		if sum%2 == 1 || !slices.IsSorted(degrees[:]) {
			continue
		}
		counts := countsOf(degrees[:]...)
		if graphical(classesOf(counts)) != possible[degrees] {
			t.Fatalf("%v is graphical: %v", degrees, possible[degrees])
		}
		if possible[degrees] {
			checkWired(t, counts)
		}
	}
}

func TestTightSequencesAreKeptExactly(t *testing.T) {
	staircase := map[int]int{60: 1} // has a single realization
	for k := 1; k < 120; k++ {
		staircase[k]++
	}
	for _, counts := range []map[int]int{
		staircase,
		{1999: 1, 1: 1999},
		{1999: 3, 3: 1997},
		{1500: 2, 900: 1, 3: 2000},
		{100: 201},
		{79: 80},
	} {
		checkWired(t, counts)
	}
}

// checkUniform tests by χ² that each of so many outcomes is equally likely.
func checkUniform(t *testing.T, outcomes int, draw func() []uint32) {
	t.Helper()
	const each = 60
	seen := map[string]float64{}
	for range each * outcomes {
		seen[fmt.Sprint(draw())]++
	}
	chi2 := 0.0
	for _, count := range seen {
		chi2 += (count - each) * (count - each) / each
	}
	if p := (distuv.ChiSquared{K: float64(outcomes - 1)}).Survival(chi2); len(seen) != outcomes || p < 1e-4 {
		t.Errorf("%d of %d outcomes came up, with p = %g", len(seen), outcomes, p)
	}
}

func TestPairingIsUniform(t *testing.T) {
	w := newWiring(classesOf(countsOf(3, 3, 1, 1)), sourceOf(t, 2))
	checkUniform(t, 7*5*3, func() []uint32 {
		w.pairUniformly()
		return w.mate
	})
}

func TestShufflingIsUniform(t *testing.T) {
	classes := classesOf(map[int]int{2: 6})
	w := newWiring(classes, sourceOf(t, 3))
	checkUniform(t, 60+10, func() []uint32 { // hexagons and pairs of triangles
		w.havelHakimi()
		w.shuffle()
		adj := make([]uint32, w.count)
		for stub, mate := range w.mate {
			adj[stub] = w.nodeOf(mate)
		}
		g, err := network.Assemble(t.Context(), classes, adj)
		if err != nil {
			t.Fatal(err)
		}
		return g.Adjacency()
	})
}
