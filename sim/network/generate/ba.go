package generate

import (
	"context"
	"fmt"

	"sislab/sim/internal/hugepage"
	"sislab/sim/network"
	"sislab/sim/param"
)

// barabasiAlbert grows from a complete graph on m+1 nodes. A node's label is
// its order of arrival.
func barabasiAlbert() model {
	return model{
		Group: param.Group{
			Name: "ba", Title: "Barabási–Albert",
			Help: "Nodes arrive one by one and prefer to link to the well connected, which gives γ = 3.",
			Fields: []param.Field{
				nodesField(10000, "How many nodes the network grows to."),
				{Name: "m", Label: "Links per new node", Kind: param.Integer, Default: 3,
					Help: "How many links each arriving node makes; the mean degree is twice that."},
			},
		},
		random: true,
		bytes:  bytesPer(20, 16),
		check: func(s *Spec) error {
			if err := needNodes(s, 2); err != nil {
				return err
			}
			return s.M.between("m", 1, s.Nodes-1)
		},
		size: func(s Spec) (int, float64) {
			m := float64(s.M)
			return s.Nodes, m*float64(s.Nodes) - m*(m+1)/2
		},
		degrees: func(s Spec) map[int]int {
			m := float64(s.M)
			return typicalCounts(s.Nodes, int(s.M), s.Nodes-1, func(k int) float64 {
				return m * (m + 1) / (float64(k) * float64(k+1))
			})
		},
		describe: func(s Spec) string { return fmt.Sprintf("Barabási–Albert, N = %s, m = %d", grouped(s.Nodes), s.M) },
		build:    buildBarabasiAlbert,
	}
}

// buildBarabasiAlbert picks a node in proportion to its degree by picking one
// of the edge ends so far.
func buildBarabasiAlbert(ctx context.Context, s Spec, src source) (*network.Graph, error) {
	m := uint32(s.M)
	ends := edgeList(s.Nodes * int(m))
	for u := uint32(0); u <= m && !src.Stop(int(u)); u++ {
		for v := range u {
			ends = append(ends, u, v)
		}
	}
	pickedBy := hugepage.Make[uint32](s.Nodes)
	for u := m + 1; int(u) < s.Nodes && !src.Stop(int(m)); u++ {
		for old := len(ends); len(ends) < old+2*int(m); {
			if v := ends[src.IntN(old)]; pickedBy[v] != u {
				pickedBy[v] = u
				ends = append(ends, u, v)
			}
		}
	}
	return fromEnds(ctx, s.Nodes, ends)
}
