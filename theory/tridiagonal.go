package theory

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// tridiagonal is a symmetric matrix T whose entry beside[i] ≥ 0 joins rows i
// and i+1. The last of them is ignored.
type tridiagonal struct{ diagonal, beside []float64 }

// top returns the largest eigenvalue and its unit eigenvector, in O(size): the
// value is the least σ that makes σ−T positive definite, and the vector comes
// from inverse iteration just above it. LAPACK's routines in gonum are cubic.
func (t tridiagonal) top() (value float64, vector []float64) {
	pivots := make([]float64, len(t.diagonal))
	low := floats.Max(t.diagonal)
	scale := math.Abs(low) + 2*floats.Max(t.beside)
	high := low + 1.01*scale
	for high-low > 1e-14*scale {
		if middle := (low + high) / 2; t.factor(middle, pivots) {
			high = middle
		} else {
			low = middle
		}
	}
	t.factor(high+1e-13*scale, pivots)
	vector = make([]float64, len(pivots))
	vector[0] = 1
	for range 3 {
		t.solve(pivots, vector)
		floats.Scale(1/floats.Norm(vector, 2), vector)
	}
	return (low + high) / 2, vector
}

// factor writes the pivots of σ−T, and reports whether all are positive.
func (t tridiagonal) factor(sigma float64, pivots []float64) bool {
	carried := 0.0
	for i, d := range t.diagonal {
		if pivots[i] = sigma - d - carried; pivots[i] <= 0 {
			return false
		}
		carried = t.beside[i] * t.beside[i] / pivots[i]
	}
	return true
}

// solve replaces x by (σ−T)⁻¹x, given the pivots of σ−T.
func (t tridiagonal) solve(pivots, x []float64) {
	last := len(x) - 1
	for i := range last {
		x[i+1] += x[i] * t.beside[i] / pivots[i]
	}
	x[last] /= pivots[last]
	for i := last - 1; i >= 0; i-- {
		x[i] = (x[i] + t.beside[i]*x[i+1]) / pivots[i]
	}
}
