package theory

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	noCycle      = "no path leads back to where it began, so every infection dies out"
	edgesDiffer  = "it assumes that all edges are alike and lead both ways"
	skipped      = "it was not computed"
	neverReached = "no λ is large enough for it"
)

// solveWeighted is [Solve] for a graph that is not uniform.
func solveWeighted(ctx context.Context, g Graph, k kind, pairs bool) (Thresholds, error) {
	t := Thresholds{Degrees: DegreesOf(g), BCPS: Threshold{Undefined: edgesDiffer}, PairQMF: Threshold{Undefined: skipped}}
	blocks := blocksOf(ctx, g, k)
	if len(blocks) == 0 {
		none := Threshold{Undefined: noCycle}
		t.HMF, t.SIR, t.QMF, t.PairQMF, t.BCPS = none, none, none, none, none
		return t, ctx.Err()
	}
	leading, err := leadingOf(ctx, blocks, g.Nodes())
	if err != nil {
		return Thresholds{}, err
	}
	t.setLeading(leading)
	t.HMF, t.SIR = byStrength(g, k, blocks)
	if pairs {
		t.PairQMF = pairThreshold(ctx, blocks, k, bothRecover, t.QMF.Lambda)
	}
	t.scale(k.most)
	return t, ctx.Err()
}

// strengths returns the sums of the weights into and out of each node, in units of the largest.
func strengths(g Graph, k kind) (in, out []float64) {
	in, out = make([]float64, g.Nodes()), make([]float64, g.Nodes())
	eachEdge(g, func(u, v int, weight float64) {
		out[u] += weight / k.most
		in[v] += weight / k.most
	})
	return in, out
}

// byStrength returns HMF and SIR for weights in units of the largest.
//
// HMF replaces w(u,v) by its mean given the strengths, sᵒᵘᵗ(u)·sⁱⁿ(v)/Σw, whose one eigenvalue
// is Σsⁱⁿsᵒᵘᵗ/Σw: the weight of the paths of two edges over that of the edges. SIR leaves out
// the paths that turn straight back, as ⟨k²⟩−⟨k⟩ does.
func byStrength(g Graph, k kind, blocks []*block) (hmf, sir Threshold) {
	const rounding = 1e-13
	in, out := strengths(g, k)
	edges, paths, returns := floats.Sum(out), floats.Dot(in, out), 0.0
	for _, b := range blocks { // a pair that is linked both ways lies within one
		returns += floats.Dot(b.weights.values, b.counterparts())
	}
	if hmf = (Threshold{Lambda: edges / paths}); paths-returns <= rounding*paths {
		return hmf, Threshold{Undefined: "no edge leads on from another"}
	}
	return hmf, Threshold{Lambda: edges / (paths - returns)}
}

func (b *block) counterparts() []float64 {
	if b.symmetric {
		return b.weights.values
	}
	return b.weights.counterparts()
}

// The rates at which, in the two pair theories, an edge's pair of states is left by recoveries.
const (
	bothRecover   = 2 // pair QMF of SIS
	sourceRetires = 1 // SIR, in which an edge gets one chance
)

// pairs returns the family of the equations
//
//	xᵤ·(1 + Σᵥ ab/(c+a+b)) = Σᵥ a(c+b)/(c+a+b)·xᵥ,  a = λw(u,v), b = λw(v,u).
//
// With c = 2 they are pair QMF near ρ = 0, once each edge's own three states are solved for.
// With c = 1 they are the Ihara–Bass form of the non-backtracking matrix whose edges transmit
// with the chance a/(1+a). The factor on the left is split between rows and columns, which
// keeps a symmetric matrix so.
func (b *block) pairs(c float64) family {
	weights, back := b.weights, b.counterparts()
	m := weights.blank()
	factor := make([]float64, m.Nodes())
	return func(lambda float64) *matrix {
		for u := range factor {
			sum := 1.0
			for i := m.offsets[u]; i < m.offsets[u+1]; i++ {
				there, back := lambda*weights.values[i], lambda*back[i]
				share := there / (c + there + back)
				m.values[i], sum = share*(c+back), sum+share*back
			}
			factor[u] = 1 / math.Sqrt(sum)
		}
		for u := range factor {
			row := m.Weights(u)
			for i, v := range m.Neighbors(u) {
				row[i] *= factor[u] * factor[v]
			}
		}
		return m
	}
}

// mostPairEntries are those of a million edges that lead both ways. A pair threshold takes some ten
// eigenvalues, and on a larger block would keep everything else waiting for minutes.
const mostPairEntries = 2_000_000

// pairThreshold returns the least of the blocks' thresholds, none of which is below qmf.
func pairThreshold(ctx context.Context, blocks []*block, k kind, c, qmf float64) Threshold {
	// At this rate on the lightest edge all transmit nearly surely, and a larger λ adds nothing.
	const saturated = 1e4
	if slices.ContainsFunc(blocks, func(b *block) bool { return len(b.weights.values) > mostPairEntries }) {
		return Threshold{Undefined: "with weights or directions, it is computed only up to a million edges"}
	}
	limit := min(saturated*k.most/k.least, 1/tiny)
	best := Threshold{Lambda: math.Inf(1)}
	for _, b := range blocks {
		if !b.branches(ctx, c) || b.weights.largestRowSum()*best.Lambda < 1 {
			continue
		}
		if own := b.root(ctx, b.pairs(c), qmf, min(limit, best.Lambda)); own.Lambda < best.Lambda {
			best = Threshold{Lambda: own.Lambda, Caveat: cmp.Or(own.Caveat, best.Caveat)}
		}
	}
	if math.IsInf(best.Lambda, 1) {
		return Threshold{Undefined: neverReached}
	}
	return best
}

// branches reports whether the block can have a pair threshold: for SIS it takes a node with
// two neighbours or a cycle of three, and for SIR two cycles.
func (b *block) branches(ctx context.Context, c float64) bool {
	switch {
	case b.symmetric && c == sourceRetires:
		return hasTwoCycles(ctx, b.weights)
	case b.symmetric:
		return DegreesOf(b.weights).Max() > 1
	case c == bothRecover:
		return b.weights.Nodes() > 2
	}
	ends := 0 // of the pairs that are linked either way
	for _, back := range b.counterparts() {
		if ends++; back == 0 {
			ends++
		}
	}
	return ends > 2*b.weights.Nodes()
}

// weightedNonBacktracking is [NonBacktracking] for a graph that is not uniform.
func weightedNonBacktracking(ctx context.Context, g Graph, k kind) (Threshold, error) {
	blocks := blocksOf(ctx, g, k)
	if len(blocks) == 0 {
		return Threshold{Undefined: noCycle}, ctx.Err()
	}
	leading, err := leadingOf(ctx, blocks, g.Nodes())
	if err != nil {
		return Threshold{}, err
	}
	t := pairThreshold(ctx, blocks, k, sourceRetires, 1/leading.Value)
	if t.Undefined == neverReached {
		t.Undefined = oneCycle
	}
	return t.over(k.most), ctx.Err()
}

// Contact returns the HMF and QMF thresholds of the contact process, in which u infects each of
// its kᵤ neighbours at the rate λ·w(u,v)/kᵤ. Both are 1 on a plain graph with edges.
func Contact(ctx context.Context, g Graph) (hmf, qmf Threshold, err error) {
	k := kindOf(g)
	switch {
	case DegreesOf(g).Max() == 0:
		return Threshold{Undefined: noEdges}, Threshold{Undefined: noEdges}, nil
	case k.uniform(): // each row adds up to 1
		return Threshold{Lambda: 1 / k.most}, Threshold{Lambda: 1 / k.most}, nil
	}
	rates := matrixOf(g, k)
	degree := func(v int) float64 { return float64(len(g.Neighbors(v))) }
	for u := range g.Nodes() {
		floats.Scale(1/degree(u), rates.Weights(u))
	}
	in, out := strengths(rates, kind{most: 1})
	for u := 0; u < g.Nodes() && !k.directed; u++ { // a similar matrix that is symmetric
		for i, v := range g.Neighbors(u) {
			rates.Weights(u)[i] *= math.Sqrt(degree(u) / degree(int(v)))
		}
	}
	leading, err := leadingOf(ctx, blocksOf(ctx, rates, kind{directed: k.directed, most: 1}), g.Nodes())
	if leading.Value == 0 {
		return Threshold{Undefined: noCycle}, Threshold{Undefined: noCycle}, err
	}
	hmf = Threshold{Lambda: floats.Sum(out) / floats.Dot(in, out)}
	return hmf.over(k.most), Threshold{Lambda: 1 / leading.Value, Caveat: leading.Caveat}.over(k.most), err
}
