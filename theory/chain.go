package theory

import "math"

// ChainTime returns BCPS's estimate (Eq. 10) of the mean time that a node which
// stays infected takes to infect one at distance d ≥ 1 along a healthy chain:
//
//	T(d) = ((1+2λ)(1+1/λ)^(d−1) − 2λ)/λ,  λ > 0.
//
// It is derived for λ ≪ 1; [ExactChainTime] shows how good it is.
func ChainTime(distance int, lambda float64) float64 {
	return ((1+2*lambda)*math.Pow(1+1/lambda, float64(distance-1)) - 2*lambda) / lambda
}

// ExactChainTime returns the mean time that [ChainTime] estimates, from the
// Markov chain of the 2^(d−1) states of the nodes in between. It reports false
// unless 1 ≤ d ≤ 11 and λ > 0; the longest chain takes some tens of milliseconds.
func ExactChainTime(distance int, lambda float64) (time float64, ok bool) {
	const longest = 11
	if distance < 1 || distance > longest || !(lambda > 0) {
		return 0, false
	}
	rates, arrival := chainRates(distance-1, lambda)
	// A state's mean time is (cost + Σ rate·time)/(arrival + Σ rate). States are
	// folded into the lower ones, which takes no subtraction.
	cost := make([]float64, len(rates))
	for state := range cost {
		cost[state] = 1
	}
	for gone := len(rates) - 1; gone > 0; gone-- {
		onward := rates[gone][:gone]
		total := arrival[gone]
		for _, rate := range onward {
			total += rate
		}
		for state, row := range rates[:gone] {
			if share := row[gone] / total; share > 0 {
				for to, rate := range onward {
					row[to] += share * rate
				}
				arrival[state] += share * arrival[gone]
				cost[state] += share * cost[gone]
			}
		}
	}
	return cost[0] / arrival[0], true
}

// chainRates returns the rates between the states of the inner nodes, bit 0
// being next to the source, and each state's rate of infecting the far end.
func chainRates(inner int, lambda float64) (rates [][]float64, arrival []float64) {
	rates, arrival = make([][]float64, 1<<inner), make([]float64, 1<<inner)
	for state := range rates {
		rates[state] = make([]float64, len(rates))
		chain := state<<1 | 1 // with the source
		for node := range inner {
			rate := 1.0
			if state>>node&1 == 0 {
				rate = lambda * float64(chain>>node&1+chain>>(node+2)&1)
			}
			rates[state][state^1<<node] = rate
		}
		arrival[state] = lambda * float64(chain>>inner&1)
	}
	return rates, arrival
}
