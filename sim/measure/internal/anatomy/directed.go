package anatomy

import (
	"cmp"
	"math"
	"slices"

	"sislab/sim/internal/poll"
	"sislab/sim/network"
)

// With directions, an infection can last only in a strongly connected component, so those take
// the place of the components. Its Part adds the nodes that it reaches.

// strongComponents returns those with a cycle, and g without the edges between components. If
// there is no cycle, the largest hub stands for one.
func strongComponents(g *network.Graph) (found []Component, apart *network.Graph) {
	part, count := g.StrongComponents()
	apart = g.Severed(func(u, v uint32) bool { return part[u] != part[v] })
	sizes, rank := make([]int, count), map[uint32]int{}
	for _, p := range part {
		sizes[p]++
	}
	strengths := make([]float64, g.Nodes())
	eachEdge := func(v int, visit func(w uint32, weight float64)) {
		for i, w := range apart.Neighbors(v) {
			if int(w) != v {
				visit(w, g.Out().Weight(v, i))
			}
		}
	}
	for v := range strengths {
		eachEdge(v, func(_ uint32, weight float64) { strengths[v] += weight })
	}
	for v, p := range part {
		if sizes[p] == 1 {
			continue
		}
		if _, ok := rank[p]; !ok {
			rank[p], found = len(found), append(found, Component{Size: sizes[p], nodes: make([]uint32, 0, sizes[p])})
		}
		c, walks := &found[rank[p]], 0.0
		eachEdge(v, func(w uint32, weight float64) { walks += float64(weight * strengths[w]) })
		c.nodes, c.Eigenvalue = append(c.nodes, uint32(v)), max(c.Eigenvalue, math.Sqrt(walks))
		c.meanStrength += strengths[v] / float64(c.Size)
	}
	if found == nil {
		return []Component{{Size: 1, nodes: []uint32{0}}}, apart
	}
	slices.SortStableFunc(found, func(a, b Component) int { return cmp.Compare(b.Size, a.Size) })
	return found, apart
}

// HasCycle reports whether an infection could last anywhere in g.
func HasCycle(g *network.Graph) bool {
	if !g.Directed() {
		return g.Edges() > 0
	}
	_, count := g.StrongComponents()
	return count < g.Nodes()
}

// extend adds to a part the nodes that its core reaches, but stops at its rivals: the components
// that are larger, or could keep an infection where the core's mean strength does not. Nothing
// comes back from those. They would stay infected after the core has recovered, and so hide its
// transition behind their own, which has its own curve.
func (a *Anatomy) extend(p *Part) {
	rival := make([]bool, a.graph.Nodes())
	for _, c := range a.Components {
		if c.Node(0) != p.Core.Node(0) && (c.Size > p.Core.Size || c.Eigenvalue > p.Core.meanStrength) {
			for _, v := range c.nodes {
				rival[v] = true
			}
		}
	}
	all := a.graph.Reach(p.Core.Node(0))
	reached := all
	if first := slices.IndexFunc(all, func(v uint32) bool { return rival[v] }); first >= 0 {
		p.Graph = a.graph.Severed(func(_, v uint32) bool { return rival[v] })
		reached = p.Graph.Reach(p.Core.Node(0))
		p.Outline.Beyond, p.Outline.FirstBeyond = len(all)-len(reached), a.graph.Label(int(all[first]))
	}
	slices.Sort(reached)
	p.Size, p.nodes = len(reached), reached
}

// Reached is [Anatomy.Part] for all that some nodes of a directed graph reach. Its core is the
// largest strongly connected component among them.
func (a *Anatomy) Reached(from []uint32, pace func() error) (*Part, error) {
	if a.reached != nil && slices.Equal(from, a.reachedFrom) {
		return a.reached, nil
	}
	p := &Part{Graph: a.graph}
	p.Component, p.Core, _ = reachOf(a.graph, a.Components, from)
	if err := a.dissect(p, mostRegions, poll.Func(pace)); err != nil {
		return nil, err
	}
	a.reached, a.reachedFrom = p, from
	return p, nil
}

// reachOf also returns the core's rank. Without a cycle the nodes themselves stand for it, and
// come after all ranks.
func reachOf(g *network.Graph, components []Component, from []uint32) (reach, core Component, rank int) {
	nodes := g.Reach(from...)
	slices.Sort(nodes)
	reach, core, rank = Component{Size: len(nodes), nodes: nodes}, Component{Size: len(from), nodes: from}, len(components)
	for i, c := range slices.Backward(components) {
		if reach.Has(c.Node(0)) {
			core, rank, reach.Eigenvalue = c, i, max(reach.Eigenvalue, c.Eigenvalue)
		}
	}
	return reach, core, rank
}
