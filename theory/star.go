package theory

import "math"

// LnStarLifetime returns ln τ(k,λ), where τ is the exact mean time until a star
// with k ≥ 0 leaves is healthy, if at first only its hub is infected; λ ≥ 0.
// τ grows exponentially with k, hence the logarithm. It costs O(min(k, λk+√(λk))).
//
// The state is the hub's and the number n of infected leaves. Going down from
// the top, each level is reduced to two numbers: from (hub infected, n), the
// mean time to reach n−1, and the chance that the hub is then healthy. No step
// subtracts, so every digit survives.
func LnStarLifetime(k int, lambda float64) float64 {
	// Even under a hub that never healed n would be binomial, and the levels
	// above top would have less than 10⁻²⁰ of the weight.
	mean := float64(k) * lambda / (1 + lambda)
	top := min(k, int(mean+10*math.Sqrt(mean))+30)

	const rescale = 0x1p-500
	var time, healthy, lnScale, up float64
	unit := 1.0 // one unit of time on the present scale
	for level := top; level > 0; level-- {
		n := float64(level)
		heal, infect := 1+up*healthy, lambda*n // the hub's rates, trips above this level included
		share := 1 / (n + heal + infect)
		time = ((unit+up*time)*(1+lambda) + unit*heal/n) * share
		healthy = heal * share
		up = lambda * float64(k-level+1)
		if time > 1/rescale {
			time, unit, lnScale = time*rescale, unit*rescale, lnScale-math.Log(rescale)
		}
	}
	return math.Log((unit+up*time)/(1+up*healthy)) + lnScale
}

// LnStarLifetimeApprox returns the logarithm of BCPS's estimate of τ(k,λ), their
// Eq. 19: 2/(1−p²)ᵏ − 1/(1+p)ᵏ with p = λ/(2+λ). For small λ it grows as
// λ²k/4, a quarter of the rate of [LnStarLifetime].
func LnStarLifetimeApprox(k int, lambda float64) float64 {
	p := lambda / (2 + lambda)
	return -float64(k)*math.Log1p(-p*p) + math.Log(2-math.Pow(1-p, float64(k)))
}
