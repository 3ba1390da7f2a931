package theory_test

import (
	"strconv"
	"testing"

	"sislab/sim/network/generate"
	"sislab/theory"
)

func generated(b *testing.B, s generate.Spec) theory.Graph {
	b.Helper()
	g, err := s.Generate(b.Context(), 1)
	if err != nil {
		b.Fatal(err)
	}
	return g
}

// BenchmarkSolve times all five thresholds. With -short it stops at 10⁶ nodes.
func BenchmarkSolve(b *testing.B) {
	for _, c := range []struct {
		name string
		spec generate.Spec
	}{
		{"ucm", generate.Spec{Model: "ucm"}},
		{"natural", generate.Spec{Model: "ucm", Cutoff: generate.Natural}},
		{"ucm2.7", generate.Spec{Model: "ucm", Gamma: 2.7}},
		{"rigid", generate.Spec{Model: "ucm", Cutoff: generate.Rigid}},
		{"er", generate.Spec{Model: "er"}},
		{"smallworld", generate.Spec{Model: "ws", Rewire: new(0.001)}},
	} {
		for _, nodes := range []int{1e4, 1e6, 1e7} {
			b.Run(c.name+"/"+strconv.Itoa(nodes), func(b *testing.B) {
				if nodes > 1e6 && testing.Short() {
					b.Skip()
				}
				g := generated(b, c.spec.Resized(nodes))
				for b.Loop() {
					if _, err := theory.Solve(b.Context(), g); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func BenchmarkEstimateAtABillionNodes(b *testing.B) {
	for b.Loop() {
		counts, _ := generate.Spec{Model: "ucm", Nodes: 1e9, Gamma: 2.5, Cutoff: generate.Natural}.ExpectedDegrees()
		if _, err := theory.Estimate(b.Context(), theory.DegreesFrom(counts)); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkQuenchedPrevalenceCurve(b *testing.B) {
	g := generated(b, generate.Spec{Model: "ucm", Nodes: 1e4})
	var lambdas []float64
	for i := range 40 {
		lambdas = append(lambdas, 0.01*float64(i+1))
	}
	for b.Loop() {
		if _, err := theory.QuenchedPrevalence(b.Context(), g, lambdas); err != nil {
			b.Fatal(err)
		}
	}
}
