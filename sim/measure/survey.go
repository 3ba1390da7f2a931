package measure

import (
	"math"
	"slices"
)

// survey is what the lanes say at one moment.
type survey struct {
	readings []reading
	knots    []knot
	hills    []hill
	summits  []summit
}

func (s *search) survey(st *state) (v survey) {
	for _, g := range groups(st.Lanes, false) {
		if g.events() > 0 {
			r := s.curve.read(g)
			r.group = g
			v.readings = append(v.readings, r)
		}
	}
	v.knots = knotsOf(v.readings)
	v.hills = hillsOf(v.knots, certain)
	for _, h := range v.hills {
		v.summits = append(v.summits, fitSummit(v.knots, h))
	}
	return v
}

// hidden reports that censored points lie next to a peak's top, so that the true
// one may be anywhere among them.
func (v survey) hidden(i int) bool {
	return slices.ContainsFunc(v.besideTop(i), func(r reading) bool { return r.censored })
}

// pending reports that a point next to a peak's top has no value yet.
func (v survey) pending(i int) bool {
	return slices.ContainsFunc(v.besideTop(i), func(r reading) bool { return math.IsInf(r.value.relative(), 1) })
}

func (v survey) besideTop(i int) []reading {
	top := v.hills[i].top
	return v.readings[v.knots[top-1].index:v.knots[top+1].index]
}

// placed returns a hill's fitted top, or if points beside it have no value, the
// middle of their stretch with an error that spans it.
func (v survey) placed(i int) summit {
	if !v.pending(i) {
		return v.summits[i]
	}
	top := v.knots[v.hills[i].top]
	from, to := top, top
	if before := v.knots[v.hills[i].top-1]; before.index < top.index-1 {
		from = before
	}
	if after := v.knots[v.hills[i].top+1]; after.index > top.index+1 {
		to = after
	}
	return summit{x: (from.x + to.x) / 2, y: top.y, noise: (to.x - from.x) / math.Sqrt(12), ySigma: top.sigma}
}
