package predict

import (
	"context"
	"math"

	"sislab/sim/internal/dynamics"
	"sislab/sim/measure"
	"sislab/sim/network"
)

// Guide brackets the threshold between the highest lower bound and the largest of the theories
// that usually come close, all from a sketch. Both ends are rounded, so that the last digits of a
// sum, which may differ between platforms, change no result. Without a bound it is zero.
func Guide(ctx context.Context, g *network.Graph, spec dynamics.Spec) (measure.Guide, error) {
	const (
		widest         = 12 // times the bound
		stepsPerOctave = 64
	)
	if g.Edges() == 0 {
		return measure.Guide{}, nil
	}
	var highest [near + 1]float64
	in, edges := inputs{Thresholds: sketch(ctx, g), ctx: ctx, graph: g, rule: spec.Rule()}, EdgesOf(g)
	for _, t := range Theories {
		f, ok := t.formulas[spec.Row().Name]
		guides := t.On(edges).guides
		if !ok || t.Misfit(edges) != "" || guides == nothing {
			continue
		}
		var rough threshold
		if f.rough != nil {
			rough = f.rough(in)
		} else {
			rough, _ = f.solve(in) // only those with a rough form can fail
		}
		highest[guides] = max(highest[guides], rough.Lambda)
	}
	low := highest[lowerBound]
	if low == 0 || ctx.Err() != nil {
		return measure.Guide{}, ctx.Err()
	}
	coarse := func(x float64) float64 { return math.Exp2(math.Round(stepsPerOctave*math.Log2(x)) / stepsPerOctave) }
	high := max(low, min(highest[near], widest*low))
	return measure.Guide{Low: coarse(low), High: coarse(max(high, percolation(g, high)))}, nil
}

// LowerBound returns the highest of the thresholds that the true one is never below, or 0.
func LowerBound(edges Edges, threshold func(key string) *float64) (highest float64) {
	for _, t := range Theories {
		if lambda := threshold(t.Key); lambda != nil && t.On(edges).guides == lowerBound {
			highest = max(highest, *lambda)
		}
	}
	return highest
}

// percolation estimates the λ from which an infection can cross the network, or is 0. The
// theories' thresholds sit on the heaviest edges, and where weights span many decades those are
// far apart. But no edge passes on more than one infection at a time, with the chance
// T = λw/(1+λw): it takes the λ at which an edge, drawn by T, leads on to one more in all.
func percolation(g *network.Graph, theories float64) float64 {
	const (
		sampledNodes = 20_000
		closeRatio   = 1.05
		// Where the estimate is not farRatio above theory's, the grid grows to the threshold by itself.
		farRatio = 3
	)
	lightest, _, heaviest := g.WeightRange()
	if lightest == heaviest {
		return 0
	}
	in := g.In()
	chances := func(lambda float64, weights []float64) (sum, squares float64) {
		for _, w := range weights {
			t := 1 / (1 + 1/(lambda*w))
			sum, squares = sum+t, squares+t*t
		}
		return sum, squares
	}
	spreads := func(lambda float64) bool {
		var excess float64
		for v := 0; v < g.Nodes(); {
			step := 1 + v/sampledNodes // every hub, and ever fewer of the rest
			onward, back := chances(lambda, g.Weights(v))
			arriving, _ := chances(lambda, in.Weights(v))
			if g.Directed() {
				back = 0
			}
			excess += float64(step) * (arriving*(onward-1) - back)
			v += step
		}
		return excess > 0
	}
	low, high := farRatio*theories, min(1/lightest, math.MaxFloat64)
	if low >= high || spreads(low) || !spreads(high) {
		return 0
	}
	for high > closeRatio*low {
		if middle := math.Sqrt(low) * math.Sqrt(high); spreads(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return high
}
