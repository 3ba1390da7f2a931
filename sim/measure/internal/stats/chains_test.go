package stats

import (
	"math"
	"testing"
)

// By the law of total variance, R̂² is the pooled variance over that within chains.
func TestRHatComparesTheVarianceBetweenChainsWithThatWithin(t *testing.T) {
	if got := RHat([]float64{1, 3, 5}, []float64{2, 4, 6}); math.Abs(got-math.Sqrt2) > 1e-12 {
		t.Errorf("R̂ = %g, want √((4+4)/4)", got)
	}
	if got := RHat([]float64{1, 1}, []float64{0, 0}); got != 1 {
		t.Errorf("R̂ = %g for chains that never move, want 1", got)
	}
}

// The means are 5, 9 and 10, so the mean square between groups is 6·7 = 42, and that
// within is 68/15.
func TestFRatioIsThatOfAnAnalysisOfVariance(t *testing.T) {
	got := FRatio([][]float64{{6, 8, 4, 5, 3, 4}, {8, 12, 9, 11, 6, 8}, {13, 9, 11, 8, 7, 12}})
	if want := 42 / (68.0 / 15); math.Abs(got-want) > 1e-12 {
		t.Errorf("F = %g, want %g", got, want)
	}
}
