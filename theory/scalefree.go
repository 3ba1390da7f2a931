package theory

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/integrate/quad"
)

// ScaleFree is the HMF theory of an infinite network whose degrees are
// continuous, with P(k) ∝ k^−γ from KMin on (PSV §V, whose γ is Gamma − 2).
// It needs Gamma > 2 and KMin > 0; otherwise its numbers are NaN.
type ScaleFree struct{ Gamma, KMin float64 }

func (s ScaleFree) valid() bool {
	return s.Gamma > 2 && s.KMin > 0 && !math.IsInf(s.Gamma+s.KMin, 0)
}

// Threshold returns 0 for γ ≤ 3, and (γ−3)/((γ−2)·kmin) above.
func (s ScaleFree) Threshold() float64 {
	if !s.valid() {
		return math.NaN()
	}
	return max(s.Gamma-3, 0) / ((s.Gamma - 2) * s.KMin)
}

// Beta returns the exponent in ρ ~ (λ−λc)^β: 1/|γ−3| below γ = 4, and 1 from
// there on. At γ = 3 it is +Inf, since ρ ~ exp(−1/(kmin·λ)).
func (s ScaleFree) Beta() float64 {
	if !s.valid() {
		return math.NaN()
	}
	return 1 / min(math.Abs(s.Gamma-3), 1)
}

// Regime describes in words how the epidemic sets in at this γ.
func (s ScaleFree) Regime() string {
	switch {
	case !s.valid():
		return "undefined: γ must be above 2 and kmin above 0"
	case s.Gamma < 3:
		return fmt.Sprintf("no threshold, and ρ ~ λ^%.3g", s.Beta())
	case s.Gamma == 3:
		return fmt.Sprintf("no threshold, and ρ ~ exp(−1/(%.3g·λ))", s.KMin)
	case s.Gamma < 4:
		return fmt.Sprintf("a threshold at %.3g, and ρ ~ (λ−λc)^%.3g", s.Threshold(), s.Beta())
	case s.Gamma == 4:
		return fmt.Sprintf("a threshold at %.3g, and ρ ~ λ−λc with a logarithmic correction", s.Threshold())
	}
	return fmt.Sprintf("a threshold at %.3g, and ρ ~ λ−λc as without hubs", s.Threshold())
}

// Stationary returns Rho and Theta at λ (PSV Eqs. 17 and 18), to about 10
// digits. With z = kmin·λΘ and I(a) = ∫₀¹ uᵃ/(u+z) du they are
//
//	Θ = (γ−2)·z·I(γ−3),  ρ = (γ−1)·z·I(γ−2).
func (s ScaleFree) Stationary(lambda float64) Prevalence {
	if !s.valid() || math.IsNaN(lambda) {
		return Prevalence{Rho: math.NaN(), Theta: math.NaN()}
	}
	if lambda <= s.Threshold() {
		return Prevalence{}
	}
	rule := newPanelRule()
	scale := s.KMin * lambda
	z := positiveRoot(func(lnZ float64) float64 {
		return -math.Log(scale * (s.Gamma - 2) * rule.integral(s.Gamma-3, lnZ))
	}, scale/2)
	if z == 0 {
		return Prevalence{}
	}
	return Prevalence{Rho: (s.Gamma - 1) * z * rule.integral(s.Gamma-2, math.Log(z)), Theta: z / scale}
}

// panelRule is Gauss–Legendre quadrature on 0…1.
type panelRule struct{ at, weight [16]float64 }

func newPanelRule() *panelRule {
	var r panelRule
	quad.Legendre{}.FixedLocations(r.at[:], r.weight[:], 0, 1)
	return &r
}

// integral returns ∫₀¹ uᵃ/(u+z) du for a > −1, in panels of ln u. Far enough
// below z the denominator is constant, and the rest is known.
func (r *panelRule) integral(a, lnZ float64) float64 {
	const depth = 40 // e-folds that count
	from := min(lnZ, 0) - depth
	sum := math.Exp((a+1)*from-lnZ) / (a + 1)
	if a*from < -depth {
		from, sum = -depth/a, 0
	}
	panels := math.Ceil(-from * max(0.5, (a+1)/8))
	width := -from / panels
	for panel := range int(panels) {
		for i, at := range r.at {
			lnU := from + (float64(panel)+at)*width
			sum += width * r.weight[i] * math.Exp(a*lnU) / (1 + math.Exp(lnZ-lnU))
		}
	}
	return sum
}
