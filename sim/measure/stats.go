package measure

import (
	"math"
	"strconv"
	"sync"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// estimate returns nil for an undefined mean, and leaves out an undefined error.
func estimate(mean, se float64) *Estimate {
	switch {
	case !isFinite(mean):
		return nil
	case !isFinite(se):
		return &Estimate{Mean: mean}
	}
	return &Estimate{Mean: mean, SE: &se}
}

// relative returns SE/Mean, or +Inf if either is missing.
func (e *Estimate) relative() float64 {
	if e == nil || e.SE == nil || e.Mean == 0 {
		return math.Inf(1)
	}
	return *e.SE / math.Abs(e.Mean)
}

// series holds the sums of independent samples.
type series struct{ Sum, Squares float64 }

func (s *series) add(x float64) {
	s.Sum += x
	s.Squares += float64(x * x) // never fused, so that all platforms agree
}

func (s *series) merge(o series) {
	s.Sum += o.Sum
	s.Squares += o.Squares
}

// mean estimates the mean of n samples, in units of scale.
func (s series) mean(n int, scale float64) *Estimate {
	count := float64(n)
	mean := s.Sum / count
	variance := max(0, s.Squares-s.Sum*mean) / (count - 1)
	return estimate(mean/scale, math.Sqrt(variance/count)/scale)
}

// proportion estimates a probability from hits in n trials. The error is
// Agresti and Coull's, which does not vanish when all trials agree.
func proportion(hits, n int) *Estimate {
	se := math.NaN()
	if n > 1 {
		p := float64(hits+2) / float64(n+4)
		se = math.Sqrt(p * (1 - p) / float64(n+4))
	}
	return estimate(float64(hits)/float64(n), se)
}

var studentFactors = sync.OnceValue(func() (factors [65]float64) {
	for dof := 1; dof < len(factors); dof++ {
		t := distuv.StudentsT{Sigma: 1, Nu: float64(dof)}
		factors[dof] = t.Quantile(0.975) / distuv.UnitNormal.Quantile(0.975)
	}
	return factors
})

// student is how much wider a 95% interval is when its error comes from n samples.
func student(n int) float64 {
	factors := studentFactors()
	return factors[min(max(n-1, 1), len(factors)-1)]
}

// jackknife returns a statistic's standard error, widened by Student's factor,
// from its values with each of n independent units left out in turn.
func jackknife(n int, without func(i int) float64) float64 {
	if n < 2 {
		return math.NaN()
	}
	values := make([]float64, n)
	for i := range values {
		values[i] = without(i)
	}
	return stat.StdDev(values, nil) * float64(n-1) / math.Sqrt(float64(n)) * student(n)
}

// round keeps the given number of significant digits.
func round(x float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	return rounded
}

func clamp(x, low, high float64) float64 { return min(max(x, low), high) }

func square(x float64) float64 { return x * x }
