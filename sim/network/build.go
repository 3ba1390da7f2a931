package network

import (
	"fmt"
	"slices"
)

// Dropped counts the pairs that [Build] left out to make the graph simple.
type Dropped struct {
	SelfLoops  int
	Duplicates int // repeats of an edge, in either direction
}

// Build makes the graph on nodes 0…nodes−1 whose edges are the consecutive
// pairs of ends, in time linear in their number. It may overwrite ends. labels
// names the nodes; with nil, a node's index is its label.
func Build(nodes int, ends []uint32, labels []string) (*Graph, Dropped, error) {
	if err := checkEnds(nodes, ends, labels); err != nil {
		return nil, Dropped{}, err
	}
	offsets, adj, dropped := simpleRows(nodes, ends)
	g := &Graph{labels: labels}
	rank := g.orderByDegree(nodes, func(u int) int { return int(offsets[u+1] - offsets[u]) })
	g.adj = make([]uint32, len(adj))
	for v, u := range g.origin {
		row := g.Neighbors(v)
		for i, w := range adj[offsets[u]:offsets[u+1]] {
			row[i] = rank[w]
		}
		slices.Sort(row)
	}
	return g, dropped, nil
}

func checkEnds(nodes int, ends []uint32, labels []string) error {
	switch {
	case nodes < 0 || nodes > MaxNodes:
		return fmt.Errorf("a network cannot have %d nodes: the most is %d", nodes, MaxNodes)
	case len(ends)%2 != 0:
		return fmt.Errorf("%d edge ends do not pair up", len(ends))
	case len(ends)/2 > MaxEdges:
		return fmt.Errorf("a network cannot have %d edges: the most is %d", len(ends)/2, MaxEdges)
	case labels != nil && len(labels) != nodes:
		return fmt.Errorf("%d labels do not name %d nodes", len(labels), nodes)
	}
	for _, u := range ends {
		if int(u) >= nodes {
			return fmt.Errorf("an edge ends at node %d, but there are only %d nodes", u, nodes)
		}
	}
	return nil
}

// simpleRows returns the neighbour lists in source order, without loops and repeats.
func simpleRows(nodes int, ends []uint32) (offsets, adj []uint32, dropped Dropped) {
	offsets = make([]uint32, nodes+2)
	for _, u := range ends {
		offsets[u+2]++
	}
	for u := range nodes {
		offsets[u+2] += offsets[u+1]
	}
	adj = make([]uint32, len(ends))
	for i, u := range ends {
		adj[offsets[u+1]] = ends[i^1]
		offsets[u+1]++
	}
	var kept, start uint32
	for u := range nodes {
		row := adj[start:offsets[u+1]]
		start = offsets[u+1]
		slices.Sort(row)
		last := uint32(u)
		for _, w := range row {
			switch w {
			case uint32(u):
				dropped.SelfLoops++
			case last:
				dropped.Duplicates++
			default:
				adj[kept], last = w, w
				kept++
			}
		}
		offsets[u+1] = kept
	}
	dropped.SelfLoops /= 2
	dropped.Duplicates /= 2
	return offsets[:nodes+1], adj[:kept], dropped
}

// orderByDegree fills in the classes, offsets and origins for the candidates
// 0…n−1 and returns each one's new number. A negative degree leaves one out.
func (g *Graph) orderByDegree(n int, degree func(int) int) (rank []uint32) {
	var next []int // by degree: first a count, then the next free number
	for u := range n {
		if k := degree(u); k >= 0 {
			if k >= len(next) {
				next = append(next, make([]int, k+1-len(next))...)
			}
			next[k]++
		}
	}
	nodes, offset := 0, 0
	for k, count := range slices.Backward(next) {
		if count > 0 {
			g.classes = append(g.classes, Class{Degree: k, First: nodes, Count: count, Offset: offset})
		}
		next[k] = nodes
		nodes += count
		offset += count * k
	}
	g.offsets = make([]uint32, nodes+1)
	for _, c := range g.classes {
		for i := range c.Count {
			g.offsets[c.First+i+1] = uint32(c.Offset + (i+1)*c.Degree)
		}
	}
	g.origin = make([]uint32, nodes)
	rank = make([]uint32, n)
	for u := range n {
		if k := degree(u); k >= 0 {
			rank[u], g.origin[next[k]] = uint32(next[k]), uint32(u)
			next[k]++
		}
	}
	return rank
}
