package study_test

import (
	"math"
	"slices"
	"testing"

	"sislab/sim/measure"
	"sislab/sim/study"
)

func ingredientResult(t *testing.T, text string) *study.Result {
	t.Helper()
	s, err := study.Parse([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	r, err := study.NewEngine(study.Config{}).Run(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func ingredientOf(t *testing.T, c study.Curve, theory string) study.MeanField {
	t.Helper()
	i := slices.IndexFunc(c.MeanField, func(m study.MeanField) bool { return m.Theory == theory })
	if i < 0 {
		t.Fatalf("%s has no curve %q", c.Label, theory)
	}
	return c.MeanField[i]
}

func withinFourErrors(t *testing.T, what string, got *measure.Estimate, want float64) {
	t.Helper()
	if math.Abs(got.Mean-want) > 4**got.SE || *got.SE > 0.05*want {
		t.Errorf("%s = %.5g ± %.2g, want %.5g", what, got.Mean, *got.SE, want)
	}
}

func TestPassageAlongAChainMatchesTheMarkovChain(t *testing.T) {
	c := ingredientResult(t, `{"network": {"model": "lattice", "dimension": 1, "nodes": 40}, "method": "passage",
		"lambdas": [0.5], "passage": {"runs": 2000, "distance": 4}}`).Curves[0]
	exact, p := ingredientOf(t, c, "chain_exact"), c.Points[0]
	if len(p.ByDistance) != 4 || !p.Converged {
		t.Fatalf("%d distances; %s", len(p.ByDistance), p.Note)
	}
	for i, a := range p.ByDistance {
		withinFourErrors(t, "time by distance", a.Time, exact.Y[i])
	}
	// Each attempt takes 1/λ + 1/(1+λ), and succeeds with chance λ/(1+λ).
	withinFourErrors(t, "time to distance 2", p.ByDistance[1].Time, 8)
}

func TestPassageFromAStarsHubTakesOneOverLambda(t *testing.T) {
	p := ingredientResult(t, `{"network": {"model": "star", "nodes": 200}, "method": "passage", "lambdas": [0.1], "realizations": 2}`).Curves[0].Points[0]
	if len(p.ByDegree) != 1 || p.ByDegree[0].At != 1 || p.ByDegree[0].Nodes != 199 {
		t.Fatalf("classes %+v, want the 199 leaves", p.ByDegree)
	}
	withinFourErrors(t, "time by degree", p.ByDegree[0].Time, 10)
	withinFourErrors(t, "time by distance", p.ByDistance[0].Time, 10)
}

func TestPassageSaysWhatItDidNotReach(t *testing.T) {
	c := ingredientResult(t, `{"network": {"model": "ba", "nodes": 300}, "method": "passage", "lambdas": [0, 0.02],
		"passage": {"runs": 4, "max_events": 2000}}`).Curves[0]
	if p := c.Points[0]; len(p.ByDistance) != 0 || p.Converged {
		t.Errorf("at λ = 0: %+v", p.Arrivals)
	}
	if p := c.Points[1]; p.Converged || p.ByDistance[0].Unreached > 0 || p.ByDegree[0].Unreached == 0 {
		t.Errorf("converged %t, with %+v", p.Converged, p.Arrivals)
	}
	if eq13 := ingredientOf(t, c, "small_world_eq13"); eq13.Lambda != 0.02 || eq13.Y[0] <= eq13.Y[len(eq13.Y)-1] {
		t.Errorf("Eq. 13 does not fall with the degree: %+v", eq13)
	}
}

func TestSimulatedStarLifetimeMatchesTheExactOne(t *testing.T) {
	c := ingredientResult(t, `{"network": {"model": "star", "nodes": 101}, "method": "lifespan", "lambdas": [0.1, 0.2],
		"lifespan": {"runs": 4000, "to_extinction": true}}`).Curves[0]
	exact, approximate := ingredientOf(t, c, "star_exact"), ingredientOf(t, c, "star_eq19")
	for i, p := range c.Points {
		withinFourErrors(t, "lifetime", p.Lifespan, exact.Y[i])
		if approximate.Y[i] >= exact.Y[i] {
			t.Errorf("Eq. 19 gives %g, not less than the exact %g", approximate.Y[i], exact.Y[i])
		}
	}
}

func TestFlowerDistancesOutgrowItsHubs(t *testing.T) {
	curves := ingredientResult(t, `{"network": {"model": "flower"}, "sizes": [1038, 6222], "method": "theory"}`).Curves
	small, large := ingredientOf(t, curves[0], "non_small_world"), ingredientOf(t, curves[1], "non_small_world")
	if growth := large.X[0] / small.X[0]; math.Abs(growth-3) > 0.15 || large.Y[0] <= small.Y[0] {
		t.Errorf("a generation multiplies distances by %.2f, want 3, and takes the threshold from %g to %g", growth, small.Y[0], large.Y[0])
	}
}
