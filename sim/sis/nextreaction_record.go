package sis

import (
	"math"

	"sislab/sim/network"
)

// On a graph with a [network.Record], an infected node's attempts come from its contacts.
//
// Their [network.Line] lays those end to end, and is repeated lap after lap.
// Attempts are a Poisson process along that line, so one draw finds the next
// contact that has one, and the place on it gives the time. The contact then acts as an edge does,
// until it ends. That is exact because contacts are independent, whichever overlap. It costs a few
// look-ups per attempt, and nothing for the contacts and the nights in between.

// timetable places a record on a simulator's clock.
type timetable struct {
	*network.Record
	lines           []network.Line
	tick, lap       float64 // in infectious periods
	perTick, perLap float64 // their inverses
	sink            float64 // keeps the compiler from dropping the reads of foresee
	zero            float64 // when lap 0 began
}

func newTimetable(r *network.Record) *timetable {
	if r == nil {
		return nil
	}
	return &timetable{Record: r, lines: r.Lines(), tick: r.Tick / r.InfectiousPeriod, lap: r.Lap(), perTick: r.InfectiousPeriod / r.Tick, perLap: 1 / r.Lap()}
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

// locate returns the lap and the tick of a time.
func (t *timetable) locate(time float64) (lap, tick float64) {
	lap = math.Floor((time - t.zero) * t.perLap)
	return lap, max((time-t.zero-float64(lap*t.lap))*t.perTick, 0)
}

// overBy returns the first contact after the i-th that is not over by that time, or their number.
func (t *timetable) overBy(line *network.Line, i int, lap, time float64) int {
	tick := (time - t.timeOf(lap, 0)) * t.perTick
	for i++; i < len(line.Contacts) && float64(line.Contacts[i].End) <= tick; {
		i++
	}
	return i
}

// meet files the attempts of a node that has just been infected.
func (k *NextReaction) meet(v uint32, until float64) {
	if line := &k.times.lines[v]; line.Length > 0 {
		lap, tick := k.times.locate(k.now)
		k.meetFrom(v, until, lap, line.From(tick))
	}
}

// hitsAhead bounds the contacts with an attempt that are looked at in one go. Far above the
// threshold, a long infection would else fill the calendar with attempts on the same few nodes.
const hitsAhead = 8

// meetFrom goes on from a place on the node's line in that lap. It may leave the rest to a reminder,
// which is a reaction whose span is negative and counts the contacts that are done.
func (k *NextReaction) meetFrom(v uint32, until, lap, x float64) {
	t := k.times
	line := &t.lines[v]
	lastLap, lastTick := t.locate(until)
	last, spacing := line.To(lastTick), t.perTick/k.lambda
	for hits := 1; ; hits++ {
		if x += float64(k.rand.Exp() * spacing); x >= line.Length {
			laps := math.Floor(x / line.Length)
			lap, x = lap+laps, max(x-float64(laps*line.Length), 0)
		}
		if !(lap < lastLap || lap == lastLap && x < last) {
			return
		}
		i := line.At(x)
		c := line.Contacts[i]
		start := t.timeOf(lap, c.Start)
		if start >= until {
			return
		}
		end := t.timeOf(lap, c.End)
		if end <= k.now { // and so may be many more
			x = line.Before(t.overBy(line, i, lap, k.now))
			continue
		}
		weight := t.Weight(int(v), i)
		first := justAfter(start + float64((x-line.Before(i))/weight*t.tick))
		r := reaction{first, min(until, end), 1 / (k.lambda * weight), between(v, c.To)}
		switch from := later(k.now, k.nodes[c.To].free); {
		case first > from && first < until: // before the contact's end, whatever the rounding
			k.calendar.add(r)
		case first <= from && from < r.until:
			k.retry(r)
		}
		if i++; i == len(line.Contacts) {
			lap, i = lap+1, 0
		}
		if x = line.Before(i); hits < hitsAhead {
			continue
		}
		if next := t.timeOf(lap, line.Contacts[i].Start); next > k.now {
			if next < until {
				k.calendar.add(reaction{next, until, -1 - float64(lap*float64(len(line.Contacts))) - float64(i), between(v, v)})
			}
			return
		}
	}
}

// remind plays a reminder.
func (k *NextReaction) remind(r reaction) {
	line := &k.times.lines[r.source()]
	done, perLap := int64(-1-r.span), int64(len(line.Contacts))
	k.meetFrom(r.source(), r.until, float64(done/perLap), line.Before(int(done%perLap)))
}

// foresee reads the lines of a day's targets, so that their cache misses overlap.
func (t *timetable) foresee(today []reaction) {
	if len(today) < fewToSort {
		return
	}
	_, tick := t.locate(today[0].time)
	for i := range today {
		if today[i].until > recoveryMark {
			t.sink += t.lines[today[i].target()].Touch(tick)
		}
	}
}
