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
	hat := newPoissonHat(mean)
	for {
		u, v := r.Float64()-0.5, r.Float64()
		n := hat.candidate(u)
		if math.Abs(u) <= squeezeWidth && v <= hat.squeeze || n >= 0 && log(v) <= hat.logAcceptance(u, n) {
			return int(n)
		}
	}
}

// A poissonHat turns a uniform u in (−½, ½) into a candidate. Where |u| is at
// most squeezeWidth, the chance of accepting it is at least squeeze.
//
// With the published constants the hat dips up to 0.6% below the distribution,
// and the squeeze rises up to 0.4% above it, so both have a margin here.
type poissonHat struct {
	mean, a, b, squeeze float64
}

const (
	squeezeWidth  = 0.43
	hatMargin     = 1.015
	squeezeMargin = 0.975
)

func newPoissonHat(mean float64) poissonHat {
	b := 0.931 + float64(2.53*math.Sqrt(mean))
	return poissonHat{mean, -0.059 + float64(0.02483*b), b, squeezeMargin * (0.9277 - 3.6224/(b-2))}
}

func (h poissonHat) candidate(u float64) float64 {
	return math.Floor(float64(((h.a+h.a)/(0.5-math.Abs(u))+h.b)*u) + h.mean + 0.43)
}

// logAcceptance returns the logarithm of the chance of accepting n, drawn at u.
func (h poissonHat) logAcceptance(u, n float64) float64 {
	edge := 0.5 - math.Abs(u)
	height := hatMargin * (1.1239 + 1.1328/(h.b-3.4)) / (h.a/(edge*edge) + h.b)
	return float64(n*log(h.mean)) - h.mean - logFactorial(n) - log(height)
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
