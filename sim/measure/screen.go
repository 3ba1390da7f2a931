package measure

import (
	"cmp"
	"math"
	"slices"

	"sislab/sim/internal/dynamics"
	"sislab/sim/measure/internal/anatomy"
)

// screen is a lane that asks of each component but the largest whether an infection
// lasts in it, one after another, by Wald's sequential test. Runs start with all of
// the component infected, or as much as immunity allows. Their time, in horizons, less
// their number is a random walk, which drifts up if τ is above the horizon and down if it
// is below.
type screen struct {
	Lambda, Horizon float64
	Among           []int // the components to ask, by rank; nil for all
	Above           int   // ask only those of more nodes than this
	MostEvents      int64 // in place of mostScreenEvents

	Lasting []int // the answer so far
	Done    bool

	// The component being asked.
	Asked    int // how many came before it
	Walk     float64
	Events   int64
	Infected dynamics.Snapshot // of a run that a task left unfinished
}

const (
	// decisive is how far the walk must get. It then errs once in 400 times where τ is
	// 30% off the horizon, which is about 2% in λ.
	decisive = 12
	// mostScreenEvents ends a walk that is too dear to finish: a component that has
	// not died out by then counts as lasting.
	mostScreenEvents = 5e7
)

func (c screen) share() float64 {
	if c.Done {
		return 1
	}
	return 0
}

func (c screen) midway() bool     { return true }
func (c screen) quadrupled() work { return c }

// asking returns the rank of the component whose turn it is, if any is left.
func (c screen) asking(components []anatomy.Component) (rank int, ok bool) {
	if c.Among == nil {
		rank = c.Asked + 1
		return rank, rank < len(components) && components[rank].Size > c.Above
	}
	if c.Asked == len(c.Among) {
		return 0, false
	}
	return c.Among[c.Asked], true
}

func (c screen) advance(s *step) (work, error) {
	s.graph = s.anatomy.Apart
	_, _, heaviest := s.graph.WeightRange()
	sim := s.process()
	sim.Restore(c.Infected)
	for c.Infected = nil; !s.over(); {
		rank, ok := c.asking(s.anatomy.Components)
		if c.Done = !ok; c.Done {
			return c, nil
		}
		component := s.anatomy.Components[rank]
		// Below 1/Λ₁ an infection decays at least at the rate 1 − λΛ₁, unless the edges change in time.
		hopeless := s.graph.Record() == nil && 1-float64(c.Lambda*growthBound(s.rule, component.Eigenvalue, heaviest)) > 1/c.Horizon
		if hopeless || math.Abs(c.Walk) >= decisive || c.Events >= cmp.Or(c.MostEvents, mostScreenEvents) {
			if c.Walk > 0 {
				c.Lasting = append(slices.Clip(c.Lasting), rank)
			}
			c.Asked, c.Walk, c.Events = c.Asked+1, 0, 0
			sim.Set(nil)
			continue
		}
		if sim.Count() == 0 {
			s.nodes = s.nodes[:0]
			for i := range component.Size {
				s.nodes = append(s.nodes, component.Node(i))
			}
			s.begin(sim, s.saturated(s.nodes))
		}
		leg := sim.Run(c.Horizon, stride)
		if c.Walk, c.Events = c.Walk+leg.Time/c.Horizon, c.Events+leg.Events; sim.Count() == 0 {
			c.Walk--
		}
		if err := s.spend(leg); err != nil {
			return nil, err
		}
	}
	c.Infected = sim.Save()
	return c, nil
}
