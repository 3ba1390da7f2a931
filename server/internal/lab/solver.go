package lab

import (
	"context"

	"sislab/sim/measure"
	"sislab/sim/network"
	"sislab/sim/study"
)

// solve returns those of the theories' thresholds that g has under a dynamics, by their JSON keys.
func solve(ctx context.Context, g *network.Graph, dynamics *measure.Dynamics) (map[string]float64, error) {
	summary, err := study.Study{Dynamics: dynamics}.Summarize(ctx, g)
	if err != nil {
		return nil, err
	}
	defined := map[string]float64{}
	for _, t := range summary.Theories() {
		if lambda := summary.Thresholds.Of(t.Key); lambda != nil {
			defined[t.Key] = *lambda
		}
	}
	return defined, nil
}

// thresholds is the message that says where immunization has moved the thresholds.
type thresholds struct {
	Type       string             `json:"type"`
	Thresholds map[string]float64 `json:"thresholds"`

	claim    *study.Claim
	wanted   context.Context
	graph    *network.Graph
	dynamics *measure.Dynamics
	immune   []uint32
}

func (t *thresholds) solve(ctx context.Context) error {
	left, err := t.graph.WithoutContext(ctx, t.immune)
	if err == nil {
		t.Thresholds, err = solve(ctx, left, t.dynamics)
	}
	return err
}

// solver works out thresholds beside the running epidemic, since on a large network
// they take seconds. It drops the requests that a later one has overtaken.
type solver struct {
	asked, solved chan *thresholds
	abandon       func() // the latest request
}

func newSolver() *solver {
	return &solver{asked: make(chan *thresholds, 1), solved: make(chan *thresholds), abandon: func() {}}
}

// ask never blocks, provided that one goroutine does all the asking.
func (s *solver) ask(on bench, immune []uint32) *thresholds {
	request := &thresholds{Type: "thresholds", claim: on.claim, graph: on.graph, dynamics: on.dynamics, immune: immune}
	s.abandon()
	request.wanted, s.abandon = context.WithCancel(context.Background())
	select {
	case <-s.asked:
	default:
	}
	s.asked <- request
	return request
}

func (s *solver) run(ctx context.Context) (err error) {
	for {
		var request *thresholds
		select {
		case request = <-s.asked:
		case <-ctx.Done():
			return ctx.Err()
		}
		if err = request.claim.Compute(request.wanted, request.solve); request.wanted.Err() != nil {
			continue
		} else if err != nil {
			return err
		}
		select {
		case s.solved <- request:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}
