package theory

import (
	"context"
	"math"
	"slices"
	"sort"
)

// Eigenpair is the largest eigenvalue Λ₁ of an adjacency matrix, and its vector. With
// directions there are a left and a right one, and Vector is √(lᵢrᵢ): its squares are still the
// nodes' shares in Λ₁, which falls by about that share if a node is removed.
type Eigenpair struct {
	Value  float64
	Vector []float64 // of unit length and nowhere negative; all zero without a cycle
	Caveat string    // says so if the value did not converge
}

// Leading returns the top eigenpair of g's adjacency matrix, in whichever
// component it lies, by the Lanczos method. It takes three floats per node and,
// on a random graph, about a hundred passes over the edges. The passes are
// bounded, so a graph with almost no spectral gap gets a caveat, never a hang.
//
// A directed graph is solved one strongly connected component at a time, by Arnoldi's method
// or, where that fails as on long cycles, by elimination.
func Leading(ctx context.Context, g Graph) (pair Eigenpair, err error) {
	k := kindOf(g)
	if k.uniform() {
		pair, err = newLanczos(ctx, g).leading(ctx)
	} else {
		pair, err = leadingOf(ctx, blocksOf(ctx, g, k), g.Nodes())
	}
	pair.Value *= k.most
	return pair, err
}

func (l *lanczos) leading(ctx context.Context) (Eigenpair, error) {
	x := make([]float64, l.g.Nodes())
	if l.work == len(x) {
		return Eigenpair{Vector: x}, nil
	}
	adjacency := operator{a: 1}
	r, err := l.top(ctx, adjacency, nil, accuracy, l.stepLimit())
	if err != nil {
		return Eigenpair{}, err
	}
	if err := l.vector(ctx, adjacency, nil, r, x); err != nil {
		return Eigenpair{}, err
	}
	for v := range x {
		x[v] = math.Abs(x[v]) // rounding leaves specks below zero far from a hub
	}
	return Eigenpair{Value: r.value, Vector: x, Caveat: r.caveat()}, nil
}

// IPR returns the inverse participation ratio Σfᵢ⁴. It is about 1/N for a
// vector spread over the network, and stays finite for one localized on a hub:
// ¼ on a large star.
func (e Eigenpair) IPR() float64 {
	sum := 0.0
	for _, f := range e.Vector {
		sum += f * f * f * f
	}
	return sum
}

// Weight is a node's share fᵢ² of the leading eigenvector.
type Weight struct {
	Node  int
	Share float64
}

// Heaviest returns up to n nodes with the largest shares, largest first, in
// O(N) for small n.
func (e Eigenpair) Heaviest(n int) []Weight {
	var top []Weight
	least := 0.0
	for v, f := range e.Vector {
		if share := f * f; share > least && n > 0 {
			at := sort.Search(len(top), func(i int) bool { return top[i].Share < share })
			if top = slices.Insert(top, at, Weight{v, share}); len(top) >= n {
				top, least = top[:n], top[n-1].Share
			}
		}
	}
	return top
}
