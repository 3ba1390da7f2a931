package sis

import "sislab/sim/network"

// Parallel simulates the discrete-time model of Pastor-Satorras and Vespignani,
// Phys. Rev. E 63, 066117 (2001). In each step every infected node heals, and
// every susceptible node with at least one infected neighbour is infected with
// probability λ. It is a different model from the one [Kernel] simulates, with
// different thresholds.
//
// A step costs the edges of the infected nodes. Memory is 5 bytes per node.
type Parallel struct {
	graph *network.Graph
	limit uint64 // λ·2⁶³
	rand  Rand
	count int
	nodes []uint32 // the infected nodes, then room for those they expose
	taken []uint8  // during a step, 1 for infected and exposed nodes; else 0
}

// NewParallel returns a simulator for g, and panics if that has weights. Call Start before
// anything else.
func NewParallel(g *network.Graph) *Parallel {
	checkUnweighted(g)
	return &Parallel{graph: g, nodes: make([]uint32, g.Nodes()+1), taken: make([]uint8, g.Nodes())}
}

// Start begins a new simulation with no node infected. It panics unless λ is in
// [0, 1].
func (p *Parallel) Start(lambda float64, seed uint64) {
	checkLambda(lambda, 1)
	p.limit, p.rand, p.count = uint64(lambda*0x1p63), NewRand(seed), 0
}

// Set replaces the infected nodes by the given distinct ones.
func (p *Parallel) Set(infected []uint32) { p.count = copy(p.nodes, infected) }

// Count returns the number of infected nodes.
func (p *Parallel) Count() int { return p.count }

// AppendInfected appends the infected nodes to dst.
func (p *Parallel) AppendInfected(dst []uint32) []uint32 {
	return append(dst, p.nodes[:p.count]...)
}

// Run takes as many whole steps as fit in duration. It stops earlier at
// extinction, or after the step that brings its work to the given number of
// events. An event is a visit to an infected node or to one of its edges.
func (p *Parallel) Run(duration float64, events int64) Leg {
	var leg Leg
	for p.count > 0 && leg.Time+1 <= duration && leg.Events < events {
		healed := p.count
		leg.Events += p.step()
		leg.Changes += int64(healed + p.count)
		leg.Time++
	}
	leg.Reached = p.count > 0 && leg.Time+1 > duration
	return leg
}

// step advances by one step and returns the work done. Both of its lists grow
// without a branch: an entry is always written, and kept by counting it.
func (p *Parallel) step() int64 {
	nodes, taken, infected := p.nodes, p.taken, p.nodes[:p.count]
	for _, v := range infected {
		taken[v] = 1
	}
	work, end := len(infected), len(infected)
	for _, v := range infected {
		neighbors := p.graph.Neighbors(int(v))
		work += len(neighbors)
		for _, w := range neighbors {
			nodes[end] = w
			end += int(1 - taken[w])
			taken[w] = 1
		}
	}
	for _, v := range nodes[:end] {
		taken[v] = 0
	}
	count, rand := 0, p.rand
	for _, w := range nodes[len(infected):end] {
		nodes[count] = w
		count += int((rand.Uint64()>>1 - p.limit) >> 63)
	}
	p.count, p.rand = count, rand
	return int64(work)
}
