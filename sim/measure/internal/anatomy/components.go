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

// components returns the graph's parts, or the hub alone if it has no edges.
func components(g *network.Graph, stop *poll.Poller) (found []Component) {
	parts, _ := g.Parts(context.Background()) // a study has found them before, where it can be stopped
	if len(parts) == 0 {
		return []Component{{Size: 1}}
	}
	strength := func(v uint32) float64 { return float64(g.Degree(int(v))) }
	if g.Weighted() {
		strengths := make([]float64, g.Nodes())
		for v := range strengths {
			strengths[v] = g.Out().Strength(v)
		}
		strength = func(v uint32) float64 { return strengths[v] }
	}
	for _, p := range parts {
		c := Component{Size: p.Size, nodes: p.Nodes, Eigenvalue: float64(g.Degree(0))}
		if len(parts) > 1 || g.Weighted() { // a lone one is compared with nothing
			c.Eigenvalue = c.walkBound(g, strength, stop)
		}
		found = append(found, c)
	}
	slices.SortStableFunc(found, func(a, b Component) int { return cmp.Compare(b.Size, a.Size) })
	return found
}

// walkBound bounds Λ₁ by the root of the most, or heaviest, walks of two steps from one node, which is
// exact for cliques, stars and regular graphs.
func (c Component) walkBound(g *network.Graph, strength func(uint32) float64, stop *poll.Poller) float64 {
	most, out := 0.0, g.Out()
	for i := 0; i < c.Size && !stop.Stop(g.Degree(int(c.Node(i)))); i++ {
		v, walks := int(c.Node(i)), 0.0
		for j, w := range g.Neighbors(v) {
			walks += float64(out.Weight(v, j) * strength(w))
		}
		most = max(most, walks)
	}
	return math.Sqrt(most)
}
