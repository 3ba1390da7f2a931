package theory

import (
	"context"
	"math"
)

// PairSIRS returns the threshold of SIRS with immunity that wanes at rate α ≥ 0,
//
//	(1+α) / (κ(1+α) − 1),  κ = ⟨k²⟩/⟨k⟩ − 1.
//
// On degree k that is the pair approximation, (1+α)/(k−2+(k−1)α); elsewhere κ stands in for
// k−1. As α grows it tends to [SIR], the pair-HMF threshold of SIS. At α = 0 it is the
// threshold of SIR on a large uncorrelated network, where an edge transmits with the chance
// λ/(1+λ), and outbreaks grow once that exceeds 1/κ.
func PairSIRS(d Degrees, waning float64) Threshold {
	excess := d.branching()*(1+waning) - 1
	switch {
	case d.Max() == 0:
		return Threshold{Undefined: noEdges}
	case !(excess > 0):
		return Threshold{Undefined: "the network branches too little for an infection to outrun immunity"}
	}
	return Threshold{Lambda: (1 + waning) / excess}
}

// NonBacktracking returns the λ at which the chance λ/(1+λ) that an edge transmits reaches 1/Λ,
// where Λ is the largest eigenvalue of g's non-backtracking matrix. That is the threshold of
// SIR where loops are long, and a lower bound elsewhere. It takes three floats per node, and
// its only error is that of ctx. With weights, each edge has its own chance λw/(1+λw).
func NonBacktracking(ctx context.Context, g Graph) (Threshold, error) {
	k := kindOf(g)
	if !k.uniform() {
		return weightedNonBacktracking(ctx, g, k)
	}
	t, err := plainNonBacktracking(ctx, g)
	return t.over(k.most), err
}

const oneCycle = "no component has two cycles, so every outbreak stays small"

// By the Ihara–Bass formula, Λ is the largest r at which the symmetric matrix
// (r²−1)·1 − r·A + diag(k) is singular. So any unit vector x gives a lower bound, the larger
// root of r² − r·xᵀAx + xᵀdiag(k)x − 1, and the top eigenvector of r·A − diag(k) a better one
// than r. Alternating between the two converges quadratically. The last round starts afresh,
// since the vector may have settled on the wrong domain or component.
func plainNonBacktracking(ctx context.Context, g Graph) (Threshold, error) {
	const (
		rough, fine = 1e-4, 1e-6 // residuals; the root's error is of their second order
		settled     = 1e-4       // a relative step that leaves an error far below accuracy
		mostRounds  = 60
	)
	if !hasTwoCycles(ctx, g) {
		return Threshold{Undefined: oneCycle}, ctx.Err()
	}
	l, x := newLanczos(ctx, g), make([]float64, g.Nodes())
	r, bound := max(DegreesOf(g).branching(), 2), 1.0
	var start []float64
	tolerance := rough
	for range mostRounds {
		op := operator{a: r, b: 1}
		top, err := l.top(ctx, op, start, tolerance, l.stepLimit())
		if err == nil {
			err = l.vector(ctx, op, start, top, x)
		}
		if err != nil {
			return Threshold{}, err
		}
		f := l.formOf(ctx, x)
		if root := (f.adjacency + math.Sqrt(f.adjacency*f.adjacency-4*(f.degree-1))) / 2; root > bound {
			bound = root
		}
		switch steady := math.Abs(bound-r) < settled*(r-1); {
		case bound == 1: // r is so far above Λ that x says nothing
			r = (1 + r) / 2
		case steady && tolerance == fine:
			return Threshold{Lambda: 1 / (bound - 1), Caveat: top.caveat()}, ctx.Err()
		case steady:
			r, start, tolerance = bound, nil, fine
		default:
			r, start, tolerance = bound, x, rough
		}
	}
	return Threshold{Undefined: "the search for it did not converge"}, ctx.Err()
}

// hasTwoCycles reports whether a component has more edges than nodes, which is when Λ exceeds 1.
func hasTwoCycles(ctx context.Context, g Graph) bool {
	const nodesPerLook = 1 << 16
	seen := make([]bool, g.Nodes())
	var stack []uint32
	for root, visited := 0, 0; root < len(seen); root++ {
		if seen[root] {
			continue
		}
		seen[root], stack = true, append(stack, uint32(root))
		excess := 0 // edge ends, less two per node
		for ; len(stack) > 0; visited++ {
			if visited%nodesPerLook == 0 && ctx.Err() != nil {
				return false
			}
			neighbors := g.Neighbors(int(stack[len(stack)-1]))
			stack, excess = stack[:len(stack)-1], excess+len(neighbors)-2
			for _, w := range neighbors {
				if !seen[w] {
					seen[w], stack = true, append(stack, w)
				}
			}
		}
		if excess > 0 {
			return true
		}
	}
	return false
}
