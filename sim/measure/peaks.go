package measure

import (
	"math"
	"slices"
)

// reading is a point as the search for peaks sees it.
type reading struct {
	group    group
	point    Point
	value    *Estimate // χ or T̄; nil if there is none to go by
	censored bool      // more work would not give a value

	// leastError is a floor under the relative error of a point that has not
	// converged, whose own error is too low as a rule.
	leastError float64
}

// roughestError is the relative error above which no point counts as converged.
const roughestError = 0.2

// knot is a reading with a value, on logarithmic axes.
type knot struct {
	index       int // in the readings
	x, y, sigma float64
}

// knotsOf returns the readings that can place a peak.
func knotsOf(readings []reading) (knots []knot) {
	for i, r := range readings {
		sigma := r.value.relative()
		if math.IsInf(sigma, 1) || r.point.Lambda <= 0 {
			continue
		}
		knots = append(knots, knot{i, math.Log(r.point.Lambda), math.Log(r.value.Mean), max(sigma, r.leastError, 1e-6)})
	}
	return knots
}

// hill is a stretch of knots from one valley over a top to the next valley.
type hill struct{ left, top, right int }

// How many standard errors a top must be lowered by, and its valleys raised by,
// and still stand above them: to be reported, and to be worth a closer look.
const (
	certain   = 2.75
	suspected = 1.0
)

// hillsOf finds the tops whose error bars, stretched to z standard errors and
// one per cent more, lie wholly above those of a knot on each side. An edge of
// the grid can thus never be one.
func hillsOf(knots []knot, z float64) (hills []hill) {
	lower := func(i int) float64 { return knots[i].y - z*knots[i].sigma - 0.01 }
	upper := func(i int) float64 { return knots[i].y + z*knots[i].sigma + 0.01 }
	valley, top := 0, -1
	for i := range knots {
		switch {
		case top < 0 && upper(i) < upper(valley):
			valley = i
			if len(hills) > 0 {
				hills[len(hills)-1].right = i
			}
		case top < 0 && lower(i) > upper(valley), top >= 0 && lower(i) > lower(top):
			top = i
		case top >= 0 && upper(i) < lower(top):
			hills = append(hills, hill{valley, top, i})
			valley, top = i, -1
		}
	}
	for i, h := range hills {
		// The highest knot by one standard error is a better centre than the surest.
		for j := h.left + 1; j < h.right; j++ {
			if best := knots[hills[i].top]; knots[j].y-knots[j].sigma > best.y-best.sigma {
				hills[i].top = j
			}
		}
	}
	return hills
}

// window returns the knots around the top that lie less than drop below it in
// the logarithm, within their errors, and at least the top's two neighbours.
func (h hill) window(knots []knot, drop float64) (from, to int) {
	within := func(i int) bool { return knots[h.top].y-knots[i].y <= drop+knots[i].sigma }
	from, to = h.top-1, h.top+1
	for from > h.left && within(from) && within(from-1) {
		from--
	}
	for to < h.right && within(to) && within(to+1) {
		to++
	}
	return from, to
}

// suspects returns the hills that may be peaks but are not yet certain.
func suspects(knots []knot, sure []hill) []hill {
	return slices.DeleteFunc(hillsOf(knots, suspected), func(h hill) bool {
		return slices.ContainsFunc(sure, func(s hill) bool { return h.left < s.top && s.top < h.right })
	})
}
