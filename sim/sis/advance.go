package sis

import (
	"math"

	"sislab/sim/network"
)

// Run simulates until duration has elapsed, the epidemic is extinct or the given
// number of events has happened. The time is exact in each case, so the state is
// a true sample of the process at that time. The duration may be +Inf.
func (k *Kernel) Run(duration float64, events int64) Leg {
	var unused Moments
	return k.advance(duration, math.MaxInt, events, &unused)
}

// Average is Run, and adds the leg's time integrals to m.
func (k *Kernel) Average(duration float64, events int64, m *Moments) Leg {
	return k.advance(duration, math.MaxInt, events, m)
}

// Spread simulates until cover nodes are covered, the epidemic is extinct or the
// given number of events has happened. It stops exactly at that event.
func (k *Kernel) Spread(cover int, events int64) Leg {
	var unused Moments
	return k.advance(math.Inf(1), cover, events, &unused)
}

// tuning selects among loops that all simulate the same process.
type tuning struct {
	crowd    int  // tickets from which events run in blocks
	prefetch bool // blocks fetch the data of events far ahead
	portable bool // use the Go loops even where there is assembly
	plain    bool // and of those, the one that defines the others
}

func tuningFor(g *network.Graph) tuning {
	const cachedEdges = 1 << 16 // so few fit in a core's own cache
	return tuning{crowd: 40, prefetch: g.Edges() > cachedEdges}
}

// maxBurst bounds the events in a burst. Assembly cannot be preempted, so this
// also bounds how long it keeps the scheduler waiting.
const maxBurst = 8192

// A burst is what an inner loop is told, and what it adds up.
type burst struct {
	// The loop runs while all of these hold.
	budget  int // events left > 0
	floor   int // count > floor
	ceiling int // live ≤ ceiling
	cover   int // reach < cover

	cures int // recoveries

	// Ticks only. The unit of time is 1/layout.rate.
	horizon float64
	moments Moments

	// Blocks only: the length of the padded list.
	places int
	// Blocks only: sums over events of the count before each, less its origin.
	origin, sum, squares int

	sink uint32 // keeps the compiler from dropping the reads of warm
}

func (k *Kernel) bursting() bool {
	b := &k.burst
	return b.budget > 0 && k.count > b.floor && k.live <= b.ceiling && k.reach < b.cover
}

// advance runs bursts until one of the three limits or extinction stops it.
func (k *Kernel) advance(duration float64, cover int, events int64, m *Moments) Leg {
	var leg Leg
	count, immune, b := k.count, k.immunity.count, &k.burst
	b.cover, b.cures = cover, 0
	for !leg.Reached && k.count > 0 && k.reach < cover && leg.Events < events {
		span, budget := max(0, duration-leg.Time), int(min(events-leg.Events, maxBurst))
		var part Leg
		if k.crowded() {
			part = k.block(span, budget, m)
		} else {
			part = k.ticks(span, budget, m)
		}
		leg.Time += part.Time
		leg.Events += part.Events
		leg.Reached = part.Reached
	}
	if leg.Reached {
		leg.Time = duration
	}
	leg.Changes = int64(2*b.cures + k.count - count)
	if k.immunity.nodes != nil {
		leg.Changes += int64(b.cures + immune - k.immunity.count)
	}
	return leg
}

// crowded reports that the next events are better run in a block.
func (k *Kernel) crowded() bool {
	return k.live >= k.tuning.crowd && k.count > 1 && k.padForWaning(math.MaxInt) <= float64(mostWaningPlaces*k.live)
}

// ticks runs events one by one, each after its own exponential wait. It suits
// few tickets, whose number changes too much for a block.
func (k *Kernel) ticks(span float64, budget int, m *Moments) Leg {
	b, unit := &k.burst, 1/k.layout.rate
	b.budget, b.floor, b.ceiling = budget, 0, max(k.live, k.tuning.crowd+k.tuning.crowd/4)
	b.horizon, b.moments = span*k.layout.rate, Moments{}
	k.reserve(b.ceiling + k.immunity.beginTicks(k.waningPlaces(1)))
	reached := false
	for !reached && k.bursting() {
		if k.fastTicks(); k.bursting() {
			reached = !k.tick()
		}
	}
	elapsed := float64(b.moments.Time * unit)
	m.Time += elapsed
	m.N += float64(b.moments.N * unit)
	m.N2 += float64(b.moments.N2 * unit)
	m.One += float64(b.moments.One * unit)
	return Leg{Time: elapsed, Events: int64(budget - b.budget), Reached: reached}
}

// block runs many events for one draw of the clock.
//
// It is exact by uniformization. The list is padded with blanks up to a ceiling,
// so events arrive at a constant rate and their number in a span of time is
// Poisson. If the block must stop after the i-th of n events, because the list
// outgrew the ceiling or a limit was met, the time is that of the i-th of n
// uniform arrivals. What was drawn beyond that is independent of the past, and
// is discarded.
//
// It is fast because an event needs no wait, and because the choice of a ticket
// does not depend on earlier events, so the processor overlaps them.
func (k *Kernel) block(span float64, budget int, m *Moments) Leg {
	b := &k.burst
	mean := float64(min(k.live/2+64, maxBurst/2))
	margin := int(1.5 * math.Sqrt(mean))
	b.floor, b.ceiling = 1, k.live+margin
	b.places = b.ceiling + int(k.padForWaning(margin))
	b.origin, b.sum, b.squares = k.count, 0, 0
	k.reserve(b.places)

	rate := float64(b.places) * k.layout.rate
	k.immunity.beginBlock(rate, margin)
	last := span*rate <= 1.25*mean
	if !last {
		span = mean / rate
	}
	arrivals := k.rand.poisson(span * rate)
	b.budget = min(budget, arrivals)
	k.fastBlock()
	done := min(budget, arrivals) - b.budget

	// Each event stands for a mean wait of 1/rate at the count before it.
	wait, origin := 1/rate, float64(b.origin)
	total := float64(done*b.origin + b.sum)
	m.Time += float64(float64(done) * wait)
	m.N += float64(total * wait)
	m.N2 += float64((float64(origin*(total+float64(b.sum))) + float64(b.squares)) * wait)

	// Whether to stop at an event must not depend on whether another follows.
	if b.budget = budget - done; !k.bursting() {
		return Leg{Time: float64(span * k.rand.arrival(done, arrivals)), Events: int64(done)}
	}
	return Leg{Time: span, Events: int64(done), Reached: last}
}
