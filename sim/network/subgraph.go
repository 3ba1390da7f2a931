package network

import (
	"context"

	"sislab/sim/internal/hugepage"
	"sislab/sim/internal/poll"
)

// Without returns the graph that is left when the given nodes and their edges
// are taken out. Nodes are numbered anew and keep their labels and origins.
func (g *Graph) Without(removed []uint32) *Graph {
	if len(removed) == 0 {
		return g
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
	sub := &Graph{labels: g.labels, directed: g.directed}
	sub.adopt(poll.New(context.Background()), g.lists, func(v int) int { return int(degree[v]) })
	for v, old := range sub.origin {
		sub.origin[v] = g.origin[old]
	}
	return sub
}
