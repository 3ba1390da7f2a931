package measure

import (
	"math"
	"slices"
)

// probe plans a round of the quasi-stationary runs just above each peak, which
// follow the search proper. It reports whether there is one.
func (s *search) probe(st *state, v survey) (more bool) {
	if !st.Probed && s.probed {
		st.Lanes = slices.DeleteFunc(st.Lanes, func(l lane) bool { return l.Probe })
		for i := range v.hills {
			l := s.lane(s.probeAt(v, i), -1, twins{Relax: -1, Width: firstWidth})
			l.Probe, l.Goal = true, int64(s.shapeLevel/4)
			st.Lanes, more = append(st.Lanes, l), true
		}
	}
	if st.Probed = true; more {
		return true
	}
	for _, g := range groups(st.Lanes, true) {
		p, spent := s.witness.read(g).point, float64(g.events())
		known := p.Converged && max(p.Rho.relative(), p.Participation.relative()) < 0.05*sharpness(st)
		if !known && spent < 2*max(st.Level, s.shapeLevel) {
			more = g.aim(2*spent) || more
		}
	}
	return more
}

// probeAt is the λ of a peak's probe: the set distance above it, or 8%.
func (s *search) probeAt(v survey, i int) float64 {
	lambda := math.Exp(v.placed(i).x)
	if s.QS.Above != nil {
		return round(lambda+*s.QS.Above, 4)
	}
	return round(lambda*1.08, 4)
}

// probeOf returns what a peak's probe has measured; it has no Stationary part
// before there is one.
func (s *search) probeOf(st *state, v survey, i int) Point {
	for _, g := range groups(st.Lanes, true) {
		if g.lambda == s.probeAt(v, i) {
			return s.witness.read(g).point
		}
	}
	return Point{}
}
