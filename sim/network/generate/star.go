package generate

import (
	"context"

	"sislab/sim/network"
	"sislab/sim/param"
)

func star() model {
	return model{
		Group: param.Group{
			Name: "star", Title: "Star",
			Help:   "One hub, and leaves that are linked to nothing else.",
			Fields: []param.Field{nodesField(1001, "The hub and its leaves together.")},
		},
		bytes: bytesPer(20, 16),
		check: func(s *Spec) error { return needNodes(s, 2) },
		size:  func(s Spec) (int, float64) { return s.Nodes, float64(s.Nodes - 1) },
		degrees: func(s Spec) map[int]int {
			counts := map[int]int{1: s.Nodes - 1}
			counts[s.Nodes-1]++
			return counts
		},
		describe: func(s Spec) string { return "Star, N = " + grouped(s.Nodes) },
		build: func(ctx context.Context, s Spec, src source) (*network.Graph, error) {
			ends := edgeList(s.Nodes - 1)
			for leaf := 1; leaf < s.Nodes && !src.Stop(1); leaf++ {
				ends = append(ends, 0, uint32(leaf))
			}
			return fromEnds(ctx, s.Nodes, ends)
		},
	}
}
