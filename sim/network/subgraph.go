package network

import (
	"context"
	"slices"

	"sislab/sim/internal/hugepage"
	"sislab/sim/internal/poll"
)

// Without returns the graph that is left when the given nodes and their edges
// are taken out. Nodes are numbered anew and keep their labels and origins.
func (g *Graph) Without(removed []uint32) *Graph {
	sub, _ := g.WithoutContext(context.Background(), removed)
	return sub
}

// WithoutContext is [Graph.Without] that gives up soon after ctx ends.
func (g *Graph) WithoutContext(ctx context.Context, removed []uint32) (*Graph, error) {
	if len(removed) == 0 {
		return g, nil
	}
	degree := hugepage.Make[int32](g.Nodes())
	for v := range degree {
		degree[v] = int32(g.Degree(v))
	}
	in := g.In()
	for _, v := range removed {
		if degree[v] < 0 {
			continue
		}
		degree[v] = -1
		for _, w := range in.Neighbors(int(v)) {
			if degree[w] > 0 {
				degree[w]--
			}
		}
	}
	return g.renumbered(poll.New(ctx), g.lists, func(v int) int { return int(degree[v]) }, func(_, _ uint32) bool { return false })
}

// WithoutEdges returns the graph that is left when the given edges are taken out, with their contacts
// if it has a record. Nodes are numbered anew and keep their labels and origins.
func (g *Graph) WithoutEdges(ctx context.Context, removed [][2]uint32) (*Graph, error) {
	if len(removed) == 0 {
		return g, nil
	}
	gone, touched := make(map[[2]uint32]bool, len(removed)), make([]bool, g.Nodes())
	for _, e := range removed {
		gone[e], touched[e[0]], touched[e[1]] = true, true, true
	}
	cut := func(u, v uint32) bool {
		return touched[u] && touched[v] && (gone[[2]uint32{u, v}] || !g.directed && gone[[2]uint32{v, u}])
	}
	left := gather(g.Nodes(), g.Weighted(), func(add func(u, v uint32, weight float64)) {
		g.lists.each(func(u, v uint32, weight float64) {
			if !cut(u, v) {
				add(u, v, weight)
			}
		})
	})
	return g.renumbered(poll.New(ctx), left, func(v int) int { return len(left.Neighbors(v)) }, cut)
}

// renumbered makes a graph of some of g's edges, leaving out the nodes whose degree is negative, and
// the contacts along edges that are cut.
func (g *Graph) renumbered(stop *poll.Poller, edges Lists, degree func(int) int, cut func(u, v uint32) bool) (*Graph, error) {
	sub := &Graph{labels: g.labels, directed: g.directed}
	if sub.adopt(stop, edges, degree); stop.Err() != nil {
		return nil, stop.Err()
	}
	if g.record != nil {
		rank := slices.Repeat([]uint32{leftOut}, g.Nodes())
		for v, old := range sub.origin {
			rank[old] = uint32(v)
		}
		sub.record = g.record.mapped(sub.origin, func(from, to uint32) uint32 {
			if cut(from, to) {
				return leftOut
			}
			return rank[to]
		})
	}
	for v, old := range sub.origin {
		sub.origin[v] = g.origin[old]
	}
	return sub, nil
}

// Severed returns g with the same nodes, degrees and weights, but each edge for which cut holds
// turned into a loop at its source. An attempt along it is then lost, and no other rate changes.
// The result is not simple: it is for simulators, and cannot be written.
func (g *Graph) Severed(cut func(u, v uint32) bool) *Graph {
	severed := *g
	severed.searched = new(searched)
	severed.lists.adj = hugepage.Make[uint32](len(g.lists.adj))[:0]
	target := func(u, v uint32) uint32 {
		if cut(u, v) {
			return u
		}
		return v
	}
	g.lists.each(func(u, v uint32, _ float64) { severed.lists.adj = append(severed.lists.adj, target(u, v)) })
	if g.record != nil {
		nodes := make([]uint32, g.Nodes())
		for v := range nodes {
			nodes[v] = uint32(v)
		}
		severed.record = g.record.mapped(nodes, target)
	}
	return &severed
}
