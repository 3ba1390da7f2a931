package measure

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"sislab/sim/measure/internal/stats"
	"sislab/sim/sis"
)

// observations are values against a rising variable.
type observations struct{ x, y, sigma []float64 }

func (o *observations) add(x float64, e *Estimate) {
	if e == nil || e.Mean <= 0 {
		return
	}
	sigma := e.Mean * 0.05 // without an error of its own, the scatter decides
	if e.SE != nil && *e.SE > 0 {
		sigma = *e.SE
	}
	o.x, o.y, o.sigma = append(o.x, x), append(o.y, e.Mean), append(o.sigma, sigma)
}

// line fits g(y) = a + b·f(x) by weighted least squares, where g is the logarithm
// or the identity, and returns its χ² too.
func (o observations) line(f func(float64) float64, logY bool) (a, b, chiSquare float64) {
	xs, ys, weights := make([]float64, len(o.x)), slices.Clone(o.y), make([]float64, len(o.x))
	for i := range xs {
		xs[i], weights[i] = f(o.x[i]), 1/(o.sigma[i]*o.sigma[i])
		if logY {
			ys[i], weights[i] = math.Log(o.y[i]), weights[i]*o.y[i]*o.y[i]
		}
	}
	scaled := floats.ScaleTo(make([]float64, len(xs)), 100/floats.Min(weights), weights) // gonum reads weights as counts
	a, b = stat.LinearRegression(xs, ys, scaled, false)
	for i := range xs {
		chiSquare += weights[i] * stats.Square(ys[i]-a-b*xs[i])
	}
	return a, b, chiSquare
}

// law is a formula, with a way to fit its parameters.
type law struct {
	name, formula string
	parameters    []string
	free          int  // how many of them are independent
	relative      bool // errors can be so large that a resampled value must take its own along
	solve         func(o observations) (p []float64, chiSquare float64)
	at            func(p []float64, x float64) float64
}

// fit returns nil with too few observations. Errors come from refitting resampled
// values, widened if the law fits worse than the errors allow.
func (l law) fit(o observations) *Fit {
	if len(o.x) < l.free {
		return nil
	}
	best, chiSquare := l.solve(o)
	if slices.ContainsFunc(best, func(p float64) bool { return !isFinite(p) }) {
		return nil
	}
	scatter, r := stats.BirgeRatio(chiSquare, len(o.x)-l.free), sis.NewRand(1)
	draws := make([][]float64, len(best))
	for range stats.Resamples / 2 {
		noisy := observations{o.x, slices.Clone(o.y), slices.Clone(o.sigma)}
		for i, y := range o.y {
			noisy.y[i] = y * math.Exp(scatter*o.sigma[i]/y*stats.Normal(&r))
			if l.relative {
				noisy.sigma[i] *= noisy.y[i] / y
			}
		}
		p, _ := l.solve(noisy)
		for i := range p {
			draws[i] = append(draws[i], p[i])
		}
	}
	f := &Fit{Name: l.name, Formula: l.formula, Parameters: map[string]Estimate{}, From: o.x[0], To: o.x[len(o.x)-1]}
	for i, name := range l.parameters {
		f.Parameters[name] = *estimate(best[i], stat.StdDev(draws[i], nil))
	}
	f.X = floats.LogSpan(make([]float64, 33), f.From, f.To)
	for _, x := range f.X {
		f.Y = append(f.Y, l.at(best, x))
	}
	return f
}

var critical = law{
	name: "critical", formula: "ρ = A(λ−λc)^β", parameters: []string{"lambda_c", "beta", "amplitude"}, free: 3,
	solve: func(o observations) ([]float64, float64) {
		// For a given λc the law is a line in logarithms: narrow in on the best one.
		at := func(gap float64) (a, b, chiSquare float64) {
			return o.line(func(x float64) float64 { return math.Log(x - o.x[0]*(1-math.Exp(gap))) }, true)
		}
		low, high := math.Log(1e-5), 0.0
		for high-low > 1e-4 {
			left, right := low+0.45*(high-low), low+0.55*(high-low)
			_, _, atLeft := at(left)
			if _, _, atRight := at(right); atLeft < atRight {
				high = right
			} else {
				low = left
			}
		}
		a, b, chiSquare := at(low)
		return []float64{o.x[0] * (1 - math.Exp(low)), b, math.Exp(a)}, chiSquare
	},
	at: func(p []float64, x float64) float64 { return p[2] * math.Pow(x-p[0], p[1]) },
}

var exponential = law{
	name: "exponential", formula: "ρ = A·exp(−C/λ)", parameters: []string{"c", "inverse_c", "amplitude"}, free: 2,
	solve: func(o observations) ([]float64, float64) {
		a, b, chiSquare := o.line(func(x float64) float64 { return 1 / x }, true)
		return []float64{-b, -1 / b, math.Exp(a)}, chiSquare
	},
	at: func(p []float64, x float64) float64 { return p[2] * math.Exp(-p[0]/x) },
}

func relaxation(name string) law {
	return law{
		name: name, formula: "1/τ = intercept − slope·λ", parameters: []string{"intercept", "slope"}, free: 2,
		solve: func(o observations) ([]float64, float64) {
			a, b, chiSquare := o.line(func(x float64) float64 { return x }, false)
			return []float64{a, -b}, chiSquare
		},
		at: func(p []float64, x float64) float64 { return p[0] - p[1]*x },
	}
}

var power = law{
	name: "power", formula: "amplitude·N^exponent", parameters: []string{"amplitude", "exponent"}, free: 2, relative: true,
	solve: func(o observations) ([]float64, float64) {
		a, b, chiSquare := o.line(math.Log, true)
		return []float64{math.Exp(a), b}, chiSquare
	},
	at: func(p []float64, x float64) float64 { return p[0] * math.Pow(x, p[1]) },
}

// withScatter adds to every error the one relative scatter that makes a power law fit as well as
// the errors allow (Paule and Mandel 1982). Networks of different sizes differ by more than their
// simulations' errors, and without it the two most precise ones would decide the line alone.
func (o observations) withScatter() observations {
	const mostScatter, halvings = 10, 40 // in the logarithm; enough to meet any error
	widened := observations{o.x, o.y, slices.Clone(o.sigma)}
	fits := func(scatter float64) bool {
		for i, y := range o.y {
			widened.sigma[i] = math.Hypot(o.sigma[i], scatter*y)
		}
		_, chiSquare := power.solve(widened)
		return chiSquare <= float64(len(o.x)-power.free)
	}
	if len(o.x) <= power.free || fits(0) {
		return o
	}
	low, high := 0.0, float64(mostScatter)
	for range halvings {
		if middle := (low + high) / 2; fits(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return widened
}

// PowerLaw fits amplitude·N^exponent to positive values at rising sizes. It
// returns nil with fewer than two.
func PowerLaw(sizes []int, values []Estimate) *Fit {
	var o observations
	for i, n := range sizes {
		o.add(float64(n), &values[i])
	}
	return power.fit(o.withScatter())
}

// onset returns the observations with ρ ≤ 0.1 and λ within the given factor of the
// lowest, or the lowest five. With fewer than four, a fit would prove nothing.
func (o observations) onset(factor float64) observations {
	n := min(5, len(o.x))
	for n < len(o.x) && o.y[n] <= 0.1 && o.x[n] <= factor*o.x[0] {
		n++
	}
	if n < 4 {
		return observations{}
	}
	return observations{o.x[:n], o.y[:n], o.sigma[:n]}
}

// prevalenceLaws fits the laws of Pastor-Satorras and Vespignani to trajectories.
// The two for ρ(λ) hold near the onset only: further up, saturation lowers β.
func prevalenceLaws(points []Point) (fits []Fit) {
	var rho, rhoDecay, survivalDecay observations
	for _, p := range points {
		if p.Lambda == 0 || !p.Converged {
			continue
		}
		if p.Settled && p.Survival[len(p.Survival)-1].Mean > 0.5 {
			rho.add(p.Lambda, p.Prevalence)
		}
		rhoDecay.add(p.Lambda, p.RhoDecay)
		survivalDecay.add(p.Lambda, p.SurvivalDecay)
	}
	for _, candidate := range []struct {
		law
		observations
	}{
		{critical, rho.onset(1.15)}, {exponential, rho.onset(3)},
		{relaxation("rho_decay"), rhoDecay}, {relaxation("survival_decay"), survivalDecay},
	} {
		if len(candidate.x) > candidate.free {
			if f := candidate.fit(candidate.observations); f != nil {
				fits = append(fits, *f)
			}
		}
	}
	return fits
}
