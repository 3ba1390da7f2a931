package lab

import (
	"context"

	"sislab/sim/network"
	"sislab/theory"
)

// solve returns those of the theories' thresholds that g has, by their JSON keys.
func solve(ctx context.Context, g *network.Graph) (map[string]float64, error) {
	all, err := theory.Solve(ctx, g)
	if err != nil {
		return nil, err
	}
	defined := map[string]float64{}
	for key, t := range map[string]theory.Threshold{"hmf": all.HMF, "sir": all.SIR, "qmf": all.QMF, "pqmf": all.PairQMF, "bcps": all.BCPS} {
		if t.Defined() {
			defined[key] = t.Lambda
		}
	}
	return defined, nil
}

// thresholds is the message that says where immunization has moved the thresholds.
type thresholds struct {
	Type       string             `json:"type"`
	Thresholds map[string]float64 `json:"thresholds"`

	graph  *network.Graph
	immune []uint32
}

// solver works out thresholds beside the running epidemic, since on a large network
// they take seconds. It skips the requests that a later one has overtaken.
type solver struct {
	asked, solved chan *thresholds
}

func newSolver() *solver {
	return &solver{asked: make(chan *thresholds, 1), solved: make(chan *thresholds)}
}

// ask never blocks, provided that one goroutine does all the asking.
func (s *solver) ask(g *network.Graph, immune []uint32) *thresholds {
	request := &thresholds{Type: "thresholds", graph: g, immune: immune}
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
		if request.Thresholds, err = solve(ctx, request.graph.Without(request.immune)); err != nil {
			return err
		}
		select {
		case s.solved <- request:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}
