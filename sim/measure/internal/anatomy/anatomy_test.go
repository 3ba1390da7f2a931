package anatomy

import (
	"errors"
	"math"
	"slices"
	"testing"

	"sislab/sim/network"
	"sislab/sim/network/generate"
)

func noPace() error { return nil }

func clique(ends []uint32, first, nodes uint32) []uint32 {
	for i := range nodes {
		for j := range i {
			ends = append(ends, first+i, first+j)
		}
	}
	return ends
}

func dissect(t *testing.T, g *network.Graph, component int) (*Anatomy, *Part) {
	t.Helper()
	a, err := New(g, noPace)
	if err != nil {
		t.Fatal(err)
	}
	p, err := a.Part(component, noPace)
	if err != nil {
		t.Fatal(err)
	}
	return a, p
}

// Cliques of 6 and 4 and a star of 9 leaves hang on the path 0…9. A clique of 8 and
// two nodes stand apart.
func TestDomainsAreTheCliquesAndTheStar(t *testing.T) {
	ends := clique(clique(clique([]uint32{0, 10, 9, 16, 5, 20}, 10, 6), 16, 4), 30, 8)
	for v := range uint32(9) {
		ends = append(ends, v, v+1, 20, 21+v)
	}
	g, _, err := network.Build(40, ends, nil)
	if err != nil {
		t.Fatal(err)
	}
	a, p := dissect(t, g, 0)
	if len(a.Components) != 2 || p.Size != 30 || a.Components[1].Size != 8 || p.Outline.Rival != 7 {
		t.Fatalf("components %+v, want 30 nodes and a clique with Λ₁ = 7", a.Components)
	}
	var firsts []int
	var strengths []float64
	for _, d := range p.Domains {
		firsts, strengths = append(firsts, g.Origin(int(d.Nodes[0]))), append(strengths, d.Strength)
	}
	if !slices.Equal(firsts, []int{10, 20, 16}) || !slices.Equal(strengths, []float64{5, math.Sqrt(10), 3}) {
		t.Errorf("domains around %v of strengths %v", firsts, strengths)
	}
	if bins := p.Outline.Bins; bins[0].Degree != 10 || bins[1].Degree != 6 || len(p.Outline.Regions) != 30 {
		t.Errorf("bins %v and %d regions, want none of the separate clique's", bins, len(p.Outline.Regions))
	}
}

func TestCoreNumbersAgreeWithPeelingOneNodeAtATime(t *testing.T) {
	g, err := generate.Spec{Model: "er", Nodes: 300}.Generate(t.Context(), 1)
	if err != nil {
		t.Fatal(err)
	}
	a, _ := dissect(t, g, 0)
	degree, k := make([]int, g.Nodes()), 0
	for v := range degree {
		degree[v] = g.Degree(v)
	}
	for range degree {
		v := slices.Index(degree, slices.Min(degree))
		if k = max(k, degree[v]); int(a.core[v]) != k {
			t.Fatalf("node %d has core number %d, want %d", v, a.core[v], k)
		}
		for _, w := range g.Neighbors(v) {
			degree[w]--
		}
		degree[v] = math.MaxInt
	}
}

func TestRegionsCoverAComponentInOnePiece(t *testing.T) {
	g, err := generate.Spec{Model: "er", Nodes: 20_000}.Generate(t.Context(), 1)
	if err != nil {
		t.Fatal(err)
	}
	_, p := dissect(t, g, 0)
	counts := make([]int, len(p.Outline.Regions))
	for i := range p.Size {
		counts[p.RegionOf(p.Node(i))]++
	}
	if !slices.EqualFunc(counts, p.Outline.Regions, func(n int, r Region) bool { return n == r.Nodes && n > 0 }) || p.Size != g.Components().Giant {
		t.Errorf("the regions' sizes do not add up to the largest component")
	}
	clusters := slices.Compact(p.Outline.Clusters(func(int) bool { return true }))
	if n := len(counts); n > mostRegions || n < mostRegions*9/10 || len(clusters) != 1 || len(p.Outline.Links) > (linksPerRegion+1)*n {
		t.Errorf("%d regions in %d pieces, with %d links", n, len(clusters), len(p.Outline.Links))
	}

	stop := errors.New("stop")
	if _, err := New(g, func() error { return stop }); !errors.Is(err, stop) {
		t.Errorf("a stopped dissection gave %v", err)
	}
}

// The network is so large that its searches also run from the side of the nodes that are left.
func TestCoresAndRegionsOfALargeNetwork(t *testing.T) {
	if testing.Short() {
		t.Skip("large")
	}
	g, err := generate.Spec{Model: "er", Nodes: 300_000}.Generate(t.Context(), 1)
	if err != nil {
		t.Fatal(err)
	}
	a, p := dissect(t, g, 0)
	for k, inCore := uint16(1), slices.Repeat([]bool{true}, g.Nodes()); k <= 4; k++ {
		for changed := true; changed; {
			changed = false
			for v := range inCore {
				left := 0
				for _, w := range g.Neighbors(v) {
					if inCore[w] {
						left++
					}
				}
				if inCore[v] && left < int(k) {
					inCore[v], changed = false, true
				}
			}
		}
		for v, in := range inCore {
			if in != (a.core[v] >= k) {
				t.Fatalf("node %d has the core number %d, and is in the %d-core: %t", v, a.core[v], k, in)
			}
		}
	}

	labels := map[string]bool{}
	for _, r := range p.Outline.Regions {
		labels[r.Label] = true
	}
	var centres []uint32
	distance := map[uint32]int{}
	for v := range uint32(g.Nodes()) {
		if labels[g.Label(int(v))] {
			centres, distance[v] = append(centres, v), 1
		}
	}
	for _, v := range g.Reach(centres...) {
		for _, w := range g.Neighbors(int(v)) {
			if distance[w] == 0 {
				distance[w] = distance[v] + 1
			}
		}
		nearer := func(w uint32) bool { return distance[w] == distance[v]-1 && p.RegionOf(w) == p.RegionOf(v) }
		if distance[v] > 1 && !slices.ContainsFunc(g.Neighbors(int(v)), nearer) {
			t.Fatalf("node %d is not in the region of a nearest centre", v)
		}
	}
}
