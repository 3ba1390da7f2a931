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
	if len(removed) == 0 {
		return g
	}
	degree := hugepage.Make[int32](g.Nodes())
	for v := range degree {
		degree[v] = int32(g.Degree(v))
	}
	for _, v := range removed {
		if degree[v] < 0 {
			continue
		}
		degree[v] = -1
		for _, w := range g.Neighbors(int(v)) {
			if degree[w] > 0 {
				degree[w]--
			}
		}
	}
	sub := &Graph{labels: g.labels}
	rank := sub.orderByDegree(poll.New(context.Background()), g.Nodes(), func(v int) int { return int(degree[v]) })
	sub.adj = hugepage.Make[uint32](int(sub.offsets[sub.Nodes()]))
	for v, old := range sub.origin {
		row := sub.Neighbors(v)[:0]
		for _, w := range g.Neighbors(int(old)) {
			if degree[w] >= 0 {
				row = append(row, rank[w])
			}
		}
		slices.Sort(row)
		sub.origin[v] = g.origin[old]
	}
	return sub
}
