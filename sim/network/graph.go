package network

import (
	"math"
	"strconv"
)

// MaxNodes and MaxEdges are what 32-bit ids and offsets can hold.
const (
	MaxNodes = math.MaxInt32
	MaxEdges = math.MaxUint32 / 2
)

// Graph is a simple undirected graph in compressed sparse rows.
type Graph struct {
	offsets []uint32 // node v's neighbours are adj[offsets[v]:offsets[v+1]], ascending
	adj     []uint32
	classes []Class
	origin  []uint32 // each node's index in its source
	labels  []string // by source index; nil if the index is the label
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

// Edges returns the number of undirected edges.
func (g *Graph) Edges() int { return len(g.adj) / 2 }

// Degree returns the number of neighbours of v.
func (g *Graph) Degree(v int) int { return int(g.offsets[v+1] - g.offsets[v]) }

// Neighbors returns the neighbours of v in ascending order. The caller must not
// change the slice.
func (g *Graph) Neighbors(v int) []uint32 { return g.adj[g.offsets[v]:g.offsets[v+1]] }

// Adjacency returns all neighbour lists end to end, in node order. The caller
// must not change the slice.
func (g *Graph) Adjacency() []uint32 { return g.adj }

// Offsets returns where each node's list starts in [Graph.Adjacency], and last
// where the lists end. The caller must not change the slice.
func (g *Graph) Offsets() []uint32 { return g.offsets }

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
	total := 4 * int64(len(g.offsets)+cap(g.adj)+len(g.origin))
	for _, label := range g.labels {
		total += 16 + int64(len(label))
	}
	return total
}
