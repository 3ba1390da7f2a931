package network

import (
	"context"
	"fmt"

	"sislab/sim/internal/hugepage"
	"sislab/sim/internal/poll"
)

// MaxWeight keeps the squares and sums of weights far from overflow.
const MaxWeight = 1e100

// EdgeList is a network as a file lists it, with weights, directions, both or neither.
type EdgeList struct {
	Nodes    int
	Ends     []uint32  // the source and the target of each edge in turn
	Weights  []float64 // of each edge, from 0 to [MaxWeight]; nil for a graph without weights
	Directed bool      // an edge leads from its source to its target only
	Labels   []string  // of each node; with nil, a node's index is its label
}

// Build makes the graph, in O(N + E log kmax). It may overwrite Ends.
//
// Self-loops and edges of weight 0 are left out, and repeated edges add their weights.
// Without directions, so do the two ways round of an edge, unless every edge is listed both
// ways with equal weights, as in a symmetric matrix: each then counts once.
func (e EdgeList) Build(ctx context.Context) (*Graph, Dropped, error) {
	if e.Weights == nil && !e.Directed {
		return BuildContext(ctx, e.Nodes, e.Ends, e.Labels)
	}
	dropped, err := e.check()
	if err != nil {
		return nil, Dropped{}, err
	}
	p, weighted := poll.New(ctx), e.Weights != nil
	lists := gather(e.Nodes, weighted, func(add func(u, v uint32, weight float64)) {
		for i := 0; i < len(e.Ends)/2 && !p.Stop(1); i++ {
			if u, v := e.Ends[2*i], e.Ends[2*i+1]; u != v && e.weight(i) > 0 {
				add(u, v, e.weight(i))
			}
		}
	})
	dropped.Duplicates = lists.merge(p)
	if p.Err() != nil {
		return nil, Dropped{}, p.Err()
	}
	if listed := int(lists.offsets[e.Nodes]); !e.Directed {
		if dropped.Mirrored = listed > 0 && lists.mirrored(); !dropped.Mirrored {
			lists = lists.bothWays()
			lists.merge(p)
		}
		dropped.Duplicates += listed - int(lists.offsets[e.Nodes])/2
	}
	g := &Graph{labels: e.Labels, directed: e.Directed}
	if p.Err() == nil {
		g.adopt(p, lists, func(u int) int { return len(lists.Neighbors(u)) })
	}
	if p.Err() != nil {
		return nil, Dropped{}, p.Err()
	}
	return g, dropped, nil
}

func (e EdgeList) weight(edge int) float64 {
	if e.Weights == nil {
		return 1
	}
	return e.Weights[edge]
}

// check also counts the self-loops and the weights of 0.
func (e EdgeList) check() (dropped Dropped, err error) {
	if err := checkEnds(e.Nodes, e.Ends, e.Labels); err != nil {
		return dropped, err
	}
	if e.Weights != nil && len(e.Weights) != len(e.Ends)/2 {
		return dropped, fmt.Errorf("%d weights do not fit %d edges", len(e.Weights), len(e.Ends)/2)
	}
	for i := range len(e.Ends) / 2 {
		switch w := e.weight(i); {
		case !(w >= 0 && w <= MaxWeight):
			return dropped, fmt.Errorf("edge %d has the weight %v, which is not between 0 and %g", i+1, w, MaxWeight)
		case e.Ends[2*i] == e.Ends[2*i+1]:
			dropped.SelfLoops++
		case w == 0:
			dropped.Weightless++
		}
	}
	return dropped, nil
}

func (l Lists) bothWays() Lists {
	return gather(l.nodes(), l.weights != nil, func(add func(u, v uint32, weight float64)) {
		l.each(func(u, v uint32, weight float64) {
			add(u, v, weight)
			add(v, u, weight)
		})
	})
}

// Flattened returns g without its weights, directions and times: two nodes are neighbours if an
// edge leads from either to the other. Nodes are numbered anew and keep their labels and
// origins, so it is the graph that the same edges give when they are read as plain.
//
// With a weight above 0, every edge gets that one.
func (g *Graph) Flattened(weight float64) *Graph {
	flat := *g.plain()
	if weight > 0 {
		flat.lists.weights = hugepage.Make[float64](len(flat.lists.adj))
		for i := range flat.lists.weights {
			flat.lists.weights[i] = weight
		}
	}
	return &flat
}

func (g *Graph) plain() *Graph {
	if !g.directed && !g.Weighted() {
		return g
	}
	sources := 0
	for v := range g.Nodes() {
		sources = max(sources, g.Origin(v)+1)
	}
	kept := make([]bool, sources)
	for _, u := range g.origin {
		kept[u] = true
	}
	lists := gather(sources, false, func(add func(u, v uint32, weight float64)) {
		g.lists.each(func(u, v uint32, _ float64) {
			if add(g.origin[u], g.origin[v], 1); g.directed {
				add(g.origin[v], g.origin[u], 1)
			}
		})
	})
	p := poll.New(context.Background())
	lists.merge(p)
	flat := &Graph{labels: g.labels}
	flat.adopt(p, lists, func(u int) int {
		if !kept[u] {
			return -1
		}
		return len(lists.Neighbors(u))
	})
	return flat
}
