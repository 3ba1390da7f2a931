package measure

import (
	"slices"
)

// The relative errors at which a point needs no more work for the sake of the
// curve's shape, on the way up and deep in the endemic phase.
const (
	shapeError = 0.04
	deepError  = 0.15
)

// peakShare is how many times the level a point on a peak gets.
const peakShare = 3

// wants returns each point's claim on the next round, in levels, and by what
// factor the work must still grow for the worst peak.
func (s *search) wants(st *state, v survey) (weights []float64, shortfall float64) {
	weights = make([]float64, len(v.readings))
	claim := func(from, to int, weight float64) {
		for i := v.knots[from].index; i <= v.knots[to].index; i++ {
			if !v.readings[i].censored {
				weights[i] = max(weights[i], weight)
			}
		}
	}
	for i, h := range v.hills {
		if short := s.shortfall(st, v, i); short > 1 {
			shortfall = max(shortfall, short)
			from, to := h.window(v.knots, 0.35)
			claim(min(from, v.summits[i].from), max(to, v.summits[i].to), peakShare)
		}
	}
	for _, h := range suspects(v.knots, v.hills) {
		if st.Level < 16*s.shapeLevel/square(sharpness(st)) || len(v.hills) == 0 {
			for _, i := range []int{h.left, h.top, h.right} {
				claim(i, i, 2)
			}
		}
	}
	if s.Lambdas != nil || len(v.hills) == 0 || slices.Max(weights) > 0 || st.Level < s.shapeLevel {
		for i, r := range v.readings {
			if weights[i] == 0 && !r.censored && !s.goodEnough(st, v, i) {
				weights[i] = 1
				if s.Lambdas == nil && s.curve.deep(v.readings[:i+1]) {
					weights[i] = min(1, s.shapeLevel/st.Level)
				}
			}
			if weights[i] < 1 && float64(r.point.Events) >= 2*st.Level*weights[i] {
				weights[i] = 0
			}
		}
	}
	return weights, shortfall
}

// goodEnough reports that a point needs no more work for its own sake. Points
// that were asked for by name are held to the precision.
func (s *search) goodEnough(st *state, v survey, i int) bool {
	r, target := v.readings[i], shapeError
	switch {
	case r.value == nil && r.point.Outbreaks != nil && r.point.Endemic >= 1000:
		return true // finite runs are too rare to wait for
	case r.value != nil && r.value.Mean == 0:
		return true
	case s.Lambdas != nil && len(v.hills) == 0:
		target = s.Precision
	case s.Lambdas != nil:
		target = 2 * s.Precision
	case s.curve.deep(v.readings[:i+1]):
		target = deepError
	}
	return r.steady() && r.value.relative() <= target*sharpness(st)
}

// steady reports that more work would not change whether the point has converged.
func (r reading) steady() bool {
	o := r.point.Outbreaks
	return r.point.Converged || o != nil && o.Finite >= enoughRuns
}

// shortfall is the factor by which the work on a peak must grow; at most 1 if it
// has enough. Its top must have converged too, since drift can fake a peak.
func (s *search) shortfall(st *state, v survey, i int) float64 {
	fit, target := v.summits[i], s.Precision*sharpness(st)
	top := v.knots[v.hills[i].top]
	if v.hidden(i) {
		return 0
	}
	short := square(fit.sigma() / target)
	if fit.bias > 0.9*target && (s.Lambdas != nil || len(v.readings) >= mostPoints) {
		short = square(fit.noise / target) // only a finer grid would help
	}
	if !v.readings[top.index].steady() || v.pending(i) {
		short = max(short, 2)
	}
	if s.QS.Above != nil && s.Lambdas == nil {
		short = max(short, square(fit.ySigma/s.heightError(st)))
	}
	return short
}

// heightError is the relative error of a peak's height that is good enough. It is
// tighter where peaks are followed across sizes.
func (s *search) heightError(st *state) float64 {
	if s.QS.Above != nil {
		return 10 * s.Precision * sharpness(st)
	}
	return 30 * s.Precision * sharpness(st)
}
