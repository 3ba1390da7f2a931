package theory

import (
	"context"
	"math"
)

// An elimination gives up beyond this many products, and as many again for each entry. That
// admits rings, ladders and any graph of about 150 nodes, and some 40 of them take seconds.
const mostProducts, productsPerEntry, mostEliminatedEntries = 1_200_000, 4, 1_000_000

// elimination decides whether the Perron root of a matrix is below 1, which is when Gaussian
// elimination of 1 − M meets only positive pivots. It suits what Krylov methods do not: long
// cycles, whose eigenvalues crowd on a circle, fill in no entries. It keeps logarithms,
// since the product of the weights along a path has no bounds.
type elimination struct {
	out  []map[uint32]float64 // nil once a node is gone
	in   []map[uint32]bool
	loop []float64 // the diagonal
}

// belowOne reports on m; known is false if that takes too many products.
func belowOne(ctx context.Context, m *matrix) (below, known bool) {
	if len(m.values) > mostEliminatedEntries {
		return false, false
	}
	n := m.Nodes()
	e := elimination{make([]map[uint32]float64, n), make([]map[uint32]bool, n), make([]float64, n)}
	left := make([]uint32, n)
	for v := range left {
		left[v], e.out[v], e.in[v], e.loop[v] = uint32(v), map[uint32]float64{}, map[uint32]bool{}, math.Inf(-1)
	}
	eachEdge(m, func(u, v int, weight float64) { e.add(uint32(u), uint32(v), math.Log(weight)) })
	budget := mostProducts + productsPerEntry*len(m.values)
	for allowed := 1; len(left) > 0 && ctx.Err() == nil; allowed += 1 + allowed/2 { // the cheapest nodes go first
		waiting := left[:0]
		for _, v := range left {
			switch products := len(e.in[v]) * len(e.out[v]); {
			case e.loop[v] >= 0:
				return false, true
			case products > allowed:
				waiting = append(waiting, v)
			case products > budget:
				return false, false
			default:
				budget -= products
				e.remove(v)
			}
		}
		left = waiting
	}
	return true, len(left) == 0
}

// remove replaces v by the paths through it, each with all its turns round v's own loop.
func (e *elimination) remove(v uint32) {
	turns := -math.Log(-math.Expm1(e.loop[v]))
	for u := range e.in[v] {
		into := e.out[u][v]
		delete(e.out[u], v)
		for w, onward := range e.out[v] {
			e.add(u, w, into+turns+onward)
		}
	}
	for w := range e.out[v] {
		delete(e.in[w], v)
	}
	e.in[v], e.out[v] = nil, nil
}

func (e *elimination) add(u, v uint32, ln float64) {
	if u == v {
		e.loop[u] = lnSum(e.loop[u], ln)
		return
	}
	if before, ok := e.out[u][v]; ok {
		ln = lnSum(before, ln)
	}
	e.out[u][v], e.in[v][u] = ln, true
}

// lnSum returns ln(eᵃ + eᵇ).
func lnSum(a, b float64) float64 {
	if a, b = max(a, b), min(a, b); math.IsInf(b, -1) {
		return a
	}
	return a + math.Log1p(math.Exp(b-a))
}
