package generate

import (
	"context"
	"fmt"
	"math"

	"sislab/sim/network"
	"sislab/sim/param"
)

// lattice is periodic. On a square of side L, node x + L·y lies at (x, y).
func lattice() model {
	return model{
		Group: param.Group{
			Name: "lattice", Title: "Ring or square lattice",
			Help: "Nodes on a regular grid whose ends meet, linked to their nearest neighbours.",
			Fields: []param.Field{
				nodesField(10000, "How many nodes the lattice has; in two dimensions, the nearest square number."),
				{Name: "dimension", Label: "Dimension", Kind: param.Integer, Default: 2, Help: "1 for a ring, 2 for a square lattice."},
			},
		},
		bytes: bytesPer(16, 16),
		check: func(s *Spec) error {
			switch s.Dimension {
			case 1:
				return needNodes(s, 3)
			case 2:
				err := needNodes(s, 9)
				s.Nodes = s.side() * s.side()
				return err
			}
			return param.Errorf("dimension", "there is no lattice of dimension %d: use 1 for a ring or 2 for a square lattice",
				asWritten(s.Dimension))
		},
		size:    func(s Spec) (int, float64) { return s.Nodes, float64(s.Nodes * int(s.Dimension)) },
		degrees: func(s Spec) map[int]int { return map[int]int{2 * int(s.Dimension): s.Nodes} },
		describe: func(s Spec) string {
			if s.Dimension == 1 {
				return "Ring, N = " + grouped(s.Nodes)
			}
			return fmt.Sprintf("Square lattice, %[1]s × %[1]s", grouped(s.side()))
		},
		build: buildLattice,
	}
}

func (s Spec) side() int {
	if s.Dimension == 1 {
		return s.Nodes
	}
	return int(math.Round(math.Sqrt(float64(s.Nodes))))
}

func buildLattice(ctx context.Context, s Spec, src source) (*network.Graph, error) {
	side := s.side()
	ends := edgeList(s.Nodes * int(s.Dimension))
	for u := 0; u < s.Nodes && !src.Stop(1); u++ {
		ends = append(ends, uint32(u), uint32(u-u%side+(u+1)%side))
		if s.Dimension == 2 {
			ends = append(ends, uint32(u), uint32((u+side)%s.Nodes))
		}
	}
	return fromEnds(ctx, s.Nodes, ends)
}
