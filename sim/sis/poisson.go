package sis

import "math"

// poisson returns a Poisson variate. From a mean of 10 on it uses the
// transformed rejection of Hörmann (1993), whose cost does not grow.
func (r *Rand) poisson(mean float64) int {
	if mean < 10 {
		n := 0
		for sum := r.Exp(); sum < mean; sum += r.Exp() {
			n++
		}
		return n
	}
	b := 0.931 + float64(2.53*math.Sqrt(mean))
	a := -0.059 + float64(0.02483*b)
	squeeze := 0.9277 - 3.6224/(b-2)
	for {
		u, v := r.Float64()-0.5, r.Float64()
		edge := 0.5 - math.Abs(u)
		n := math.Floor(float64(((a+a)/edge+b)*u) + mean + 0.43)
		if edge >= 0.07 && v <= squeeze {
			return int(n)
		}
		if n < 0 || edge < 0.013 && v > edge {
			continue
		}
		hat := (1.1239 + 1.1328/(b-3.4)) / (a/(edge*edge) + b)
		if log(v*hat) <= float64(n*log(mean))-mean-logFactorial(n) {
			return int(n)
		}
	}
}

// logFactorial returns ln n! for a whole n ≥ 0.
func logFactorial(n float64) float64 {
	if n < 20 {
		product := 1.0
		for ; n > 1; n-- {
			product *= n
		}
		return log(product)
	}
	const logSqrt2Pi = 0.91893853320467274178
	z := 1 / (n * n)
	stirling := (1.0/12 - float64(z*(1.0/360-float64(z*(1.0/1260-z/1680))))) / n
	return float64((n+0.5)*log(n)) - n + logSqrt2Pi + stirling
}

// arrival returns the i-th smallest of n uniform numbers in (0, 1), for
// 1 ≤ i ≤ n: a Beta(i, n−i+1) variate.
func (r *Rand) arrival(i, n int) float64 {
	before := r.gamma(i)
	return before / (before + r.gamma(n-i+1))
}

// gamma returns the sum of n ≥ 1 exponential variates, in constant time, by the
// method of Marsaglia and Tsang (2000).
func (r *Rand) gamma(n int) float64 {
	d := float64(n) - 1.0/3
	c := 1 / math.Sqrt(9*d)
	for {
		x := r.normal()
		root := 1 + float64(c*x)
		if root <= 0 {
			continue
		}
		v, u, xx := float64(root*root*root), r.Float64(), x*x
		if u < 1-float64(0.0331*xx*xx) || log(u) < float64(0.5*xx)+float64(d*(1-v+log(v))) {
			return float64(d * v)
		}
	}
}

// normal returns a standard normal variate, by rejection from the exponential.
func (r *Rand) normal() float64 {
	for {
		x, y := r.Exp(), r.Exp()
		if y+y > (x-1)*(x-1) {
			return math.Copysign(x, float64(int64(r.Uint64())))
		}
	}
}
