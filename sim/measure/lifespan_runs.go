package measure

import "sislab/sim/internal/dynamics"

// outbreakRuns is a lane of the lifespan method: runs from the component's largest
// hub, by strength, or from named nodes, one after another.
type outbreakRuns struct {
	Quota     int // runs to do; 0 for no end
	Cover     int // covered nodes that make a run endemic
	MaxEvents int64

	Finite, Endemic, Censored int
	Duration, Covered         series  // of the finite runs
	EndemicTime, CensoredTime float64 // how long those runs had lasted

	Open openRun
}

func (o outbreakRuns) runs() int { return o.Finite + o.Endemic + o.Censored }

func (o outbreakRuns) share() float64 { return quotaShare(o.runs(), o.Quota) }

// midway holds while a run is undecided: leaving it out would favour short runs.
func (o outbreakRuns) midway() bool { return o.Open.Infected != nil }

func (o outbreakRuns) quadrupled() work {
	o.Quota *= 4
	return o
}

func (o outbreakRuns) advance(s *step) (_ work, err error) {
	first := s.from(s.part.Hub)
	o.Open, err = runSeries{
		share: func() float64 { return o.share() }, start: func() []uint32 { return first },
		cover: o.Cover, maxEvents: o.MaxEvents, decide: o.decide,
	}.play(s, o.Open)
	return o, err
}

// decide counts the run if it has come to an end, and reports whether it has.
func (o *outbreakRuns) decide(sim dynamics.Process, run openRun) bool {
	switch {
	case sim.Covered() >= o.Cover:
		o.Endemic++
		o.EndemicTime += run.Time
	case sim.Count() == 0:
		o.Finite++
		o.Duration.add(run.Time)
		o.Covered.add(float64(sim.Covered()))
	case run.Events >= o.MaxEvents:
		o.Censored++
		o.CensoredTime += run.Time
	default:
		return false
	}
	return true
}
