package draft

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"sislab/sim/network"
	"sislab/sim/network/format/internal/text"
	"sislab/sim/param"
)

// mostTicks leaves room in 32 bits for rounding.
const mostTicks = 1 << 31

// inTicks settles the unit and the step, and counts every time in the longest tick that divides all.
func (d *Draft) inTicks() (t network.Timing, spells [][2]uint32, err error) {
	proposed, regular := d.proposedStep()
	if t.Unit, t.Dated, err = d.unit(proposed); err != nil {
		return t, nil, err
	}
	asked := d.Keep.Times.Step
	if t.Step = proposed; asked != "" {
		if t.Step, err = asked.In(t.Unit); err != nil {
			return t, nil, fmt.Errorf("the step %w", err)
		}
	}
	d.separateParts(t.Unit, t.Step)
	instants, open := d.countBounds()
	if d.noteTimes(t, instants, open, regular || asked != ""); instants == 0 {
		t.Step = 0
	}
	first, last := d.extent(t.Step)
	if t.Origin, t.Tick = first, d.divisor(first, last, t.Step); t.Tick == 0 || (last-first)/t.Tick > mostTicks {
		if t.Tick = (last - first) / mostTicks; t.Step > 0 {
			t.Tick = t.Step / math.Floor(t.Step/t.Tick)
		}
		if !isFinite(t.Tick) || t.Tick == 0 {
			return t, nil, fmt.Errorf("the times run from %g to %g, which is too many steps of %g; give a longer step, or check those two times", first, last, t.Step)
		}
	}
	t.Ticks = max(uint32(math.Round((last-first)/t.Tick)), 1)
	tick := func(time float64) uint32 { return uint32(math.Round((min(max(time, first), last) - first) / t.Tick)) }
	spells = make([][2]uint32, len(d.starts))
	for edge, start := range d.starts {
		from := min(tick(start), t.Ticks-1)
		until := from + uint32(math.Round(t.Step/t.Tick))
		if end := d.end(edge); end > start {
			until = tick(end)
		}
		spells[edge] = [2]uint32{from, max(until, from+1)}
	}
	return t, spells, nil
}

// countBounds counts the contacts that last one step, and those without a start or an end.
func (t *timeline) countBounds() (instants, open int) {
	for edge, start := range t.starts {
		if end := t.end(edge); !(end > start) {
			instants++
		} else if !isFinite(start) || !isFinite(end) {
			open++
		}
	}
	return instants, open
}

func (d *Draft) noteTimes(t network.Timing, instants, open int, sure bool) {
	step := param.SpellSpan(t.Step, t.Unit)
	switch d.Notef("Took the times from %s.", d.Clock.Title); {
	case instants == 0 && d.Keep.Times.Step != "":
		d.Notef("Did not need the step: every contact has its own end.")
	case instants == 0:
	case len(d.ends) > 0:
		d.Notef("Let %s without a length last %s.", text.Count(instants, "contact"), step)
	case sure:
		d.Notef("Each row is a contact that lasts %s.", step)
	default:
		d.Doubtf("The times keep to no regular step, so each contact was taken to last %s; give the step if they last longer.", step)
	}
	if open > 0 {
		d.Notef("Let %s without a start or an end reach that of the record.", text.Count(open, "contact"))
	}
}

// eachTime visits the starts and ends that are finite.
func (t *timeline) eachTime(visit func(time float64)) {
	for _, times := range [][]float64{t.starts, t.ends} {
		for i, time := range times {
			if (i == 0 || time != times[i-1]) && isFinite(time) {
				visit(time)
			}
		}
	}
}

// extent returns when the record begins and ends.
func (t *timeline) extent(step float64) (first, last float64) {
	first, last = math.Inf(1), math.Inf(-1)
	t.eachTime(func(time float64) { first, last = min(first, time), max(last, time) })
	for edge, start := range t.starts {
		if !(t.end(edge) > start) {
			last = max(last, start+step)
		}
	}
	if last == first {
		last++
	}
	return first, last
}

// divisor returns the longest span that divides the step and all times since the first, if those
// are decimal numbers of a few places; else 0.
func (t *timeline) divisor(first, last, step float64) float64 {
	const mostPlaces, roundings = 9, 8
	noise := roundings * 0x1p-53 * max(math.Abs(first), math.Abs(last))
	for places := 0; places <= mostPlaces; places++ {
		scale, common, whole := math.Pow10(places), int64(0), true
		if (last-first)*scale > 1<<53 || places > 0 && noise*scale > 0.1 {
			break
		}
		divide := func(span float64) {
			n := math.Round(span * scale)
			if whole = whole && math.Abs(span*scale-n) <= noise*scale; whole {
				for rest := int64(n); rest != 0; {
					common, rest = rest, common%rest
				}
			}
		}
		divide(step)
		if t.eachTime(func(time float64) { divide(time - first) }); whole {
			return float64(common) / scale
		}
	}
	return 0
}

// proposedStep returns the grid on which the times lie: their usual gap if nearly all gaps are
// multiples of that, as when each day's recording starts at an odd second, and else their divisor.
func (t *timeline) proposedStep() (step float64, regular bool) {
	const (
		sampledTimes = 100_000
		nearlyAll    = 0.9
		// A usual gap of fewer divisors than leastMultiple is a sparse stretch of the finer grid.
		leastMultiple = 4
		// Whole numbers have a divisor of 1 by chance. On such a grid, at least this share of some dozens of gaps is one step.
		leastShare, dozens = 0.02, 30
	)
	seen := map[float64]bool{}
	t.eachTime(func(time float64) {
		if len(seen) < sampledTimes {
			seen[time] = true
		}
	})
	gaps := slices.Sorted(maps.Keys(seen))
	for i := range len(gaps) - 1 {
		gaps[i] = gaps[i+1] - gaps[i]
	}
	if gaps = gaps[:len(gaps)-1]; len(gaps) == 0 {
		return 1, true
	}
	slices.Sort(gaps)
	share := func(holds func(steps float64) bool, of float64) (sum float64) {
		for _, gap := range gaps {
			if holds(gap / of) {
				sum++
			}
		}
		return sum / float64(len(gaps))
	}
	const slack = 1e-4
	multiple := func(steps float64) bool { return steps > slack && math.Abs(steps-math.Round(steps)) < slack }
	first, last := t.extent(0)
	finest := math.Pow(10, math.Ceil(math.Log10((last-first)/mostTicks)))
	usual, divisor := gaps[len(gaps)/4], t.divisor(first, last, 0)
	switch {
	case usual >= leastMultiple*divisor && usual >= finest && share(multiple, usual) >= nearlyAll:
		if divisor > 0 {
			usual = divisor * math.Round(usual/divisor)
		}
		return usual, true
	case divisor < finest:
		return max(finest, math.Pow(10, math.Floor(math.Log10(usual)))), false
	}
	return divisor, divisor > 1 || len(gaps) < dozens || share(func(steps float64) bool { return steps < 1+slack }, divisor) >= leastShare
}

// unit returns that of the times in seconds, or 0, and whether they count from 1970.
func (d *Draft) unit(step float64) (seconds float64, dated bool, err error) {
	const (
		// Timestamps are taken to lie between 1973 and 2286.
		earliest, latest = 1e8, 1e10
		// sensorStep is that of the SocioPatterns sensors, in seconds.
		sensorStep = 20
	)
	first, last := d.extent(0)
	stamps := func(unit float64) bool { return first*unit >= earliest && last*unit < latest }
	if asked := d.Keep.Times.Unit; asked != "" {
		if seconds, err = asked.In(1); err != nil {
			return 0, false, fmt.Errorf("the unit of the times: %w", err)
		}
		if d.Clock.Dated && seconds != d.Clock.Unit {
			return 0, false, errors.New("the times are dates, which need no unit; leave it out")
		}
		return seconds, d.Clock.Dated || stamps(seconds), nil
	}
	if d.Clock.Unit > 0 {
		return d.Clock.Unit, d.Clock.Dated || stamps(d.Clock.Unit), nil
	}
	for i, name := range []string{"seconds", "milliseconds", "microseconds", "nanoseconds"} {
		if unit := math.Pow10(-3 * i); stamps(unit) {
			d.Notef("Took the times as %s since 1970.", name)
			return unit, true, nil
		}
	}
	if step == sensorStep {
		d.Notef("Took the times as seconds, since they come in steps of 20, as those of SocioPatterns' sensors do.")
		return 1, false, nil
	}
	return 0, false, nil
}
