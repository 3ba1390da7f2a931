package theory

import (
	"math"
	"testing"

	"sislab/sim/network"
	"sislab/sim/network/generate"
)

// withStars hangs stars of those degrees, and a clique, on the last nodes of a random graph.
func withStars(t *testing.T, clique int, degrees ...int) Graph {
	t.Helper()
	const nodes = 300_000
	g, err := generate.Spec{Model: "regular", Nodes: nodes, Degree: 3}.Generate(t.Context(), 1)
	if err != nil {
		t.Fatal(err)
	}
	var ends []uint32
	eachEdge(g, func(u, v int, _ float64) { ends = append(ends, uint32(u), uint32(v)) })
	next := uint32(0)
	for i, degree := range degrees {
		for range degree {
			ends, next = append(ends, uint32(nodes+i), next), next+1
		}
	}
	for u := range uint32(clique) {
		for v := range u {
			ends = append(ends, nodes-1-u, nodes-1-v)
		}
	}
	with, _, err := network.Build(nodes+len(degrees), ends, nil)
	if err != nil {
		t.Fatal(err)
	}
	return with
}

func TestTheHubsSurroundingsGiveTheThresholdsOfTheWholeGraph(t *testing.T) {
	if testing.Short() {
		t.Skip("large")
	}
	for name, g := range map[string]Graph{
		"one hub":                         withStars(t, 0, 900),
		"hubs nearly alike":               withStars(t, 0, 900, 900, 899, 850),
		"a clique above the hub":          withStars(t, 33, 900),
		"a clique that pair QMF moves to": withStars(t, 26, 900),
	} {
		ctx := t.Context()
		p, l := newPatch(g, DegreesOf(g)), newLanczos(ctx, g)
		got, ok := p.leading(ctx)
		want, _ := l.leading(ctx)
		if !ok || math.Abs(got.Value/want.Value-1) > accuracy || math.Abs(got.IPR()/want.IPR()-1) > 1e-3 && name != "hubs nearly alike" {
			t.Fatalf("%s: Λ₁ = %v with IPR %v, %t; want %v and %v", name, got.Value, got.IPR(), ok, want.Value, want.IPR())
		}
		lambda, ok := p.pairQMF(ctx, got.Value)
		if whole, _ := l.pairQMF(ctx, want); !ok || math.Abs(lambda/whole.Lambda-1) > 2*accuracy {
			t.Errorf("%s: pair QMF = %v, %t; want %v", name, lambda, ok, whole.Lambda)
		}
	}
}

func TestAPatchIsGivenUpWhereTheVectorIsSpreadOut(t *testing.T) {
	if testing.Short() {
		t.Skip("large")
	}
	g := withStars(t, 0, 5)
	if _, ok := newPatch(g, DegreesOf(g)).leading(t.Context()); ok {
		t.Error("it has an answer")
	}
}

func TestALongPathEndsAtItsBound(t *testing.T) {
	if testing.Short() {
		t.Skip("large")
	}
	const nodes = 150_000
	var ends []uint32
	for v := range uint32(nodes - 1) {
		ends = append(ends, v, v+1)
	}
	g, _, _ := network.Build(nodes, ends, nil)
	r, err := newLanczos(t.Context(), g).top(t.Context(), operator{a: 1}, nil, accuracy, 5000)
	if want := 2 * math.Cos(math.Pi/(nodes+1)); err != nil || len(r.weights) > 300 || math.Abs(r.value/want-1) > accuracy {
		t.Errorf("Λ₁ = %v after %d steps, %v", r.value, len(r.weights), err)
	}
	if solved, _ := Solve(t.Context(), g); math.Abs(solved.PairQMF.Lambda-1) > 1e-6 || solved.PairQMF.Caveat != "" {
		t.Errorf("pair QMF = %+v", solved.PairQMF)
	}
}
