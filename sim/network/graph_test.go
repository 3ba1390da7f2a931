package network

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

type edgeSet map[[2]int]bool

// drawGraph returns a random graph and, apart from it, its edges by origin.
func drawGraph(t *rapid.T) (*Graph, edgeSet) {
	nodes := rapid.IntRange(1, 30).Draw(t, "nodes")
	ends := rapid.SliceOfN(rapid.Uint32Range(0, uint32(nodes-1)), 0, 120).Draw(t, "ends")
	ends = ends[:len(ends)&^1]
	var labels []string
	if rapid.Bool().Draw(t, "labelled") {
		for u := range nodes {
			labels = append(labels, "nœud "+strconv.Itoa(u))
		}
	}
	edges, want := edgeSet{}, Dropped{}
	for pair := range slices.Chunk(ends, 2) {
		switch edge := [2]int{int(slices.Min(pair)), int(slices.Max(pair))}; {
		case edge[0] == edge[1]:
			want.SelfLoops++
		case edges[edge]:
			want.Duplicates++
		default:
			edges[edge] = true
		}
	}
	g, dropped, err := Build(nodes, ends, labels)
	if err != nil || dropped != want || g.Nodes() != nodes {
		t.Fatalf("dropped %+v, want %+v; error %v", dropped, want, err)
	}
	clear(ends) // the graph must not have kept them
	return g, edges
}

// checkGraph verifies the layout that the kernels rely on, and the edges.
func checkGraph(t *rapid.T, g *Graph, want edgeSet) {
	got, v := edgeSet{}, 0
	for i, c := range g.Classes() {
		if c.First != v || c.Offset != int(g.Offsets()[v]) || i > 0 && c.Degree >= g.Classes()[i-1].Degree {
			t.Fatalf("class %d is %+v", i, c)
		}
		for ; v < c.First+c.Count; v++ {
			row := g.Neighbors(v)
			if g.Degree(v) != c.Degree || !slices.IsSorted(row) || !slices.Equal(row, g.Adjacency()[c.Offset+(v-c.First)*c.Degree:][:c.Degree]) {
				t.Fatalf("node %d of class %+v has the neighbours %v", v, c, row)
			}
			for _, w := range row {
				a, b := g.Origin(v), g.Origin(int(w))
				got[[2]int{min(a, b), max(a, b)}] = true
			}
		}
	}
	if v != g.Nodes() || g.Edges() != len(want) || !maps.Equal(got, want) {
		t.Fatalf("%d nodes with the edges %v, want %v", v, got, want)
	}
}

func TestBuildKeepsEachEdgeOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, edges := drawGraph(t)
		checkGraph(t, g, edges)
		for v := 1; v < g.Nodes(); v++ {
			if g.Degree(v) == g.Degree(v-1) && g.Origin(v) < g.Origin(v-1) {
				t.Fatalf("the tie at node %d is out of source order", v)
			}
		}
	})
}

func TestWithoutKeepsTheOtherEdgesAndLabels(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, edges := drawGraph(t)
		removed := rapid.SliceOf(rapid.Uint32Range(0, uint32(g.Nodes()-1))).Draw(t, "removed")
		for _, v := range removed {
			maps.DeleteFunc(edges, func(e [2]int, _ bool) bool { return slices.Contains(e[:], g.Origin(int(v))) })
		}
		sub := g.Without(removed)
		checkGraph(t, sub, edges)
		for v := range g.Nodes() {
			found := sub.Find(g.Label(v))[0]
			if (found < 0) != slices.Contains(removed, uint32(v)) || found >= 0 && sub.Origin(found) != g.Origin(v) {
				t.Fatalf("%q is found at %d", g.Label(v), found)
			}
		}
	})
}

func TestComponentsAgainstRelabelling(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, edges := drawGraph(t)
		part := make([]int, g.Nodes())
		for u := range part {
			part[u] = u
		}
		for range part {
			for e := range edges {
				least := min(part[e[0]], part[e[1]])
				part[e[0]], part[e[1]] = least, least
			}
		}
		sizes := map[int]int{}
		for _, p := range part {
			sizes[p]++
		}
		want := Components{len(sizes), slices.Max(slices.Collect(maps.Values(sizes))), sizes[part[g.Origin(0)]]}
		if got := g.Components(); got != want {
			t.Fatalf("got %+v, want %+v", got, want)
		}
		parts, _ := g.Parts(context.Background())
		for _, p := range parts {
			nodes := p.Nodes
			for v := 0; p.Nodes == nil && v < p.Size; v++ {
				nodes = append(nodes, uint32(v))
			}
			own := part[g.Origin(int(nodes[0]))]
			if len(nodes) != sizes[own] || !slices.IsSorted(nodes) || slices.ContainsFunc(nodes, func(v uint32) bool { return part[g.Origin(int(v))] != own }) {
				t.Fatalf("%+v is no part", p)
			}
		}
		if got := g.Giant().Components(); got != (Components{1, want.Giant, want.Giant}) {
			t.Fatalf("the giant has %+v", got)
		}
	})
}

func TestFindTakesLabelsAsWritten(t *testing.T) {
	g, _, err := Build(3, []uint32{0, 2, 1, 2}, nil)
	if err != nil {
		t.Fatal(err)
	}
	if got := g.Find("2", "02", "+2", "x", "3", "1", "2"); !slices.Equal(got, []int{0, -1, -1, -1, -1, 2, 0}) {
		t.Errorf("got %v", got)
	}
}

func TestFindComposesAccents(t *testing.T) {
	g, _, err := Build(3, []uint32{0, 2, 1, 2}, []string{"Zoe\u0308", "Ann", "Ren\u00e9"})
	if err != nil {
		t.Fatal(err)
	}
	if got := g.Find("Rene\u0301", "Zoe\u0308", "Rene"); !slices.Equal(got, []int{0, 1, -1}) {
		t.Errorf("got %v", got)
	}
}

func TestBuildRefusals(t *testing.T) {
	for says, c := range map[string]struct {
		nodes  int
		ends   []uint32
		labels []string
	}{
		"-1 nodes":     {-1, nil, nil},
		"pair up":      {2, []uint32{0}, nil},
		"only 2 nodes": {2, []uint32{0, 2}, nil},
		"1 labels":     {2, nil, []string{"a"}},
	} {
		if _, _, err := Build(c.nodes, c.ends, c.labels); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := BuildContext(ctx, 2, []uint32{0, 1}, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}

func TestAssembleAcceptsOnlySimpleGraphs(t *testing.T) {
	path := []Class{{Degree: 2, Count: 2}, {Degree: 1, Count: 2}}
	g, err := Assemble(t.Context(), path, []uint32{2, 1, 3, 0, 0, 1})
	if err != nil || !slices.Equal(g.Adjacency(), []uint32{1, 2, 0, 3, 0, 1}) || g.Label(3) != "3" {
		t.Fatalf("got %+v, %v", g, err)
	}
	for name, adj := range map[string][]uint32{
		"too few":      {2, 1, 3, 0, 0},
		"a loop":       {0, 1, 3, 0, 2, 1},
		"a repeat":     {1, 1, 0, 0, 3, 2},
		"unknown node": {4, 1, 3, 0, 0, 1},
		"one-sided":    {2, 1, 3, 0, 1, 0},
	} {
		if _, err := Assemble(t.Context(), path, adj); err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
	slices.Reverse(path)
	if _, err := Assemble(t.Context(), path, []uint32{2, 3, 0, 3, 1, 2}); err == nil {
		t.Error("rising degrees were accepted")
	}
}
