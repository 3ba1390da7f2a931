package theory

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func trajectory(t *testing.T, m MeanField, initial float64, times ...float64) []float64 {
	t.Helper()
	rho, err := m.Trajectory(t.Context(), initial, times)
	if err != nil {
		t.Fatal(err)
	}
	return rho
}

func TestHeterogeneousIsHomogeneousOnARegularGraph(t *testing.T) {
	times := []float64{0, 0.1, 0.1, 1, 7, 30}
	for _, lambda := range []float64{0, 0.2, 0.25, 0.3, 500} {
		m := Heterogeneous(Degrees{{4, 1000}}, lambda)
		for i, rho := range trajectory(t, m, 0.01, times...) {
			near(t, fmt.Sprintf("ρ(%v) at λ = %v", times[i], lambda), rho, Homogeneous(4, lambda, 0.01, times[i]), 2e-6)
		}
		want := max(0, 1-1/(4*lambda))
		near(t, "stationary ρ", m.Stationary().Rho, want, 1e-10)
		near(t, "ρ(∞)", Homogeneous(4, lambda, 0.01, math.Inf(1)), want, 1e-12)
	}
}

// midpoint integrates dρ/dt = change(ρ) from ρ = ½ in small explicit steps, and
// returns the infected share of the nodes.
func midpoint(d Degrees, until float64, change func(rho []float64, i int) float64) float64 {
	const steps = 2000
	rho, half := slices.Repeat([]float64{0.5}, len(d)), make([]float64, len(d))
	for range steps {
		for i := range d {
			half[i] = rho[i] + change(rho, i)*until/steps/2
		}
		for i := range d {
			rho[i] += change(half, i) * until / steps
		}
	}
	return prevalenceOf(d, rho).Rho
}

func TestTrajectoriesFollowThePrintedEquations(t *testing.T) {
	const lambda = 0.2
	d := Degrees{{2, 600}, {5, 300}, {12, 90}, {40, 10}}
	want := midpoint(d, 2, func(rho []float64, i int) float64 { // PSV Eq. 7
		return -rho[i] + lambda*float64(d[i].Degree)*(1-rho[i])*prevalenceOf(d, rho).Theta
	})
	near(t, "HMF ρ(2)", trajectory(t, Heterogeneous(d, lambda), 0.5, 2)[0], want, 1e-6)

	want = midpoint(d, 2, func(rho []float64, i int) float64 { // BCPS Eq. 21
		pressure := 0.0
		for j, c := range d {
			rate, _ := RateBetween(d, d[i].Degree, c.Degree, lambda)
			pressure += rate * float64(c.Count) * rho[j]
		}
		return -rho[i]/math.Exp(LnStarLifetime(d[i].Degree, lambda)) + pressure*(1-rho[i])
	})
	m, err := CoarseGrained(d, lambda)
	if err != nil {
		t.Fatal(err)
	}
	near(t, "coarse-grained ρ(2)", trajectory(t, m, 0.5, 2)[0], want, 1e-6)
}

func TestEndemicStatesBeginAtTheirThresholds(t *testing.T) {
	d := append(Degrees{{0, 500}}, append(powerLaw(1e3), Class{2000, 1})...)
	all, err := Estimate(t.Context(), d)
	if err != nil {
		t.Fatal(err)
	}
	for _, factor := range []float64{0, 1 - 1e-6, 1 + 1e-6, 1.3, 40} {
		coarse, err := CoarseGrained(d, factor*all.BCPS.Lambda)
		if err != nil {
			t.Fatal(err)
		}
		for name, m := range map[string]MeanField{"HMF": Heterogeneous(d, factor*all.HMF.Lambda), "coarse-grained": coarse} {
			rho := m.Stationary().Rho
			if (rho > 0) != (factor > 1) {
				t.Errorf("%s: ρ = %v at %v times the threshold", name, rho, factor)
			}
			if factor > 1.1 { // the rates lie many orders of magnitude apart
				near(t, name+" ρ after a long time", trajectory(t, m, 0.5, 1e12)[0], rho, 1e-6)
			}
		}
	}
}

func TestMeanFieldRefusals(t *testing.T) {
	if _, err := CoarseGrained(DegreesOf(ring(9)), 1); err == nil || !strings.Contains(err.Error(), "small world") {
		t.Errorf("a ring: %v", err)
	}
	for _, c := range []struct {
		lambda, initial float64
		times           []float64
	}{{1, 2, nil}, {1, 0.5, []float64{2, 1}}, {1, 0.5, []float64{math.Inf(1)}}, {math.NaN(), 0.5, []float64{1}}} {
		if _, err := Heterogeneous(Degrees{{4, 10}}, c.lambda).Trajectory(t.Context(), c.initial, c.times); err == nil {
			t.Errorf("%+v was accepted", c)
		}
	}
	near(t, "ρ without nodes", Heterogeneous(nil, 1).Stationary().Rho+trajectory(t, Heterogeneous(nil, 1), 1, 1)[0], 0, 0)
}

func quenchedAt(t *testing.T, g Graph, lambdas ...float64) []Prevalence {
	t.Helper()
	states, err := QuenchedPrevalence(t.Context(), g, lambdas)
	if err != nil {
		t.Fatal(err)
	}
	for i, state := range states {
		if state.Caveat != "" {
			t.Errorf("λ = %v: %s", lambdas[i], state.Caveat)
		}
	}
	return states
}

func TestQuenchedPrevalenceOnAStar(t *testing.T) {
	const k = 400
	lambdas := []float64{0.05001, 0.02, 3, 0.05, 0.07}
	for i, state := range quenchedAt(t, union(star(k), path(1)), lambdas...) {
		l := lambdas[i]
		excess := max(0, l*l*k-1)
		if l == 0.05 {
			excess = 0
		}
		near(t, "leaves", state.RhoK[1], excess/(l*k*(1+l)), 1e-6)
		near(t, "hub", state.RhoK[2], excess/(l*(1+l*k)), 1e-6)
		near(t, "isolated node", state.RhoK[0], 0, 0)
	}
}

func TestQuenchedPrevalenceAgainstPlainIteration(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for _, g := range []lists{union(skewed(rng, 150, 250), star(30), path(5)), grid(10), ring(30)} {
		threshold := solve(t, g).QMF.Lambda
		lambdas := []float64{1.02 * threshold, 1.3 * threshold, 4 * threshold}
		for i, state := range quenchedAt(t, g, lambdas...) {
			rho, mean := slices.Repeat([]float64{1}, len(g)), 0.0
			for range 1500 {
				mean = 0
				for v, row := range g {
					pressure := 0.0
					for _, w := range row {
						pressure += lambdas[i] * rho[w]
					}
					rho[v] = pressure / (1 + pressure)
					mean += rho[v] / float64(len(g))
				}
			}
			near(t, fmt.Sprint("ρ at λ = ", lambdas[i]), state.Rho, mean, 1e-6)
		}
	}
}

func TestScaleFree(t *testing.T) {
	for _, c := range exact(t).ScaleFree {
		got := ScaleFree{c.Gamma, c.KMin}.Stationary(c.Lambda)
		near(t, fmt.Sprintf("%+v: Θ", c), got.Theta, c.Theta, 1e-8)
		near(t, fmt.Sprintf("%+v: ρ", c), got.Rho, c.Rho, 1e-8)
	}
	for _, lambda := range []float64{1e-9, 0.001, 0.01, 1, 1e4} { // PSV Eq. 12
		near(t, "Θ at γ = 3", ScaleFree{3, 3}.Stationary(lambda).Theta, 1/(3*lambda*math.Expm1(1/(3*lambda))), 1e-9)
	}
	near(t, "ρ with hardly any spread", ScaleFree{1e6, 4}.Stationary(0.5).Rho, 0.5, 1e-5)
	if bad := (ScaleFree{2, 3}); !math.IsNaN(bad.Stationary(1).Rho+bad.Beta()) || !strings.HasPrefix(bad.Regime(), "undefined") {
		t.Error("γ = 2 has a solution")
	}
}

func TestScaleFreeRegimes(t *testing.T) {
	for gamma, says := range map[float64]string{2.5: "λ^2", 3.5: "(λ−λc)^2", 3.25: "(λ−λc)^4", 5: "without hubs"} {
		s := ScaleFree{gamma, 3}
		rho := func(above float64) float64 { return s.Stationary(s.Threshold() + above).Rho }
		near(t, fmt.Sprint("slope at γ = ", gamma), math.Log2(rho(2e-6)/rho(1e-6)), s.Beta(), 1e-3)
		if rho(0) != 0 || !strings.Contains(s.Regime(), says) {
			t.Errorf("γ = %v: ρ(λc) = %v, %s", gamma, rho(0), s.Regime())
		}
	}
}
