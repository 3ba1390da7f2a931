package search

import (
	"maps"
	"math"
	"slices"

	"sislab/sim/measure/internal/stats"
)

// crossing is what the samples say of one [Crossing].
type crossing struct {
	Crossing
	rising int // its place among each sample's readings
	// The last sample surely below the target, or −1, and the first one surely above
	// it, or the number of samples.
	below, above int
	points       []stats.Point // the readings around them that can be fitted
	index        []int         // of each one's sample

	x, se   float64 // in ln λ, if found
	root    stats.Root
	fitted  bool // root holds, as a guess at least
	found   bool
	trusted bool // its error can be relied on
	hidden  bool // samples that were given up lie in its bracket
}

// side returns −1 if a reading is surely below the target, +1 if surely above, else 0.
func (c Crossing) side(r Reading) int {
	switch y := math.Log(r.Mean / c.Target); {
	case r.AtLeast && y >= 0, r.known() && y > sure*r.Error:
		return +1
	case r.known() && y < -sure*r.Error:
		return -1
	}
	return 0
}

func (v *survey) cross(k int) crossing {
	c := crossing{Crossing: v.Crossings[k], rising: k, below: -1}
	for ; c.above < len(v.samples); c.above++ {
		if side := c.side(v.samples[c.above].Rising[k]); side > 0 {
			break
		} else if side < 0 && v.samples[c.above].Lambda > 0 {
			c.below = c.above
		}
	}
	c.hidden = anyBetween(c.below, c.above, v.givenUp)
	for i := max(c.below-1, 0); i <= min(c.above+1, len(v.samples)-1); i++ {
		r := v.samples[i].Rising[k]
		if y := math.Log(r.Mean / c.Target); r.known() && r.Error < usableError && v.samples[i].Lambda > 0 && c.bias(y) < farBias {
			c.points, c.index = append(c.points, stats.Point{X: v.x(i), Y: y, SE: r.Error}), append(c.index, i)
		}
	}
	bracketed := c.below >= 0 && c.above < len(v.samples)
	if c.root, c.fitted = stats.FitRoot(c.points, c.Bend); c.fitted && bracketed {
		c.fitted = c.root.X > v.x(c.below) && c.root.X < v.x(c.above)
	}
	if c.fitted && c.nearError() < trustedError {
		c.x, c.se, c.found, c.trusted = c.root.X, c.root.SE(), true, true
	}
	if bracketed { // the bracket alone may place it better
		if se := stats.UniformError(v.x(c.below), v.x(c.above)); !c.found || se < c.se {
			c.x, c.se, c.found, c.trusted = (v.x(c.below)+v.x(c.above))/2, se, true, !c.hidden
		}
	}
	return c
}

// nearError is that of the mean of the points near the target.
func (c crossing) nearError() float64 {
	weight := 0.0
	for _, p := range c.points {
		if math.Abs(p.Y) < c.reach()+p.SE {
			weight += 1 / stats.Square(p.SE)
		}
	}
	return 1 / math.Sqrt(weight)
}

func (c Crossing) bias(y float64) float64 { return c.Bend * y * y }

// reach is the y up to which a point is near the target.
func (c Crossing) reach() float64 { return math.Sqrt(nearBias / c.Bend) }

// onsets returns for each crossing the one that decides its onset: itself, or an
// earlier one that it has surely passed by then, or that lies further right.
func (v *survey) onsets() (all []crossing) {
	for k := range v.Crossings {
		c := v.cross(k)
		if k > 0 {
			before := all[k-1]
			if earlier := c.above <= before.below || c.found && c.x < before.x; earlier || !before.found {
				c = before
			}
		}
		all = append(all, c)
	}
	return all
}

// pursueOnsets narrows in on each onset. A grid that was given is read, but gets no
// work for this.
func (r *round) pursueOnsets() {
	if r.Lambdas != nil {
		return
	}
	for _, c := range r.onsets() {
		switch {
		case c.trusted && c.se <= r.precision, r.onsetTooDear(c):
		case c.below < 0 && c.above == 0:
			if first := r.samples[0].Lambda; first > r.Low/farthestLeft {
				r.open(stats.Round(first/leftStep, gridDigits), r.first)
			}
		case c.below == len(r.samples)-1:
			r.reachFor(c)
		default:
			r.narrow(c)
		}
	}
}

// onsetTooDear reports that an onset is placed roughly, and is not chased further. Where quiet times end
// an infection, its lifetime grows only as a power of λ, and each of the hundreds of extinctions that
// the precision would take comes after a long time at a high prevalence.
func (v *survey) onsetTooDear(c crossing) bool {
	spent := totalEvents(v.samples[max(c.below, 0):min(c.above+1, len(v.samples))])
	return v.Varying && c.trusted && c.se < broadError*v.precision && spent > v.dearRecord
}

// reachFor opens a point past the right end, where the crossing is expected.
func (r *round) reachFor(c crossing) {
	last, step := r.samples[len(r.samples)-1].Lambda, float64(farthestGuess)
	if len(r.fresh) > 0 && slices.Max(slices.Collect(maps.Keys(r.fresh))) > last || last >= r.farthest() {
		return
	}
	if c.fitted {
		step = stats.Clamp(math.Exp(c.root.X)/last, gridStep, farthestGuess)
	} else if r.Peaks {
		step = leftStep
	}
	r.open(stats.Round(last*step, gridDigits), r.first)
}

// narrow works on a crossing that lies after its sample below. It wants a point near
// the target, and then work on that one.
func (r *round) narrow(c crossing) {
	undecided := c.below + 1
	for undecided < c.above && r.givenUp(undecided) {
		undecided++
	}
	near := r.nearest(c)
	switch {
	case c.hidden && undecided == c.above:
		r.narrowAround(c)
	case c.hidden:
		r.grow(undecided, unmixedPatience*r.at(undecided).patience)
	case near >= 0 && r.knownEnough(c, near):
		r.aim(c, c.root.X)
	case near >= 0:
		r.grow(near, math.Inf(1))
		// The slope must keep up, or it limits the error.
		for _, i := range c.index {
			if i <= c.below || i >= c.above {
				r.grow(i, r.samples[near].Events/slopeShare)
			}
		}
	case c.fitted && r.aim(c, c.root.X-aimBelow*c.reach()/c.root.Slope): // there is a new point near it
	case undecided < c.above && r.worthWaiting(c, undecided):
		r.grow(undecided, math.Inf(1))
	case c.below >= 0:
		r.halve(c.below, r.first)
	}
}

// worthWaiting reports that more work on an undecided sample is the best way on. Far above
// the target it would take long to decide, so once it has had more than the sample below, a
// new point between them says more.
func (r *round) worthWaiting(c crossing, i int) bool {
	return !r.Quota && (c.below < 0 || r.gap(c.below) < r.precision || r.samples[i].Events < growth*r.samples[c.below].Events)
}

// knownEnough reports that the error of a sample near the target is not what limits
// the crossing.
func (r *round) knownEnough(c crossing, i int) bool {
	reading := r.samples[i].Rising[c.rising]
	return reading.known() && reading.Error < min(trustedError, c.root.Slope*r.precision/2)
}

// nearest returns the sample that the fit puts nearest to the target, or −1 if none is
// near it.
func (r *round) nearest(c crossing) int {
	nearest, least := -1, c.reach()
	for i := max(c.below, 0); c.fitted && i <= min(c.above, len(r.samples)-1); i++ {
		if y := math.Abs(c.root.Slope * (r.x(i) - c.root.X)); y < least && !r.givenUp(i) && r.samples[i].Status != Final {
			nearest, least = i, y
		}
	}
	return nearest
}

// aim opens a point at about x, which lies after the sample below the crossing.
func (r *round) aim(c crossing, x float64) bool {
	i := max(c.below, 0)
	for i+2 < len(r.samples) && r.x(i+1) < x {
		i++
	}
	margin := gapMargin * r.gap(i)
	return r.openIn(i, stats.Clamp(x, r.x(i)+margin, r.x(i+1)-margin), min(r.samples[i].Events, r.at(i).shape))
}

// narrowAround tightens a bracket that holds only samples that were given up.
func (r *round) narrowAround(c crossing) {
	for _, i := range []int{c.below, c.above - 1} {
		if i >= 0 && i+1 < len(r.samples) && r.gap(i) > edgeGap && r.disputed(i) != r.disputed(i+1) {
			r.halve(i, r.first)
		}
	}
}
