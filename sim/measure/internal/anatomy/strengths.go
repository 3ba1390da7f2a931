package anatomy

import (
	"cmp"
	"math"
	"slices"

	"sislab/sim/internal/poll"
	"sislab/sim/network"
)

// levelRatio is the most by which the strengths of one core level differ. As with degree bins,
// small whole numbers each have their own.
const levelRatio = 1.12

// strengthCores is coreNumbers for weights and directions (Eidsaa and Almaas 2013). It peels off
// the nodes whose edges to the others weigh no more than a level, for rising levels, and returns
// each node's level and the strength of each. Self-loops stand for no edge.
func strengthCores(g *network.Graph, in network.Lists, stop *poll.Poller) (core []uint16, levels []float64) {
	const unpeeled = math.MaxUint16
	core, left, strength := slices.Repeat([]uint16{unpeeled}, g.Nodes()), make([]uint32, g.Nodes()), make([]float64, g.Nodes())
	for v := range left {
		left[v] = uint32(v)
		for i, w := range g.Neighbors(v) {
			if int(w) != v {
				strength[v] += g.Out().Weight(v, i)
			}
		}
	}
	var peeled []uint32
	for least := 0.0; len(left) > 0; least *= levelRatio {
		least = max(least, strength[slices.MinFunc(left, func(u, v uint32) int { return cmp.Compare(strength[u], strength[v]) })])
		peel := func(v uint32) {
			if core[v] == unpeeled && strength[v] <= least*levelRatio {
				core[v], peeled = uint16(len(levels)), append(peeled, v)
			}
		}
		for _, v := range left {
			peel(v)
		}
		for len(peeled) > 0 {
			v := int(peeled[len(peeled)-1])
			peeled = peeled[:len(peeled)-1]
			for i, u := range in.Neighbors(v) {
				strength[u] -= in.Weight(v, i)
				peel(u)
			}
		}
		if stop.Stop(len(left)) {
			return nil, nil
		}
		left, levels = slices.DeleteFunc(left, func(v uint32) bool { return core[v] != unpeeled }), append(levels, least)
	}
	return core, levels
}

// Strongest returns up to n of a component's nodes by falling strength, ties by falling degree.
func Strongest(g *network.Graph, c Component, n int) (nodes []uint32) {
	var strengths []float64
	for i := 0; i < c.Size && (g.Weighted() || i < n); i++ {
		v := c.Node(i)
		s := g.Out().Strength(int(v))
		at := len(nodes)
		for at > 0 && strengths[at-1] < s {
			at--
		}
		if at < n {
			nodes, strengths = slices.Insert(nodes, at, v), slices.Insert(strengths, at, s)
			nodes, strengths = nodes[:min(n, len(nodes))], strengths[:min(n, len(nodes))]
		}
	}
	return nodes
}

// Hub returns the strongest node of g, which without weights is node 0.
func Hub(g *network.Graph) uint32 { return Strongest(g, Whole(g), 1)[0] }

// starStrength returns Λ₁ of a hub's star, if all its edges lead back to it.
func starStrength(g *network.Graph, hub uint32) float64 {
	squares := 0.0
	for i := range g.Neighbors(int(hub)) {
		weight := g.Out().Weight(int(hub), i)
		squares += float64(weight * weight)
	}
	return math.Sqrt(squares)
}

// spanningWeight returns about the weight above which a part has one edge per node. Heavier
// ones are too few to join it up.
func spanningWeight(p *Part) float64 {
	const sampledNodes = 20_000
	var weights []float64
	nodes := 0
	for i := 0; i < p.Size; i += 1 + p.Size/sampledNodes {
		weights, nodes = append(weights, p.Graph.Weights(int(p.Node(i)))...), nodes+1
	}
	if len(weights) == 0 {
		return 1
	}
	slices.Sort(weights)
	return weights[max(len(weights)-nodes, 0)]
}

// binExposures groups a part's nodes by the weight of the edges that reach them from within it,
// relative to the mean. No edge counts for more than the spanning weight, or an infection that
// keeps to a few very heavy ones would seem evenly spread. Only Nodes and Degree are set.
func binExposures(p *Part) (bins DegreeBins) {
	const mantissaBits = 52 - 2 // those dropped, which leaves four bins to an octave
	exposure, mean, heaviest := make([]float64, p.Graph.Nodes()), 0.0, spanningWeight(p)
	for i := range p.Size {
		v := int(p.Node(i))
		for j, w := range p.Graph.Neighbors(v) {
			if weight := min(p.Graph.Out().Weight(v, j), heaviest); int(w) != v {
				exposure[w], mean = exposure[w]+weight, mean+weight/float64(p.Size)
			}
		}
	}
	index := map[uint64]int{}
	for i := 0; i < p.Size && mean > 0; i++ {
		x := exposure[p.Node(i)] / mean
		key := math.Float64bits(x) >> mantissaBits
		if _, ok := index[key]; !ok {
			index[key], bins = len(bins), append(bins, DegreeBin{})
		}
		b := &bins[index[key]]
		b.Nodes++
		b.Degree += (x - b.Degree) / float64(b.Nodes)
	}
	return bins
}
