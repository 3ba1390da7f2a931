package predict

import (
	"math"
	"math/rand/v2"
	"testing"

	"sislab/sim/network"
	"sislab/sim/network/generate"
	"sislab/theory"
)

func TestASketchIsNearTheTheories(t *testing.T) {
	if testing.Short() {
		t.Skip("large")
	}
	random := rand.New(rand.NewPCG(1, 2))
	for _, spec := range []generate.Spec{
		{Model: "ucm", Nodes: 3000}, {Model: "ucm", Nodes: 3000, Gamma: 2.3}, {Model: "ucm", Nodes: 3000, Hubs: []int{900}},
		{Model: "er", Nodes: 3000}, {Model: "regular", Nodes: 140_000}, {Model: "lattice", Nodes: 2500}, {Model: "drrn", Nodes: 3000}, {Model: "complete", Nodes: 40},
	} {
		plain, err := spec.Generate(t.Context(), 1)
		if err != nil {
			t.Fatal(err)
		}
		list := network.EdgeList{Nodes: plain.Nodes()}
		for u := range uint32(plain.Nodes()) {
			for _, v := range plain.Neighbors(int(u)) {
				if random.IntN(4) > 0 {
					list.Ends, list.Weights = append(list.Ends, u, v), append(list.Weights, math.Pow(10, 5+2*random.Float64()))
				}
			}
		}
		list.Directed = spec.Model == "er" || spec.Model == "complete"
		weighted, _, err := list.Build(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		for _, g := range []*network.Graph{plain, weighted} {
			got := sketch(t.Context(), g)
			want, _ := theory.SolveMeanFields(t.Context(), g)
			if off := got.QMF.Lambda / want.QMF.Lambda; off < 0.95 || off > 1.15 || math.Abs(got.HMF.Lambda/want.HMF.Lambda-1) > 1e-9 {
				t.Errorf("%+v, weighted %t: QMF %v and HMF %v, want %v and %v", spec, g.Weighted(), got.QMF, got.HMF, want.QMF, want.HMF)
			}
		}
		got := sketchNonBacktracking(inputs{Thresholds: sketch(t.Context(), plain), ctx: t.Context(), graph: plain})
		if want, _ := theory.NonBacktracking(t.Context(), plain); math.Abs(got.Lambda/want.Lambda-1) > 0.15 {
			t.Errorf("%+v: non-backtracking %v, want %v", spec, got, want)
		}
	}
}
