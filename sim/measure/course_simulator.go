package measure

import "sislab/sim/sis"

// courseSimulator is a simulator of one λ or of many, as a course needs it.
type courseSimulator interface {
	Set(infected []uint32)
	Run(duration float64, events int64) sis.Leg
	Counts(dst []int)
	save() courseState
	restore(courseState) error
}

// courseState is a simulator's configuration between two tasks.
type courseState struct {
	Infected []uint32
	Levels   []byte
}

func (c courseRuns) simulator(s *step) courseSimulator {
	switch {
	case c.Coupled:
		sim := lazily(&s.coupled, sis.NewCoupled, s.graph)
		sim.Start(c.Lambdas, s.rand.Uint64())
		return manyRates{sim}
	case c.Parallel:
		sim := lazily(&s.parallel, sis.NewParallel, s.graph)
		sim.Start(s.lambda, s.rand.Uint64())
		return oneRate{sim}
	}
	return oneRate{s.process()}
}

type oneRate struct{ stepper }

func (o oneRate) Counts(dst []int) { dst[0] = o.Count() }

func (o oneRate) save() courseState {
	return courseState{Infected: o.AppendInfected(make([]uint32, 0, o.Count()))}
}

func (o oneRate) restore(s courseState) error {
	o.Set(s.Infected)
	return nil
}

type manyRates struct{ *sis.Coupled }

func (m manyRates) save() courseState           { return courseState{Levels: m.AppendState(nil)} }
func (m manyRates) restore(s courseState) error { return m.Restore(s.Levels) }
