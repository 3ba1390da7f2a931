package sis

import (
	"math"

	"sislab/sim/internal/hugepage"
	"sislab/sim/network"
)

// NextReaction simulates any [Rule] on a graph with weights, with directions or without: an
// infected u infects v at the rate λ·w(u,v). Its methods mean what [Kernel]'s do. If the graph has a
// record, it does so only while they are in contact; the rule must then have no ContactLimit, and
// no node can be held.
//
// When a node is infected, it draws at once when it will recover, when it will be susceptible
// again, and the first attempt on each of its edges before then (the next-reaction method, as in
// Kiss, Miller and Simon's fast SIS). That is exact since waits have no memory, which also lets
// a saved state be just its infected and recovered nodes. Its cost does not grow with the spread
// of the weights:
//
//   - A heavy edge wastes no attempts on a target that is not susceptible. Its next one is drawn
//     from the moment when the target will be.
//   - Light edges are skipped in runs, since a node's edges come by falling weight.
//   - A [calendar] orders the reactions in O(1), and shows which data they will need.
type NextReaction struct {
	offsets, adj []uint32
	weights      []float64
	rule         Rule
	lambda       float64
	rand         Rand

	now      float64
	calendar calendar
	nodes    []weightedNode
	covered  []uint32
	count    int      // infected nodes
	immune   int      // recovered ones
	forGood  []uint32 // those of them whose immunity never wanes

	times    *timetable // nil unless the graph has a record
	journal  *journal   // nil unless a Coupled is listening; then no attempt is left out
	attempts []reaction // yet to be filed; each one's time is still its wait
	crowd    crowd
}

type weightedNode struct {
	free     float64 // it is susceptible after this time; 0 unless it is covered
	edge     uint32  // its first
	degree   uint16  // or the most that fits, for a hub
	strength uint16  // bounds its rate of attempts over λ; the top half of a float32
}

func (k *NextReaction) degree(v uint32) int {
	if degree := k.nodes[v].degree; degree < math.MaxUint16 {
		return int(degree)
	}
	return int(k.offsets[v+1] - k.offsets[v])
}

// The clock starts at epoch, so that earlier times can mark a node as covered.
const epoch, beforeEpoch = 1, 0.5

// NewNextReaction returns a simulator for g, which must have weights. Call Start before
// anything else.
func NewNextReaction(g *network.Graph, rule Rule) *NextReaction {
	if !g.Weighted() {
		panic("sis: NextReaction needs a graph with weights")
	}
	k := &NextReaction{
		offsets: g.Offsets(), adj: g.Adjacency(), weights: g.AdjacencyWeights(), rule: rule, times: newTimetable(g.Record()),
		nodes: hugepage.Make[weightedNode](g.Nodes()),
	}
	for v := 0; v < g.Nodes() && k.times == nil; v++ {
		strength := math.Float32bits(float32(min(lineLength(g.Weights(v))*k.share(g.Degree(v)), math.MaxFloat32)))
		k.nodes[v] = weightedNode{edge: k.offsets[v], degree: uint16(min(g.Degree(v), math.MaxUint16)), strength: uint16(strength>>16) + 1}
	}
	return k
}

// NextReactionBytes estimates the memory of a NextReaction with all of that many nodes infected,
// and one attempt waiting for each. Far above the threshold, more do.
func NextReactionBytes(nodes int) int64 {
	const perNode, perReaction, slack = 16 + 4, 32, 2
	return (perNode+2*perReaction*slack)*int64(nodes) + 1<<16
}

// Start begins a new simulation with no node infected.
func (k *NextReaction) Start(lambda float64, seed uint64) {
	checkLambda(lambda, maxLambda)
	k.lambda, k.rand = lambda, NewRand(seed)
	k.Set(nil)
}

// Set replaces the infected and the covered nodes by the given ones, and leaves nobody immune.
func (k *NextReaction) Set(infected []uint32) { k.SetAt(infected, 0) }

// SetAt is Set at the moment of the graph's record that Clock would return.
func (k *NextReaction) SetAt(infected []uint32, clock float64) {
	if k.times != nil {
		k.times.zero = epoch - clock
	}
	for _, v := range k.covered {
		k.nodes[v].free = 0
	}
	k.now, k.count, k.immune, k.covered, k.forGood = epoch, 0, 0, k.covered[:0], k.forGood[:0]
	k.calendar.clear()
	k.fit(len(infected))
	for _, v := range infected {
		if k.nodes[v].free < k.now {
			k.infect(v)
		}
	}
}

// Recover makes the given susceptible nodes immune. After Set, it resumes a saved state.
func (k *NextReaction) Recover(nodes []uint32) {
	for _, v := range nodes {
		k.cover(v)
		k.nodes[v].free = k.immuneUntil(k.now)
		k.rest(v, k.nodes[v].free)
	}
}

// Hold is Set for one node, which then never recovers and is left out of AppendInfected.
func (k *NextReaction) Hold(v uint32) {
	k.Set(nil)
	k.cover(v)
	k.nodes[v].free, k.count = math.Inf(1), 1
	first, end := k.offsets[v], k.offsets[v+1]
	for e := first; e < end; e++ {
		k.retry(reaction{until: farthestTime, span: 1 / (k.lambda * k.share(int(end-first)) * k.weights[e]), nodes: between(v, k.adj[e])})
	}
}

// farthestTime is when a held node stops trying. The clock would lose its precision beyond.
const farthestTime = 1e12

// Count returns the number of infected nodes.
func (k *NextReaction) Count() int { return k.count }

// Recovered returns the number of immune nodes.
func (k *NextReaction) Recovered() int { return k.immune }

// Covered returns how many nodes have been infected since Set, or passed to Cover.
func (k *NextReaction) Covered() int { return len(k.covered) }

// LastCovered returns the node that was covered last.
func (k *NextReaction) LastCovered() uint32 { return k.covered[len(k.covered)-1] }

// AppendCovered appends the covered nodes to dst, in the order of covering.
func (k *NextReaction) AppendCovered(dst []uint32) []uint32 { return append(dst, k.covered...) }

// AppendInfected appends the infected nodes to dst, in a reproducible order.
func (k *NextReaction) AppendInfected(dst []uint32) []uint32 { return k.appendDue(dst, recoveryMark) }

// AppendRecovered appends the immune nodes to dst, in a reproducible order.
func (k *NextReaction) AppendRecovered(dst []uint32) []uint32 {
	if k.immune == len(k.forGood) {
		return append(dst, k.forGood...)
	}
	return k.appendDue(dst, waningMark)
}

func (k *NextReaction) appendDue(dst []uint32, mark float64) []uint32 {
	k.calendar.each(func(list []reaction) {
		for i := range list {
			if list[i].until == mark {
				dst = append(dst, list[i].target())
			}
		}
	})
	return dst
}

// Cover marks more nodes as covered. After Set, it resumes a saved run.
func (k *NextReaction) Cover(nodes []uint32) {
	for _, v := range nodes {
		k.cover(v)
	}
}

func (k *NextReaction) cover(v uint32) {
	if k.nodes[v].free == 0 {
		k.nodes[v].free, k.covered = beforeEpoch, append(k.covered, v)
	}
}
