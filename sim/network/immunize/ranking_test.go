package immunize

import (
	"slices"
	"testing"

	"sislab/sim/network"
	"sislab/sim/network/generate"
)

func TestHubsGoByEachMeasure(t *testing.T) {
	// a sends to three, b receives from three, c sends most and d receives most.
	g, _, err := network.EdgeList{
		Nodes: 6, Directed: true, Labels: []string{"a", "b", "c", "d", "e", "f"},
		Ends: []uint32{0, 1, 0, 4, 0, 5, 4, 1, 5, 1, 2, 3}, Weights: []float64{1, 1, 1, 1, 1, 9},
	}.Build(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for by, want := range map[string]string{"": "a", "degree": "a", "in_degree": "b", "strength": "c", "in_strength": "d"} {
		if got := g.Label(int(choose(t, Spec{Strategy: "degree", Count: 1, By: by}, g, 1)[0])); got != want {
			t.Errorf("the top hub by %q is %s, want %s", by, got, want)
		}
	}
	var titles []string
	for _, r := range slices.Concat(Rankings(g), Rankings(g.Flattened(2)), Rankings(g.Flattened(0))) {
		titles = append(titles, r.Title)
	}
	if !slices.Equal(titles, []string{"out-degree", "in-degree", "out-strength", "in-strength", "degree", "strength"}) {
		t.Errorf("the rankings are %q", titles)
	}
	if got := (Spec{Strategy: "degree", Count: 3, By: "in_degree"}).String(); got != "Top 3 hubs by in-degree" {
		t.Errorf("it is called %q", got)
	}
}

func TestOutliersByStrength(t *testing.T) {
	plain := generated(t, generate.Spec{Model: "er", Nodes: 2000, MeanDegree: 6}, 1)
	const heavy = 1000 // a node of middling degree
	for _, unit := range []float64{1e-9, 1e6} {
		list := network.EdgeList{Nodes: plain.Nodes()}
		for u := range uint32(plain.Nodes()) {
			for _, v := range plain.Neighbors(int(u)) {
				list.Ends, list.Weights = append(list.Ends, u, v), append(list.Weights, unit*map[bool]float64{true: 9, false: 1}[u == heavy || v == heavy])
			}
		}
		g, _, _ := list.Build(t.Context())
		if got := choose(t, Spec{Strategy: "outliers", By: "strength"}, g, 1); len(got) != 1 || g.Origin(int(got[0])) != heavy || Outliers(g).Count != 0 {
			t.Errorf("in units of %g, the outliers by strength are %v", unit, got)
		}
	}
}
