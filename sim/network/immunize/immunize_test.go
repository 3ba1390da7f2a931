package immunize

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"sislab/sim/network"
	"sislab/sim/network/generate"
	"sislab/sim/param"
)

func generated(t *testing.T, s generate.Spec, seed uint64) *network.Graph {
	t.Helper()
	g, err := s.Generate(t.Context(), seed)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// drawn builds a graph from edges between one-letter nodes: "ab bc".
func drawn(t *testing.T, edges string) *network.Graph {
	t.Helper()
	var labels []string
	var ends []uint32
	for _, letter := range strings.ReplaceAll(edges, " ", "") {
		if !slices.Contains(labels, string(letter)) {
			labels = append(labels, string(letter))
		}
		ends = append(ends, uint32(slices.Index(labels, string(letter))))
	}
	g, _, err := network.Build(len(labels), ends, labels)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func denseLeading(_ context.Context, g *network.Graph) ([]float64, error) {
	a := mat.NewSymDense(g.Nodes(), nil)
	for v := range g.Nodes() {
		for _, w := range g.Neighbors(v) {
			a.SetSym(v, int(w), 1)
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(a, true) {
		return nil, errors.New("the dense solver failed")
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	return mat.Col(nil, g.Nodes()-1, &vectors), nil
}

func choose(t *testing.T, s Spec, g *network.Graph, seed uint64) []uint32 {
	t.Helper()
	chosen, err := s.Choose(t.Context(), g, seed, denseLeading)
	if err != nil {
		t.Fatalf("%+v: %v", s, err)
	}
	return chosen
}

func spelled(g *network.Graph, nodes []uint32) string {
	var text strings.Builder
	for _, v := range nodes {
		text.WriteString(g.Label(int(v)))
	}
	return text.String()
}

// A hub h with six leaves, a clique wxyz, and a bridge from leaf f to w.
const hubAndClique = "ha hb hc hd he hf wx wy wz xy xz yz fw"

func TestStrategiesOnAHubAndAClique(t *testing.T) {
	g := drawn(t, hubAndClique)
	for _, c := range []struct {
		spec       Spec
		want, name string
	}{
		{Spec{}, "", "No immunization"},
		{Spec{Strategy: "degree", Count: 1}, "h", "Top hub"},
		{Spec{Strategy: "degree", Count: 3}, "hwx", "Top 3 hubs"},
		{Spec{Strategy: "degree", Fraction: 0.2}, "hw", "Top 20% of nodes by degree"},
		{Spec{Strategy: "degree", Fraction: 0.00007}, "h", "Top 0.007% of nodes by degree"},
		{Spec{Strategy: "eigenvector", Count: 2}, "wh", "2 nodes by eigenvector"},
		{Spec{Strategy: "outliers"}, "", "Outliers"},
		{Spec{Strategy: "nodes", Nodes: Labels{"z", "a", "z", "h"}}, "zah", "Nodes z, a, z and 1 more"},
		{Spec{Strategy: "core", Count: 1}, "wxyz", "Core only (1 hub)"},
		{Spec{Strategy: "shell", Count: 1}, "hfabcde", "Shell only (1 hub)"},
	} {
		if got := spelled(g, choose(t, c.spec, g, 1)); got != c.want || c.spec.String() != c.name {
			t.Errorf("%q chose %q, want %q to choose %q", c.spec, got, c.name, c.want)
		}
	}
}

func TestSmallerCountsArePrefixes(t *testing.T) {
	g := generated(t, generate.Spec{Model: "er", Nodes: 60, MeanDegree: 2.5}, 1).Without([]uint32{3})
	for _, name := range []string{"degree", "random", "acquaintance", "eigenvector"} {
		all := choose(t, Spec{Strategy: name, Count: 58}, g, 7)
		if left := g.Without(all).Nodes(); left != 1 {
			t.Errorf("%s left %d nodes, want 1", name, left)
		}
		for _, count := range []int{1, 10, 35, 50} {
			if got := choose(t, Spec{Strategy: name, Count: count}, g, 7); !slices.Equal(got, all[:count]) {
				t.Errorf("%s: %v is not the start of %v", name, got, all)
			}
		}
	}
}

func TestFirstChoicesHaveTheRightOdds(t *testing.T) {
	const draws = 4000
	g := drawn(t, "ab bc cd ce")
	for name, odds := range map[string]map[string]float64{
		"random":       {"a": 0.2, "b": 0.2, "c": 0.2, "d": 0.2, "e": 0.2},
		"acquaintance": {"a": 1.0 / 10, "b": 4.0 / 15, "c": 1.0 / 2, "d": 1.0 / 15, "e": 1.0 / 15},
	} {
		seen := map[string]float64{}
		for seed := range uint64(draws) {
			seen[spelled(g, choose(t, Spec{Strategy: name, Count: 1}, g, seed))]++
		}
		for label, p := range odds {
			if math.Abs(seen[label]-draws*p) > 4*math.Sqrt(draws*p*(1-p)) {
				t.Errorf("%s chose %s %v times in %d, want a share of %.3f", name, label, seen[label], draws, p)
			}
		}
	}
}

func TestABatchLeavesASpentVectorForTheNextHubs(t *testing.T) {
	g := drawn(t, "ha hb hc hd he ij ik il im no np nq")
	vector, err := denseLeading(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	if batch, err := nextBatch(t.Context(), vector, 3); err != nil || spelled(g, batch) != "hin" {
		t.Errorf("got %q, %v", spelled(g, batch), err)
	}
}

func TestRefusalsNameTheirField(t *testing.T) {
	g := drawn(t, hubAndClique)
	for _, c := range []struct{ spec, field, says string }{
		{`{"strategy":"vaccine"}`, "strategy", "none, degree"},
		{`{"count":3}`, "strategy", "choose one"},
		{`{"strategy":"none","count":3}`, "count", "no such setting"},
		{`{"strategy":"degree","nodes":[1]}`, "nodes", "no such setting"},
		{`{"strategy":"degree","count":0}`, "count", "1 or more"},
		{`{"strategy":"degree","count":-1}`, "count", "-1"},
		{`{"strategy":"degree","count":11}`, "count", "at most 10"},
		{`{"strategy":"degree","count":1,"fraction":0.1}`, "fraction", "keep one"},
		{`{"strategy":"random","fraction":1}`, "fraction", "below 1"},
		{`{"strategy":"random","fraction":0.99}`, "fraction", "at most 10"},
		{`{"strategy":"nodes","nodes":[]}`, "nodes", "labels"},
		{`{"strategy":"nodes","nodes":["h",12]}`, "nodes", `labelled "12"`},
		{`{"strategy":"core"}`, "count", "no outliers"},
		{`{"strategy":"shell","count":2}`, "count", "all 11"},
	} {
		var s Spec
		if err := json.Unmarshal([]byte(c.spec), &s); err != nil {
			t.Fatal(err)
		}
		_, err := s.Choose(t.Context(), g, 1, nil)
		var e *param.Error
		if !errors.As(err, &e) || e.Field != c.field || !strings.Contains(e.Message, c.says) {
			t.Errorf("%s: got %v, want an error for %s that says %q", c.spec, err, c.field, c.says)
		}
	}
}

func TestLabelsFromJSON(t *testing.T) {
	var labels Labels
	if err := json.Unmarshal([]byte(`[7, "a\"b", -1.50, 12345678901234567890]`), &labels); err != nil ||
		!slices.Equal(labels, Labels{"7", `a"b`, "-1.50", "12345678901234567890"}) {
		t.Errorf("got %q, %v", labels, err)
	}
	for _, text := range []string{`[null]`, `[true]`, `[[1]]`, `"a"`} {
		if json.Unmarshal([]byte(text), &labels) == nil {
			t.Errorf("%s was accepted", text)
		}
	}
}

func TestChooseStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, name := range []string{"random", "acquaintance", "eigenvector"} {
		if _, err := (Spec{Strategy: name, Count: 2}).Choose(ctx, drawn(t, hubAndClique), 1, denseLeading); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
