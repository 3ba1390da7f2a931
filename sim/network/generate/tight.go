package generate

import "sort"

// havelHakimi wires any graphical sequence: the node with the most loose stubs
// links to those that have the next most. Among ties it takes the last, which
// keeps the nodes in order without sorting.
func (w *wiring) havelHakimi() {
	clear(w.hubEdges)
	loose := make([]uint32, w.nodes) // a node's loose stubs are the first of its range
	first := make([]uint32, w.nodes)
	for _, c := range w.classes {
		for i := range c.Count {
			loose[c.First+i], first[c.First+i] = uint32(c.Degree), uint32(c.Offset+i*c.Degree)
		}
	}
	linkRange := func(u, from, to int) {
		for v := from; v < to; v++ {
			loose[u]--
			loose[v]--
			w.link(first[u]+loose[u], first[v]+loose[v])
		}
	}
	for u := 0; u < w.nodes && loose[u] > 0 && !w.src.Stop(int(loose[u])); u++ {
		rest := loose[u+1:]
		tie := rest[loose[u]-1]
		tiesFrom := u + 1 + sort.Search(len(rest), func(i int) bool { return rest[i] <= tie })
		tiesTo := u + 1 + sort.Search(len(rest), func(i int) bool { return rest[i] < tie })
		linkRange(u, u+1, tiesFrom)
		linkRange(u, tiesTo-int(loose[u]), tiesTo)
	}
}

// shuffle tries ten random swaps of two edges' ends per edge. The swaps keep
// the degrees, and their stationary distribution is uniform on simple graphs.
func (w *wiring) shuffle() {
	for range 5 * w.count {
		if w.src.Stop(1) {
			return
		}
		a := w.src.Uint32N(uint32(w.count))
		b := w.mate[a]
		w.unlink(a)
		if !w.trySplice(a, b) {
			w.link(a, b)
		}
	}
}
