package network

import (
	"context"
	"sync"

	"sislab/sim/internal/hugepage"
	"sislab/sim/internal/poll"
)

// Components describes how a graph falls into connected parts, whichever way its edges lead.
type Components struct {
	Count int // isolated nodes included
	Giant int // nodes in the largest part
	OfHub int // nodes in the part that holds node 0
}

// Part is a connected part of a graph, of two nodes or more.
type Part struct {
	Size  int
	Nodes []uint32 // rising; nil for the nodes 0…Size−1. The caller must not change it
}

// searched keeps what the searches of a graph's wiring have found.
type searched struct {
	mu    sync.Mutex
	parts []Part // nil until they are known

	strongOnce  sync.Once
	strong      []uint32
	strongCount int
}

// Components counts the connected parts of g, in O(N+E).
func (g *Graph) Components() Components {
	parts, _ := g.Parts(context.Background())
	c := Components{Count: g.Nodes(), Giant: min(g.Nodes(), 1), OfHub: min(g.Nodes(), 1)}
	for i, p := range parts {
		if c.Count, c.Giant = c.Count-p.Size+1, max(c.Giant, p.Size); i == 0 {
			c.OfHub = p.Size
		}
	}
	return c
}

// Giant returns the largest connected part of g.
func (g *Graph) Giant() *Graph {
	parts, _ := g.Parts(context.Background())
	giant := Part{Size: 1}
	for _, p := range parts {
		if p.Size > giant.Size {
			giant = p
		}
	}
	var rest []uint32
	for v, left := 0, giant.Nodes; v < g.Nodes(); v++ {
		if len(left) > 0 && int(left[0]) == v {
			left = left[1:]
		} else if giant.Nodes != nil || v >= giant.Size {
			rest = append(rest, uint32(v))
		}
	}
	return g.Without(rest)
}

// Parts returns the connected parts that have an edge, in the order of their largest hubs. The first
// call takes O(N+E), and the graph keeps the answer. Its only error is that of ctx.
func (g *Graph) Parts(ctx context.Context) ([]Part, error) {
	if g.Edges() == 0 {
		return nil, nil
	}
	s := g.searched
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.parts == nil {
		stop := poll.New(ctx)
		first := g.firstInPart(stop)
		if stop.Err() != nil {
			return nil, stop.Err()
		}
		s.parts = partsBy(first)
	}
	return s.parts, nil
}

// firstInPart returns for each node the lowest one that it is connected to. Unlike a search, union and
// find reads the edges in their order, and nearly every node soon points at the hub.
func (g *Graph) firstInPart(stop *poll.Poller) []uint32 {
	parent := hugepage.Make[uint32](g.Nodes())
	for v := range parent {
		parent[v] = uint32(v)
	}
	root := func(v uint32) uint32 {
		for ; parent[v] != v; v = parent[v] {
			parent[v] = parent[parent[v]]
		}
		return v
	}
	for v := 0; v < len(parent) && !stop.Stop(1+g.Degree(v)); v++ {
		own := root(uint32(v))
		for _, w := range g.Neighbors(v) {
			if (int(w) < v || g.directed) && parent[w] != own {
				other := root(w)
				parent[max(own, other)], own = min(own, other), min(own, other)
			}
		}
	}
	for v := 0; v < len(parent) && !stop.Stop(1); v++ {
		parent[v] = parent[parent[v]]
	}
	return parent
}

func partsBy(first []uint32) (parts []Part) {
	place := hugepage.Make[uint32](len(first)) // of a first node: how many follow it, and then its part's index plus 1
	for v, f := range first {
		if int(f) != v {
			place[f]++
		}
	}
	for v, f := range first {
		if int(f) == v && place[v] > 0 {
			parts = append(parts, Part{Size: int(place[v]) + 1})
			place[v] = uint32(len(parts))
		}
		if place[f] == 0 {
			continue
		}
		p := &parts[place[f]-1]
		if p.Nodes == nil && f == 0 && v < p.Size && (v == 0 || first[v-1] == 0) {
			continue // so far it is 0…v
		}
		if p.Nodes == nil {
			p.Nodes = make([]uint32, 0, p.Size)
			for u := 0; f == 0 && first[u] == 0; u++ {
				p.Nodes = append(p.Nodes, uint32(u))
			}
		}
		p.Nodes = append(p.Nodes, uint32(v))
	}
	return parts
}

// Isolated returns the nodes that no edge leaves or arrives at.
func (g *Graph) Isolated() (nodes []uint32) {
	var reached []bool
	if g.directed {
		reached = make([]bool, g.Nodes())
		for _, v := range g.lists.adj {
			reached[v] = true
		}
	}
	for v := range g.Nodes() {
		if g.Degree(v) == 0 && (reached == nil || !reached[v]) {
			nodes = append(nodes, uint32(v))
		}
	}
	return nodes
}
