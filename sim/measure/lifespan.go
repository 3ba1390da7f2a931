package measure

import (
	"fmt"
	"math"
	"slices"

	"sislab/sim/network"
)

// enoughRuns is how many finite runs a converged point has. Durations have a
// long tail, so the error from fewer is unreliable.
const enoughRuns = 30

// lifespan is the method of Boguñá, Castellano and Pastor-Satorras. The
// threshold is the peak of T̄(λ), the mean duration of the runs that die out
// before they cover a set share of the start's component.
type lifespan struct {
	Plan
	component int
	blank     outbreakRuns
}

func newLifespan(p Plan, g *network.Graph) (method, error) {
	var err error
	if p.Lifespan, err = p.Lifespan.Complete(); err != nil {
		return nil, err
	}
	components := g.Components()
	l := &lifespan{Plan: p, component: components.OfHub}
	l.blank.Cover = g.Nodes() + 1
	if !p.Lifespan.ToExtinction {
		l.blank.Cover = int(math.Ceil(*p.Lifespan.Coverage*float64(l.component) - 1e-9))
	}
	l.blank.MaxEvents = max(2e7, 300*int64(l.component))
	if p.Lifespan.MaxEvents != nil {
		l.blank.MaxEvents = int64(*p.Lifespan.MaxEvents)
	}
	s := newSearch(p, g, l, "T̄")
	s.fixed, s.witness = p.Lifespan.Runs != nil, qsOn(p, g, components.Giant)
	s.probed = !p.Lifespan.ToExtinction
	return s, nil
}

func (l *lifespan) open() []work {
	if l.Lifespan.Runs == nil {
		return []work{l.blank, l.blank}
	}
	lanes := make([]work, min(*l.Lifespan.Runs, mostRunLanes))
	for i := range lanes {
		o := l.blank
		o.Quota = split(*l.Lifespan.Runs, len(lanes), i)
		lanes[i] = o
	}
	return lanes
}

func (l *lifespan) read(g group) reading {
	var all outbreakRuns
	for _, o := range works[outbreakRuns](g) {
		all.Finite += o.Finite
		all.Endemic += o.Endemic
		all.Censored += o.Censored
		all.Duration.merge(o.Duration)
		all.Covered.merge(o.Covered)
		all.CensoredTime += o.CensoredTime
	}
	p := Point{Lambda: g.lambda, Events: g.events(), Outbreaks: &Outbreaks{
		Lifespan: all.Duration.mean(all.Finite, 1),
		Coverage: all.Covered.mean(all.Finite, float64(l.component)),
		PEndemic: proportion(all.Endemic, all.runs()),
		Finite:   all.Finite, Endemic: all.Endemic, Censored: all.Censored,
	}}
	switch {
	case all.Censored > 0:
		p.Note = fmt.Sprintf("%d of %d runs were censored, still undecided after %.3g events, so T̄ and P_end may be too low.",
			all.Censored, all.runs(), float64(l.blank.MaxEvents))
	case all.Finite < enoughRuns:
		p.Note = fmt.Sprintf("Only %d of %d runs were finite, too few for a reliable T̄.", all.Finite, all.runs())
	case p.Lifespan.Mean > 0 && p.Lifespan.relative() > roughestError:
		p.Note = fmt.Sprintf("Its error is above %.0f%%: T̄ rests on a few long runs.", 100*roughestError)
	case !g.complete():
		p.Note = "Not all of its runs are done."
	default:
		p.Converged = true
	}
	if all.Censored > 0 && all.CensoredTime > all.Duration.Sum/4 && all.Censored*10 > all.Endemic {
		return reading{point: p, censored: true}
	}
	r := reading{point: p, value: p.Lifespan}
	if all.Finite < enoughRuns {
		r.leastError = 3 / math.Sqrt(float64(all.Finite+1))
	}
	return r
}

// deep reports that most runs are endemic and T̄ is far below its top, or that
// no run at all is finite any more.
func (l *lifespan) deep(upTo []reading) bool {
	last := upTo[len(upTo)-1]
	if last.censored || last.point.PEndemic == nil {
		return last.censored && l.Lifespan.ToExtinction
	}
	if last.value == nil {
		return true
	}
	return last.point.PEndemic.Mean >= 0.5 && slices.ContainsFunc(upTo, func(r reading) bool {
		return r.censored || r.value != nil && r.value.Mean > 3*last.value.Mean
	}) || last.point.PEndemic.Mean >= 0.95
}
