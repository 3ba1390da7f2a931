package measure

import (
	"math"
	"slices"

	"sislab/sim/internal/dynamics"
	"sislab/sim/measure/internal/stats"
	"sislab/sim/param"
	"sislab/sim/sis"
)

// On a record, the quasi-stationary state differs from moment to moment, and a stored configuration
// belongs to its own. So a chain keeps a list for each of some evenly spaced moments. When it dies,
// it takes a configuration from the last of those that it has passed, and plays it unmeasured up to the
// present, again and again until one survives. That is a draw from the present's state, with no
// rounding of time; and the two chains of a pair keep one clock, so that half the mean square of their
// difference is the variance at a given moment.

const (
	// momentGap is the most time between two moments. A draw survives that with a chance of e⁻² at least.
	momentGap = 2
	// fewestLaps is how many a list remembers at least, once its chain is old enough.
	fewestLaps = 2 * fewestStored
	// A chain that dies in every lap has settled once its lists hold settledStored configurations, and
	// one that dies more rarely with that many fewer. Short lists favour the states that only just survive.
	settledStored = 30
	// mostMoments bounds the memory of a chain, and so the laps that the method takes.
	mostMoments = 50_000
)

// moment is the stored list of one moment of the record.
type moment struct {
	Stored []dynamics.Snapshot
	Nodes  int  // in all of those
	Deadly bool // the chain has died soon after it
}

// moments is a chain's place in the record, and its lists. It is empty on a static network.
type moments struct {
	Moments []moment
	Passed  int     // the last one
	Since   float64 // the time since then
}

// momentsIn returns how many moments a lap has, and the time between two. A short lap has one, every few laps.
func momentsIn(lap float64) (count int, gap float64) {
	if lap < momentGap {
		return 1, lap * math.Floor(momentGap/lap)
	}
	count = int(math.Ceil(lap / momentGap))
	return count, lap / float64(count)
}

// wholeLaps returns the least time from the given one up in which the calendar averages out.
func wholeLaps(time, lap float64) float64 {
	if lap == 0 {
		return time
	}
	return lap * math.Ceil(time/lap)
}

// resumeMoments gives the chain lists of its own to change. A new chain starts at its first moment.
func (w *runningChain) resumeMoments(lap float64) {
	var count int
	if count, w.gap = momentsIn(lap); w.InRecord.Moments == nil {
		w.InRecord.Moments = make([]moment, count)
		w.storeMoment(w.age)
		return
	}
	w.InRecord.Moments = slices.Clone(w.InRecord.Moments)
	for i := range w.InRecord.Moments {
		w.InRecord.Moments[i].Stored = slices.Clone(w.InRecord.Moments[i].Stored)
	}
}

// tickInRecord passes one tick. It looks at a time that is random, since a steady beat could fall in step
// with the calendar, but depends on the age alone, and so is the same for both chains.
func (w *runningChain) tickInRecord(time float64, look func(time float64)) error {
	r := sis.NewRand(math.Float64bits(w.age))
	early := float64(r.Float64() * time)
	if err := w.passMoments(w.age, early); err != nil {
		return err
	}
	look(time)
	return w.passMoments(w.age+early, time-early)
}

// passMoments is pass from that age on, with a stop at each moment.
func (w *runningChain) passMoments(age, time float64) error {
	for left := w.gap - w.InRecord.Since; left <= time; left = w.gap {
		if err := w.pass(max(left, 0)); err != nil {
			return err
		}
		age, time = age+left, time-left
		w.InRecord.Passed, w.InRecord.Since = (w.InRecord.Passed+1)%len(w.InRecord.Moments), 0
		w.storeMoment(age)
	}
	return w.pass(time)
}

// storeMoment is store for the moment that the chain is at.
func (w *runningChain) storeMoment(age float64) {
	m, between := &w.InRecord.Moments[w.InRecord.Passed], w.gap*float64(len(w.InRecord.Moments))
	memory := min(age/youngMemory, max(listMemory, fewestLaps*between, age/oldMemory))
	capacity := 1
	if m.Deadly {
		const sharing = 8 // lists that may together hold as much as that of a static network
		affordable := cheapNodes * min(1, sharing/float64(len(w.InRecord.Moments))) * float64(len(m.Stored)) / float64(m.Nodes)
		capacity = int(math.Ceil(min(stats.Clamp(affordable, fewestStored, mostStored), max(1, memory/between))))
	}
	if len(m.Stored) == 0 || w.step.rand.Float64()*memory < float64(capacity)*between {
		m.Stored, m.Nodes = w.replace(m.Stored, m.Nodes, capacity)
	}
}

// catchUp plays a stored configuration from its moment to the present, and reports whether it is still alive.
func (w *runningChain) catchUp() (alive bool, err error) {
	for left := w.InRecord.Since; w.gap > 0 && w.sim.Count() > 0; {
		leg := w.sim.Run(left, stride)
		if err := w.step.spend(leg); err != nil {
			return false, err
		}
		if left -= leg.Time; leg.Reached || left <= 0 {
			break
		}
	}
	return w.sim.Count() > 0, nil
}

// past returns all the configurations that the chain has stored.
func (c chain) past() []dynamics.Snapshot {
	all := slices.Clip(c.Stored)
	for _, m := range c.InRecord.Moments {
		all = append(all, m.Stored...)
	}
	return all
}

// shortListed reports that a pair's lists are still too short for how often its chains die.
func (t chainPair) shortListed() bool {
	laps := t.Age / max(t.Lap, momentGap)
	deathsPerLap := float64(t.Chains[0].Deaths+t.Chains[1].Deaths) / 2 / laps
	return t.Lap > 0 && laps < youngMemory*settledStored*min(deathsPerLap, 1)
}

func (r record) checkMoments() error {
	if r.lap <= mostMoments*momentGap {
		return nil
	}
	return param.Errorf("network.times.infectious_period", "the record is %.3g infectious periods long, and the quasi-stationary state can be followed through %d: "+
		"give a longer period, or use a trajectory", r.lap, mostMoments*momentGap)
}
