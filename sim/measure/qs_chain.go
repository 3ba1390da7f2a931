package measure

import (
	"math"
	"math/bits"
	"slices"

	"sislab/sim/sis"
)

// The list of stored configurations follows Mata and Ferreira, whose 70 entries,
// replaced at rate 0.01, remember 7,000 time units. It differs in three ways
// that leave the limit alone:
//
//   - A young chain remembers only the last sixteenth of its age, so the list
//     forgets the start as fast as the chain does.
//   - Small configurations are cheap, so more are kept and replaced that much
//     more often, and a very old chain remembers longer. That shrinks the noise
//     and the bias of a finite list.
//   - A chain that has never died out has had no use for the list, and may keep
//     as little as one entry. That is what lets a large endemic state fit in memory.
const (
	fewestStored = 70
	mostStored   = 4096
	cheapNodes   = 1 << 13 // the list grows past fewestStored while it holds fewer nodes
	listMemory   = 7000
)

// chain is one SIS process that, on dying out, restarts from its own past.
type chain struct {
	Infected []uint32 // nil before the start
	Stored   [][]uint32
	Deaths   int
	Explored float64 // its age when it last restarted from outside its past
}

// walk is a chain being simulated.
type walk struct {
	chain
	shift *shift
	sim   process
	age   float64
	sums  sis.Moments

	exploreUntil float64
	storedNodes  int // in the whole list
}

func (c chain) resume(s *shift, sim process, age, exploreUntil float64) *walk {
	c.Stored = slices.Clone(c.Stored)
	if c.Infected == nil {
		s.nodes = appendStart(s.nodes[:0], s.graph.Nodes())
		sim.Set(s.nodes)
	} else {
		sim.Set(c.Infected)
	}
	w := &walk{chain: c, shift: s, sim: sim, age: age, exploreUntil: exploreUntil}
	for _, stored := range c.Stored {
		w.storedNodes += len(stored)
	}
	return w
}

// appendStart appends the nodes that are infected at first, so that every domain
// that can stay active is: all nodes or, to save time and memory on a large
// network, the best-connected few per cent and an even sample of the rest.
func appendStart(dst []uint32, nodes int) []uint32 {
	every := min(max(nodes>>16, 1), 32)
	for v := range nodes {
		if v < nodes/every || v%every == 0 {
			dst = append(dst, uint32(v))
		}
	}
	return dst
}

// run simulates for the given time, or fewer whole ticks if the shift's events
// pass limit, and returns the time left. After each tick it shows the infected
// nodes to look, if that is not nil. Ticks do not depend on the state, so both
// the looks and the stored configurations are weighted by time.
func (w *walk) run(left float64, limit int64, look func(infected []uint32)) (float64, error) {
	s := w.shift
	tick := clamp(w.age/1024, 2, 8)
	for left > 0 {
		step := min(tick, left)
		if err := w.pass(step); err != nil {
			return 0, err
		}
		left -= step
		w.age += step
		if look != nil {
			s.nodes = w.sim.AppendInfected(s.nodes[:0])
			look(s.nodes)
		}
		w.store(step, w.capacity(tick))
		if s.spent >= limit {
			break
		}
	}
	w.Infected = w.sim.AppendInfected(make([]uint32, 0, w.sim.Count()))
	return left, nil
}

// pass simulates exactly the given time, restarting as often as it takes.
func (w *walk) pass(time float64) error {
	for {
		leg := w.sim.Average(time, stride, &w.sums)
		if err := w.shift.spend(leg); err != nil {
			return err
		}
		if w.sim.Count() == 0 {
			w.restart()
		}
		if time -= leg.Time; leg.Reached || time <= 0 {
			return nil
		}
	}
}

// restart takes a stored configuration. A young chain that dies often may have
// lost, by chance, the small domain where the infection lasts longest, and would
// take ages to find it again. So it explores: one restart in four is from a node
// whose rank by degree is log-uniform. That time is never averaged over.
func (w *walk) restart() {
	r := &w.shift.rand
	w.Deaths++
	restless := w.age < w.exploreUntil && float64(w.Deaths) > w.age/64
	if len(w.Stored) > 0 && (!restless || r.IntN(4) > 0) {
		w.sim.Set(w.Stored[r.IntN(len(w.Stored))])
		return
	}
	nodes := w.shift.graph.Nodes()
	w.sim.Set([]uint32{uint32(r.IntN(min(1<<r.IntN(bits.Len(uint(nodes))+1), nodes)))})
	w.Explored = w.age
}

func (w *walk) memory() float64 { return min(w.age/16, max(listMemory, w.age/256)) }

// capacity is how long the list should be, judged by the mean size of a
// configuration and not the present one, which would favour small ones.
func (w *walk) capacity(tick float64) int {
	size := float64(w.sim.Count())
	if len(w.Stored) > 0 {
		size = float64(w.storedNodes) / float64(len(w.Stored))
	}
	fewest := 1.0
	if w.Deaths > 0 {
		fewest = fewestStored
	}
	return int(math.Ceil(min(clamp(cheapNodes/size, fewest, mostStored), max(1, w.memory()/tick))))
}

// store keeps the present configuration at the rate that renews the list once
// in its memory.
func (w *walk) store(step float64, capacity int) {
	r := &w.shift.rand
	if len(w.Stored) > 0 && r.Float64()*w.memory() >= float64(capacity)*step {
		return
	}
	for len(w.Stored) >= capacity {
		last := len(w.Stored) - 1
		out := r.IntN(last + 1)
		w.storedNodes -= len(w.Stored[out])
		w.Stored[out] = w.Stored[last]
		w.Stored = w.Stored[:last]
	}
	w.storedNodes += w.sim.Count()
	w.Stored = append(w.Stored, w.sim.AppendInfected(make([]uint32, 0, w.sim.Count())))
}
