package network

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"sislab/sim/internal/poll"
)

// Assemble makes a graph from neighbour lists whose nodes are already numbered
// by falling degree, without the copy that [Build] needs. classes gives each
// Degree and its Count, largest degree first. adj holds the lists end to end,
// each in any order; the graph keeps it. A node's number is its label.
//
// Lists that do not form a simple undirected graph are an error.
func Assemble(ctx context.Context, classes []Class, adj []uint32) (*Graph, error) {
	_, ends, err := checkClasses(classes)
	if err != nil {
		return nil, err
	}
	if ends != len(adj) {
		return nil, fmt.Errorf("the degrees add up to %d, but the lists hold %d neighbours", ends, len(adj))
	}
	g := &Graph{lists: Lists{adj: adj}}
	p := poll.New(ctx)
	g.layOut(p, slices.Clone(classes))
	for v := 0; v < len(g.origin) && !p.Stop(1); v++ {
		g.origin[v] = uint32(v)
	}
	if err := g.sortRows(p); err != nil {
		return nil, err
	}
	if err := g.checkRows(p); err != nil {
		return nil, err
	}
	return g, nil
}

// checkClasses returns the number of nodes and the sum of their degrees.
func checkClasses(classes []Class) (nodes, ends int, err error) {
	for i, c := range classes {
		if c.Count < 1 || c.Degree < 0 || i > 0 && c.Degree >= classes[i-1].Degree {
			return 0, 0, fmt.Errorf("the class of %d nodes of degree %d is empty or out of order", c.Count, c.Degree)
		}
		if c.Count > MaxNodes-nodes || c.Degree > (2*MaxEdges-ends)/c.Count {
			return 0, 0, fmt.Errorf("a network can have at most %d nodes and %d edges", MaxNodes, MaxEdges)
		}
		nodes += c.Count
		ends += c.Count * c.Degree
	}
	return nodes, ends, nil
}

// checkRows verifies that the sorted rows are those of a simple graph. To test
// symmetry without random reads, each edge adds its hash at one end and takes it
// away at the other.
func (g *Graph) checkRows(p *poll.Poller) error {
	if g.Weighted() {
		return g.checkWeightedRows(p)
	}
	var balance uint64
	for v := range g.Nodes() {
		row := g.Neighbors(v)
		if p.Stop(1 + len(row)) {
			return p.Err()
		}
		last := -1
		for _, neighbor := range row {
			w := int(neighbor)
			if w <= last || w == v || w >= g.Nodes() {
				return fmt.Errorf("node %d lists itself, a neighbour twice or an unknown node (%d)", v, w)
			}
			last = w
			sign := uint64((v-w)>>63 | 1)
			balance += sign * edgeHash(min(v, w), max(v, w))
		}
	}
	if balance != 0 && !g.directed {
		return errors.New("an edge is listed at only one of its ends")
	}
	return nil
}

// checkWeightedRows checks the weights and their order, and then the rows as they would be
// without them.
func (g *Graph) checkWeightedRows(p *poll.Poller) error {
	bare := *g
	bare.lists = Lists{offsets: g.lists.offsets, adj: slices.Clone(g.lists.adj)}
	var row []link
	var balance uint64
	for v := range g.Nodes() {
		row = g.lists.appendLinks(row[:0], v)
		if !slices.IsSortedFunc(row, heaviestFirst) || slices.ContainsFunc(row, func(e link) bool { return !(e.weight > 0) || math.IsInf(e.weight, 0) }) {
			return fmt.Errorf("the weights of node %d are not positive numbers in falling order", v)
		}
		for _, e := range row {
			w := int(e.to)
			balance += uint64((v-w)>>63|1) * (edgeHash(min(v, w), max(v, w)) ^ math.Float64bits(e.weight))
		}
	}
	if balance != 0 && !g.directed {
		return errors.New("an edge has two different weights at its ends")
	}
	if err := bare.sortRows(p); err != nil {
		return err
	}
	return bare.checkRows(p)
}

func edgeHash(low, high int) uint64 {
	key := uint64(low)<<32 | uint64(high)
	hi, lo := bits.Mul64(key^0x9e3779b97f4a7c15, bits.RotateLeft64(key, 32)^0xd1b54a32d192ed03)
	return hi ^ lo
}
