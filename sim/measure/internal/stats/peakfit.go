package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"sislab/sim/sis"
)

// Resamples is how many noisy copies of the data give a fit its error.
const Resamples = 200

const (
	// choiceMargin makes up for choosing, among several fits, the one whose error
	// happens to look least. With it, intervals on synthetic peaks cover 95%.
	choiceMargin = 1.15
	// A window, or its fit, must end clearlyBelow standard errors and leastDepth below the top. A
	// flatter one may be bent by noise alone, as the top is the highest of many points.
	clearlyBelow, leastDepth = 3, 0.03
	// chanceMisfit is the Birge ratio that noise, and errors that are too small, can explain.
	chanceMisfit = 2
	// Below about this share of its prominence a peak bends outwards into its valley,
	// which no parabola follows. A window that reaches there may be off by skirtBias of
	// its half-width.
	inflection, skirtBias = 0.7, 0.2
)

// windowDepths are the drops below the top down to which fits are tried.
var windowDepths = []float64{0.1, 0.2, 0.35, 0.5, 0.8, 1.2, 1.8}

// PeakFit is a fitted top.
type PeakFit struct {
	X, Y     float64
	Noise    float64 // the error of X from the points' errors
	Bias     float64 // an allowance for the curve not being the fitted polynomial
	YSE      float64
	From, To int // the points that were fitted
}

// SE is the error of X: its noise and bias together.
func (f PeakFit) SE() float64 { return math.Hypot(f.Noise, f.Bias) }

// FitPeak fits parabolas and cubics to windows of several depths around a
// maximum, and keeps the fit whose noise and bias together are least. A wide
// window has less noise, and a narrow one less bias. The prominence may be infinite.
func FitPeak(curve []Point, m Maximum, prominence float64) PeakFit {
	top := curve[m.Top]
	below := func(p Point) bool { return top.Y-p.Y > clearlyBelow*math.Hypot(top.SE, p.SE)+leastDepth }
	from, to := m.Top-1, m.Top+1
	for from > m.Left && !below(curve[from]) {
		from--
	}
	for to < m.Right && !below(curve[to]) {
		to++
	}
	// Until a fit does better, the top is anywhere between those ends: they lie
	// one and a half standard errors to each side.
	best := PeakFit{X: top.X, Y: top.Y, Noise: (curve[to].X - curve[from].X) / 3, YSE: top.SE, From: from, To: to}
	windows := [][2]int{{from, to}}
	for _, drop := range windowDepths {
		left, right := m.Window(curve, drop)
		windows = append(windows, [2]int{left, right}, [2]int{min(from, left), max(to, right)})
	}
	for i, w := range windows {
		if slices.Index(windows, w) < i {
			continue
		}
		points := curve[w[0] : w[1]+1]
		// A parabola takes three points, and a cubic six.
		for degree := 2; degree <= 3 && len(points) >= 3*(degree-1); degree++ {
			f, ok := fitWindow(points, degree, w[0] <= from && to <= w[1])
			if top.Y-min(curve[w[0]].Y, curve[w[1]].Y) > inflection*prominence {
				f.Bias = max(f.Bias, skirtBias*(curve[w[1]].X-curve[w[0]].X)/2)
			}
			if f.From, f.To = w[0], w[1]; ok && f.SE() < best.SE() {
				best = f
			}
		}
	}
	return best
}

// fitWindow fits a polynomial by weighted least squares, and refits it to
// resampled values for the error of its top. Unless the window is known to hold the
// top, the fit itself must fall clearly towards both of its ends.
func fitWindow(curve []Point, degree int, holdsTop bool) (PeakFit, bool) {
	first, last := curve[0], curve[len(curve)-1]
	centre, half := (first.X+last.X)/2, (last.X-first.X)/2
	design := mat.NewDense(len(curve), degree+1, nil)
	values := mat.NewVecDense(len(curve), nil)
	for i, p := range curve {
		for power := range degree + 1 {
			design.Set(i, power, math.Pow((p.X-centre)/half, float64(power))/p.SE)
		}
		values.SetVec(i, p.Y/p.SE)
	}
	var solver mat.Dense
	if err := solver.Solve(design, identity(len(curve))); err != nil {
		return PeakFit{}, false
	}
	var coefficients, residuals mat.VecDense
	coefficients.MulVec(&solver, values)
	best := slices.Clone(coefficients.RawVector().Data)
	u, y := polynomialTop(best)
	if math.Abs(u) >= 1 {
		return PeakFit{}, false
	}
	residuals.MulVec(design, &coefficients)
	residuals.SubVec(&residuals, values)
	scatter := BirgeRatio(mat.Dot(&residuals, &residuals), len(curve)-degree-1)

	us, ys := make([]float64, Resamples), make([]float64, Resamples)
	falls := [2][]float64{make([]float64, Resamples), make([]float64, Resamples)}
	noisy, r := mat.NewVecDense(len(curve), nil), sis.NewRand(1)
	for i := range us {
		for j := range curve {
			noisy.SetVec(j, values.AtVec(j)+scatter*Normal(&r))
		}
		coefficients.MulVec(&solver, noisy)
		c := coefficients.RawVector().Data
		us[i], ys[i] = polynomialTop(c)
		falls[0][i], falls[1][i] = polynomial(c, u)-polynomial(c, -1), polynomial(c, u)-polynomial(c, 1)
	}
	for _, fall := range falls {
		if mean, se := stat.MeanStdDev(fall, nil); !holdsTop && mean < clearlyBelow*se+leastDepth {
			return PeakFit{}, false
		}
	}

	// The window reaches as far as its weight does: noisy ends do not bend the fit, and
	// a precise flank bends it the more.
	reach := min(weightedReach(curve, centre+u*half)/half, 1+math.Abs(u))
	depth := max(0, min(y-min(first.Y, last.Y), y-min(polynomial(best, max(u-reach, -1)), polynomial(best, min(u+reach, 1)))))
	bias, heightBias := truncationBias(depth, degree)
	// A misfit far beyond chance is the polynomial's, and no work would lessen it.
	resampled := choiceMargin * stat.StdDev(us, nil) * half
	noise := resampled * min(1, chanceMisfit/scatter)
	return PeakFit{
		X: centre + u*half, Y: y,
		Noise: noise, Bias: math.Sqrt(Square(bias*reach*half) + Square(resampled) - Square(noise)),
		YSE: math.Hypot(stat.StdDev(ys, nil), heightBias),
	}, true
}

// weightedReach is half the width of an even window around x whose points lie as far
// from it, in the weighted mean square.
func weightedReach(curve []Point, x float64) float64 {
	var sum, total float64
	for _, p := range curve {
		sum, total = sum+Square((p.X-x)/p.SE), total+1/Square(p.SE)
	}
	return math.Sqrt(3 * sum / total)
}

// truncationBias is how far the first term that a polynomial lacks moves its top:
// as a share of the half-width of a window of that depth, and in height. The
// factors cover peaks as skewed as those of χ; the caps hold where a window is so
// deep that the series says nothing.
func truncationBias(depth float64, degree int) (position, height float64) {
	const (
		parabolaShift, parabolaLift = 0.15, 0.12
		cubicShift, cubicLift       = 0.06, 0.06
		mostShift, mostLift         = 0.3, 1
	)
	position, height = parabolaShift*math.Sqrt(depth), parabolaLift*depth*depth
	if degree == 3 {
		position, height = cubicShift*depth, cubicLift*depth*depth
	}
	return min(position, mostShift), min(height, mostLift)
}

func polynomial(c []float64, u float64) (y float64) {
	for _, coefficient := range slices.Backward(c) {
		y = y*u + coefficient
	}
	return y
}

// polynomialTop returns the maximum on [−1, 1] of a polynomial of degree 2 or 3.
func polynomialTop(c []float64) (u, y float64) {
	cubic := 0.0
	if len(c) > 3 {
		cubic = c[3]
	}
	at := func(u float64) float64 { return polynomial(c, u) }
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
