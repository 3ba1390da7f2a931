// Package stats holds the statistics of the methods: errors of means, the test of
// chains against each other, and the maxima and crossings of noisy curves. It
// knows nothing of epidemics.
package stats

import (
	"math"
	"strconv"
	"sync"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"sislab/sim/sis"
)

var studentFactors = sync.OnceValue(func() (factors [65]float64) {
	for dof := 1; dof < len(factors); dof++ {
		t := distuv.StudentsT{Sigma: 1, Nu: float64(dof)}
		factors[dof] = t.Quantile(0.975) / distuv.UnitNormal.Quantile(0.975)
	}
	return factors
})

// Student is how much wider a 95% interval is when its error comes from n samples.
func Student(n int) float64 {
	factors := studentFactors()
	return factors[min(max(n-1, 1), len(factors)-1)]
}

// Jackknife returns a statistic's standard error, widened by Student's factor,
// from its values with each of n independent units left out in turn.
func Jackknife(n int, without func(i int) float64) float64 {
	if n < 2 {
		return math.NaN()
	}
	values := make([]float64, n)
	for i := range values {
		values[i] = without(i)
	}
	return stat.StdDev(values, nil) * float64(n-1) / math.Sqrt(float64(n)) * Student(n)
}

// BirgeRatio is the factor by which errors must grow to explain a fit's χ², and at
// least 1.
func BirgeRatio(chiSquare float64, dof int) float64 {
	if dof <= 0 {
		return 1
	}
	return max(1, math.Sqrt(chiSquare/float64(dof)))
}

// Normal returns a standard normal variate, by Box and Muller's method.
func Normal(r *sis.Rand) float64 {
	return math.Sqrt(2*r.Exp()) * math.Cos(2*math.Pi*r.Float64())
}

// UniformError is the standard deviation of a value that may lie anywhere between
// two others.
func UniformError(from, to float64) float64 { return (to - from) / math.Sqrt(12) }

// Round keeps the given number of significant digits.
func Round(x float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	return rounded
}

// Clamp returns the value from low to high that is nearest to x.
func Clamp(x, low, high float64) float64 { return min(max(x, low), high) }

// Square returns x².
func Square(x float64) float64 { return x * x }
