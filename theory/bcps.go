package theory

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
)

// BCPS returns the threshold at which hubs start to reinfect each other from
// afar (BCPS Eq. 4): the root of
//
//	1 = λ N Σₖ P(k) τ(k,λ) min(1, k²/(N⟨k⟩))^(b/ln κ),  k ≥ 1,
//
// with b = ln(1+1/λ), κ = ⟨k²⟩/⟨k⟩−1 and τ from [LnStarLifetime]. The right
// side rises with λ, so there is one root. It is undefined for κ ≤ 1.
//
// The theory assumes an uncorrelated small world, and has a caveat where
// kmax² > N⟨k⟩. [Solve] adds one where it falls below QMF.
func BCPS(ctx context.Context, d Degrees) (Threshold, error) {
	if reason := notSmallWorld(d); reason != "" {
		return Threshold{Undefined: reason}, nil
	}
	w := smallWorldOf(d)
	t, err := reinfectionThreshold(ctx, d, func(k int) float64 { return w.distance(k, k) })
	if k := float64(d.Max()); k*k > w.ends {
		t.Caveat = fmt.Sprintf("it does not apply here, since the largest degree, %d, is above √(N⟨k⟩) = %.4g, "+
			"so that degrees are correlated", d.Max(), math.Sqrt(w.ends))
	}
	return t, err
}

// NonSmallWorld returns the reinfection threshold of a network whose nodes all
// lie at the same distance d ≥ 1 from each other, such as d = 1 + αN^β: the root of
//
//	1 = λ N e^(−b(d−1)) Σₖ P(k) τ(k,λ),  k ≥ 1.
//
// This is BCPS Eq. 29 without its misprinted division by ln κ. The threshold
// vanishes with N only if kmax grows faster than d.
func NonSmallWorld(ctx context.Context, d Degrees, distance float64) (Threshold, error) {
	switch {
	case d.Max() == 0:
		return Threshold{Undefined: noEdges}, nil
	case !(distance >= 1 && distance <= math.MaxFloat64):
		return Threshold{Undefined: fmt.Sprintf("the distance between nodes is %v, and must be 1 or more", distance)}, nil
	}
	return reinfectionThreshold(ctx, d, func(int) float64 { return distance })
}

// reinfectionThreshold solves 1 = Σ over nodes of τ(k,λ)·RateAtDistance(distance(k), λ).
func reinfectionThreshold(ctx context.Context, d Degrees, distance func(k int) float64) (Threshold, error) {
	terms := make([]float64, 0, len(d))
	lambda := positiveRoot(func(lnLambda float64) float64 {
		lambda := math.Exp(lnLambda)
		terms = terms[:0]
		for _, c := range d {
			if ctx.Err() != nil {
				return 0
			}
			if c.Degree > 0 {
				lnRate := lnRateAtDistance(distance(c.Degree), lambda)
				terms = append(terms, math.Log(float64(c.Count))+LnStarLifetime(c.Degree, lambda)+lnRate)
			}
		}
		return floats.LogSumExp(terms)
	}, 1/math.Sqrt(float64(d.Max())))
	if err := ctx.Err(); err != nil {
		return Threshold{}, err
	}
	return Threshold{Lambda: lambda}, nil
}

// notSmallWorld says why distances cannot follow from these degrees, or "".
func notSmallWorld(d Degrees) string {
	if d.Max() == 0 {
		return noEdges
	}
	if kappa := d.branching(); kappa <= 1 {
		return fmt.Sprintf("paths do not branch out (κ = ⟨k²⟩/⟨k⟩−1 = %.3g is not above 1), so the network is not a small world", kappa)
	}
	return ""
}

// smallWorld holds N⟨k⟩ and ln κ, which fix the distances in a random graph.
type smallWorld struct{ ends, lnKappa float64 }

func smallWorldOf(d Degrees) smallWorld { return smallWorld{d.sum(1), math.Log(d.branching())} }

// distance is BCPS Eq. 12, kept at 1 or more.
func (w smallWorld) distance(k1, k2 int) float64 {
	return 1 + max(0, math.Log(w.ends/(float64(k1)*float64(k2))))/w.lnKappa
}

// RateAtDistance returns λe^(−b(d−1)) with b = ln(1+1/λ), the rate at which an
// infected node infects one at distance d ≥ 1 along a chain (BCPS Eq. 11); λ > 0.
func RateAtDistance(distance, lambda float64) float64 {
	return math.Exp(lnRateAtDistance(distance, lambda))
}

func lnRateAtDistance(distance, lambda float64) float64 {
	return math.Log(lambda) - math.Log1p(1/lambda)*(distance-1)
}

// RateBetween returns λ·min(1, k₁k₂/(N⟨k⟩))^(b/ln κ), the rate at which a node
// of degree k₁ infects one of degree k₂ in a random graph with the degrees d
// (BCPS Eq. 13); λ > 0. It reports false for κ ≤ 1.
func RateBetween(d Degrees, k1, k2 int, lambda float64) (rate float64, ok bool) {
	if notSmallWorld(d) != "" {
		return 0, false
	}
	return RateAtDistance(smallWorldOf(d).distance(k1, k2), lambda), true
}
