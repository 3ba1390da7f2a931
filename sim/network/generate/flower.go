package generate

import (
	"context"
	"fmt"

	"sislab/sim/network"
	"sislab/sim/param"
)

// flower is the (u,v)-flower of Rozenfeld, Havlin and ben-Avraham. Generation 0
// is one edge; each next one replaces every edge by two paths of u and v edges.
// Its γ is 1 + ln(u+v)/ln 2, and for u > 1 distances grow as N^(ln u/ln(u+v)).
func flower() model {
	return model{
		Group: param.Group{
			Name: "flower", Title: "(u,v)-flower",
			Help: "A fractal with power-law degrees whose hubs lie far apart: not a small world unless u is 1.",
			Fields: []param.Field{
				nodesField(6222, "About how many nodes; the nearest generation is built."),
				{Name: "u", Label: "Short path u", Kind: param.Integer, Default: 3,
					Help: "Each generation replaces every edge by two paths, the first of this many edges."},
				{Name: "v", Label: "Long path v", Kind: param.Integer, Default: 3, Help: "The number of edges on the second path."},
				{Name: "generation", Label: "Generation", Kind: param.Integer, Expert: true,
					Help: "How many times the edges are replaced; if given, it sets the number of nodes."},
			},
		},
		bytes: bytesPer(16, 16),
		check: checkFlower,
		size: func(s Spec) (int, float64) {
			nodes, edges := s.flowerSize(s.nearestGeneration())
			return nodes, float64(edges)
		},
		degrees: func(s Spec) map[int]int {
			counts, last := map[int]int{}, s.nearestGeneration()
			for born, older := 1, 0; born <= last; born++ {
				nodes, _ := s.flowerSize(born)
				counts[2<<(last-born)], older = nodes-older, nodes
			}
			return counts
		},
		describe: func(s Spec) string {
			return fmt.Sprintf("(%d,%d)-flower, generation %d, N = %s", s.U, s.V, s.nearestGeneration(), grouped(s.Nodes))
		},
		build: buildFlower,
	}
}

func checkFlower(s *Spec) error {
	const longestPath = 1000
	if err := s.U.between("u", 1, longestPath); err != nil {
		return err
	}
	if err := s.V.between("v", 1, longestPath); err != nil {
		return err
	}
	if s.U == 1 && s.V == 1 {
		return param.Errorf("v", "two paths of one edge would be a double edge: make v at least 2")
	}
	last := 1
	for nodes, _ := s.flowerSize(2); nodes <= maxResolvedNodes; nodes, _ = s.flowerSize(last + 1) {
		last++
	}
	generation := int(s.Generation)
	if generation == 0 {
		generation = min(s.nearestGeneration(), last)
	}
	if err := Whole(generation).between("generation", 1, last); err != nil {
		return err
	}
	s.Nodes, _ = s.flowerSize(generation)
	return nil
}

func (s Spec) flowerSize(generation int) (nodes, edges int) {
	nodes, edges = 2, 1
	for range generation {
		nodes += edges * int(s.U+s.V-2)
		edges *= int(s.U + s.V)
	}
	return nodes, edges
}

// nearestGeneration returns the one whose size differs from Nodes by the smallest factor.
func (s Spec) nearestGeneration() int {
	for generation := 1; ; generation++ {
		this, _ := s.flowerSize(generation)
		next, _ := s.flowerSize(generation + 1)
		if n := float64(s.Nodes); n*n <= float64(this)*float64(next) {
			return generation
		}
	}
}

func buildFlower(ctx context.Context, s Spec, src source) (*network.Graph, error) {
	_, edges := s.flowerSize(s.nearestGeneration())
	ends, nodes := edgeList(edges), uint32(2)
	var grow func(from, to uint32, generations int)
	grow = func(from, to uint32, generations int) {
		if generations == 0 || src.Stop(int(s.U+s.V)) {
			ends = append(ends, from, to)
			return
		}
		for _, length := range [...]Whole{s.U, s.V} {
			at := from
			for range length - 1 {
				next := nodes
				nodes++
				grow(at, next, generations-1)
				at = next
			}
			grow(at, to, generations-1)
		}
	}
	grow(0, 1, s.nearestGeneration())
	return fromEnds(ctx, s.Nodes, ends)
}
