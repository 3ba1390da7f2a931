package immunize

import (
	"context"

	"sislab/sim/internal/poll"
	"sislab/sim/param"
)

func acquaintance() strategy {
	return strategy{
		Group: param.Group{
			Name: "acquaintance", Title: "Acquaintance", Fields: amountFields(),
			Help: "Ask random nodes to name a neighbour, and immunize those: it finds hubs without a map.",
		},
		needs:    anAmount,
		describe: func(s Spec) string { return s.amount("node") + " by acquaintance" },
		choose:   chooseAcquaintances,
	}
}

// chooseAcquaintances draws the order in which endless asking would first name
// the nodes, without the wait for the rarely named: v comes up after an
// exponential time of rate Σ 1/k over its neighbours. Isolated nodes come last. A node names
// one who can infect it, in proportion to that edge's weight.
func chooseAcquaintances(ctx context.Context, r request) ([]uint32, error) {
	rng, p := r.random(), poll.New(ctx)
	speed, exposure, in := make([]float64, r.g.Nodes()), make([]float64, r.g.Nodes()), r.g.In()
	for v := 0; v < len(exposure) && !p.Stop(1); v++ {
		exposure[v] = in.Strength(v)
	}
	for v := 0; v < len(speed) && !p.Stop(1+r.g.Degree(v)); v++ {
		for i, asked := range r.g.Neighbors(v) {
			speed[v] += r.g.Out().Weight(v, i) / exposure[asked]
		}
		speed[v] /= rng.ExpFloat64()
	}
	return highest(p, speed, r.Count)
}
