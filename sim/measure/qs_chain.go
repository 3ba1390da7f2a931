package measure

import (
	"math"
	"math/bits"
	"slices"

	"sislab/sim/internal/dynamics"
	"sislab/sim/measure/internal/stats"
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

	youngMemory, oldMemory = 16, 256 // a chain's age over its memory
)

// Exploring: how a young chain that dies often looks for the domain that lives longest.
const (
	longestExploration = 1500 // in time: hundreds of restarts, for a tenth of a point's work
	restlessLifetime   = 64   // a chain that lives longer than this between restarts does not explore
	exploreEvery       = 4    // restarts; the others keep what it has found
)

// Ticks are the times at which a chain is looked at: at least a few recoveries
// apart, since nearer looks would repeat each other, and further once it has had
// ticksWanted.
const shortestTick, longestTick, ticksWanted = 2, 8, 1024

// chain is one process that, on dying out, restarts from its own past.
type chain struct {
	Infected  dynamics.Snapshot // nil before the start
	Stored    []dynamics.Snapshot
	Deaths    int
	Disturbed float64 // its age when it last went on from outside its own past
	InRecord  moments
}

// runningChain is a chain being simulated.
type runningChain struct {
	chain
	step *step
	sim  dynamics.Process
	age  float64
	sums sis.Moments

	exploreUntil float64
	storedNodes  int     // in the whole list
	gap          float64 // between the moments of a record; 0 without one
}

// resume goes on from where the chain was, or else from start.
func (c chain) resume(s *step, sim dynamics.Process, start func() dynamics.Snapshot, age, exploreUntil float64) *runningChain {
	c.Stored = slices.Clone(c.Stored)
	if c.Infected == nil {
		sim.Restore(start())
	} else {
		sim.Restore(c.Infected)
	}
	w := &runningChain{chain: c, step: s, sim: sim, age: age, exploreUntil: exploreUntil}
	for _, stored := range c.Stored {
		w.storedNodes += len(stored)
	}
	if r := s.graph.Record(); r != nil {
		w.resumeMoments(r.Lap())
	}
	return w
}

// everywhere returns a start from which every domain that can stay active is: all
// nodes or, to save time and memory in a large component, the suspected domains, the
// best-connected and an even sample of the rest.
func (s *step) everywhere() []uint32 {
	const fullStart, sparsest = 1 << 16, 256
	every := min(max(s.part.Size/fullStart, 1), sparsest)
	s.nodes = s.nodes[:0]
	for i := range s.part.Size {
		if i < s.part.Size/every || i%every == 0 {
			s.nodes = append(s.nodes, s.part.Node(i))
		}
	}
	for _, d := range s.part.Domains {
		s.nodes = append(s.nodes, d.Nodes...)
	}
	slices.Sort(s.nodes)
	return s.saturated(slices.Compact(s.nodes))
}

// saturated thins the nodes evenly to the highest share that can stay infected. Where
// recovery gives immunity, more would be immune all at once, and end the epidemic.
func (s *step) saturated(nodes []uint32) []uint32 {
	kept, share := nodes[:0], saturation(s.rule)
	for i, v := range nodes {
		if float64(len(kept)) <= float64(share*float64(i)) {
			kept = append(kept, v)
		}
	}
	return kept
}

// looker is shown the infected nodes once in a tick of that time.
type looker func(infected []uint32, time float64)

// run simulates for the given time, or fewer whole ticks if the step's events
// pass limit, and returns the time left. After each tick it shows the infected
// nodes to look, if that is not nil. Ticks do not depend on the state, so both
// the looks and the stored configurations are weighted by time.
func (w *runningChain) run(left float64, limit int64, look looker) (float64, error) {
	s := w.step
	tick := stats.Clamp(w.age/ticksWanted, shortestTick, longestTick)
	show := func(time float64) {
		if look != nil {
			s.nodes = w.sim.AppendInfected(s.nodes[:0])
			look(s.nodes, time)
		}
	}
	if w.gap > 0 { // χ rests on the looks
		tick = shortestTick
	}
	for left > 0 {
		time := min(tick, left)
		var err error
		if w.gap > 0 {
			err = w.tickInRecord(time, show)
		} else {
			err = w.pass(time)
		}
		if err != nil {
			return 0, err
		}
		left -= time
		if w.age += time; w.gap == 0 {
			show(time)
			w.store(time, w.capacity(tick))
		}
		if s.spent >= limit {
			break
		}
	}
	w.Infected = w.sim.Save()
	return left, nil
}

// pass simulates exactly the given time, restarting as often as it takes.
func (w *runningChain) pass(time float64) error {
	for {
		leg := w.sim.Average(time, stride, &w.sums)
		if err := w.step.spend(leg); err != nil {
			return err
		}
		if w.gap > 0 {
			w.InRecord.Since += leg.Time
		}
		if w.sim.Count() == 0 {
			if err := w.restart(); err != nil {
				return err
			}
		}
		if time -= leg.Time; leg.Reached || time <= 0 {
			return nil
		}
	}
}

// restart takes a stored configuration. A young chain that dies often may have
// lost, by chance, the small domain where the infection lasts longest, and would
// take ages to find it again. So it explores: some restarts are from a node of a
// suspected domain, or from any node, with hubs and strong domains favoured. That
// time is never averaged over.
func (w *runningChain) restart() error {
	r, part, list := &w.step.rand, w.step.part, w.Stored
	if w.Deaths++; w.gap > 0 {
		m := &w.InRecord.Moments[w.InRecord.Passed]
		m.Deadly, list = true, m.Stored
	}
	restless := w.age < w.exploreUntil && float64(w.Deaths) > w.age/restlessLifetime
	for again := len(list) > 0 && (!restless || r.IntN(exploreEvery) > 0); again; {
		stored := list[r.IntN(len(list))]
		if !w.holdsCore(stored) && !slices.ContainsFunc(list, w.holdsCore) {
			break
		}
		w.sim.Restore(stored)
		if alive, err := w.catchUp(); alive || err != nil {
			return err
		}
	}
	node := part.Core.Node(logUniform(r, part.Core.Size))
	if r.IntN(2) == 0 {
		domain := part.Domains[logUniform(r, len(part.Domains))].Nodes
		node = domain[r.IntN(len(domain))]
	}
	// Whoever is immune stays so, or each such restart would set off a first wave.
	w.sim.Restore(w.sim.Save().Infecting([]uint32{node}))
	w.Disturbed = w.age
	return nil
}

// holdsCore reports whether a configuration could last. With directions, a list that has lost
// the core's last one would never get another.
func (w *runningChain) holdsCore(c dynamics.Snapshot) bool {
	part := w.step.part
	return part.Core.Size == part.Size || slices.ContainsFunc(c.State().Infected, part.Core.Has)
}

// logUniform returns a rank below n that is about as likely to fall in any octave.
func logUniform(r *sis.Rand, n int) int { return r.IntN(min(1<<r.IntN(bits.Len(uint(n))+1), n)) }

func (w *runningChain) memory() float64 {
	return min(w.age/youngMemory, max(listMemory, w.age/oldMemory))
}

// capacity is how long the list should be, judged by the mean size of a
// configuration and not the present one, which would favour small ones.
func (w *runningChain) capacity(tick float64) int {
	size := float64(w.sim.Count() + w.sim.Recovered())
	if len(w.Stored) > 0 {
		size = float64(w.storedNodes) / float64(len(w.Stored))
	}
	fewest := 1.0
	if w.Deaths > 0 {
		fewest = fewestStored
	}
	return int(math.Ceil(min(stats.Clamp(cheapNodes/size, fewest, mostStored), max(1, w.memory()/tick))))
}

// store keeps the present configuration at the rate that renews the list once
// in its memory.
func (w *runningChain) store(time float64, capacity int) {
	r := &w.step.rand
	if len(w.Stored) > 0 && r.Float64()*w.memory() >= float64(capacity)*time {
		return
	}
	w.Stored, w.storedNodes = w.replace(w.Stored, w.storedNodes, capacity)
}

// replace adds the present configuration to a list of that many nodes, in place of random ones if it is full.
func (w *runningChain) replace(list []dynamics.Snapshot, nodes, capacity int) ([]dynamics.Snapshot, int) {
	for len(list) >= capacity {
		last := len(list) - 1
		out := w.step.rand.IntN(last + 1)
		nodes -= len(list[out])
		list[out], list = list[last], list[:last]
	}
	now := w.sim.Save()
	return append(list, now), nodes + len(now)
}
