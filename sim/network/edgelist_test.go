package network

import (
	"bytes"
	"context"
	"errors"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

type arcSet map[[2]int]float64

// arcsOf lists g's edges by their ends' origins, and checks the order of its nodes and lists.
func arcsOf(t rapid.TB, g *Graph) arcSet {
	arcs := arcSet{}
	for v := range g.Nodes() {
		if v > 0 && g.Degree(v) > g.Degree(v-1) || !slices.IsSortedFunc(g.lists.appendLinks(nil, v), heaviestFirst) {
			t.Fatalf("node %d or its list is out of order", v)
		}
		for i, w := range g.Neighbors(v) {
			arcs[[2]int{g.Origin(v), g.Origin(int(w))}] = g.Out().Weight(v, i)
		}
	}
	return arcs
}

func drawEdgeList(t *rapid.T) EdgeList {
	e := EdgeList{Nodes: rapid.IntRange(1, 12).Draw(t, "nodes"), Directed: rapid.Bool().Draw(t, "directed")}
	if !e.Directed || rapid.Bool().Draw(t, "weighted") {
		e.Weights = []float64{}
	}
	for range rapid.IntRange(0, 30).Draw(t, "edges") {
		end := rapid.Uint32Range(0, uint32(e.Nodes-1))
		if e.Ends = append(e.Ends, end.Draw(t, "source"), end.Draw(t, "target")); e.Weights != nil {
			e.Weights = append(e.Weights, float64(rapid.IntRange(1, 8).Draw(t, "weight"))/4)
		}
	}
	return e
}

func built(t rapid.TB, e EdgeList) (*Graph, Dropped) {
	e.Ends = slices.Clone(e.Ends)
	g, dropped, err := e.Build(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	return g, dropped
}

func stored(g *Graph) []byte {
	var out bytes.Buffer
	_, _ = g.WriteTo(&out)
	return out.Bytes()
}

func TestWeightsAddUp(t *testing.T) {
	for name, c := range map[string]struct {
		list    EdgeList
		want    arcSet
		dropped Dropped
	}{
		"repeats and both ways add": {EdgeList{Ends: []uint32{0, 1, 0, 1, 1, 0, 1, 2}, Weights: []float64{1, 2, 3, 5}},
			arcSet{{0, 1}: 6, {1, 0}: 6, {1, 2}: 5, {2, 1}: 5}, Dropped{Duplicates: 2}},
		"a symmetric matrix counts once": {EdgeList{Ends: []uint32{0, 1, 0, 1, 1, 0, 1, 2, 2, 1, 2, 2}, Weights: []float64{1, 2, 3, 5, 5, 9}},
			arcSet{{0, 1}: 3, {1, 0}: 3, {1, 2}: 5, {2, 1}: 5}, Dropped{Duplicates: 3, SelfLoops: 1, Mirrored: true}},
		"directions stay apart": {EdgeList{Directed: true, Ends: []uint32{0, 1, 0, 1, 1, 0, 1, 2}, Weights: []float64{1, 2, 3, 0}},
			arcSet{{0, 1}: 3, {1, 0}: 3}, Dropped{Duplicates: 1, Weightless: 1}},
		"repeats without weights": {EdgeList{Directed: true, Ends: []uint32{0, 1, 0, 1, 2, 1}}, arcSet{{0, 1}: 1, {2, 1}: 1}, Dropped{Duplicates: 1}},
	} {
		c.list.Nodes = 3
		if g, dropped := built(t, c.list); !maps.Equal(arcsOf(t, g), c.want) || dropped != c.dropped {
			t.Errorf("%s: got %v and %+v", name, arcsOf(t, g), dropped)
		}
	}
	for _, w := range []float64{-1, math.NaN(), math.Inf(1)} {
		if _, _, err := (EdgeList{Nodes: 2, Ends: []uint32{0, 1}, Weights: []float64{w}}).Build(t.Context()); err == nil || !strings.Contains(err.Error(), "edge 1") {
			t.Errorf("the weight %v gave %v", w, err)
		}
	}
}

func TestGraphsWithWeightsAndDirections(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		e := drawEdgeList(t)
		g, _ := built(t, e)
		if plain, _, _ := Build(e.Nodes, slices.Clone(e.Ends), nil); !bytes.Equal(stored(g.Flattened(0)), stored(plain)) {
			t.Fatal("flattened, it is not the plain graph of the same edges")
		}
		removed := rapid.SliceOf(rapid.Uint32Range(0, uint32(g.Nodes()-1))).Draw(t, "removed")
		want := arcsOf(t, g)
		for _, v := range removed {
			maps.DeleteFunc(want, func(ends [2]int, _ float64) bool { return slices.Contains(ends[:], g.Origin(int(v))) })
		}
		g = g.Without(removed)
		back, err := ReadFrom(bytes.NewReader(stored(g)))
		if err != nil || !maps.Equal(arcsOf(t, g), want) || !maps.Equal(arcsOf(t, back), want) || back.Directed() != e.Directed || back.Weighted() != (e.Weights != nil) {
			t.Fatalf("got %v, and %+v back, want %v; %v", arcsOf(t, g), back, want, err)
		}
		if g.Components().Count != g.Flattened(0).Components().Count || len(g.Isolated()) != len(g.Flattened(0).Isolated()) {
			t.Fatal("its components depend on the directions")
		}
		part, _ := g.StrongComponents()
		for u := range uint32(g.Nodes()) {
			for v := range uint32(g.Nodes()) {
				there, back := slices.Contains(g.Reach(u), v), slices.Contains(g.Reach(v), u)
				if (part[u] == part[v]) != (there && back) || there && part[v] > part[u] {
					t.Fatalf("nodes %d and %d are in the parts %d and %d", u, v, part[u], part[v])
				}
			}
		}
	})
}

// storedArcs is 0→1 of weight 0.5 and 0→2 of weight 2 in version 2, written out from the format's
// description, without its checksum.
const storedArcs = "SISNET\x02\x03" + "\x02\x02\x01\x00\x02" + "\x00\x01\x02" +
	"\x02\x00\x00\x00\x00\x00\x00\x00\x40" + "\x01\x00\x00\x00\x00\x00\x00\xe0\x3f" + "\x00"

func TestVersion2(t *testing.T) {
	g, err := ReadFrom(bytes.NewReader(sealed(storedArcs)))
	if err != nil || !maps.Equal(arcsOf(t, g), arcSet{{0, 1}: 0.5, {0, 2}: 2}) || !bytes.Equal(stored(g), sealed(storedArcs)) {
		t.Fatalf("got %+v, %v", g, err)
	}
	for damage, by := range map[string]string{"\xe0\x3f": "\xe0\xbf", "\x00\x40": "\x00\x30", "\x02\x03": "\x02\x02", "\x40\x01": "\x40\x02"} {
		if _, err := ReadFrom(bytes.NewReader(sealed(strings.Replace(storedArcs, damage, by, 1)))); !errors.Is(err, ErrCorrupt) {
			t.Errorf("with %q for %q: %v", by, damage, err)
		}
	}
}

func TestWeightsTakeSixteenBytesPerEdge(t *testing.T) {
	e := EdgeList{Nodes: 1000}
	for v := range uint32(5000) { // with repeats, whose room must not be kept
		e.Ends, e.Weights = append(e.Ends, v%1000, (v%1000+1+v%3)%1000), append(e.Weights, float64(1+v))
	}
	g, _ := built(t, e)
	if added := g.Bytes() - g.Flattened(0).Bytes(); added != 16*int64(g.Edges()) {
		t.Errorf("%d bytes for %d edges", added, g.Edges())
	}
}
