package measure

import (
	"slices"

	"sislab/sim/measure/internal/anatomy"
	"sislab/sim/measure/internal/search"
)

// curve is one search and its lanes, and the [search.Method] that it plans for.
type curve struct {
	plan    Plan
	st      *state
	at      place
	outline *anatomy.Outline
	method  curveMethod
	search  search.Search
}

// placedSearch is the state of the search whose lanes are at one place.
type placedSearch struct {
	Place place
	State search.State
}

// state returns the search's state, which it adds to the sweep's if need be.
func (c curve) state() *search.State {
	i := slices.IndexFunc(c.st.Searches, func(s placedSearch) bool { return s.Place == c.at })
	if i < 0 {
		i, c.st.Searches = len(c.st.Searches), append(c.st.Searches, placedSearch{Place: c.at})
	}
	return &c.st.Searches[i].State
}

// next plans a round, and reports whether there is one.
func (c curve) next() bool { return c.search.Next(c.state(), c) }

func (c curve) outcome() search.Outcome { return c.search.Conclude(*c.state(), c.Samples()) }

// begun returns the points that have had any work.
func (c curve) begun() []group {
	return slices.DeleteFunc(groups(c.st.Lanes, c.at), func(g group) bool { return g.events() == 0 })
}

func (c curve) readings() (all []reading) {
	for i, g := range c.begun() {
		all = append(all, c.method.read(g))
		all[i].Lambda, all[i].Events = g.lambda, float64(g.events())
		all[i].Deep = c.method.deep(all)
	}
	return all
}

func samplesOf(readings []reading) (samples []search.Sample) {
	for _, r := range readings {
		samples = append(samples, r.Sample)
	}
	return samples
}

// Samples implements [search.Method].
func (c curve) Samples() []search.Sample { return samplesOf(c.readings()) }

// Measure implements [search.Method].
func (c curve) Measure(lambda, events float64) {
	var g group
	for i, l := range c.st.Lanes {
		if l.Place == c.at && l.Lambda == lambda {
			g.lanes = append(g.lanes, &c.st.Lanes[i])
		}
	}
	if g.lanes != nil {
		g.aim(events)
		return
	}
	lanes := c.method.open()
	for i, w := range lanes {
		l := c.plan.laneAt(c.at, lambda, i, w)
		l.Goal = int64(events)/int64(len(lanes)) + 1
		if c.search.Quota {
			l.Goal = unbounded
			for range c.st.Stage {
				l.Work = l.Work.quadrupled()
			}
		}
		c.st.Lanes = append(c.st.Lanes, l)
	}
}
