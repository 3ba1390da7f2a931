package search

import (
	"cmp"
	"math"
	"slices"

	"sislab/sim/measure/internal/stats"
)

// gridDigits is how many digits the λ of a coarse grid have.
const gridDigits = 3

// openGrid opens the given λ, or covers theory's range with a margin.
func (r *round) openGrid() {
	for _, lambda := range r.Lambdas {
		r.fresh[lambda] = r.first
	}
	low, high := lowMargin*r.Low, highMargin*r.High
	steps := stats.Clamp(math.Ceil(math.Log(high/low)/math.Log(gridStep)), fewestSteps, mostSteps)
	for i := range int(steps) + 1 {
		r.open(stats.Round(low*math.Pow(high/low, float64(i)/steps), gridDigits), r.first)
	}
}

// extendGrid adds points past an end that may hide a peak: on the right until the
// curve is deep in the endemic phase and falling, on the left until it is rising.
func (r *round) extendGrid() {
	if !r.Peaks {
		return
	}
	extend := func(from, step float64, points int) {
		for i := range points {
			r.open(stats.Round(from*math.Pow(step, float64(i+1)), gridDigits), r.first)
		}
	}
	n, points := len(r.samples), dearExtension
	if r.Nodes < dearNodes {
		points = cheapExtension
	}
	last := r.samples[n-1]
	early := r.Nodes >= dearNodes && (last.Status == Unmixed || last.Status == Trapped) && last.Events < r.at(n-1).shape // it may yet turn out to be deep
	if last.Steady {
		points = 1
	}
	if last.Lambda < r.farthest() && !early && (!last.Deep || r.withinReach() && (r.level(n-1, -1) || r.lacksFoot())) {
		extend(last.Lambda, gridStep, points)
	}
	if first := r.samples[0]; first.Lambda > r.Low/farthestLeft && r.level(0, +1) {
		extend(first.Lambda, 1/leftStep, dearExtension)
	}
}

// withinReach reports that a grid which ends deep in the endemic phase may go further.
func (v *survey) withinReach() bool {
	deep := slices.IndexFunc(v.samples, func(s Sample) bool { return s.Deep })
	return v.samples[len(v.samples)-1].Lambda < deepReach*v.samples[deep].Lambda
}

// afterPeaks returns the curve from the valley that follows its last peak, or all of it.
func (v *survey) afterPeaks() []stats.Point {
	if len(v.peaks) == 0 {
		return v.curve
	}
	return v.curve[v.peaks[len(v.peaks)-1].Right:]
}

// lacksFoot reports that the curve rises after its last peak, and has not been seen to
// fall to half that height again.
func (v *survey) lacksFoot() bool {
	rest := v.afterPeaks()
	if len(rest) == 0 {
		return false
	}
	top := slices.MaxFunc(rest, func(a, b stats.Point) int { return cmp.Compare(a.Y-a.SE, b.Y-b.SE) })
	return top.SE < stats.Rough && stats.Clear(top, rest[0], suspected) && top.Y-rest[len(rest)-1].Y < math.Log(sharpRatio)
}

// risesAgain reports that the curve certainly rises after its last peak, by enough for another.
func (v *survey) risesAgain() bool {
	rest := v.afterPeaks()
	return len(v.peaks) > 0 && slices.ContainsFunc(rest, func(p stats.Point) bool {
		return p.SE < stats.Rough && stats.Clear(p, rest[0], certain) && p.Y-rest[0].Y > math.Log(sharpRatio)
	})
}

// level reports that an end of the curve is measured well, and about as high as
// any of its neighbours.
func (v *survey) level(end, inwards int) bool {
	if s := v.samples[end]; !s.Value.known() || s.Value.Error >= levelEnd || s.Lambda == 0 {
		return false
	}
	for i := end + inwards; i >= 0 && i < len(v.samples) && (i-end)*inwards <= endPoints; i += inwards {
		s := v.samples[i]
		if s.Status >= Trapped || s.Value.known() && (s.Value.Mean > (1+levelEnd)*v.samples[end].Value.Mean || stats.Clear(v.point(i), v.point(end), certain)) {
			return false
		}
	}
	return true
}

// splitJumps halves the gaps in which the curve changes so much that a peak could
// hide there, and those at the edges of a range that was given up.
func (r *round) splitJumps() {
	for i := range len(r.samples) - 1 {
		a, b := r.samples[i].Value, r.samples[i+1].Value
		switch noise := math.Hypot(a.Error, b.Error); {
		case !r.Peaks:
		case r.disputed(i) != r.disputed(i+1):
			// A censored point costs its whole budget of runs, however little it is asked for.
			cheap := max(r.samples[i].Status, r.samples[i+1].Status) != Censored
			if (r.givenUp(i) || r.givenUp(i+1)) && r.gap(i) > 2*edgeGap && cheap {
				r.halve(i, r.first)
			}
		case r.disputed(i) || !a.known() || !b.known() || r.gap(i) < jumpGap:
		case noise < 1 && math.Abs(math.Log(b.Mean/a.Mean))-2*noise > math.Log(jumpRatio):
			r.halve(i, min(r.samples[i].Events, r.samples[i+1].Events, r.at(i).shape))
		}
	}
}

// pursueShape works on each point for its own sake. Points that were asked for by
// name are held to the precision. While there is no peak, and no trap that would
// explain that, any point may be hiding one.
func (r *round) pursueShape() {
	if !r.Peaks {
		return
	}
	unbounded := r.Lambdas != nil || len(r.peaks) == 0 && !anyBetween(-1, len(r.samples), r.givenUp)
	rising := r.risesAgain()
	for i, s := range r.samples {
		most := r.at(i).shape
		switch {
		case r.goodEnough(i):
			continue
		case unbounded && (r.Lambdas != nil || i < endPoints || !r.samples[i-endPoints+1].Deep): // the first deep points are a peak's foot
			most = math.Inf(1)
		case s.Steady && rising && !r.samples[max(i-1, 0)].Deep: // only it can show that the curve falls again
			most *= growth
		case s.Steady:
			most = max(r.settled, steadyShare*most)
		case r.disputed(i) && s.Deep:
			most *= growth
		case r.disputed(i):
			most = r.patienceWith(i) // it may hide a peak
		case s.Status == Rough && !s.Deep: // slow modes are the mark of a transition
			most *= growth
		case s.Status == Converged && s.Infected > 0:
			most = r.settled
		}
		r.grow(i, most)
	}
}

func (r *round) goodEnough(i int) bool {
	s, target := r.samples[i], shapeError*r.sharpness
	switch {
	case r.Lambdas != nil && len(r.peaks) == 0:
		target = r.precision
	case r.Lambdas != nil:
		target = namedError * r.precision
	case s.Deep && !r.Finite:
		target = deepError * r.sharpness
	}
	return s.Status == Converged && s.Value.Error <= target
}
