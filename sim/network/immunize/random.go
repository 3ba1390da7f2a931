package immunize

import (
	"context"
	"slices"

	"sislab/sim/internal/poll"
	"sislab/sim/param"
)

func atRandom() strategy {
	return strategy{
		Group: param.Group{
			Name: "random", Title: "Random", Fields: amountFields(),
			Help: "Immunize nodes without looking at the network.",
		},
		needs:    anAmount,
		describe: func(s Spec) string { return s.amount("node") + " at random" },
		choose: func(ctx context.Context, r request) ([]uint32, error) {
			nodes, rng, p := firstNodes(r.g.Nodes()), r.random(), poll.New(ctx)
			for i := 0; i < r.Count && !p.Stop(1); i++ {
				j := i + rng.IntN(len(nodes)-i)
				nodes[i], nodes[j] = nodes[j], nodes[i]
			}
			return slices.Clone(nodes[:r.Count]), p.Err()
		},
	}
}
