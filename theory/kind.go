package theory

import (
	"math"
	"math/bits"
)

// Weighted is a [Graph] whose edges may have weights: an infected u infects v at the rate
// λ·w(u,v). Whatever takes a Graph uses them if it has them.
type Weighted interface {
	Graph
	// Weights returns the positive weights beside Neighbors(v), or nil if all are 1.
	Weights(v int) []float64
}

// kind is what sets a graph apart from a plain one.
type kind struct {
	directed    bool    // some edge has no counterpart of equal weight
	least, most float64 // weight; both 1 without edges
}

// uniform reports whether the graph is a plain one but for the factor k.most on λ.
func (k kind) uniform() bool { return !k.directed && k.least == k.most }

// kindOf looks at every edge, unless g says that it has neither directions nor weights. Each
// edge adds a hash one way round, and takes it away the other.
func kindOf(g Graph) kind {
	k := kind{least: 1, most: 1}
	if says, ok := g.(interface {
		Directed() bool
		Weighted() bool
	}); ok && !says.Directed() && !says.Weighted() {
		return k
	}
	var balance uint64
	least, most := math.Inf(1), 0.0
	eachEdge(g, func(u, v int, weight float64) {
		least, most = min(least, weight), max(most, weight)
		hash := mix(mix(uint64(min(u, v))<<32|uint64(max(u, v))) ^ math.Float64bits(weight))
		if u < v {
			balance += hash
		} else {
			balance -= hash
		}
	})
	if most > 0 {
		k = kind{balance != 0, least, most}
	}
	return k
}

func mix(x uint64) uint64 {
	hi, lo := bits.Mul64(x^0x9e3779b97f4a7c15, bits.RotateLeft64(x, 32)^0xd1b54a32d192ed03)
	return hi ^ lo
}

// eachEdge visits the lists in order, so an undirected edge comes twice.
func eachEdge(g Graph, visit func(u, v int, weight float64)) {
	for u := range g.Nodes() {
		eachEdgeOf(g, u, visit)
	}
}

func eachEdgeOf(g Graph, u int, visit func(u, v int, weight float64)) {
	var weights []float64
	if weighted, ok := g.(Weighted); ok {
		weights = weighted.Weights(u)
	}
	for i, v := range g.Neighbors(u) {
		if weights == nil {
			visit(u, int(v), 1)
		} else {
			visit(u, int(v), weights[i])
		}
	}
}

// over returns the threshold on a network whose weights are all c times as large.
func (t Threshold) over(c float64) Threshold {
	t.Lambda /= c
	return t
}
