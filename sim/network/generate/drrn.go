package generate

import (
	"context"
	"fmt"
	"math"

	"sislab/sim/network"
	"sislab/sim/param"
)

// doubleRegular is Mata and Ferreira's network with two transitions. The large
// part's nodes are labelled first, and one added edge joins the parts.
func doubleRegular() model {
	return model{
		Group: param.Group{
			Name: "drrn", Title: "Double random regular",
			Help: "A large sparse and a small dense random regular network, joined by one edge.",
			Fields: []param.Field{
				{Name: "nodes", Label: "Nodes N₁", Kind: param.Integer, Default: 10000, Help: "How many nodes the large part has."},
				{Name: "degree", Label: "Degree", Kind: param.Integer, Default: 4, Help: "The degree in the large part."},
				{Name: "small_degree", Label: "Small part's degree", Kind: param.Integer, Default: 6, Help: "The degree in the small part."},
				{Name: "small_nodes", Label: "Nodes N₂", Kind: param.Integer, Expert: true,
					Help: "How many nodes the small part has; √N₁ if left out."},
			},
		},
		random: true,
		bytes:  bytesPer(16, 24),
		check:  checkDoubleRegular,
		size: func(s Spec) (int, float64) {
			small := s.smallNodes()
			return s.Nodes + small, (float64(s.Nodes)*float64(s.Degree)+float64(small)*float64(s.SmallDegree))/2 + 1
		},
		degrees: func(s Spec) map[int]int {
			counts := map[int]int{}
			for _, part := range s.parts() {
				counts[part.Degree] += part.Count - 1
				counts[part.Degree+1]++
			}
			return counts
		},
		describe: func(s Spec) string {
			return fmt.Sprintf("Double random regular, %s nodes of degree %d and %s of degree %d",
				grouped(s.Nodes), s.Degree, grouped(s.smallNodes()), s.SmallDegree)
		},
		build: buildDoubleRegular,
	}
}

// smallNodes returns N₂. The default is not stored in the Spec, so that it
// follows N₁ through [Spec.Resized].
func (s Spec) smallNodes() int {
	if s.SmallNodes != 0 {
		return int(s.SmallNodes)
	}
	nodes := max(int(math.Round(math.Sqrt(float64(s.Nodes)))), int(s.SmallDegree)+1)
	return nodes + nodes*int(s.SmallDegree)%2
}

func (s Spec) parts() []network.Class {
	return []network.Class{
		{Degree: int(s.Degree), Count: s.Nodes},
		{Degree: int(s.SmallDegree), Count: s.smallNodes(), First: s.Nodes},
	}
}

func checkDoubleRegular(s *Spec) error {
	if err := needNodes(s, 2); err != nil {
		return err
	}
	if err := checkRegular("degree", s.Nodes, s.Degree); err != nil {
		return err
	}
	if err := s.SmallDegree.between("small_degree", 1, network.MaxNodes-2); err != nil {
		return err
	}
	if err := Whole(s.smallNodes()).between("small_nodes", 2, network.MaxNodes); err != nil {
		return err
	}
	return checkRegular("small_degree", s.smallNodes(), s.SmallDegree)
}

func buildDoubleRegular(ctx context.Context, s Spec, src source) (*network.Graph, error) {
	nodes, edges := s.Size()
	ends := append(edgeList(int(edges)), 0, uint32(s.Nodes)) // the bridge
	for _, part := range s.parts() {
		adj, err := regularRows(part.Count, part.Degree, src)
		if err != nil {
			return nil, err
		}
		for u := 0; u < part.Count && !src.Stop(part.Degree); u++ {
			for _, v := range adj[u*part.Degree : (u+1)*part.Degree] {
				if u < int(v) {
					ends = append(ends, uint32(part.First+u), uint32(part.First)+v)
				}
			}
		}
	}
	return fromEnds(ctx, nodes, ends)
}
