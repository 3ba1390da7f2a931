package measure

import (
	"math"
	"slices"

	"sislab/sim/network"
)

// peaked is a method whose threshold is a peak of a curve over λ.
type peaked interface {
	// open returns the work of a new point's lanes.
	open() []work
	// quadruple multiplies a lane's fixed quota by four.
	quadruple(w work) work
	read(g group) reading
	// deep reports that no peak lies beyond the last of the readings.
	deep(upTo []reading) bool
}

// search draws a rough curve, and then spends its work where the peaks are. Each
// round doubles the level: the events that a point still in doubt may have.
type search struct {
	Plan
	curve   peaked
	symbol  string
	fixed   bool // points have a set time or number of runs
	probed  bool // each peak gets a probe above it
	witness *qs  // reads the probes, and tells localized peaks from endemic ones
	edges   bool // the network has any

	firstLevel, shapeLevel, limit float64 // in events
}

// The relative errors at which a point needs no more work for the sake of the
// curve's shape, on the way up and deep in the endemic phase.
const (
	shapeError = 0.04
	deepError  = 0.15
)

// peakShare is how many times the level a point on a peak gets.
const peakShare = 3

func newSearch(p Plan, g *network.Graph, curve peaked, symbol string) *search {
	nodes := float64(g.Nodes())
	care := max(1, math.Pow(DefaultPrecision/p.Precision, 2))
	return &search{
		Plan: p, curve: curve, symbol: symbol, edges: g.Edges() > 0,
		firstLevel: max(4e5, 16*nodes),
		shapeLevel: min(p.Effort, 1) * max(1.2e7, 60*nodes),
		limit:      p.Effort * care * 4e9 * max(1, math.Sqrt(nodes/1e5)),
	}
}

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

// sharpness is the factor by which refinements have shrunk every target.
func sharpness(st *state) float64 { return math.Pow(0.5, float64(st.Stage)) }

func (s *search) plan(st *state) bool {
	if len(st.Lanes) == 0 {
		st.Level = s.firstLevel
		st.Expected = min(s.limit, 30*s.shapeLevel)
		s.add(st, s.firstGrid())
		return len(st.Lanes) > 0
	}
	v := s.survey(st)
	return !st.Probed && s.pursue(st, v) || s.probe(st, v)
}

// add opens new points at the present level.
func (s *search) add(st *state, lambdas []float64) {
	for _, lambda := range lambdas {
		lanes := s.curve.open()
		for i, w := range lanes {
			l := s.lane(lambda, i, w)
			l.Goal = int64(st.Level) / int64(len(lanes))
			if s.fixed {
				l.Goal = unbounded
				for range st.Stage {
					l.Work = s.curve.quadruple(l.Work)
				}
			}
			st.Lanes = append(st.Lanes, l)
		}
	}
}

// pursue plans a round of the search proper, and reports whether there is one.
func (s *search) pursue(st *state, v survey) bool {
	fresh := s.newLambdas(st, v)
	if s.fixed {
		st.Expected = 0
		s.add(st, fresh)
		return len(fresh) > 0
	}
	weights, shortfall := s.wants(st, v)
	if len(fresh) == 0 && slices.Max(weights) == 0 {
		return false
	}
	spent, limit := 0.0, s.limit/math.Pow(sharpness(st), 2)
	for _, r := range v.readings {
		spent += float64(r.point.Events)
	}
	cost := func(level float64) float64 {
		total := level * float64(len(fresh))
		for i, r := range v.readings {
			total += max(0, level*weights[i]-float64(r.point.Events))
		}
		return total
	}
	level := st.Level * 2
	if len(fresh) > 0 {
		level = st.Level * 1.25 // mend the grid before spending much on it
	}
	for level > st.Level/4 && spent+cost(level) > limit {
		level /= 1.1
	}
	if spent+cost(level) > limit || len(fresh) == 0 && level <= st.Level {
		st.Limited = true
		return false
	}
	st.Level, st.Expected = level, min(limit, max(st.Expected, (spent+cost(level))*clamp(shortfall, 1.2, 3)))
	for i, r := range v.readings {
		r.group.aim(level * weights[i])
	}
	s.add(st, fresh)
	return true
}

// wants returns each point's claim on the next round, in levels, and by what
// factor the work must still grow for the worst peak.
func (s *search) wants(st *state, v survey) (weights []float64, shortfall float64) {
	weights = make([]float64, len(v.readings))
	claim := func(from, to int, weight float64) {
		for _, k := range v.knots[from : to+1] {
			weights[k.index] = max(weights[k.index], weight)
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
		if st.Level < 16*s.shapeLevel/math.Pow(sharpness(st), 2) || len(v.hills) == 0 {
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
	short := math.Pow(fit.sigma()/target, 2)
	if fit.bias > 0.9*target && (s.Lambdas != nil || len(v.readings) >= mostPoints) {
		short = math.Pow(fit.noise/target, 2) // only a finer grid would help
	}
	if !v.readings[top.index].steady() {
		short = max(short, 2)
	}
	if s.QS.Above != nil && s.Lambdas == nil {
		short = max(short, math.Pow(fit.ySigma/s.heightError(st), 2))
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

// hidden reports that censored points lie next to a peak's top, so that the true
// one may be anywhere among them.
func (v survey) hidden(i int) bool {
	top := v.hills[i].top
	return slices.ContainsFunc(v.readings[v.knots[top-1].index:v.knots[top+1].index], func(r reading) bool { return r.censored })
}

func (s *search) refine(st *state) {
	if s.fixed {
		for i := range st.Lanes {
			if l := &st.Lanes[i]; !l.Probe {
				l.Work = s.curve.quadruple(l.Work)
			}
		}
		return
	}
	readings := s.survey(st).readings
	for i, r := range readings {
		if !r.censored && (s.Lambdas != nil || !s.curve.deep(readings[:i+1])) {
			r.group.aim(4 * float64(r.point.Events))
		}
	}
	st.Level *= 4
}
