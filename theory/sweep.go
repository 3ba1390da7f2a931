package theory

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"gonum.org/v1/gonum/floats"
)

// sweeper runs passes over a graph's nodes on all cores. The blocks depend only
// on the graph and their sums are added in order, so any number of cores gives
// the same bits.
type sweeper struct {
	g      Graph
	matrix *matrix // g, if that is one; the weights of any other graph are ignored
	bounds []int   // block i is the nodes bounds[i]…bounds[i+1]−1
	work   int     // nodes plus edge ends
	sums   []float64
	tiles  *tiles // nil unless the graph is large
}

const (
	blockWork = 1 << 15
	blockRows = 1 << (32 - slabBits)
	// parallelBlocks is where sharing a pass starts to pay for waking the other cores.
	parallelBlocks = 8
)

func newSweeper(ctx context.Context, g Graph) *sweeper {
	s := &sweeper{g: g, bounds: []int{0}}
	s.matrix, _ = g.(*matrix)
	for v, n := 0, g.Nodes(); v < n; {
		for last, full := min(v+blockRows, n), s.work+blockWork; v < last && s.work < full; v++ {
			s.work += 1 + len(g.Neighbors(v))
		}
		s.bounds = append(s.bounds, v)
	}
	s.sums = make([]float64, len(s.bounds)-1)
	if n := g.Nodes(); s.matrix == nil && n >= minTiledNodes && n <= maxTiledNodes {
		s.tiles = s.tile(ctx, slabBits)
	}
	return s
}

// sum adds up pass over all blocks. Once ctx has ended the result means nothing.
func (s *sweeper) sum(ctx context.Context, pass func(from, to int) float64) float64 {
	return s.sumBlocks(ctx, func(_, from, to int) float64 { return pass(from, to) })
}

func (s *sweeper) sumBlocks(ctx context.Context, pass func(block, from, to int) float64) float64 {
	var next atomic.Int64
	work := func() {
		for i := int(next.Add(1)) - 1; i < len(s.sums) && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
			s.sums[i] = pass(i, s.bounds[i], s.bounds[i+1])
		}
	}
	var helpers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), 1+len(s.sums)/parallelBlocks) - 1 {
		helpers.Go(work)
	}
	work()
	helpers.Wait()
	total := 0.0
	for _, sum := range s.sums {
		total += sum
	}
	return total
}

// operator is the matrix a·A − b·diag(k). With weights, b must be 0.
type operator struct{ a, b float64 }

// multiply sets y to op·x − c·y, and returns x·y.
func (s *sweeper) multiply(ctx context.Context, op operator, c float64, x, y []float64) float64 {
	if s.tiles != nil {
		return s.tiles.multiply(ctx, s, op, c, x, y)
	}
	if s.matrix != nil {
		return s.sum(ctx, func(from, to int) float64 { return s.matrix.multiplyRows(from, to, op.a, c, x, y) })
	}
	return s.sum(ctx, func(from, to int) float64 { return multiplyRows(s.g, from, to, op, c, x, y) })
}

func multiplyRows(g Graph, from, to int, op operator, c float64, x, y []float64) (dot float64) {
	for v := from; v < to; v++ {
		neighbors := g.Neighbors(v)
		sum := 0.0
		for _, w := range neighbors {
			sum += x[w]
		}
		y[v] = op.a*sum - op.b*float64(len(neighbors))*x[v] - c*y[v]
		dot += x[v] * y[v]
	}
	return dot
}

func (m *matrix) multiplyRows(from, to int, a, c float64, x, y []float64) (dot float64) {
	for v := from; v < to; v++ {
		weights, sum := m.Weights(v), 0.0
		for i, w := range m.Neighbors(v)[:len(weights)] {
			sum += weights[i] * x[w]
		}
		y[v] = a*sum - c*y[v]
		dot += x[v] * y[v]
	}
	return dot
}

// stepLimit bounds an iteration of one product with A per step: a few seconds
// on a small graph, and a fixed count on a large one.
func (s *sweeper) stepLimit() int { return min(max(3e9/max(s.work, 1), 600), 20000) }

// largestRowSum is Gershgorin's bound on the top eigenvalue of op.
func (s *sweeper) largestRowSum(op operator) (largest float64) {
	for v := range s.g.Nodes() {
		sum := (op.a - op.b) * float64(len(s.g.Neighbors(v)))
		if s.matrix != nil {
			sum = op.a * floats.Sum(s.matrix.Weights(v))
		}
		largest = max(largest, sum)
	}
	return largest
}
