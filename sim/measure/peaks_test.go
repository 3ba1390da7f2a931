package measure

import (
	"math"
	"testing"

	"sislab/sim/sis"
)

// noisy returns knots of the curve y(x) at n even steps from −1 to 1.
func noisy(n int, sigma float64, seed uint64, y func(x float64) float64) []knot {
	r := sis.NewRand(seed)
	knots := make([]knot, n)
	for i := range knots {
		x := 2*float64(i)/float64(n-1) - 1
		knots[i] = knot{index: i, x: x, y: y(x) + sigma*normal(&r), sigma: sigma}
	}
	return knots
}

func TestHillsAreRealPeaksOnly(t *testing.T) {
	bump := func(x, at, width float64) float64 { return math.Exp(-square((x - at) / width)) }
	for name, c := range map[string]struct {
		y    func(float64) float64
		want int
	}{
		"flat":             {func(float64) float64 { return 0 }, 0},
		"rising":           {func(x float64) float64 { return x }, 0},
		"top at the edge":  {func(x float64) float64 { return bump(x, 1, 0.5) }, 0},
		"valley":           {func(x float64) float64 { return x * x }, 0},
		"one":              {func(x float64) float64 { return bump(x, 0.1, 0.5) }, 1},
		"plateau":          {func(x float64) float64 { return min(2*bump(x, 0, 0.6), 1) }, 1},
		"tall and shallow": {func(x float64) float64 { return 2*bump(x, -0.5, 0.2) + 0.5*bump(x, 0.5, 0.2) }, 2},
	} {
		for seed := range uint64(50) {
			if got := hillsOf(noisy(40, 0.05, seed, c.y), certain); len(got) != c.want {
				t.Errorf("%s, seed %d: hills %v, want %d", name, seed, got, c.want)
			}
		}
	}
}

func TestIntervalsOfASkewedPeakCoverItsPosition(t *testing.T) {
	statistical(t)
	const at = 0.07
	skewed := func(x float64) float64 { return 1 + 2*(x-at) - math.Exp(2*(x-at)) }
	for _, c := range []struct {
		knots int
		sigma float64
	}{{5, 0.02}, {9, 0.05}, {21, 0.05}, {21, 0.005}} {
		hits, widest := 0, 0.0
		for seed := range uint64(200) {
			knots := noisy(c.knots, c.sigma, seed, skewed)
			fit := fitSummit(knots, hillsOf(knots, certain)[0])
			hits += covers(&Estimate{fit.x, new(fit.sigma())}, at)
			widest = max(widest, fit.sigma())
		}
		t.Logf("%+v: %d of 200", c, hits)
		if hits < 180 || widest > 0.15 {
			t.Errorf("%+v: covered %d of 200 times, with errors up to %.3f", c, hits, widest)
		}
	}
}
