package measure

import (
	"math"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"sislab/sim/sis"
)

// resamples is how many noisy copies of the data give a fit its error.
const resamples = 200

// choiceMargin makes up for choosing, among several fits, the one whose error
// happens to look least. With it, intervals on synthetic peaks cover 95%.
const choiceMargin = 1.15

// summit is a fitted top, in ln λ and the logarithm of the value.
type summit struct {
	x, y     float64
	noise    float64 // the error of x from the points' errors
	bias     float64 // an allowance for the curve not being the fitted polynomial
	ySigma   float64
	from, to int // the knots that were fitted
}

func (s summit) sigma() float64 { return math.Hypot(s.noise, s.bias) }

// fitSummit fits parabolas and cubics to windows of several depths around a
// hill's top, and keeps the fit whose noise and bias together are least. A wide
// window has less noise, and a narrow one less bias. But a window whose ends are
// not clearly below the top may be bent by noise alone, and is not tried.
func fitSummit(knots []knot, h hill) summit {
	top := knots[h.top]
	below := func(k knot) bool { return top.y-k.y > 3*math.Hypot(top.sigma, k.sigma) }
	from, to := h.top-1, h.top+1
	for from > h.left && !below(knots[from]) {
		from--
	}
	for to < h.right && !below(knots[to]) {
		to++
	}
	// Until a fit does better, the top is anywhere between those ends.
	best := summit{x: top.x, y: top.y, noise: (knots[to].x - knots[from].x) / 3, ySigma: top.sigma, from: from, to: to}
	for _, drop := range []float64{0, 0.1, 0.2, 0.35, 0.5, 0.8} {
		left, right := h.window(knots, drop)
		if drop > 0 && left >= from && right <= to {
			continue
		}
		from, to = min(from, left), max(to, right)
		for degree := 2; degree <= 3 && to-from >= 3*degree-4; degree++ {
			s, ok := fitWindow(knots[from:to+1], degree)
			if s.from, s.to = from, to; ok && s.sigma() < best.sigma() {
				best = s
			}
		}
	}
	return best
}

// fitWindow fits a polynomial by weighted least squares, and refits it to
// resampled values for the error of its top.
func fitWindow(knots []knot, degree int) (summit, bool) {
	first, last := knots[0], knots[len(knots)-1]
	centre, half := (first.x+last.x)/2, (last.x-first.x)/2
	design := mat.NewDense(len(knots), degree+1, nil)
	values := mat.NewVecDense(len(knots), nil)
	for i, k := range knots {
		for power := range degree + 1 {
			design.Set(i, power, math.Pow((k.x-centre)/half, float64(power))/k.sigma)
		}
		values.SetVec(i, k.y/k.sigma)
	}
	var solver mat.Dense
	if err := solver.Solve(design, identity(len(knots))); err != nil {
		return summit{}, false
	}
	var coefficients, residuals mat.VecDense
	coefficients.MulVec(&solver, values)
	u, y := polynomialTop(coefficients.RawVector().Data)
	if math.Abs(u) >= 1 {
		return summit{}, false
	}
	residuals.MulVec(design, &coefficients)
	residuals.SubVec(&residuals, values)
	scatter := misfit(mat.Dot(&residuals, &residuals), len(knots)-degree-1)

	us, ys := make([]float64, resamples), make([]float64, resamples)
	noisy, r := mat.NewVecDense(len(knots), nil), sis.NewRand(1)
	for i := range us {
		for j := range knots {
			noisy.SetVec(j, values.AtVec(j)+scatter*normal(&r))
		}
		coefficients.MulVec(&solver, noisy)
		us[i], ys[i] = polynomialTop(coefficients.RawVector().Data)
	}

	// The first term that the polynomial lacks moves the top by a share of the
	// window that grows with its depth. The factors cover peaks as skewed as χ's.
	depth := max(y-min(first.y, last.y), 0)
	bias, heightBias := 0.15*math.Sqrt(depth), 0.12*depth*depth
	if degree == 3 {
		bias, heightBias = 0.06*depth, heightBias/2
	}
	return summit{
		x: centre + u*half, y: y,
		noise: choiceMargin * stat.StdDev(us, nil) * half, bias: min(bias, 0.3) * half,
		ySigma: math.Hypot(stat.StdDev(ys, nil), min(heightBias, 1)),
	}, true
}

// misfit is the factor by which errors must grow to explain a fit's χ².
func misfit(chiSquare float64, dof int) float64 {
	if dof <= 0 {
		return 1
	}
	return max(1, math.Sqrt(chiSquare/float64(dof)))
}

// polynomialTop returns the maximum on [−1, 1] of a polynomial of degree 2 or 3.
func polynomialTop(c []float64) (u, y float64) {
	cubic := 0.0
	if len(c) > 3 {
		cubic = c[3]
	}
	at := func(u float64) float64 { return c[0] + u*(c[1]+u*(c[2]+u*cubic)) }
	u = 1
	if at(-1) > at(1) {
		u = -1
	}
	if root := c[1] / (math.Sqrt(c[2]*c[2]-3*c[1]*cubic) - c[2]); math.Abs(root) < 1 && at(root) > at(u) {
		u = root
	}
	return u, at(u)
}

func identity(n int) mat.Matrix {
	ones := make([]float64, n)
	for i := range ones {
		ones[i] = 1
	}
	return mat.NewDiagDense(n, ones)
}

// normal returns a standard normal variate, by Box and Muller's method.
func normal(r *sis.Rand) float64 {
	return math.Sqrt(2*r.Exp()) * math.Cos(2*math.Pi*r.Float64())
}
