package network

import (
	"context"
	"fmt"
	"slices"

	"sislab/sim/internal/hugepage"
	"sislab/sim/internal/poll"
)

// Dropped counts the pairs that [Build] left out to make the graph simple.
type Dropped struct {
	SelfLoops  int
	Duplicates int // repeats of an edge: in either direction, unless it has one

	// From an [EdgeList] with weights.
	Weightless int  // edges of weight 0
	Mirrored   bool // every edge was listed both ways with equal weights, and counts once
}

// Build makes the graph on nodes 0…nodes−1 whose edges are the consecutive
// pairs of ends, in time linear in their number. It may overwrite ends. labels
// names the nodes; with nil, a node's index is its label.
//
// Beside ends and the graph itself it needs 8 bytes per node.
func Build(nodes int, ends []uint32, labels []string) (*Graph, Dropped, error) {
	return BuildContext(context.Background(), nodes, ends, labels)
}

// BuildContext is [Build] that gives up soon after ctx ends.
func BuildContext(ctx context.Context, nodes int, ends []uint32, labels []string) (*Graph, Dropped, error) {
	if err := checkEnds(nodes, ends, labels); err != nil {
		return nil, Dropped{}, err
	}
	p := poll.New(ctx)
	offsets, adj := gatherRows(p, nodes, ends)
	adj, dropped := simplifyRows(p, offsets, adj)
	if p.Err() != nil {
		return nil, Dropped{}, p.Err()
	}
	g := &Graph{labels: labels, lists: Lists{adj: ends[:len(adj)]}}
	rank := g.orderByDegree(p, nodes, func(u int) int { return int(offsets[u+1] - offsets[u]) })
	if p.Err() != nil {
		return nil, Dropped{}, p.Err()
	}
	for v, u := range g.origin {
		row := g.Neighbors(v)
		if p.Stop(1 + len(row)) {
			return nil, Dropped{}, p.Err()
		}
		copy(row, adj[offsets[u]:offsets[u+1]])
	}
	if len(adj) < cap(adj)-cap(adj)/8 {
		adj = hugepage.Make[uint32](len(adj))
	}
	for i, u := range g.lists.adj {
		if p.Stop(1) {
			return nil, Dropped{}, p.Err()
		}
		adj[i] = rank[u]
	}
	g.lists.adj = adj
	if err := g.sortRows(p); err != nil {
		return nil, Dropped{}, err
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

// gatherRows returns the neighbour lists in source order.
func gatherRows(p *poll.Poller, nodes int, ends []uint32) (offsets, adj []uint32) {
	offsets = hugepage.Make[uint32](nodes + 2)
	for _, u := range ends {
		if p.Stop(1) {
			return nil, nil
		}
		offsets[u+2]++
	}
	for u := range nodes {
		offsets[u+2] += offsets[u+1]
	}
	adj = hugepage.Make[uint32](len(ends))
	for i, u := range ends {
		if p.Stop(1) {
			return nil, nil
		}
		adj[offsets[u+1]] = ends[i^1]
		offsets[u+1]++
	}
	return offsets[:nodes+1], adj
}

// simplifyRows closes up the rows, in place, without their loops and repeats.
func simplifyRows(p *poll.Poller, offsets, adj []uint32) ([]uint32, Dropped) {
	var dropped Dropped
	var kept, start uint32
	for u := range len(offsets) - 1 {
		row := adj[start:offsets[u+1]]
		if p.Stop(1 + len(row)) {
			break
		}
		start = offsets[u+1]
		sortRow(row)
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
	return adj[:kept], dropped
}

func (g *Graph) sortRows(p *poll.Poller) error {
	for v := range g.Nodes() {
		if p.Stop(1 + g.Degree(v)) {
			break
		}
		sortRow(g.Neighbors(v))
	}
	return p.Err()
}

// sortRow sorts a short row by insertion with no branch on its values, which come in random order.
func sortRow(row []uint32) {
	const short = 48 // beyond it, the square of the length costs more than wrong guesses at branches
	if len(row) > short {
		slices.Sort(row)
		return
	}
	for i := 1; i < len(row); i++ {
		x := row[i]
		for j, w := range row[:i] {
			row[j], x = min(w, x), max(w, x)
		}
		row[i] = x
	}
}
