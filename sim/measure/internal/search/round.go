package search

import (
	"maps"
	"math"
	"slices"

	"sislab/sim/measure/internal/stats"
)

// round gathers the requests of one round.
type round struct {
	*survey
	goals []float64           // the events that each sample is to have
	fresh map[float64]float64 // the same for new points, by λ
}

func newRound(v *survey) *round {
	r := &round{survey: v, fresh: map[float64]float64{}}
	for _, s := range v.samples {
		r.goals = append(r.goals, s.Events)
	}
	return r
}

// near returns the round with the work that suits sample i.
func (r *round) near(i int) *round { return &round{r.at(i), r.goals, r.fresh} }

// raise asks that sample i has that many events, if they can do it any good.
func (r *round) raise(i int, events float64) {
	if !r.Quota && r.samples[i].Status != Final && !r.givenUp(i) {
		r.goals[i] = max(r.goals[i], events)
	}
}

// grow asks for more work on sample i, unless it has had the most that is allowed.
func (r *round) grow(i int, most float64) {
	if events := r.samples[i].Events; events < most {
		r.raise(i, min(most, growth*events))
	}
}

// open asks for a new point, and reports whether it can have one there.
func (r *round) open(lambda, events float64) bool {
	taken := slices.ContainsFunc(r.samples, func(s Sample) bool { return s.Lambda == lambda })
	if taken || r.Lambdas != nil || len(r.samples) >= mostPoints {
		return false
	}
	r.fresh[lambda] = max(r.fresh[lambda], events, r.first)
	return true
}

// openIn opens a point at x = ln λ, in the gap after sample i, with no more digits
// than that gap calls for.
func (r *round) openIn(i int, x, events float64) bool {
	gap := r.gap(i)
	return gap > 2*finestGap && r.open(stats.Round(math.Exp(x), 2+int(math.Ceil(-math.Log10(min(gap, 0.5))))), events)
}

// halve opens a point in the middle of the gap after sample i.
func (r *round) halve(i int, events float64) bool { return r.openIn(i, r.x(i)+r.gap(i)/2, events) }

// submit hands the requests to m, scaled down if need be to fit the work limit, and
// reports whether there are any.
func (r *round) submit(st *State, m Method) bool {
	lambdas := slices.Sorted(maps.Keys(r.fresh))
	spent, cost := totalEvents(r.samples), 0.0
	for i, s := range r.samples {
		cost += r.goals[i] - s.Events
	}
	for _, lambda := range lambdas {
		cost += r.fresh[lambda]
	}
	if cost == 0 {
		return false
	}
	share := 1.0
	if !r.Quota {
		st.Expected = min(r.limit, max(st.Expected, usualShapes*r.shape, spent+growth*cost))
		if len(r.samples) > 0 {
			share = min(1, (r.limit-spent)/cost)
		}
	}
	if st.Limited = share < leastRound; st.Limited {
		return false
	}
	for i, s := range r.samples {
		if r.goals[i] > s.Events {
			m.Measure(s.Lambda, s.Events+share*(r.goals[i]-s.Events))
		}
	}
	for _, lambda := range lambdas {
		m.Measure(lambda, share*r.fresh[lambda])
	}
	return true
}

func totalEvents(samples []Sample) (total float64) {
	for _, s := range samples {
		total += s.Events
	}
	return total
}
