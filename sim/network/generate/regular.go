package generate

import (
	"context"
	"fmt"
	"slices"

	"sislab/sim/internal/hugepage"
	"sislab/sim/network"
	"sislab/sim/param"
)

func regular() model {
	return model{
		Group: param.Group{
			Name: "regular", Title: "Random regular",
			Help: "Every node has the same number of neighbours, chosen at random.",
			Fields: []param.Field{
				nodesField(10000, "How many nodes the network has."),
				{Name: "degree", Label: "Degree", Kind: param.Integer, Default: 6, Help: "How many neighbours each node has."},
			},
		},
		random: true,
		bytes:  func(s Spec, nodes, edges float64) float64 { return wiringBytes(nodes, edges, int(s.Degree)) },
		check: func(s *Spec) error {
			if err := needNodes(s, 2); err != nil {
				return err
			}
			return checkRegular("degree", s.Nodes, s.Degree)
		},
		size:    func(s Spec) (int, float64) { return s.Nodes, float64(s.Nodes) * float64(s.Degree) / 2 },
		degrees: func(s Spec) map[int]int { return map[int]int{int(s.Degree): s.Nodes} },
		describe: func(s Spec) string {
			return fmt.Sprintf("Random regular, N = %s, degree %d", grouped(s.Nodes), s.Degree)
		},
		build: func(ctx context.Context, s Spec, src source) (*network.Graph, error) {
			adj, err := regularRows(s.Nodes, int(s.Degree), src)
			if err != nil {
				return nil, err
			}
			return network.Assemble(ctx, []network.Class{{Degree: int(s.Degree), Count: s.Nodes}}, adj)
		},
	}
}

func checkRegular(field string, nodes int, degree Whole) error {
	if err := degree.between(field, 1, nodes-1); err != nil {
		return err
	}
	if nodes%2 == 1 && degree%2 == 1 {
		return param.Errorf(field, "%s nodes of degree %d would leave one edge with a single end: make either number even",
			grouped(nodes), degree)
	}
	return nil
}

// regularRows returns the neighbour lists of a random regular graph. One that
// has most of the possible edges is the complement of one that has few.
func regularRows(nodes, degree int, src source) ([]uint32, error) {
	missing := nodes - 1 - degree
	if degree <= missing {
		return wire([]network.Class{{Degree: degree, Count: nodes}}, src)
	}
	complement, err := regularRows(nodes, missing, src)
	if err != nil {
		return nil, err
	}
	adj := hugepage.Make[uint32](nodes * degree)[:0]
	for u := 0; u < nodes && !src.Stop(nodes); u++ {
		skip := complement[u*missing : (u+1)*missing]
		slices.Sort(skip)
		for v := range uint32(nodes) {
			if len(skip) > 0 && skip[0] == v {
				skip = skip[1:]
			} else if int(v) != u {
				adj = append(adj, v)
			}
		}
	}
	return adj, src.Err()
}
