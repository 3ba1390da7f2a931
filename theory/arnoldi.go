package theory

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const (
	// A longer basis separates close eigenvalues sooner, and takes 8 bytes per node and vector.
	longBasis, shortBasis = 30, 12
	shortBasisNodes       = 200_000

	// Each of Arnoldi's steps costs several of Lanczos's, so it gets fewer.
	mostArnoldiSteps = 3000
)

// perron is an approximation to the largest eigenvalue of a matrix that is not symmetric.
type perron struct {
	value    float64
	residual float64   // relative to the value
	vector   []float64 // of unit length
}

// arnoldi finds the Perron root of an irreducible matrix, until the residual is below what
// tolerance asks of that value. It starts from all ones and restarts from the Ritz vector of
// the largest real part. No eigenvalue lies further right than the root, however many lie on
// its circle, and a restart damps nothing to the right of the Ritz value.
func arnoldi(ctx context.Context, m *matrix, tolerance func(value float64) float64) perron {
	s, size := newSweeper(ctx, m), longBasis
	if m.Nodes() > shortBasisNodes {
		size = shortBasis
	}
	multiply := func(x, product []float64) { s.multiply(ctx, operator{a: 1}, 0, x, product) }
	return arnoldiOf(ctx, multiply, m.Nodes(), size, min(s.stepLimit(), mostArnoldiSteps), tolerance)
}

// arnoldiOf is arnoldi for a matrix of n rows that is known by its products, with a basis of that size.
func arnoldiOf(ctx context.Context, multiply func(x, product []float64), n, size, mostSteps int, tolerance func(value float64) float64) perron {
	basis := make([][]float64, min(size, n)+1)
	for i := range basis {
		basis[i] = make([]float64, n)
	}
	p := perron{residual: math.Inf(1), vector: make([]float64, n)}
	floats.AddConst(1/math.Sqrt(float64(n)), p.vector)
	for steps := 0; steps < mostSteps && p.residual > tolerance(p.value) && ctx.Err() == nil; steps += size {
		copy(basis[0], p.vector)
		hessenberg, rest := extend(ctx, multiply, basis)
		value, weights, ok := rightmost(hessenberg)
		if !ok || ctx.Err() != nil {
			break
		}
		clear(p.vector)
		for i, weight := range weights {
			floats.AddScaled(p.vector, real(weight), basis[i])
		}
		floats.Scale(1/floats.Norm(p.vector, 2), p.vector)
		last := weights[len(weights)-1]
		p.value = max(real(value), math.SmallestNonzeroFloat64)
		p.residual = (rest*math.Hypot(real(last), imag(last)) + math.Abs(imag(value))) / p.value
	}
	return p
}

// extend makes basis orthonormal in the Krylov space of its first vector. It returns the
// matrix in that basis, and the length of what the last product leaves outside it.
func extend(ctx context.Context, multiply func(x, product []float64), basis [][]float64) (hessenberg *mat.Dense, rest float64) {
	const (
		cancelled = 0.1   // if less of a vector is left, rounding calls for a second pass
		exhausted = 1e-13 // and if this little, the space holds an eigenvector
	)
	size := len(basis) - 1
	h := mat.NewDense(size+1, size, nil)
	for j := range size {
		next := basis[j+1]
		multiply(basis[j], next)
		length := math.Sqrt(floats.Dot(next, next))
		for pass := 0; pass == 0 || pass == 1 && rest < cancelled*length; pass++ {
			for i, b := range basis[:j+1] {
				overlap := floats.Dot(b, next)
				floats.AddScaled(next, -overlap, b)
				h.Set(i, j, h.At(i, j)+overlap)
			}
			rest = math.Sqrt(floats.Dot(next, next))
		}
		if rest <= exhausted*length || ctx.Err() != nil {
			size = j + 1
			break
		}
		h.Set(j+1, j, rest)
		floats.Scale(1/rest, next)
	}
	return mat.DenseCopyOf(h.Slice(0, size, 0, size)), rest
}

// rightmost returns the eigenvalue of the largest real part, and its unit vector.
func rightmost(m *mat.Dense) (value complex128, vector []complex128, ok bool) {
	var eigen mat.Eigen
	if !eigen.Factorize(m, mat.EigenRight) {
		return 0, nil, false
	}
	values, best := eigen.Values(nil), 0
	for i, v := range values {
		if real(v) > real(values[best]) {
			best = i
		}
	}
	var vectors mat.CDense
	eigen.VectorsTo(&vectors)
	for i := range values {
		vector = append(vector, vectors.At(i, best))
	}
	return values[best], vector, true
}

// balance rescales the nodes until each row's sum is near its column's (Osborne's method). That
// changes no eigenvalue, nor the products of the left and right vectors' entries, and it keeps
// weights that span many decades from swamping them with rounding.
func (m *matrix) balance(ctx context.Context) {
	const (
		mostPasses = 24
		closeRatio = 4 // a closer one gains nothing
	)
	rows, columns := make([]float64, m.Nodes()), make([]float64, m.Nodes())
	for pass, worst := 0, math.Inf(1); pass < mostPasses && worst > closeRatio && ctx.Err() == nil; pass++ {
		clear(columns)
		for u := range rows {
			weights := m.Weights(u)
			rows[u] = floats.Sum(weights)
			for i, v := range m.Neighbors(u) {
				columns[v] += weights[i]
			}
		}
		// All nodes move at once, so each goes half of its way.
		scale := rows
		worst = 1
		for u, column := range columns {
			ratio := max(rows[u], tiny) / max(column, tiny)
			worst, scale[u] = max(worst, ratio, 1/ratio), math.Sqrt(math.Sqrt(ratio))
		}
		for u := range scale {
			weights, inverse := m.Weights(u), 1/scale[u]
			for i, v := range m.Neighbors(u) {
				weights[i] *= scale[v] * inverse
			}
		}
	}
}

// tiny stands in for a sum of weights that has underflowed, so that ratios stay finite.
const tiny = 1e-250
