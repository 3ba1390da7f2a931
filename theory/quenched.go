package theory

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// QuenchedPrevalence returns the stationary state of the QMF theory,
//
//	ρᵢ = λsᵢ/(1+λsᵢ),  sᵢ = Σⱼ Aᵢⱼρⱼ,
//
// at each λ, with ρₖ in the order of [DegreesOf]. It is an upper bound on the
// true prevalence. A λ above 1/Λ₁ takes some tens of passes over the edges, a
// few hundred next to the threshold; memory is six floats per node. With weights and
// directions, sᵢ sums wρ over the edges that arrive at i.
func QuenchedPrevalence(ctx context.Context, g Graph, lambdas []float64) ([]Prevalence, error) {
	top, err := Leading(ctx, g)
	if err != nil {
		return nil, err
	}
	d, k, arriving := DegreesOf(g), kindOf(g), g
	if !k.uniform() {
		arriving = matrixOf(g, k).transposed()
	}
	order := make([]int, len(lambdas))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(lambdas[j], lambdas[i]) })

	q := newQuenched(newLanczos(ctx, arriving))
	solve := q.solve
	if k.directed {
		solve = q.iterate
	}
	states := make([]Prevalence, len(lambdas))
	for _, i := range order { // each solution lies above the next, and starts it
		if !(lambdas[i]*top.Value > 1+accuracy) {
			states[i] = prevalenceOf(d, make([]float64, len(d)))
			continue
		}
		converged := solve(ctx, lambdas[i]*k.most)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if states[i] = prevalenceOf(d, q.byClass(g, d)); !converged {
			states[i].Caveat = "it did not converge, and may be too high"
		}
	}
	return states, nil
}

// quenched solves ρ/(1−ρ) − λAρ = 0 by Newton's method. The left side is convex,
// so from above the steps fall straight to the largest solution, and the
// Jacobian diag(1/(1−ρ)²) − λA stays positive definite: conjugate gradients apply.
type quenched struct {
	*sweeper
	rho                                      []float64
	step, residual, direction, image, health []float64 // health is (1−ρ)², the preconditioner
}

func newQuenched(l *lanczos) *quenched {
	n := l.g.Nodes()
	q := &quenched{
		sweeper: l.sweeper, rho: make([]float64, n), step: l.current, residual: l.previous,
		direction: make([]float64, n), image: make([]float64, n), health: make([]float64, n),
	}
	floats.AddConst(1, q.rho)
	return q
}

func (q *quenched) solve(ctx context.Context, lambda float64) (converged bool) {
	const tolerance = 1e-6 // of the last step; the error left is a hundredth of that
	q.relax(ctx, lambda)
	for budget := 2 * q.stepLimit(); budget > 0 && ctx.Err() == nil; {
		budget -= q.newtonStep(ctx, lambda, budget)
		moved := floats.Norm(q.step, 1)
		for v, step := range q.step {
			q.rho[v] = max(q.rho[v]-step, 0)
		}
		q.relax(ctx, lambda)
		if budget > 0 && moved <= tolerance*floats.Sum(q.rho) {
			return true
		}
	}
	return false
}

// iterate is solve for a matrix that is not symmetric. The plain iteration falls to the same
// solution, by steps that shrink geometrically, which tells how much is left.
func (q *quenched) iterate(ctx context.Context, lambda float64) (converged bool) {
	const tolerance = 1e-7
	total, fall := floats.Sum(q.rho), 0.0
	for pass := 0; pass < 2*q.stepLimit() && ctx.Err() == nil; pass++ {
		q.relax(ctx, lambda)
		before, fell := total, fall
		total = floats.Sum(q.rho)
		if fall = before - total; fall <= 0 || fall < fell && fall*fell/(fell-fall) < tolerance*total {
			return true
		}
	}
	return false
}

// relax takes one step of the plain iteration, which settles the saturated hubs
// on which Newton's method is slow.
func (q *quenched) relax(ctx context.Context, lambda float64) {
	q.multiply(ctx, operator{a: lambda}, 0, q.rho, q.image)
	for v, pressure := range q.image {
		q.rho[v], q.health[v] = pressure/(1+pressure), 1/((1+pressure)*(1+pressure))
	}
}

// newtonStep fills in step to 1%, and returns how many passes that took.
func (q *quenched) newtonStep(ctx context.Context, lambda float64, budget int) (passes int) {
	clear(q.step)
	q.multiply(ctx, operator{a: lambda}, 0, q.rho, q.image)
	size := q.sum(ctx, func(from, to int) (size float64) {
		for v := from; v < to; v++ {
			q.residual[v] = q.rho[v]/math.Sqrt(q.health[v]) - q.image[v]
			q.direction[v] = q.health[v] * q.residual[v]
			size += q.direction[v] * q.residual[v]
		}
		return size
	})
	goal := 1e-4 * size
	for passes = 2; size > goal && passes < budget && ctx.Err() == nil; passes++ {
		floats.DivTo(q.image, q.direction, q.health)
		length := size / q.multiply(ctx, operator{a: -lambda}, -1, q.direction, q.image)
		before := size
		size = q.sum(ctx, func(from, to int) (size float64) {
			for v := from; v < to; v++ {
				q.step[v] += length * q.direction[v]
				q.residual[v] -= length * q.image[v]
				size += q.health[v] * q.residual[v] * q.residual[v]
			}
			return size
		})
		turn := size / before
		for v, r := range q.residual {
			q.direction[v] = q.health[v]*r + turn*q.direction[v]
		}
	}
	return passes
}

func (q *quenched) byClass(g Graph, d Degrees) []float64 {
	rhoK := make([]float64, len(d))
	i := 0
	for v, rho := range q.rho {
		if k := len(g.Neighbors(v)); k != d[i].Degree {
			i, _ = slices.BinarySearchFunc(d, k, func(c Class, k int) int { return c.Degree - k })
		}
		rhoK[i] += rho / float64(d[i].Count)
	}
	return rhoK
}
