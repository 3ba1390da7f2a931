package theory

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// sweeper runs passes over a graph's nodes on all cores. The blocks depend only
// on the graph and their sums are added in order, so any number of cores gives
// the same bits.
type sweeper struct {
	g      Graph
	bounds []int // block i is the nodes bounds[i]…bounds[i+1]−1
	work   int   // nodes plus edge ends
	sums   []float64
}

const (
	blockWork = 1 << 15
	// parallelBlocks is where sharing a pass starts to pay for waking the other cores.
	parallelBlocks = 8
)

func newSweeper(g Graph) *sweeper {
	s := &sweeper{g: g, bounds: []int{0}}
	for v, n, done := 0, g.Nodes(), 0; v < n; v++ {
		if s.work += 1 + len(g.Neighbors(v)); s.work-done >= blockWork || v == n-1 {
			s.bounds, done = append(s.bounds, v+1), s.work
		}
	}
	s.sums = make([]float64, len(s.bounds)-1)
	return s
}

// sum adds up pass over all blocks. Once ctx has ended the result means nothing.
func (s *sweeper) sum(ctx context.Context, pass func(from, to int) float64) float64 {
	var next atomic.Int64
	work := func() {
		for i := int(next.Add(1)) - 1; i < len(s.sums) && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
			s.sums[i] = pass(s.bounds[i], s.bounds[i+1])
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

// around returns the sum of x over the neighbours of v.
func (s *sweeper) around(v int, x []float64) (sum float64) {
	for _, w := range s.g.Neighbors(v) {
		sum += x[w]
	}
	return sum
}

// stepLimit bounds an iteration of one product with A per step: a few seconds
// on a small graph, and a fixed count on a large one.
func (s *sweeper) stepLimit() int { return min(max(3e9/max(s.work, 1), 600), 20000) }
