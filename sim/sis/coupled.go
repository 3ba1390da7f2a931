package sis

import (
	"fmt"
	"math"
	"slices"

	"sislab/sim/internal/hugepage"
	"sislab/sim/network"
)

// A node's level is the index of the lowest λ at which it is infected.
const healthy = 255 // the level of a node infected at no λ

// guideBits is how many leading bits of a mark index the guide table.
const guideBits = 12

// Coupled simulates the SIS process for up to 255 values of λ in one run, by the
// graphical construction of Harris, Ann. Probab. 6, 355 (1978).
//
// A [Kernel], or with weights a [NextReaction], runs the process at the largest λ. Each of its infection attempts
// gets a uniform mark in (0, λmax) and counts for the λ above the mark at which
// its source is infected; a recovery counts for all. Each λ on its own is then an
// exact SIS process, and its infected nodes include those of every lower λ.
type Coupled struct {
	kernel   leader
	journal  *journal
	infected []uint32 // scratch
	marks    Rand

	bounds []uint64              // λ/λmax·2⁶³, by level
	guide  [1 << guideBits]uint8 // the lowest level that a mark with these leading bits can have
	level  []uint8
	counts [healthy + 1]int // nodes by level
}

// leader runs the process at the largest λ, and writes to a journal.
type leader interface {
	Start(lambda float64, seed uint64)
	Set(infected []uint32)
	Run(duration float64, events int64) Leg
	Count() int
	AppendInfected(dst []uint32) []uint32
}

// NewCoupled returns a simulator for g. Call Start before anything else.
func NewCoupled(g *network.Graph) *Coupled {
	c := &Coupled{journal: new(journal), level: hugepage.Make[uint8](g.Nodes())}
	if g.Weighted() {
		k := NewNextReaction(g, Rule{})
		c.kernel, k.journal = k, c.journal
	} else {
		k := NewKernel(g)
		c.kernel, k.journal = k, c.journal
	}
	for v := range c.level {
		c.level[v] = healthy
	}
	return c
}

// CoupledBytes estimates the memory of a Coupled with all of that many nodes
// infected.
func CoupledBytes(nodes int) int64 { return KernelBytes(nodes) + 5*int64(nodes) + 1<<17 }

// Start begins a new simulation with no node infected. It panics unless there
// are 1 to 255 values of λ, ascending, in the range that [Kernel.Start] takes.
func (c *Coupled) Start(lambdas []float64, seed uint64) {
	if len(lambdas) == 0 || len(lambdas) > healthy || !slices.IsSorted(lambdas) || !(lambdas[0] >= 0) {
		panic(fmt.Sprintf("sis: a coupled run needs 1 to 255 ascending λ ≥ 0, not %v", lambdas))
	}
	c.Set(nil)
	last := len(lambdas) - 1
	c.marks = NewRand(seed)
	c.kernel.Start(lambdas[last], c.marks.Uint64())

	c.bounds = c.bounds[:0]
	for _, lambda := range lambdas[:last] {
		c.bounds = append(c.bounds, uint64(lambda/max(lambdas[last], math.SmallestNonzeroFloat64)*0x1p63))
	}
	c.bounds = append(c.bounds, 1<<63)
	level := uint8(0)
	for i := range c.guide {
		for uint64(i)<<(63-guideBits) >= c.bounds[level] {
			level++
		}
		c.guide[i] = level
	}
}

// Set infects the given nodes, and no others, at every λ.
func (c *Coupled) Set(infected []uint32) {
	c.infected = c.kernel.AppendInfected(c.infected[:0])
	for _, v := range c.infected {
		c.level[v] = healthy
	}
	c.kernel.Set(infected)
	for _, v := range infected {
		c.level[v] = 0
	}
	c.counts = [healthy + 1]int{0: c.kernel.Count(), healthy: len(c.level) - c.kernel.Count()}
}

// Run simulates until duration has elapsed, the epidemic is extinct at every λ
// or the given number of events has happened. A change is an event that changes
// a node's state at any λ.
func (c *Coupled) Run(duration float64, events int64) Leg {
	var leg Leg
	journal := c.journal
	for !leg.Reached && c.kernel.Count() > 0 && leg.Events < events {
		journal.length = 0
		part := c.kernel.Run(duration-leg.Time, min(events-leg.Events, maxBurst))
		leg.Time += part.Time
		leg.Events += part.Events
		leg.Changes += c.replay(journal.entries[:journal.length])
		leg.Reached = part.Reached
	}
	if leg.Reached {
		leg.Time = duration
	}
	return leg
}

// replay applies the kernel's events to the levels, and returns how many changed
// one. Its only branch is rare, so the loads of successive events overlap.
func (c *Coupled) replay(entries []entry) (changes int64) {
	levels, bounds, marks := c.level, c.bounds, c.marks
	for _, e := range entries {
		mark := marks.Uint64() >> 1
		lowest := c.guide[mark>>(63-guideBits)]
		for mark >= bounds[lowest] {
			lowest++
		}
		// x>>63 is −1 if x < 0, else 0.
		source, old := int64(levels[e.source]), int64(levels[e.target])
		rise := source - int64(lowest)
		fall := source - rise&(rise>>63) - old // max(source, lowest) − old
		cured := (int64(e.source^e.target) - 1) >> 63
		level := uint8((old + fall&(fall>>63)) | cured)

		levels[e.target] = level
		c.counts[old]--
		c.counts[level]++
		changes -= -(old ^ int64(level)) >> 63
	}
	c.marks = marks
	return changes
}

// Counts sets dst[i] to the number of nodes infected at the i-th λ.
func (c *Coupled) Counts(dst []int) {
	sum := 0
	for i := range c.bounds {
		sum += c.counts[i]
		dst[i] = sum
	}
}

// AppendState appends one byte per node to dst: the index of the lowest λ at
// which the node is infected, or 255.
func (c *Coupled) AppendState(dst []byte) []byte { return append(dst, c.level...) }

// Restore returns to a state from AppendState, after a Start with the same λ.
// If the state does not fit, it says why and changes nothing.
func (c *Coupled) Restore(state []byte) error {
	if len(state) != len(c.level) {
		return fmt.Errorf("the saved state has %d nodes, but the network has %d", len(state), len(c.level))
	}
	var counts [healthy + 1]int
	for _, level := range state {
		if level != healthy && int(level) >= len(c.bounds) {
			return fmt.Errorf("the saved state needs %d values of λ, but the run has %d", int(level)+1, len(c.bounds))
		}
		counts[level]++
	}
	infected := make([]uint32, 0, len(state)-counts[healthy])
	for v, level := range state {
		if level != healthy {
			infected = append(infected, uint32(v))
		}
	}
	c.kernel.Set(infected)
	copy(c.level, state)
	c.counts = counts
	return nil
}
