package anatomy

import (
	"cmp"
	"context"
	"math"
	"slices"

	"sislab/sim/internal/poll"
	"sislab/sim/network"
)

// Component is a connected part of a graph, or with directions a strongly connected one.
type Component struct {
	Size       int
	Eigenvalue float64 // an upper bound on its Λ₁

	nodes        []uint32 // rising; nil for the nodes 0…Size−1
	meanStrength float64  // of the edges within it; set only with directions
}

// Whole stands for all of g, connected or not.
func Whole(g *network.Graph) Component { return Component{Size: g.Nodes()} }

// Node returns the component's i-th node by falling degree.
func (c Component) Node(i int) uint32 {
	if c.nodes == nil {
		return uint32(i)
	}
	return c.nodes[i]
}

// Has reports whether v is one of the component's nodes.
func (c Component) Has(v uint32) bool { return c.below(int(v)+1) > c.below(int(v)) }

// FirstWith returns the largest component that has one of the nodes, and its place in
// [Anatomy.Components]. It reports false if none of them has a neighbour. With directions it
// returns all that they reach, and the place of the largest component in that.
func FirstWith(g *network.Graph, nodes []uint32) (c Component, rank int, ok bool) {
	if g.Directed() {
		components, _ := strongComponents(g)
		c, _, rank = reachOf(g, components, nodes)
		return c, rank, slices.ContainsFunc(nodes, func(v uint32) bool { return g.Degree(int(v)) > 0 })
	}
	for rank, c := range components(g, poll.New(context.Background())) {
		if c.Size > 1 && slices.ContainsFunc(nodes, c.Has) {
			return c, rank, true
		}
	}
	return Component{}, 0, false
}

// below returns how many of the component's nodes have a number below v.
func (c Component) below(v int) int {
	if c.nodes == nil {
		return min(v, c.Size)
	}
	i, _ := slices.BinarySearch(c.nodes, uint32(v))
	return i
}

// components searches g breadth first from each hub that is not yet reached. The
// bound on Λ₁ is the root of the most, or heaviest, walks of two steps from one node, which is
// exact for cliques, stars and regular graphs.
func components(g *network.Graph, stop *poll.Poller) (found []Component) {
	label, queue := make([]uint32, g.Nodes()), make([]uint32, 0, g.Nodes())
	var strengths []float64
	for v := 0; v < g.Nodes() && g.Weighted(); v++ {
		strengths = append(strengths, g.Out().Strength(v))
	}
	for root := 0; root < g.Nodes() && (root == 0 || g.Degree(root) > 0); root++ {
		if label[root] != 0 {
			continue
		}
		c, start, walks := Component{}, len(queue), 0.0
		label[root], queue = uint32(len(found)+1), append(queue, uint32(root))
		for next := start; next < len(queue); next++ {
			neighbors, weights, own := g.Neighbors(int(queue[next])), g.Weights(int(queue[next])), 0.0
			for i, w := range neighbors {
				if weights == nil {
					own += float64(g.Degree(int(w)))
				} else {
					own += float64(weights[i] * strengths[w])
				}
				if label[w] == 0 {
					label[w], queue = label[root], append(queue, w)
				}
			}
			if walks = max(walks, own); stop.Stop(len(neighbors)) {
				return nil
			}
		}
		c.Size, c.Eigenvalue, c.nodes = len(queue)-start, math.Sqrt(walks), queue[start:start]
		found = append(found, c)
	}
	if len(found) == 1 { // isolated nodes come last
		found[0].nodes = nil
		return found
	}
	for v, l := range label[:len(queue)] { // each stretch of the queue is written again, in order
		found[l-1].nodes = append(found[l-1].nodes, uint32(v))
	}
	slices.SortStableFunc(found, func(a, b Component) int { return cmp.Compare(b.Size, a.Size) })
	return found
}
