package theory

import (
	"fmt"
	"math"
	"testing"
)

func TestStarLifetime(t *testing.T) {
	for _, c := range exact(t).StarLifetime {
		near(t, fmt.Sprintf("ln τ(%d, %v)", c.Leaves, c.Lambda), LnStarLifetime(c.Leaves, c.Lambda), c.LnTau, 1e-9)
	}
	near(t, "a lone node", LnStarLifetime(0, 0.3), 0, 0)
	near(t, "no infection", LnStarLifetime(1000, 0), 0, 0)
	// For large k, ln τ grows by ln((1+λ)²/(1+2λ)) per leaf.
	near(t, "growth per leaf", LnStarLifetime(1e6, 1)/1e6, math.Log(4.0/3), 1e-4)
}

func TestStarLifetimeApproxIsEquation19(t *testing.T) {
	p := 0.3 / 2.3
	near(t, "τ", math.Exp(LnStarLifetimeApprox(50, 0.3)), 2/math.Pow(1-p*p, 50)-1/math.Pow(1+p, 50), 1e-12)
	near(t, "ln τ where τ overflows", LnStarLifetimeApprox(1e9, 0.002), 1e9*0.002*0.002/4, 2e-3)
}

func TestChainTimes(t *testing.T) {
	for _, lambda := range []float64{0.01, 0.3, 2} {
		for distance, want := range map[int]float64{1: 1 / lambda, 2: (1 + 2*lambda) / (lambda * lambda)} {
			got, _ := ExactChainTime(distance, lambda)
			near(t, fmt.Sprint("exact time at distance ", distance), got, want, 1e-12)
		}
		for distance := 1; distance < 8; distance++ { // BCPS Eq. 9
			time := ChainTime(distance, lambda)
			near(t, "Eq. 10", ChainTime(distance+1, lambda), time+(2+time)/lambda, 1e-12)
		}
	}
	// From first-step analysis of the four states of two inner nodes, at λ = 1.
	got, _ := ExactChainTime(3, 1)
	near(t, "exact time at distance 3", got, 31.0/5, 1e-12)
	got, _ = ExactChainTime(8, 1e-4)
	near(t, "exact time for small λ", got, ChainTime(8, 1e-4), 1e-3)
	if _, ok := ExactChainTime(12, 1); ok {
		t.Error("a chain beyond the limit was solved")
	}
}

func TestRateBetweenIsEquation13(t *testing.T) {
	d := powerLaw(1e5)
	kappa := d.Moment(2)/d.Moment(1) - 1
	got, _ := RateBetween(d, 10, 40, 0.2)
	near(t, "rate", got, 0.2*math.Pow(400/(float64(d.Nodes())*d.Moment(1)), math.Log(6)/math.Log(kappa)), 1e-12)
	got, _ = RateBetween(d, 1e5, 1e5, 0.2)
	near(t, "rate between giants", got, 0.2, 1e-12)
	if _, ok := RateBetween(DegreesOf(ring(9)), 2, 2, 0.2); ok {
		t.Error("a ring has a small-world rate")
	}
}

func TestNonSmallWorld(t *testing.T) {
	threshold := func(d Degrees, distance float64) float64 {
		got, err := NonSmallWorld(t.Context(), d, distance)
		if err != nil {
			t.Fatal(err)
		}
		return got.Lambda
	}
	l := threshold(Degrees{{1, 100}}, 5) // τ(1,λ) = 1 + λ/2
	near(t, "right side of Eq. 29", l*100*math.Pow(l/(1+l), 4)*(1+l/2), 1, 1e-9)

	// In (u,6−u)-flowers kmax doubles with each generation, and distances grow u-fold.
	flower := func(generation int) Degrees {
		counts := map[int]int{1 << generation: 2}
		for born, count := 1, 4; born <= generation; born, count = born+1, count*6 {
			counts[2<<(generation-born)] += count
		}
		return DegreesFrom(counts)
	}
	if small, large := threshold(flower(6), 729), threshold(flower(10), 59049); large < small {
		t.Errorf("with distances that outgrow kmax, the threshold fell from %v to %v", small, large)
	}
	if small, large := threshold(flower(6), 12), threshold(flower(10), 20); large > small/2 {
		t.Errorf("in a small world, the threshold only went from %v to %v", small, large)
	}
	near(t, "threshold at a distance below 1", threshold(flower(3), 0.5), 0, 0)
}
