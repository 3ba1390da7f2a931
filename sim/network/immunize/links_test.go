package immunize

import (
	"context"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"sislab/sim/network"
)

// denseVectors returns the left and the right one of Λ₁.
func denseVectors(g *network.Graph) (l, r []float64) {
	a := mat.NewDense(g.Nodes(), g.Nodes(), nil)
	for u := range g.Nodes() {
		for i, v := range g.Neighbors(u) {
			a.Set(u, int(v), g.Out().Weight(u, i))
		}
	}
	var eigen mat.Eigen
	var left, right mat.CDense
	eigen.Factorize(a, mat.EigenBoth)
	eigen.LeftVectorsTo(&left)
	eigen.VectorsTo(&right)
	top, value := 0, 0.0
	for i, v := range eigen.Values(nil) {
		if real(v) > value {
			top, value = i, real(v)
		}
	}
	for v := range g.Nodes() {
		l, r = append(l, cmplx.Abs(left.At(v, top))), append(r, cmplx.Abs(right.At(v, top)))
	}
	return l, r
}

func TestEachLinkThatIsCutHasTheLargestShareInTheEigenvalue(t *testing.T) {
	leading := func(_ context.Context, g *network.Graph) ([]float64, error) {
		vector, right := denseVectors(g)
		for v := range vector {
			vector[v] = math.Sqrt(vector[v] * right[v])
		}
		return vector, nil
	}
	for seed := range uint64(8) {
		random := rand.New(rand.NewPCG(seed, 1))
		list := network.EdgeList{Nodes: 20, Directed: seed&1 == 1}
		for range 70 {
			if list.Ends = append(list.Ends, random.Uint32N(20), random.Uint32N(20)); seed&2 != 0 {
				list.Weights = append(list.Weights, 0.5+random.Float64())
			}
		}
		g, _, err := list.Build(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		chosen, err := Spec{Strategy: "best_links", Count: 5}.Cut(t.Context(), g, leading)
		if err != nil || len(chosen) != 5 {
			t.Fatal(chosen, err)
		}
		for i, link := range chosen {
			left, _ := g.WithoutEdges(t.Context(), chosen[:i])
			l, r := denseVectors(left)
			own, most := 0.0, 0.0
			for u := range left.Nodes() {
				for j, v := range left.Neighbors(u) {
					share := l[u] * left.Out().Weight(u, j) * r[v]
					if most = max(most, share); left.Origin(u) == g.Origin(int(link[0])) && left.Origin(int(v)) == g.Origin(int(link[1])) {
						own = share
					}
				}
			}
			if own < most*(1-1e-6) || left.Edges() != g.Edges()-i {
				t.Errorf("seed %d: link %d has the share %g, and the best %g", seed, i, own, most)
			}
		}
	}
}

func TestNamedLinksAreCutOnceOrRefusedWithTheMend(t *testing.T) {
	g := drawn(t, "ab bc ca cd")
	cut := func(links ...Labels) ([][2]uint32, error) {
		return Spec{Strategy: "links", Links: links}.Cut(t.Context(), g, nil)
	}
	links, err := cut(Labels{"d", "c"}, Labels{"c", "d"})
	if err != nil || len(links) != 1 || g.Label(int(links[0][0])) != "d" {
		t.Errorf("got %v, %v", links, err)
	}
	for words, link := range map[string]Labels{`labelled "z"`: {"a", "z"}, "not linked": {"a", "d"}, "two ends": {"a"}} {
		if _, err := cut(link); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("%v gave %v", link, err)
		}
	}
}
