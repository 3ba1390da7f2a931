package study

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"sislab/sim/network"
	"sislab/sim/network/immunize"
	"sislab/sim/study/internal/predict"
)

func (s *Summary) edges() predict.Edges {
	return predict.Edges{Directed: s.Directed, Weighted: s.Weights != nil || s.Record != nil, Temporal: s.Record != nil}
}

// describeEdges adds what a network has only with weights, directions or times.
func (s *Summary) describeEdges(g *network.Graph) {
	if s.Directed = g.Directed(); s.Directed {
		s.Strong = strongOf(g)
		switch st := s.Strong; {
		case st.Components == 0:
			s.Notes = append(s.Notes, "No path leads back to where it began, so every infection dies out and no theory has a threshold.")
		case st.Nodes < s.Nodes:
			s.Notes = append(s.Notes, fmt.Sprintf("An infection can last only where paths lead back. The largest such part has %d nodes, and reaches %d more.", st.Nodes, st.Reached-st.Nodes))
		}
	}
	if r := g.Record(); r != nil {
		s.describeRecord(r)
	} else if g.Weighted() {
		s.Weights = &Weights{Bins: binned(g.AdjacencyWeights())}
		s.Weights.Least, s.Weights.Mean, s.Weights.Most = g.WeightRange()
		for i := 0; i < len(s.Weights.Bins) && !s.Directed; i++ {
			s.Weights.Bins[i].Count /= 2 // an edge is listed at both ends
		}
	}
	for _, r := range immunize.Rankings(g) {
		ranking := Ranking{By: r.By, Title: r.Title, Outliers: r.Outliers.Count, ExpectedMax: r.Outliers.ExpectedMax, Bins: binned(r.Values)}
		for i, v := range r.Nodes[:min(len(r.Nodes), listedHubs)] {
			ranking.Hubs = append(ranking.Hubs, Sized{g.Label(int(v)), r.Values[i]})
		}
		s.Rankings = append(s.Rankings, ranking)
	}
}

func strongOf(g *network.Graph) *Strong {
	part, count := g.StrongComponents()
	sizes, strong, member := make([]int, count), &Strong{}, uint32(0)
	for v, p := range part {
		if sizes[p]++; sizes[p] == 2 {
			strong.Components++
		}
		if sizes[p] > max(strong.Nodes, 1) {
			strong.Nodes, member = sizes[p], uint32(v)
		}
	}
	if strong.Nodes > 0 {
		strong.Reached = len(g.Reach(member))
	}
	return strong
}

// binned counts positive values by their leading bits: eight bins to an octave, which gives each
// whole number up to 16 its own, or wider ones if that would make too many to draw.
func binned(values []float64) []Bin {
	const finestShift, mostBins = 52 - 3, 200
	bins := map[uint64]Bin{}
	add := func(to map[uint64]Bin, key uint64, b Bin) {
		if known, ok := to[key]; ok {
			b = Bin{min(known.Least, b.Least), known.Count + b.Count}
		}
		to[key] = b
	}
	for _, x := range values {
		if x > 0 {
			add(bins, math.Float64bits(x)>>finestShift, Bin{x, 1})
		}
	}
	for len(bins) > mostBins {
		wider := map[uint64]Bin{}
		for key, b := range bins {
			add(wider, key/2, b)
		}
		bins = wider
	}
	rising := []Bin{}
	for _, key := range slices.Sorted(maps.Keys(bins)) {
		rising = append(rising, bins[key])
	}
	return rising
}
