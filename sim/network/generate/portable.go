package generate

import "math"

// The standard library's Log, Exp and Pow differ in their last bits between
// processors, and one such bit can change a whole network. These use only
// operations that IEEE 754 fixes. Here and wherever a float decides an edge, a
// product that meets a sum is wrapped in float64(), which forbids fusing them.

// ln returns the natural logarithm of x > 0, as 2·atanh((m−1)/(m+1)) + e·ln 2.
func ln(x float64) float64 {
	m, e := math.Frexp(x)
	if m < math.Sqrt2/2 {
		m, e = m+m, e-1
	}
	z := (m - 1) / (m + 1)
	sum := 0.0
	for _, c := range [...]float64{1. / 19, 1. / 17, 1. / 15, 1. / 13, 1. / 11, 1. / 9, 1. / 7, 1. / 5, 1. / 3, 1} {
		sum = float64(sum*(z*z)) + c
	}
	return float64(2*z*sum) + float64(float64(e)*math.Ln2)
}

// exp returns e^x, from the Taylor series of what is left after powers of 2.
func exp(x float64) float64 {
	if x < -750 {
		return 0
	}
	e := math.Round(x / math.Ln2)
	r := x - float64(e*math.Ln2)
	sum := 1.0
	for n := 13.0; n > 0; n-- {
		sum = 1 + float64(sum*(r/n))
	}
	return math.Ldexp(sum, int(e))
}

// pow returns x^y for x > 0, to about 14 digits.
func pow(x, y float64) float64 { return exp(float64(y * ln(x))) }
