package theory

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
)

// block is a part of a graph whose largest eigenvalue one solver can find: all of an undirected
// graph, or one strongly connected component.
type block struct {
	weights   *matrix
	nodes     []uint32 // in the graph; nil for all of it
	symmetric bool
	stubborn  bool // Arnoldi's method has failed on it
}

// blocksOf returns g's weights, in units of the largest, block by block.
func blocksOf(ctx context.Context, g Graph, k kind) []*block {
	m := matrixOf(g, k)
	if k.directed {
		return m.strongParts(ctx)
	}
	return []*block{{weights: m, symmetric: true}}
}

// A family gives, for each λ, a matrix with a block's pattern whose largest eigenvalue passes 1
// at the threshold. The matrix is the caller's until the next call.
type family func(lambda float64) *matrix

// linear is the family of QMF, λ times the weights.
func (b *block) linear() family {
	m := b.weights.blank()
	return func(lambda float64) *matrix {
		floats.ScaleTo(m.values, lambda, b.weights.values)
		return m
	}
}

// largestRowSum is an upper bound on the largest eigenvalue.
func (m *matrix) largestRowSum() (most float64) {
	for v := range m.Nodes() {
		most = max(most, floats.Sum(m.Weights(v)))
	}
	return most
}

// leading returns the block's top eigenpair, with the vector in the block's own numbers.
func (b *block) leading(ctx context.Context) (Eigenpair, error) {
	if b.symmetric {
		return newLanczos(ctx, b.weights).leading(ctx)
	}
	at := b.linear()
	pair, doubt := twoSided(ctx, at(1))
	if b.stubborn = doubt > 0; b.stubborn {
		if lambda, known := bisect(ctx, at, 1/b.weights.largestRowSum(), math.MaxFloat64); known {
			pair.Value = 1 / lambda
		} else {
			pair.Caveat = notConverged(doubt)
		}
	}
	return pair, ctx.Err()
}

func notConverged(doubt float64) string {
	if doubt >= 0.5 {
		return "the eigenvalue did not converge, so the threshold may be far off"
	}
	return fmt.Sprintf("the eigenvalue did not converge, so the threshold may be off by about %.1g of itself", doubt)
}

// twoSided returns the Perron root of m, which it overwrites, and the vector √(lᵢrᵢ) from the
// left and the right one. A small residual proves little here, so the value counts only if both
// sides agree and the residual over the vectors' overlap, which bounds the error, is small too.
// Otherwise doubt is that relative error.
func twoSided(ctx context.Context, m *matrix) (pair Eigenpair, doubt float64) {
	tolerance := func(float64) float64 { return accuracy / 1000 } // leaves room for the overlap
	m.balance(ctx)
	right, left := arnoldi(ctx, m, tolerance), arnoldi(ctx, m.transposed(), tolerance)
	overlap := math.Abs(floats.Dot(left.vector, right.vector))
	doubt = max(min(left.residual, right.residual)/overlap, math.Abs(left.value/right.value-1))
	if !(doubt < 1) {
		doubt = 1
	} else if doubt <= accuracy {
		doubt = 0
	}
	x := right.vector
	for v, l := range left.vector {
		x[v] = math.Sqrt(math.Abs(l*x[v]) + tiny)
	}
	floats.Scale(1/floats.Norm(x, 2), x)
	if left.residual < right.residual {
		right.value = left.value
	}
	return Eigenpair{Value: right.value, Vector: x}, doubt
}

// bisect finds a family's threshold by elimination, from a λ at or below it. It is +Inf if
// there is none up to limit.
func bisect(ctx context.Context, at family, low, limit float64) (lambda float64, known bool) {
	high := math.Inf(1)
	for step := 2.0; high > low*(1+accuracy/100); step *= 2 {
		if lambda = math.Sqrt(low) * math.Sqrt(high); math.IsInf(high, 1) {
			lambda = low * step
		}
		below, known := belowOne(ctx, at(lambda))
		switch {
		case !known:
			return 0, false
		case !below:
			high = lambda
		case lambda > limit:
			return math.Inf(1), true
		default:
			low = lambda
		}
	}
	return (low + high) / 2, true
}

// root finds the threshold of a family whose entries are at most λ times the weights, so that it
// lies above qmf. It is +Inf if there is none up to limit.
func (b *block) root(ctx context.Context, at family, qmf, limit float64) Threshold {
	if b.stubborn {
		if lambda, known := bisect(ctx, at, qmf, limit); known {
			return Threshold{Lambda: lambda}
		}
	}
	var caveat string
	excess := func(lnLambda float64) (lnValue float64) {
		lnValue, caveat = b.lnRadius(ctx, at(math.Exp(lnLambda)))
		return lnValue
	}
	low := math.Log(qmf)
	fLow := min(excess(low), 0)
	high, fHigh := low, fLow
	// The eigenvalue grows more slowly than λ, so the root is at least as far as −fLow.
	for step := max(-2*fLow, accuracy); fHigh < 0 && ctx.Err() == nil; step *= 2 {
		if high > math.Log(limit) {
			return Threshold{Lambda: math.Inf(1)}
		}
		low, fLow = high, fHigh
		high += step
		fHigh = excess(high)
	}
	lambda := math.Exp(rootWithin(accuracy/10, true, excess, low, high, fLow, fHigh))
	if !b.symmetric {
		if pair, doubt := twoSided(ctx, at(lambda)); doubt > 0 || math.Abs(pair.Value-1) > 10*accuracy {
			if exact, known := bisect(ctx, at, qmf, limit); known {
				return Threshold{Lambda: exact}
			}
			caveat = notConverged(max(doubt, math.Abs(pair.Value-1)))
		}
	}
	return Threshold{Lambda: lambda, Caveat: caveat}
}

// lnRadius returns the logarithm of m's largest eigenvalue, as accurately as a search for its
// zero needs. It always starts afresh, since the vector can move to another domain as λ changes.
func (b *block) lnRadius(ctx context.Context, m *matrix) (ln float64, caveat string) {
	const rough = 1e-3
	if ctx.Err() != nil {
		return 0, ""
	}
	if !b.symmetric {
		m.balance(ctx)
		return math.Log(arnoldi(ctx, m, func(value float64) float64 { return min(max(rough*math.Abs(value-1), accuracy/1000), rough) }).value), ""
	}
	l := newLanczos(ctx, m)
	// A Ritz value's error is of the second order in its residual.
	r, _ := l.topUntil(ctx, operator{a: 1}, nil, func(value float64) float64 { return min(max(10*rough*math.Abs(value-1), 10*accuracy), rough) }, l.stepLimit())
	return math.Log(r.value), r.caveat()
}

// leadingOf returns the top eigenpair of all blocks, on a graph of that many nodes.
func leadingOf(ctx context.Context, blocks []*block, nodes int) (Eigenpair, error) {
	var best Eigenpair
	var where *block
	caveat := ""
	for _, b := range blocks {
		if b.weights.largestRowSum() <= best.Value {
			continue
		}
		pair, err := b.leading(ctx)
		if err != nil {
			return Eigenpair{}, err
		}
		if pair.Value > best.Value {
			best, where = pair, b
		}
		caveat = cmp.Or(caveat, pair.Caveat) // any block that is in doubt may hold the top
	}
	if best.Caveat = caveat; where == nil || where.nodes != nil {
		inBlock := best.Vector
		best.Vector = make([]float64, nodes)
		for i, f := range inBlock {
			best.Vector[where.nodes[i]] = f
		}
	}
	return best, ctx.Err()
}
