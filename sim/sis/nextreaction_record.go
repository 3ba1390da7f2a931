package sis

import (
	"math"

	"sislab/sim/network"
)

// On a graph with a [network.Record], an infected node's attempts come from its contacts.
//
// Lay those end to end by their start, lap after lap, each as long as its duration times its weight.
// Attempts are a Poisson process along that line, so a search in its running sums finds the next
// contact that has one, and the place on it gives the time. The contact then acts as an edge does,
// until it ends. That is exact because contacts are independent, whichever overlap. It costs a few
// binary searches per attempt, and nothing for the contacts and the nights in between.

// timetable places a record on a simulator's clock.
type timetable struct {
	*network.Record
	tick, lap float64 // in infectious periods
	zero      float64 // when lap 0 began
}

func newTimetable(r *network.Record) *timetable {
	if r == nil {
		return nil
	}
	return &timetable{Record: r, tick: r.Tick / r.InfectiousPeriod, lap: r.Lap()}
}

func (t *timetable) timeOf(lap float64, tick uint32) float64 {
	return t.zero + float64(lap*t.lap) + float64(float64(tick)*t.tick)
}

// Clock returns how far the record is into its present lap, in infectious periods; 0 without one.
func (k *NextReaction) Clock() float64 {
	if k.times == nil {
		return 0
	}
	return math.Mod(k.now-k.times.zero, k.times.lap)
}

// meet files the attempts of a node that has just been infected.
func (k *NextReaction) meet(v uint32, until float64) {
	t := k.times
	contacts, since := t.Contacts(int(v)), k.now-t.zero
	if len(contacts) == 0 {
		return
	}
	lap := math.Floor(since / t.lap)
	over := uint32(max((since-float64(lap*t.lap))/t.tick-float64(t.Longest()), 0)) // those that began earlier have ended
	i := 0
	for n := len(contacts); n > 1; n -= n / 2 {
		i += n / 2 * bit(contacts[i+n/2].Start < over)
	}
	k.meetFrom(v, until, lap, i)
}

// hitsAhead bounds the contacts with an attempt that are looked at in one go. Far above the
// threshold, a long infection would else fill the calendar with attempts on the same few nodes.
const hitsAhead = 8

// meetFrom goes on from the node's i-th contact of that lap. It leaves the rest to a reminder, which
// is a reaction whose span is negative and counts the contacts that are done.
func (k *NextReaction) meetFrom(v uint32, until, lap float64, i int) {
	t := k.times
	contacts, sums := t.Contacts(int(v)), t.Exposures(int(v))
	spacing, line := 1/(k.lambda*t.tick), sums[len(sums)-1]
	for hits := 1; ; hits++ {
		x := before(sums, i) + float64(k.rand.Exp()*spacing)
		if x >= line {
			laps := math.Floor(x / line)
			if lap += laps; !(t.timeOf(lap, 0) < until) {
				return
			}
			x, i = max(x-float64(laps*line), 0), 0
		}
		for n := len(sums) - i; n > 1; n -= n / 2 {
			i += n / 2 * bit(sums[i+n/2-1] <= x)
		}
		c, weight := contacts[i], t.Weight(int(v), i)
		start := t.timeOf(lap, c.Start)
		if start >= until {
			return
		}
		first := justAfter(start + float64((x-before(sums, i))/weight*t.tick))
		r := reaction{first, min(until, t.timeOf(lap, c.End)), 1 / (k.lambda * weight), between(v, c.To)}
		switch from := later(k.now, k.nodes[c.To].free); {
		case first > from && first < until: // before the contact's end, whatever the rounding
			k.calendar.add(r)
		case first <= from && from < r.until:
			k.retry(r)
		}
		if i++; i == len(contacts) {
			lap, i = lap+1, 0
		}
		if next := t.timeOf(lap, contacts[i].Start); hits >= hitsAhead && next > k.now {
			if next < until {
				k.calendar.add(reaction{next, until, -1 - float64(lap*float64(len(contacts))) - float64(i), between(v, v)})
			}
			return
		}
	}
}

func before(sums []float64, i int) float64 {
	if i == 0 {
		return 0
	}
	return sums[i-1]
}

// remind plays a reminder.
func (k *NextReaction) remind(r reaction) {
	done, perLap := int64(-1-r.span), int64(len(k.times.Contacts(int(r.source()))))
	k.meetFrom(r.source(), r.until, float64(done/perLap), int(done%perLap))
}
