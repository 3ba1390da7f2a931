package sis

import (
	"fmt"
	"slices"

	"sislab/sim/internal/hugepage"
	"sislab/sim/network"
)

// Kernel simulates the SIS process in continuous time, at a cost per event that
// does not depend on the degrees. The package's documentation describes the algorithm.
//
// Events that change nothing, such as an attempt on an infected neighbour, are
// part of the work that [Leg.Events] counts.
type Kernel struct {
	classes []network.Class
	offsets []uint32
	adj     []uint32

	layout layout
	tuning tuning
	rand   Rand

	state   []uint8
	tickets []ticket // the first live are in play
	covered []uint32 // the first reach are covered; one more is scratch
	live    int
	reach   int
	count   int // infected nodes

	burst    burst
	journal  *journal // nil unless a Coupled is listening
	recovery uint8    // what it adds to a node's state
	immunity immunity
	machine  machine
}

// NewKernel returns a simulator for g, with λ = 0 until Start. It follows directions, and
// panics if g has weights, which take a [NextReaction].
func NewKernel(g *network.Graph) *Kernel { return newKernel(g, recoveryToHealth) }

func newKernel(g *network.Graph, recovery uint8) *Kernel {
	checkUnweighted(g)
	k := &Kernel{
		classes:  g.Classes(),
		offsets:  g.Offsets(),
		adj:      g.Adjacency(),
		layout:   newLayout(nil, 0),
		tuning:   tuningFor(g),
		machine:  newMachine(recovery),
		recovery: recovery,
		state:    hugepage.Make[uint8](g.Nodes()),
		covered:  make([]uint32, g.Nodes()+1),
	}
	if len(k.adj) == 0 {
		k.adj = []uint32{0} // the branch-free loops read entry 0 when they need none
	}
	return k
}

// KernelBytes estimates the memory of a Kernel with all of that many nodes
// infected. With few infected it takes 5 bytes per node.
func KernelBytes(nodes int) int64 { return 24*int64(nodes) + 1<<16 }

// Start begins a new simulation with no node infected. It costs the nodes
// covered so far and, if λ has changed, some 50 passes over the degree classes.
// It panics unless 0 ≤ λ ≤ 10¹⁰⁰.
func (k *Kernel) Start(lambda float64, seed uint64) {
	checkLambda(lambda, maxLambda)
	if lambda != k.layout.lambda {
		k.layout = newLayout(k.classes, lambda)
	}
	k.rand = NewRand(seed)
	k.Set(nil)
}

func checkUnweighted(g *network.Graph) {
	if g.Weighted() {
		panic("sis: this simulator takes no weights; use NextReaction, or flatten the graph")
	}
}

// maxLambda keeps sums of rates far from overflow.
const maxLambda = 1e100

func checkLambda(lambda, limit float64) {
	if !(lambda >= 0 && lambda <= limit) {
		panic(fmt.Sprintf("sis: λ = %v is not between 0 and %v", lambda, limit))
	}
}

// Set replaces the infected and the covered nodes by the given ones, and leaves
// nobody immune. It keeps λ and the random stream, and costs the nodes covered
// before and after.
func (k *Kernel) Set(infected []uint32) {
	if k.reach > len(k.state)/32 {
		clear(k.state)
	} else {
		for _, v := range k.covered[:k.reach] {
			k.state[v] = 0
		}
	}
	k.live, k.reach, k.count, k.immunity.count = 0, 0, 0, 0
	if len(infected) > len(k.tickets) {
		k.reserve(k.ticketsFor(infected))
	}
	for _, v := range infected {
		k.reserve(k.live)
		k.infect(v)
	}
}

// Count returns the number of infected nodes.
func (k *Kernel) Count() int { return k.count }

// AppendInfected appends the infected nodes to dst, in a reproducible order.
func (k *Kernel) AppendInfected(dst []uint32) []uint32 {
	dst = slices.Grow(dst, k.count)
	nodes, tickets := dst[len(dst):len(dst)+k.count], k.tickets
	// Branch-free: every ticket is copied, and only first tickets are kept.
	for i, n := 0, 0; n < len(nodes); i++ {
		nodes[n] = tickets[i].node
		n += int(tickets[i].first)
	}
	return dst[:len(dst)+k.count]
}

// Covered returns how many nodes have been infected since Set, or passed to Cover.
func (k *Kernel) Covered() int { return k.reach }

// AppendCovered appends the covered nodes to dst, in the order of covering.
func (k *Kernel) AppendCovered(dst []uint32) []uint32 {
	return append(dst, k.covered[:k.reach]...)
}

// Cover marks more nodes as covered. After Set, it resumes a saved run.
func (k *Kernel) Cover(nodes []uint32) {
	for _, v := range nodes {
		k.cover(v)
	}
}

func (k *Kernel) cover(v uint32) {
	k.covered[k.reach] = v
	k.reach += int(^k.state[v]&coveredFlag) / coveredFlag
	k.state[v] |= coveredFlag
}

// infect infects v, unless it is infected or immune, and issues its tickets.
func (k *Kernel) infect(v uint32) {
	if k.state[v]&infectedFlag != 0 {
		return
	}
	k.cover(v)
	stamp := k.state[v] | infectedFlag
	k.state[v] = stamp
	k.count++

	k.tickets[k.live] = ticket{v, k.offsets[v], stamp, 1, uint16(min(k.offsets[v+1]-k.offsets[v], k.layout.narrow))}
	k.live++
	if v < k.layout.hubs {
		k.issueFurther()
	}
}

// issueFurther narrows the last ticket, which is a hub's first, and adds that hub's others.
func (k *Kernel) issueFurther() {
	first := &k.tickets[k.live-1]
	first.width = uint16(k.layout.narrow)
	for edge, end := first.edge+k.layout.narrow, k.offsets[first.node+1]; edge < end; edge += k.layout.wide {
		k.tickets[k.live] = ticket{first.node, edge, first.stamp, 0, uint16(min(end-edge, k.layout.wide))}
		k.live++
	}
}

// ticketsFor returns how many tickets the nodes hold when infected.
func (k *Kernel) ticketsFor(nodes []uint32) int {
	total := len(nodes)
	for _, v := range nodes {
		if v < k.layout.hubs {
			total += k.layout.tickets(int(k.offsets[v+1]-k.offsets[v])) - 1
		}
	}
	return total
}

// reserve makes room for n tickets and then for those of any one node.
func (k *Kernel) reserve(n int) {
	if n+k.layout.most > len(k.tickets) {
		k.grow(n)
	}
}

// grow doubles the list, but overshoots the size of the graph only a little.
func (k *Kernel) grow(n int) {
	n += k.layout.most
	tickets := hugepage.Make[ticket](max(min(2*n, len(k.state)), n+n/16) + 256)
	copy(tickets, k.tickets[:k.live])
	k.tickets = tickets
}
