package predict

import (
	"context"
	"math"
	"slices"

	"sislab/sim/network"
	"sislab/theory"
)

// ingredients are the parts of Boguñá, Castellano and Pastor-Satorras's argument
// that a study can check. Each gives its curves where it applies, and else none.
var ingredients = []func(context.Context, Setting) ([]Curve, error){
	starLifetimes, passageTimes, nonSmallWorld,
}

func ingredientCurves(ctx context.Context, in Setting) (curves []Curve, err error) {
	if !HasCurves(in.Dynamics) || !in.plain() {
		return nil, nil
	}
	for _, ingredient := range ingredients {
		own, err := ingredient(ctx, in)
		if err != nil {
			return nil, err
		}
		curves = append(curves, slices.DeleteFunc(own, func(c Curve) bool { return len(c.X) == 0 })...)
	}
	return curves, nil
}

// sampled returns c with the points at which f is positive and finite.
func sampled(c Curve, xs []float64, f func(x float64) float64) Curve {
	for _, x := range xs {
		if y := f(x); y > 0 && !math.IsInf(y, 0) {
			c.X, c.Y = append(c.X, x), append(c.Y, y)
		}
	}
	return c
}

// starLifetimes gives the exact lifetime of a star, and Eq. 19.
func starLifetimes(_ context.Context, in Setting) ([]Curve, error) {
	leaves := in.Graph.Edges()
	if !in.Lifetime || in.Graph.Degree(0) != leaves {
		return nil, nil
	}
	return []Curve{
		sampled(Curve{Theory: "star_exact", Of: "lifespan"}, in.Lambdas, func(lambda float64) float64 {
			return math.Exp(theory.LnStarLifetime(leaves, lambda))
		}),
		sampled(Curve{Theory: "star_eq19", Of: "lifespan"}, in.Lambdas, func(lambda float64) float64 {
			return math.Exp(theory.LnStarLifetimeApprox(leaves, lambda))
		}),
	}, nil
}

// passageTimes gives Eq. 10 against distance, with the exact time if the network
// is made of chains, and else the inverse of Eq. 13 against degree.
func passageTimes(ctx context.Context, in Setting) (curves []Curve, err error) {
	const exactUpTo = 9 // further, it takes too long
	if in.Distance == 0 || len(in.Lambdas) > drawnRates {
		return nil, nil
	}
	var distances []float64
	for d := range in.Distance {
		distances = append(distances, float64(d+1))
	}
	hub, source, degrees := in.Graph.Degree(0), in.Graph.Degree(in.Source), in.degrees()
	for _, lambda := range in.Lambdas {
		curves = append(curves, sampled(Curve{Theory: "chain_eq10", Of: "time_d", Lambda: lambda}, distances, func(d float64) float64 {
			return theory.ChainTime(int(d), lambda)
		}))
		if hub <= 2 {
			curves = append(curves, sampled(Curve{Theory: "chain_exact", Of: "time_d", Lambda: lambda}, distances[:min(len(distances), exactUpTo)], func(d float64) float64 {
				time, _ := theory.ExactChainTime(int(d), lambda)
				return time
			}))
			continue
		}
		curves = append(curves, sampled(Curve{Theory: "small_world_eq13", Of: "time_k", Lambda: lambda}, degrees, func(k float64) float64 {
			rate, _ := theory.RateBetween(in.Degrees, source, int(k), lambda)
			return 1 / rate
		}))
	}
	return curves, ctx.Err()
}

// nonSmallWorld gives the threshold of Eq. 29 at the network's mean distance, for
// the flowers whose distances grow as a power of N.
func nonSmallWorld(ctx context.Context, in Setting) ([]Curve, error) {
	if in.Model.Model != "flower" || in.Model.U == 1 {
		return nil, nil
	}
	distance, err := meanDistance(ctx, in.Graph)
	if err != nil {
		return nil, err
	}
	threshold, err := theory.NonSmallWorld(ctx, in.Degrees, distance)
	curve := Curve{Theory: "non_small_world", Of: "threshold", Note: threshold.Caveat}
	return []Curve{sampled(curve, []float64{distance}, func(float64) float64 { return threshold.Lambda })}, err
}

// meanDistance averages the distances from a few evenly spaced nodes to all that
// they can reach, in O(E).
func meanDistance(ctx context.Context, g *network.Graph) (float64, error) {
	const sources = 8
	var sum, pairs float64
	for i := range sources {
		seen := make([]bool, g.Nodes())
		shell := []uint32{uint32(i * g.Nodes() / sources)}
		seen[shell[0]] = true
		for distance := 1.0; len(shell) > 0 && ctx.Err() == nil; distance++ {
			var next []uint32
			for _, u := range shell {
				for _, v := range g.Neighbors(int(u)) {
					if !seen[v] {
						seen[v], next = true, append(next, v)
					}
				}
			}
			shell, sum, pairs = next, sum+distance*float64(len(next)), pairs+float64(len(next))
		}
	}
	return sum / pairs, ctx.Err()
}
