package measure

import (
	"context"
	"fmt"

	"sislab/sim/network"
)

// Plan says what a [Sweep] measures. Settings left at their zero values take
// their defaults.
type Plan struct {
	Method  string    // "qs", "lifespan", "trajectory", "coupled" or "passage"
	Lambdas []float64 // ascending; nil lets the method choose from Guide
	Seed    uint64

	Precision float64 // the relative standard error wanted of a peak's position
	Effort    float64 // scales the work limit of a search
	Gillespie bool    // use the plain kernel in place of the fast one

	Population int // the N in ρ and Φ, if nodes were taken out of the graph
	Guide      Guide

	QS         QS
	Lifespan   Lifespan
	Trajectory Trajectory
	Passage    Passage
}

// Guide is what theory expects of the network. It only says where to look first.
type Guide struct {
	Low, High float64 // the range in which to expect a threshold
}

// DefaultPrecision is the relative error at which a search for a peak stops.
const DefaultPrecision = 0.01

// Findings are a sweep's estimates at one moment. For qs and lifespan, Points are
// those of the largest component, and Peaks those of all components that matter.
type Findings struct {
	Points   []Point
	Peaks    []Peak
	Fits     []Fit
	Warnings []string
	Transitions
}

// method plans the rounds of a sweep and reads its lanes.
type method interface {
	// plan sets the goals of the next round, or reports that there is none.
	plan(st *state) bool
	// refine raises the goals of a finished sweep to four times its work.
	refine(st *state)
	findings(st *state) Findings
}

// methods lists each method's constructor, and its lanes' work for the codec.
var methods = map[string]struct {
	build func(Plan, *network.Graph) (method, error)
	work  work
}{
	"qs":         {newQS, chainPair{}},
	"lifespan":   {newLifespan, outbreakRuns{}},
	"trajectory": {newTrajectory, courseRuns{}},
	"coupled":    {newCoupled, courseRuns{}},
	"passage":    {newPassage, passageRuns{}},
}

func (p Plan) method(g *network.Graph) (method, error) {
	m, ok := methods[p.Method]
	if !ok {
		return nil, fmt.Errorf("measure: there is no method %q", p.Method)
	}
	if g.Nodes() == 0 {
		return nil, fmt.Errorf("measure: the network has no nodes")
	}
	p.Population = max(p.Population, g.Nodes())
	if p.Precision <= 0 {
		p.Precision = DefaultPrecision
	}
	if p.Effort <= 0 {
		p.Effort = 1
	}
	if p.Guide.Low <= 0 {
		p.Guide.Low = 1 / float64(max(1, g.Degree(0)))
	}
	p.Guide.High = max(p.Guide.High, p.Guide.Low)
	return m.build(p, g)
}

// Run does all of a sweep on the calling goroutine.
func Run(ctx context.Context, g *network.Graph, p Plan) (Findings, error) {
	sweep, err := NewSweep(g, p)
	if err != nil {
		return Findings{}, err
	}
	bench := NewBench(g)
	for tasks := sweep.Round(0); len(tasks) > 0; tasks = sweep.Round(0) {
		for _, task := range tasks {
			for more := true; more; more = sweep.Record(task) {
				if task, err = bench.Perform(task, ctx.Err); err != nil {
					return sweep.Findings(), err
				}
			}
		}
	}
	return sweep.Findings(), nil
}
