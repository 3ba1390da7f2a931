package theory

import (
	"context"
	"fmt"
	"math"
	"sync"

	"gonum.org/v1/gonum/floats"
)

// lanczos finds top eigenpairs with two vectors of memory. It keeps no basis:
// an eigenvector comes from running the recurrence a second time. The basis
// loses orthogonality only after the top value has converged, so none is restored.
type lanczos struct {
	*sweeper
	current, previous []float64
}

func newLanczos(ctx context.Context, g Graph) *lanczos {
	return &lanczos{newSweeper(ctx, g), make([]float64, g.Nodes()), make([]float64, g.Nodes())}
}

// accuracy is the residual, relative to the eigenvalue, at which that counts as
// converged. It bounds the value's error, which is usually far smaller.
const accuracy = 1e-7

// ritz is an approximate top eigenpair.
type ritz struct {
	value   float64
	weights []float64 // the vector, in the Lanczos basis
	drift   float64   // if not converged, the value's relative rise over the last half of the steps
}

func (r ritz) caveat() string {
	if r.drift <= accuracy {
		return ""
	}
	return fmt.Sprintf("the eigenvalue did not converge in %d steps, so the threshold may be too high by about %.1g of itself",
		len(r.weights), r.drift)
}

// top iterates from start until the relative residual is below tolerance or the
// steps run out. A nil start stands for the degrees, which overlap with the top
// eigenvector of every component, since that has no negative entry.
func (l *lanczos) top(ctx context.Context, op operator, start []float64, tolerance float64, steps int) (ritz, error) {
	return l.topUntil(ctx, op, start, func(float64) float64 { return tolerance }, steps)
}

// topUntil is top with a tolerance that depends on the value so far.
func (l *lanczos) topUntil(ctx context.Context, op operator, start []float64, tolerance func(value float64) float64, steps int) (ritz, error) {
	var t tridiagonal
	var r ritz
	// On a long path or ladder the vector takes ages, but the value is soon caught under a bound.
	const stalled = 32
	check, ceiling := 1, sync.OnceValue(func() float64 { return l.largestRowSum(op) })
	l.recur(ctx, op, l.load(start), func(alpha, beta float64) bool {
		t.diagonal, t.beside = append(t.diagonal, alpha), append(t.beside, beta)
		m := len(t.diagonal)
		if m < check && m < steps && beta > tolerance(r.value)*r.value {
			return true
		}
		check = m + 2 + m/16
		r.value, r.weights = t.top()
		if beta*math.Abs(r.weights[m-1]) <= tolerance(r.value)*r.value {
			return false
		}
		if m >= stalled && r.value >= (1-tolerance(r.value))*ceiling() {
			return false
		}
		if m == steps {
			earlier, _ := tridiagonal{t.diagonal[:m/2], t.beside[:m/2]}.top()
			r.drift = 1 - earlier/r.value
		}
		return m < steps
	})
	return r, ctx.Err()
}

// vector writes the unit vector of r, which top found from the same op and
// start, into x. x may be start.
func (l *lanczos) vector(ctx context.Context, op operator, start []float64, r ritz, x []float64) error {
	norm := l.load(start)
	floats.ScaleTo(x, r.weights[0]/norm, l.current)
	if step := 1; step < len(r.weights) {
		l.recur(ctx, op, norm, func(_, beta float64) bool {
			floats.AddScaled(x, r.weights[step]/beta, l.current)
			step++
			return step < len(r.weights)
		})
	}
	floats.Scale(1/math.Sqrt(floats.Dot(x, x)), x)
	return ctx.Err()
}

// load makes start the current vector and returns its length.
func (l *lanczos) load(start []float64) float64 {
	if copy(l.current, start); start == nil {
		for v := range l.current {
			l.current[v] = float64(len(l.g.Neighbors(v)))
		}
	}
	clear(l.previous)
	return math.Sqrt(floats.Dot(l.current, l.current))
}

// recur takes Lanczos steps while more says so. After each, current is the next
// basis vector times beta: carrying the length along saves a pass over it.
func (l *lanczos) recur(ctx context.Context, op operator, norm float64, more func(alpha, beta float64) bool) {
	for back := 0.0; ; {
		x, y := l.current, l.previous
		alpha := l.multiply(ctx, operator{op.a / norm, op.b / norm}, back, x, y) / norm
		beta := math.Sqrt(l.sum(ctx, func(from, to int) float64 {
			floats.AddScaled(y[from:to], -alpha/norm, x[from:to])
			return floats.Dot(y[from:to], y[from:to])
		}))
		l.current, l.previous = y, x
		if ctx.Err() != nil || !more(alpha, beta) {
			return
		}
		back, norm = beta/norm, beta
	}
}
