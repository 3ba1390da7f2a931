package immunize

import "sislab/sim/internal/poll"

// highest returns the n nodes with the highest scores, highest first and ties
// by number, in O(N + n log N). Unlike a sort it can be stopped.
func highest(p *poll.Poller, score []float64, n int) ([]uint32, error) {
	heap := firstNodes(len(score))
	before := func(u, v uint32) bool { return score[u] > score[v] || score[u] == score[v] && u < v }
	sink := func(i int) {
		for child := 2*i + 1; child < len(heap); i, child = child, 2*child+1 {
			if child+1 < len(heap) && before(heap[child+1], heap[child]) {
				child++
			}
			if before(heap[i], heap[child]) {
				return
			}
			heap[i], heap[child] = heap[child], heap[i]
		}
	}
	for i := len(heap)/2 - 1; i >= 0 && !p.Stop(1); i-- {
		sink(i)
	}
	top := make([]uint32, 0, n)
	for len(top) < n && !p.Stop(16) {
		top = append(top, heap[0])
		heap[0], heap = heap[len(heap)-1], heap[:len(heap)-1]
		sink(0)
	}
	return top, p.Err()
}
