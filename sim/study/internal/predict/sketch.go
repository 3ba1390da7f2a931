package predict

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sislab/sim/internal/poll"
	"sislab/sim/network"
	"sislab/theory"
)

const (
	// sketchSteps of power iteration bring out any domain whose Λ₁ is a third above that of the rest.
	sketchSteps = 16
	// Of a plain graph they read only the sketchedNodes best-connected nodes, which hold its dense domains.
	sketchedNodes = 1 << 17
)

// DegreesOf is [theory.DegreesOf] without a pass over the nodes.
func DegreesOf(g *network.Graph) theory.Degrees {
	counts := map[int]int{}
	for _, c := range g.Classes() {
		counts[c.Degree] = c.Count
	}
	return theory.DegreesFrom(counts)
}

// sketch returns rough thresholds of SIS, from a few passes over the edges. They guide a
// simulation, which thus never waits for the theories themselves.
func sketch(ctx context.Context, g *network.Graph) (t theory.Thresholds) {
	t.Degrees = DegreesOf(g)
	least, _, most := g.WeightRange()
	if least == most && !g.Directed() {
		t.Uniform = most
	}
	// In units of the largest weight: the mean strength at the end of an edge, the same without
	// the way back, and the Λ₁ of the strongest star.
	reached := t.Degrees.Moment(2) / t.Degrees.Moment(1)
	onward, star := reached-1, math.Sqrt(float64(g.Degree(0)))
	if t.Uniform == 0 {
		reached, onward, star = byStrengths(g, most)
	}
	leading := growthOfWalks(ctx, g, true)
	if !g.Directed() {
		leading = max(leading, star, unsketched(t))
	}
	t.HMF, t.SIR, t.QMF = inverse(most*reached), inverse(most*onward), inverse(most*leading)
	if t.PairQMF = t.QMF; t.Uniform > 0 {
		t.PairQMF = inverse(most * (leading - 1))
	}
	return t
}

// unsketched estimates the Λ₁ of the bulk of a graph that the walks see only a part of, or is 0. It
// leaves out the hubs that are too large to be wired at random.
func unsketched(t theory.Thresholds) float64 {
	nodes := t.Degrees.Nodes()
	if t.Uniform == 0 || nodes <= sketchedNodes {
		return 0
	}
	largest := math.Sqrt(float64(nodes) * t.Degrees.Moment(1))
	bulk := slices.DeleteFunc(slices.Clone(t.Degrees), func(c theory.Class) bool { return float64(c.Degree) > largest })
	return bulk.Moment(2) / bulk.Moment(1)
}

func inverse(growth float64) threshold {
	if !(growth > 0) || math.IsInf(1/growth, 0) {
		return threshold{Undefined: "nothing grows"}
	}
	return threshold{Lambda: 1 / growth}
}

func byStrengths(g *network.Graph, unit float64) (reached, onward, star float64) {
	out, strengths := g.Out(), make([]float64, g.Nodes())
	for v := range strengths {
		strengths[v] = out.Strength(v) / unit
	}
	back := 0.0
	for v := range strengths {
		squares := 0.0
		for i, w := range out.Neighbors(v) {
			weight := out.Weight(v, i) / unit
			reached, squares = reached+weight*strengths[w], squares+weight*weight
		}
		if star = max(star, squares); !g.Directed() {
			back += squares
		}
	}
	total := floats.Sum(strengths)
	return reached / total, (reached - back) / total, math.Sqrt(star)
}

// growthOfWalks returns by how much the walks multiply in a step, in units of the largest weight. Only
// on a plain graph can they be kept from turning back.
func growthOfWalks(ctx context.Context, g *network.Graph, turnBack bool) (growth float64) {
	nodes, out, stop := g.Nodes(), g.Out(), poll.New(ctx)
	least, _, most := g.WeightRange()
	if least == most && !g.Directed() {
		nodes = min(nodes, sketchedNodes)
	}
	now, before := slices.Repeat([]float64{1}, nodes), make([]float64, nodes)
	var norms []float64
	for step := range sketchSteps {
		for v := 0; v < nodes && !stop.Stop(1+g.Degree(v)); v++ {
			sum, ways := 0.0, -min(step-1, 1)
			for i, w := range out.Neighbors(v) {
				if int(w) < nodes {
					sum, ways = sum+out.Weight(v, i)/most*now[w], ways+1
				}
			}
			if !turnBack {
				sum -= float64(ways) * before[v]
			}
			before[v] = sum
		}
		now, before = before, now
		if norms = append(norms, floats.Norm(now, 2)); norms[step] == 0 {
			return 0
		}
		if turnBack { // light edges would else underflow
			floats.Scale(1/norms[step], now)
		}
	}
	// Two steps are taken together, since walks on a star or a tree alternate.
	if last := norms[sketchSteps-3:]; !turnBack {
		return math.Sqrt(last[2] / last[0])
	}
	return math.Sqrt(norms[sketchSteps-1]) * math.Sqrt(norms[sketchSteps-2])
}

// sketchNonBacktracking is QMF's bound where the edges are not alike.
func sketchNonBacktracking(in inputs) threshold {
	if in.Uniform == 0 {
		return in.QMF
	}
	growth := max(growthOfWalks(in.ctx, in.graph, false), unsketched(in.Thresholds)-1)
	const leastExcess = 0.1 // paths that merely get longer seem to multiply by less
	if growth < 1+leastExcess {
		return in.QMF
	}
	return inverse(in.Uniform * (growth - 1))
}

// sketchContact takes the rate of a case to be λ times the mean weight.
func sketchContact(in inputs) threshold {
	if _, mean, _ := in.graph.WeightRange(); in.QMF.Defined() {
		return inverse(mean)
	}
	return in.QMF
}
