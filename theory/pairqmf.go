package theory

import (
	"context"
	"math"
)

// pairOperator is the pair-QMF matrix plus the identity, so that its top
// eigenvalue is 1 at the threshold.
func pairOperator(lambda float64) operator {
	return operator{a: lambda * (2 + lambda) / (2*lambda + 2), b: lambda * lambda / (2*lambda + 2)}
}

// pairForm holds xᵀAx and xᵀdiag(k)x for a unit vector x.
type pairForm struct{ adjacency, degree float64 }

// root returns the least λ at which x makes the pair-QMF matrix vanish, or
// +Inf. That is an upper bound on the threshold, and exact for the eigenvector.
func (f pairForm) root() float64 {
	excess := f.adjacency - 1
	discriminant := excess*excess - 2*(f.degree-f.adjacency)
	if excess <= 0 || discriminant < 0 {
		return math.Inf(1)
	}
	return 2 / (excess + math.Sqrt(discriminant))
}

// slope returns the derivative of xᵀ·pairOperator(λ)·x by λ.
func (f pairForm) slope(lambda float64) float64 {
	inverse := 1 / ((1 + lambda) * (1 + lambda))
	return (f.adjacency*(1+inverse) - f.degree*(1-inverse)) / 2
}

func (l *lanczos) formOf(ctx context.Context, x []float64) pairForm {
	return pairForm{
		adjacency: l.multiply(ctx, operator{a: 1}, 0, x, l.previous),
		degree: l.sum(ctx, func(from, to int) (sum float64) {
			for v := from; v < to; v++ {
				sum += float64(len(l.g.Neighbors(v))) * x[v] * x[v]
			}
			return sum
		}),
	}
}

// firstPairGuess is near the answer for a star, and above it otherwise.
func firstPairGuess(leading float64) float64 { return math.Sqrt2 / (leading - 1) }

// pairStride is the most by which one round raises λ.
const pairStride = 1.5

// pairQMF alternates between the top eigenvector at λ and the λ at which that
// vector gives 0, which converges quadratically. Rough steps refine the QMF
// vector, which they overwrite. Since that may sit on the wrong hub or
// component, the answer always comes from a full run that starts afresh.
func (l *lanczos) pairQMF(ctx context.Context, leading Eigenpair) (Threshold, error) {
	const (
		rough    = 1e-4
		settled  = 3e-6 // a Newton step this small leaves an error far below accuracy
		maxFresh = 6
	)
	x := leading.Vector
	lambda := firstPairGuess(leading.Value)
	var form pairForm
	advance := func(op operator, start []float64, r ritz) (change float64, err error) {
		err = l.vector(ctx, op, start, r, x)
		form = l.formOf(ctx, x)
		before := lambda
		lambda = min(form.root(), pairStride*lambda)
		return math.Abs(lambda/before - 1), err
	}
	for change, round := 1.0, 0; change > 10*rough && round < 20; round++ {
		op := pairOperator(lambda)
		r, err := l.top(ctx, op, x, rough, l.stepLimit()/10)
		if err != nil {
			return Threshold{}, err
		}
		if change, err = advance(op, x, r); err != nil {
			return Threshold{}, err
		}
	}
	for range maxFresh {
		op := pairOperator(lambda)
		r, err := l.top(ctx, op, nil, accuracy, l.stepLimit())
		if err != nil {
			return Threshold{}, err
		}
		step := (r.value - 1) / form.slope(lambda)
		if math.Abs(step) <= lambda*(settled+10*r.drift) {
			if r.caveat() != "" {
				step = max(step, 0) // both are upper bounds: keep the better
			}
			return Threshold{Lambda: lambda - step, Caveat: r.caveat()}, nil
		}
		if _, err := advance(op, nil, r); err != nil {
			return Threshold{}, err
		}
	}
	return Threshold{Lambda: lambda, Caveat: "the search for it did not converge"}, nil
}
