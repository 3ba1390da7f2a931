package dynamics

import (
	"sislab/sim/network"
	"sislab/sim/sis"
)

// Simulator runs one dynamics at one λ. Its methods mean what those of [sis.Kernel] do.
type Simulator interface {
	running

	// Restore is Set for a state that Save returned.
	Save() Snapshot
	Restore(Snapshot)
}

type running interface {
	Start(lambda float64, seed uint64)
	Set(infected []uint32)
	Run(duration float64, events int64) sis.Leg

	Count() int
	AppendInfected(dst []uint32) []uint32
	Recovered() int
}

// Process is a simulator in continuous time.
type Process interface {
	Simulator
	continuous
}

type continuous interface {
	Average(duration float64, events int64, m *sis.Moments) sis.Leg
	Spread(cover int, events int64) sis.Leg

	Covered() int
	AppendCovered(dst []uint32) []uint32
	Cover(nodes []uint32)
}

// Holder is a process in which one node can be kept from recovering.
type Holder interface {
	Start(lambda float64, seed uint64)
	Hold(v uint32)
	Spread(cover int, events int64) sis.Leg
	Covered() int
	LastCovered() uint32
}

// NewHolder returns the plain simulator, or the tuned one of a graph with weights.
func NewHolder(g *network.Graph, rule sis.Rule, plain bool) Holder {
	if plain {
		return NewDirect(g, rule)
	}
	return sis.NewNextReaction(g, rule)
}

// Bytes bounds the memory of a tuned simulator on that many nodes.
func Bytes(nodes int, rule sis.Rule, kind Kind) int64 {
	if kind == Weighted || kind == Temporal {
		return sis.NextReactionBytes(nodes)
	}
	bytes := max(sis.KernelBytes(nodes), sis.CoupledBytes(nodes))
	if rule.Immunity {
		// The immune nodes' list, and the blanks that stand for their waning.
		const bytesPerNode = 4 + 12
		bytes += bytesPerNode * int64(nodes)
	}
	return bytes
}

// kernel is a [sis.Kernel] or a [sis.NextReaction] as a [Process], with immunity or without.
type kernel struct{ engine }

// engine is a Process that lists its recovered nodes, in place of saving a snapshot.
type engine interface {
	running
	continuous
	Recover(nodes []uint32)
	AppendRecovered(dst []uint32) []uint32
}

func (k kernel) Save() Snapshot { return k.saveAt(0) }

func (k kernel) saveAt(clock float64) Snapshot {
	return seal(k.AppendRecovered(k.AppendInfected(roomFor(k.Count(), k.Recovered(), clock))), k.Recovered(), clock)
}

func (k kernel) Restore(s Snapshot) {
	state := s.State()
	k.Set(state.Infected)
	k.Recover(state.Recovered)
}

// clocked is a kernel whose state has a moment of the graph's record.
type clocked struct {
	kernel
	timed *sis.NextReaction
}

func (c clocked) Save() Snapshot { return c.saveAt(c.timed.Clock()) }

func (c clocked) Restore(s Snapshot) {
	state := s.State()
	c.timed.SetAt(state.Infected, state.Clock)
	c.Recover(state.Recovered)
}

// infectedOnly gives the methods of a [Simulator] that are left to one whose whole state is
// its infected nodes.
type infectedOnly struct {
	of interface {
		Set(infected []uint32)
		Count() int
		AppendInfected(dst []uint32) []uint32
	}
}

func (i infectedOnly) Recovered() int     { return 0 }
func (i infectedOnly) Save() Snapshot     { return i.of.AppendInfected(roomFor(i.of.Count(), 0, 0)) }
func (i infectedOnly) Restore(s Snapshot) { i.of.Set(s) }
