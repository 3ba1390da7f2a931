package network

import (
	"math"
	"slices"
	"strconv"
)

// MaxNodes and MaxEdges are what 32-bit ids and offsets can hold.
const (
	MaxNodes = math.MaxInt32
	MaxEdges = math.MaxUint32 / 2
)

// Graph is a simple graph in compressed sparse rows. It is undirected and without
// weights unless an [EdgeList] gave it those. One from a [ContactList] changes in time.
type Graph struct {
	lists    Lists
	directed bool
	record   *Record
	classes  []Class
	origin   []uint32 // each node's index in its source
	labels   []string // by source index; nil if the index is the label
	searched *searched
}

// Class is the range of nodes that share one degree.
type Class struct {
	Degree int
	First  int // the first node of the range
	Count  int
	Offset int // where the first node's neighbours start in [Graph.Adjacency]
}

// Nodes returns the number of nodes, isolated ones included.
func (g *Graph) Nodes() int { return len(g.origin) }

// Directed reports whether an edge leads one way only. The neighbours of a node are then
// those that its edges lead to, and its degree is its out-degree.
func (g *Graph) Directed() bool { return g.directed }

// Weighted reports whether the edges have weights, which are then all positive.
func (g *Graph) Weighted() bool { return g.lists.weights != nil }

// Edges returns the number of edges. With directions, a pair that is linked both ways has two.
func (g *Graph) Edges() int {
	if g.directed {
		return len(g.lists.adj)
	}
	return len(g.lists.adj) / 2
}

// Degree returns the number of neighbours of v.
func (g *Graph) Degree(v int) int { return int(g.lists.offsets[v+1] - g.lists.offsets[v]) }

// Neighbors returns the neighbours of v by falling weight, and otherwise in ascending
// order. The caller must not change the slice.
func (g *Graph) Neighbors(v int) []uint32 {
	return g.lists.adj[g.lists.offsets[v]:g.lists.offsets[v+1]]
}

// Weights returns the weights beside [Graph.Neighbors], or nil if there are none. The
// caller must not change the slice.
func (g *Graph) Weights(v int) []float64 { return g.lists.Weights(v) }

// AdjacencyWeights returns the weights beside [Graph.Adjacency], or nil if there are none.
// The caller must not change the slice.
func (g *Graph) AdjacencyWeights() []float64 { return g.lists.weights }

// WeightRange returns the least, the mean and the largest weight, in O(E). All are 1 if there
// are none.
func (g *Graph) WeightRange() (least, mean, most float64) {
	if len(g.lists.weights) == 0 {
		return 1, 1, 1
	}
	for _, w := range g.lists.weights {
		mean += w
	}
	return slices.Min(g.lists.weights), mean / float64(len(g.lists.weights)), slices.Max(g.lists.weights)
}

// Adjacency returns all neighbour lists end to end, in node order. The caller
// must not change the slice.
func (g *Graph) Adjacency() []uint32 { return g.lists.adj }

// Offsets returns where each node's list starts in [Graph.Adjacency], and last
// where the lists end. The caller must not change the slice.
func (g *Graph) Offsets() []uint32 { return g.lists.offsets }

// Classes returns the degree classes, largest degree first. The caller must not
// change the slice.
func (g *Graph) Classes() []Class { return g.classes }

// Origin returns the index that v had in the edge list given to [Build]. It
// survives [Graph.Without], and so identifies a node across subgraphs.
func (g *Graph) Origin(v int) int { return int(g.origin[v]) }

// Label returns the name by which people know v.
func (g *Graph) Label(v int) string {
	if g.labels == nil {
		return strconv.Itoa(g.Origin(v))
	}
	return g.labels[g.origin[v]]
}

// Bytes estimates the memory that g holds.
func (g *Graph) Bytes() int64 {
	total := 4 * int64(len(g.lists.offsets)+cap(g.lists.adj)+len(g.origin)+2*cap(g.lists.weights))
	for _, label := range g.labels {
		total += 16 + int64(len(label))
	}
	return total + g.record.bytes()
}
