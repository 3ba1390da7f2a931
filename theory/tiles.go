package theory

import (
	"context"

	"gonum.org/v1/gonum/floats"
)

// tiles is a second copy of a large graph's edges, sorted so that a product
// with A reads one slab of the vector at a time. A slab fits the processor's
// cache where the vector does not, which is worth the extra passes.
type tiles struct {
	slabBits int
	entries  [][][]uint32 // by slab and block: row in the block<<slabBits | column in the slab
}

const (
	slabBits = 20 // 8 MiB of floats; with blockRows, an entry fills 32 bits

	// Below this range the vector stays in the cache anyway. Above it the slabs
	// are too many, and the memory is better left to the simulation.
	minTiledNodes = 3 << slabBits
	maxTiledNodes = 32 << slabBits
)

func (s *sweeper) tile(ctx context.Context, slabBits int) *tiles {
	t := &tiles{slabBits, make([][][]uint32, s.g.Nodes()>>slabBits+1)}
	for slab := range t.entries {
		t.entries[slab] = make([][]uint32, len(s.sums))
	}
	s.sumBlocks(ctx, func(block, from, to int) float64 {
		sizes := make([]int, len(t.entries))
		for v := from; v < to; v++ {
			for _, w := range s.g.Neighbors(v) {
				sizes[w>>slabBits]++
			}
		}
		for slab, size := range sizes {
			t.entries[slab][block] = make([]uint32, 0, size)
		}
		for v := from; v < to; v++ {
			for _, w := range s.g.Neighbors(v) {
				tile := &t.entries[w>>slabBits][block]
				*tile = append(*tile, uint32(v-from)<<slabBits|w&(1<<slabBits-1))
			}
		}
		return 0
	})
	return t
}

// multiply is [sweeper.multiply] slab by slab.
func (t *tiles) multiply(ctx context.Context, s *sweeper, op operator, c float64, x, y []float64) (dot float64) {
	for slab, entries := range t.entries {
		dot = s.sumBlocks(ctx, func(block, from, to int) float64 {
			if slab == 0 {
				for v := from; v < to; v++ {
					y[v] = -op.b*float64(len(s.g.Neighbors(v)))*x[v] - c*y[v]
				}
			}
			addTile(entries[block], uint(t.slabBits), op.a, x[slab<<t.slabBits:], y[from:to])
			if slab < len(t.entries)-1 {
				return 0
			}
			return floats.Dot(x[from:to], y[from:to])
		})
	}
	return dot
}

func addTile(entries []uint32, bits uint, a float64, x, y []float64) {
	bits &= 31
	for _, e := range entries {
		y[e>>bits] += a * x[e&(1<<bits-1)]
	}
}
