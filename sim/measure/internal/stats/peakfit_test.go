package stats

import (
	"math"
	"testing"

	"sislab/sim/sis"
)

// noisy returns points of the curve y(x) at n even steps from −1 to 1.
func noisy(n int, seed uint64, y, se func(x float64) float64) []Point {
	r := sis.NewRand(seed)
	curve := make([]Point, n)
	for i := range curve {
		x := 2*float64(i)/float64(n-1) - 1
		curve[i] = Point{X: x, Y: y(x) + se(x)*Normal(&r), SE: se(x)}
	}
	return curve
}

func even(se float64) func(float64) float64 { return func(float64) float64 { return se } }

func bump(x, at, width float64) float64 { return math.Exp(-Square((x - at) / width)) }

const certain = 2.75

func TestMaximaAreRealPeaksOnly(t *testing.T) {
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
			if got := Maxima(noisy(40, seed, c.y, even(0.05)), certain); len(got) != c.want {
				t.Errorf("%s, seed %d: maxima %v, want %d", name, seed, got, c.want)
			}
		}
	}
}

func TestALowBumpDoesNotHideThePeakBesideIt(t *testing.T) {
	var curve []Point
	for i, y := range []float64{0, 1, 2, 1.8, 1.9, 1, 0.2, 1.2, 0} {
		curve = append(curve, Point{float64(i), y, 0.001})
	}
	major, minor := Prominent(curve, Maxima(curve, certain), 0.3)
	if len(major) != 2 || major[0] != (Maximum{0, 2, 6}) || major[1] != (Maximum{6, 7, 8}) || len(minor) != 1 || minor[0].Top != 4 {
		t.Fatalf("major %v and minor %v, want the tops 2 and 7, and 4", major, minor)
	}
	if height, _ := Prominence(curve, major, 1); math.Abs(height-1) > 1e-12 {
		t.Errorf("the prominence of the second is %g, want 1", height)
	}
}

func TestIntervalsOfASkewedPeakCoverItsPosition(t *testing.T) {
	if testing.Short() {
		t.Skip("statistical test")
	}
	const at = 0.07
	skewed := func(x float64) float64 { return 1 + 2*(x-at) - math.Exp(2*(x-at)) }
	for name, c := range map[string]struct {
		points int
		se     func(float64) float64
	}{
		"sparse": {5, even(0.02)}, "usual": {9, even(0.05)}, "dense": {21, even(0.05)}, "precise": {21, even(0.005)}, "noisy": {41, even(0.12)},
		"with a noisy far side, as T̄ has": {21, func(x float64) float64 { return 0.06 * math.Exp(2*x) }},
	} {
		hits, widest := 0, 0.0
		for seed := range uint64(200) {
			curve := noisy(c.points, seed, skewed, c.se)
			fit := FitPeak(curve, Maxima(curve, certain)[0], math.Inf(1))
			if math.Abs(fit.X-at) <= 1.96*fit.SE() {
				hits++
			}
			widest = max(widest, fit.SE())
		}
		t.Logf("%s: %d of 200", name, hits)
		if hits < 180 || widest > 0.15 {
			t.Errorf("%s: covered %d of 200 times, with errors up to %.3f", name, hits, widest)
		}
	}
}

func TestIntervalsOfARootCoverItOnACurvedLine(t *testing.T) {
	const at, bend = 0.13, 0.12
	for _, sign := range []float64{-1, 1} {
		hits := 0
		for seed := range uint64(200) {
			curved := func(x float64) float64 { return 2*(x-at) + sign*bend/2*Square(2*(x-at)) }
			root, ok := FitRoot(noisy(4, seed, curved, even(0.1)), bend)
			if ok && math.Abs(root.X-at) <= 1.96*root.SE() && root.SE() < 0.12 {
				hits++
			}
		}
		if hits < 180 {
			t.Errorf("curvature %+g: covered %d of 200 times", sign, hits)
		}
	}
	if _, ok := FitRoot([]Point{{0, -0.1, 0.3}, {1, 0.1, 0.3}}, bend); ok {
		t.Error("a slope within the noise gave a root")
	}
}
