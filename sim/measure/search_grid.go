package measure

import (
	"math"
	"slices"
)

const (
	gridStep   = 1.12 // the ratio of neighbouring λ in a rough curve
	finestGap  = 2e-4 // in ln λ
	mostPoints = 120
	peakPoints = 7    // wanted on the upper part of a peak
	widest     = 1000 // how far past theory's range the grid may grow, as a ratio
)

// firstGrid covers theory's range with a margin.
func (s *search) firstGrid() []float64 {
	if s.Lambdas != nil || !s.edges {
		return s.Lambdas
	}
	low, high := 0.8*s.Guide.Low, 1.2*s.Guide.High
	steps := clamp(math.Ceil(math.Log(high/low)/math.Log(gridStep)), 7, 24)
	grid := make([]float64, int(steps)+1)
	for i := range grid {
		grid[i] = round(low*math.Pow(high/low, float64(i)/steps), 3)
	}
	return grid
}

// newLambdas returns the points that the curve still lacks: past an end that may
// hide a peak, on the peaks, and where it jumps.
func (s *search) newLambdas(st *state, v survey) []float64 {
	if s.Lambdas != nil || len(v.readings) >= mostPoints {
		return nil
	}
	fresh := s.extensions(v)
	halve := func(i int) { // the gap after reading i
		a, b := v.readings[i].point.Lambda, v.readings[i+1].point.Lambda
		if gap := math.Log(b / a); gap > 2*finestGap {
			fresh = append(fresh, round(math.Sqrt(a*b), 2+int(math.Ceil(-math.Log10(gap)))))
		}
	}
	for i, h := range v.hills {
		fit := v.summits[i]
		if v.pending(i) || fit.sigma() < s.Precision*sharpness(st)/4 && fit.ySigma < s.heightError(st) {
			continue
		}
		from, to := h.window(v.knots, 0.5)
		if tooBiased := fit.bias > max(fit.noise, 0.6*s.Precision*sharpness(st)); tooBiased && !s.fixed {
			v.halveWidest(max(fit.from, h.top-2), min(fit.to, h.top+2), halve)
		} else if to-from+1 < peakPoints && v.slopesKnown(h) {
			from, to = h.shoulders(v.knots, from, to)
			v.halveWidest(from, to, halve)
		}
	}
	for _, h := range suspects(v.knots, v.hills) { // its true top may lie between the points
		if v.knots[h.top+1].x-v.knots[h.top-1].x > 1.5*math.Log(gridStep) && v.slopesKnown(h) {
			v.halveWidest(h.top-1, h.top+1, halve)
		}
	}
	for i := range len(v.readings) - 1 {
		if v.jumps(i) {
			halve(i)
		}
	}
	slices.Sort(fresh)
	return slices.Compact(fresh)
}

// shoulders widens a window by one knot at each end that is still near the top.
func (h hill) shoulders(knots []knot, from, to int) (int, int) {
	if from > h.left && knots[h.top].y-knots[from].y < 0.3 {
		from--
	}
	if to < h.right && knots[h.top].y-knots[to].y < 0.3 {
		to++
	}
	return from, to
}

// slopesKnown reports that the top is measured well enough to say on which side
// of it new points belong.
func (v survey) slopesKnown(h hill) bool { return v.knots[h.top].sigma < 0.3 }

// halveWidest halves the gaps between two knots that are nearly the widest there.
func (v survey) halveWidest(from, to int, halve func(i int)) {
	first, last := v.knots[from].index, v.knots[to].index
	gap := func(i int) float64 { return math.Log(v.readings[i+1].point.Lambda / v.readings[i].point.Lambda) }
	most := 0.0
	for i := first; i < last; i++ {
		most = max(most, gap(i))
	}
	for i := first; i < last; i++ {
		if gap(i) > 0.7*most {
			halve(i)
		}
	}
}

// jumps reports that the curve changes so much between reading i and the next
// that a peak could hide there.
func (v survey) jumps(i int) bool {
	a, b := v.readings[i], v.readings[i+1]
	if math.Log(b.point.Lambda/a.point.Lambda) < 0.025 {
		return false
	}
	if a.censored != b.censored {
		return true
	}
	noise := math.Hypot(max(a.value.relative(), a.leastError), max(b.value.relative(), b.leastError))
	return noise < 1 && math.Abs(math.Log(b.value.Mean/a.value.Mean))-2*noise > math.Log(2.5)
}

// extensions returns points past the ends: on the right until the curve is deep
// in the endemic phase and falling, on the left until it is rising.
func (s *search) extensions(v survey) (fresh []float64) {
	n := len(v.readings)
	first, last := v.readings[0], v.readings[n-1]
	if last.point.Lambda < widest*s.Guide.High && (!s.curve.deep(v.readings) || nearTop(last, v.readings[max(0, n-3):])) {
		steps := 2
		if s.firstLevel < 1e6 {
			steps = 4 // points are cheap
		}
		for i := range steps {
			fresh = append(fresh, round(last.point.Lambda*math.Pow(gridStep, float64(i+1)), 3))
		}
	}
	if first.point.Lambda > s.Guide.Low/20 && nearTop(first, v.readings[:min(4, n)]) {
		fresh = append(fresh, round(first.point.Lambda/1.3, 3), round(first.point.Lambda/1.7, 3))
	}
	return fresh
}

// nearTop reports that a reading is measured well, and is within 10% of the
// highest of its neighbours.
func nearTop(r reading, neighbours []reading) bool {
	return max(r.value.relative(), r.leastError) < 0.1 && !slices.ContainsFunc(neighbours, func(o reading) bool {
		return o.censored || o.value != nil && o.value.Mean > 1.1*r.value.Mean
	})
}
