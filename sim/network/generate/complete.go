package generate

import (
	"context"

	"sislab/sim/network"
	"sislab/sim/param"
)

func complete() model {
	return model{
		Group: param.Group{
			Name: "complete", Title: "Complete graph",
			Help:   "Everyone is in contact with everyone: the fully mixed population.",
			Fields: []param.Field{nodesField(200, "How many nodes the network has.")},
		},
		bytes:    bytesPer(8, 8),
		check:    func(s *Spec) error { return needNodes(s, 2) },
		size:     func(s Spec) (int, float64) { return s.Nodes, float64(s.Nodes) * float64(s.Nodes-1) / 2 },
		degrees:  func(s Spec) map[int]int { return map[int]int{s.Nodes - 1: s.Nodes} },
		describe: func(s Spec) string { return "Complete graph, N = " + grouped(s.Nodes) },
		build: func(ctx context.Context, s Spec, src source) (*network.Graph, error) {
			s.Degree = Whole(s.Nodes - 1)
			return regular().build(ctx, s, src)
		},
	}
}
