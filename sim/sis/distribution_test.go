package sis

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// ksLimit is the value that √n times the Kolmogorov–Smirnov distance exceeds as
// rarely as a normal variate lies 4 standard deviations out.
const ksLimit = 2.28

func sortedSample(n int, draw func() float64) []float64 {
	sample := make([]float64, n)
	for i := range sample {
		sample[i] = draw()
	}
	slices.Sort(sample)
	return sample
}

func expectLaw(t *testing.T, what string, n int, draw func() float64, cdf func(float64) float64) {
	t.Helper()
	distance := 0.0
	for i, x := range sortedSample(n, draw) {
		p := cdf(x)
		distance = max(distance, p-float64(i)/float64(n), float64(i+1)/float64(n)-p)
	}
	if score := distance * math.Sqrt(float64(n)); !(score < ksLimit) {
		t.Errorf("%s: Kolmogorov–Smirnov score %.2f over %d samples", what, score, n)
	}
}

func expectSameLaw(t *testing.T, what string, a, b []float64) {
	t.Helper()
	if score := stat.KolmogorovSmirnov(a, nil, b, nil) * math.Sqrt(float64(len(a))/2); !(score < ksLimit) {
		t.Errorf("%s: Kolmogorov–Smirnov score %.2f over %d samples", what, score, len(a))
	}
}

func TestLogIsAccurate(t *testing.T) {
	r := NewRand(1)
	for range 20_000 {
		for _, x := range []float64{r.Float64(), 1 + r.Float64()/1e6, math.Exp(1400 * (r.Float64() - 0.5))} {
			if got, want := log(x), math.Log(x); math.Abs(got-want) > 1e-15*math.Abs(want) {
				t.Fatalf("log(%v) = %v, want %v", x, got, want)
			}
		}
	}
	for n := range 3000 {
		want, _ := math.Lgamma(float64(n + 1))
		if got := logFactorial(float64(n)); math.Abs(got-want) > 1e-14*want {
			t.Fatalf("ln %d! = %v, want %v", n, got, want)
		}
	}
}

func TestZigguratLayersHaveEqualAreas(t *testing.T) {
	want := ziggurat.width[0] * ziggurat.floor[1]
	for i := range layers {
		if got := ziggurat.width[i] * (ziggurat.floor[i+1] - ziggurat.floor[i]); math.Abs(got/want-1) > 1e-11 {
			t.Errorf("layer %d has area %v, want %v", i, got, want)
		}
	}
}

// Rejection is exact if the chance of acceptance is at most 1 and at least the
// squeeze. Sampling could not show a violation as small as those this finds.
func TestPoissonHatEnclosesTheDistribution(t *testing.T) {
	r := NewRand(1)
	for range effort(2_000_000) {
		u, hat := r.Float64()-0.5, newPoissonHat(10*math.Pow(maxBurst/10, r.Float64()))
		chance := 0.0
		if n := hat.candidate(u); n >= 0 {
			chance = math.Exp(hat.logAcceptance(u, n))
		}
		if !(chance <= 1) || math.Abs(u) <= squeezeWidth && chance < hat.squeeze {
			t.Fatalf("%+v accepts at u = %v with chance %v", hat, u, chance)
		}
	}
}

func TestVariatesFollowTheirLaws(t *testing.T) {
	r, n := NewRand(1), effort(100_000)
	expectLaw(t, "Float64", n, r.Float64, distuv.UnitUniform.CDF)
	expectLaw(t, "IntN", n, func() float64 { return (float64(r.IntN(7)) + r.Float64()) / 7 }, distuv.UnitUniform.CDF)
	expectLaw(t, "Exp", 5*n, r.Exp, distuv.Exponential{Rate: 1}.CDF)
	expectLaw(t, "the tail of Exp", n/100, func() float64 {
		for {
			if x := r.Exp(); x > 7.5 {
				return x - 7.5
			}
		}
	}, distuv.Exponential{Rate: 1}.CDF)
	expectLaw(t, "normal", n, r.normal, distuv.UnitNormal.CDF)
	for _, c := range [][2]int{{1, 1}, {1, 50}, {3, 4}, {900, 4000}} {
		law := distuv.Beta{Alpha: float64(c[0]), Beta: float64(c[1] - c[0] + 1)}
		expectLaw(t, fmt.Sprint("arrival", c), n, func() float64 { return r.arrival(c[0], c[1]) }, law.CDF)
	}
	for _, mean := range []float64{0.3, 9.9, 10, 80, 5000} {
		// Spreading each atom evenly over its probability gives a uniform law.
		law := distuv.Poisson{Lambda: mean}
		expectLaw(t, fmt.Sprint("poisson ", mean), n, func() float64 {
			x := float64(r.poisson(mean))
			return law.CDF(x) - r.Float64()*law.Prob(x)
		}, distuv.UnitUniform.CDF)
	}
}

func TestNeighbouringSeedsAreUnrelated(t *testing.T) {
	seed := uint64(0)
	expectLaw(t, "the difference of first draws", effort(100_000), func() float64 {
		a, b := NewRand(seed), NewRand(seed+1)
		seed += 2
		return float64(a.Uint64()-b.Uint64()) / 0x1p64
	}, distuv.UnitUniform.CDF)
}
