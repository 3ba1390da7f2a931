package theory

import "math"

// rootBetween returns the zero of a rising f, given f(low) = fLow ≤ 0 ≤ fHigh =
// f(high), to 10⁻¹². It is false position with the Illinois rule, and bisects
// whenever three steps have not halved the interval.
func rootBetween(f func(float64) float64, low, high, fLow, fHigh float64) float64 {
	return rootWithin(1e-12, false, f, low, high, fLow, fHigh)
}

// rootWithin is rootBetween to another tolerance. If f is smooth, it stops as soon as the secant
// through the last two points puts the zero that near.
func rootWithin(tolerance float64, smooth bool, f func(float64) float64, low, high, fLow, fHigh float64) float64 {
	side, width, last, fLast := 0, high-low, high, fHigh
	for step := 1; high-low > tolerance; step++ {
		x := low + (high-low)*fLow/(fLow-fHigh)
		x = min(max(x, low+tolerance/2), high-tolerance/2)
		if math.IsNaN(x) || step%4 == 0 && high-low > width/2 {
			x = (low + high) / 2
		}
		if step%4 == 0 {
			width = high - low
		}
		y := f(x)
		if off := y * (x - last) / (y - fLast); smooth && math.Abs(off) < tolerance && math.Abs(x-last) < math.Sqrt(math.Sqrt(tolerance)) {
			return x - off
		}
		if last, fLast = x, y; y < 0 {
			if low, fLow = x, y; side < 0 {
				fHigh /= 2
			}
			side = -1
		} else {
			if high, fHigh = x, y; side > 0 {
				fLow /= 2
			}
			side = 1
		}
	}
	return (low + high) / 2
}

// lnLimit bounds the logarithms that float64 can exponentiate.
const lnLimit = 700

// positiveRoot returns the x > 0 at which a rising function of ln x crosses
// zero, searching outward from guess in growing steps. It returns 0 or +Inf if
// the root lies beyond the range of float64.
func positiveRoot(f func(lnX float64) float64, guess float64) float64 {
	low := math.Log(guess)
	fLow := f(low)
	high, fHigh := low, fLow
	for step := 0.5; fLow > 0; step *= 1.5 {
		if low <= -lnLimit {
			return 0
		}
		high, fHigh = low, fLow
		low = max(low-step, -lnLimit)
		fLow = f(low)
	}
	for step := 0.5; fHigh < 0; step *= 1.5 {
		if high >= lnLimit {
			return math.Inf(1)
		}
		low, fLow = high, fHigh
		high = min(high+step, lnLimit)
		fHigh = f(high)
	}
	return math.Exp(rootBetween(f, low, high, fLow, fHigh))
}
