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

func newSearch(p Plan, g *network.Graph, curve peaked, symbol string) *search {
	nodes := float64(g.Nodes())
	care := max(1, square(DefaultPrecision/p.Precision))
	return &search{
		Plan: p, curve: curve, symbol: symbol, edges: g.Edges() > 0,
		firstLevel: max(4e5, 16*nodes),
		shapeLevel: min(p.Effort, 1) * max(1.2e7, 60*nodes),
		limit:      p.Effort * care * 4e9 * max(1, math.Sqrt(nodes/1e5)),
	}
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
					l.Work = l.Work.quadrupled()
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
	spent, limit := 0.0, s.limit/square(sharpness(st))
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

func (s *search) refine(st *state) {
	if s.fixed {
		quotas{}.refine(st)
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
