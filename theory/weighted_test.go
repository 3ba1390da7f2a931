package theory

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// arcs is a Weighted graph.
type arcs struct {
	lists
	weights [][]float64
}

func newArcs(nodes int) arcs { return arcs{make(lists, nodes), make([][]float64, nodes)} }

func (a arcs) Weights(v int) []float64 { return a.weights[v] }

func (a arcs) add(u, v int, weight float64) {
	if u != v && a.weight(u, v) == 0 {
		a.lists[u], a.weights[u] = append(a.lists[u], uint32(v)), append(a.weights[u], weight)
	}
}

func (a arcs) weight(u, v int) float64 {
	if i := slices.Index(a.lists[u], uint32(v)); i >= 0 {
		return a.weights[u][i]
	}
	return 0
}

func weighed(g lists, weight func(u, v int) float64) arcs {
	a := newArcs(len(g))
	eachEdge(g, func(u, v int, _ float64) { a.add(u, v, weight(u, v)) })
	return a
}

// randomArcs has weights over that many decades. Directed, a third of its pairs go both ways.
func randomArcs(rng *rand.Rand, nodes, edges int, decades float64, directed bool) arcs {
	a := newArcs(nodes)
	draw := func() float64 { return math.Pow(10, decades*rng.Float64()) }
	for range edges {
		u, v, w := rng.IntN(nodes), rng.IntN(nodes), draw()
		switch a.add(u, v, w); {
		case !directed:
			a.add(v, u, w)
		case rng.IntN(3) == 0:
			a.add(v, u, draw())
		}
	}
	return a
}

// rightmostOf returns the largest real part of the eigenvalues, from LAPACK.
func rightmostOf(t *testing.T, n int, entry func(i, j int) float64) float64 {
	t.Helper()
	m := mat.NewDense(n, n, nil)
	m.Apply(func(i, j int, _ float64) float64 { return entry(i, j) }, m)
	var eigen mat.Eigen
	if !eigen.Factorize(m, mat.EigenNone) {
		t.Fatal("the dense solver failed")
	}
	most := math.Inf(-1)
	for _, value := range eigen.Values(nil) {
		most = max(most, real(value))
	}
	return most
}

func TestWeightedAndDirectedQMFAgainstADenseSolver(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for i := range 120 {
		nodes := 10 + rng.IntN(70)
		g := randomArcs(rng, nodes, nodes+rng.IntN(3*nodes), []float64{0, 1, 6, 10}[i%4], i%3 > 0)
		all, err := SolveMeanFields(t.Context(), g)
		if err != nil || all.QMF.Caveat != "" {
			t.Fatalf("graph %d: %+v, %v", i, all.QMF, err)
		}
		near(t, fmt.Sprint("QMF of graph ", i), all.QMF.Lambda, 1/rightmostOf(t, nodes, g.weight), 1e-7)
		_, contact, _ := Contact(t.Context(), g)
		near(t, fmt.Sprint("contact QMF of graph ", i), contact.Lambda, 1/rightmostOf(t, nodes, func(u, v int) float64 {
			return g.weight(u, v) / float64(max(len(g.lists[u]), 1))
		}), 1e-7)
	}
}

// pairJacobian returns the growth rate of the pair-QMF equations as Mata and Ferreira (2013)
// state them, near ρ = 0, with a variable for each node and for each ordered pair "i is
// susceptible and j infected".
func pairJacobian(t *testing.T, g arcs, lambda float64) float64 {
	t.Helper()
	n := g.Nodes()
	var pairs [][2]int
	for i := range n {
		for j := range n {
			if g.weight(i, j)+g.weight(j, i) > 0 {
				pairs = append(pairs, [2]int{i, j})
			}
		}
	}
	m := mat.NewDense(n+len(pairs), n+len(pairs), nil)
	for i := range n {
		m.Set(i, i, -1)
	}
	for p, pair := range pairs {
		i, j := pair[0], pair[1]
		m.Set(i, n+p, lambda*g.weight(j, i))
		m.Set(n+p, n+p, -2-lambda*g.weight(j, i))
		m.Set(n+p, j, 1)
		for q, next := range pairs {
			if l := next[1]; next[0] == j && l != i {
				m.Set(n+p, n+q, lambda*g.weight(l, j))
			}
		}
	}
	return rightmostOf(t, n+len(pairs), m.At)
}

// outbreakGrowth returns the largest eigenvalue of the non-backtracking matrix of the edges' chances.
func outbreakGrowth(t *testing.T, g arcs, lambda float64) float64 {
	t.Helper()
	var edges [][2]int
	eachEdge(g, func(u, v int, _ float64) { edges = append(edges, [2]int{u, v}) })
	return rightmostOf(t, len(edges), func(e, f int) float64 {
		if edges[e][1] != edges[f][0] || edges[f][1] == edges[e][0] {
			return 0
		}
		rate := lambda * g.weight(edges[f][0], edges[f][1])
		return rate / (1 + rate)
	})
}

func TestPairThresholdsAgainstTheirFullEquations(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for i := range 24 {
		g := randomArcs(rng, 12, 30, []float64{0, 1, 4}[i%3], i%2 > 0)
		pair := solve(t, g).PairQMF
		outbreak, _ := NonBacktracking(t.Context(), g)
		if !pair.Defined() || !outbreak.Defined() || pair.Caveat+outbreak.Caveat != "" {
			t.Fatalf("graph %d: %+v and %+v", i, pair, outbreak)
		}
		for _, factor := range []float64{0.5, 1 - 1e-6, 1 + 1e-6} {
			if growth := pairJacobian(t, g, factor*pair.Lambda); (growth > 0) != (factor > 1) {
				t.Errorf("graph %d: at %v times pair QMF the infection grows at the rate %g", i, factor, growth)
			}
			if growth := outbreakGrowth(t, g, factor*outbreak.Lambda); (growth > 1) != (factor > 1) {
				t.Errorf("graph %d: at %v times the non-backtracking threshold an outbreak grows by %g", i, factor, growth)
			}
		}
	}
}

// Weights that differ in the twelfth digit take the general solvers, and must give the same.
func TestEqualWeightsDivideTheThresholds(t *testing.T) {
	plain := skewed(rand.New(rand.NewPCG(7, 8)), 400, 1500)
	want := byKey(solve(t, plain))
	want["non-backtracking"], _ = NonBacktracking(t.Context(), plain)
	for _, c := range []float64{1e-40, 0.25, 3e7} {
		for name, nudge := range map[string]func(u, v int) int{
			"equal": func(int, int) int { return 0 }, "weighted": func(u, v int) int { return (u + v) % 2 }, "directed": func(u, _ int) int { return u % 2 },
		} {
			g := weighed(plain, func(u, v int) float64 { return c * (1 + 1e-12*float64(nudge(u, v))) })
			got := byKey(solve(t, g))
			got["non-backtracking"], _ = NonBacktracking(t.Context(), g)
			for key, threshold := range got {
				if key == "bcps" && name != "equal" {
					if threshold.Undefined != edgesDiffer {
						t.Errorf("BCPS of %s is %+v", name, threshold)
					}
					continue
				}
				near(t, fmt.Sprint(key, " of ", name, " at ", c), threshold.Lambda, want[key].Lambda/c, 1e-6)
			}
		}
	}
}

func TestNoCycleNoThreshold(t *testing.T) {
	for _, g := range []lists{{{1}, {}}, {{1, 2}, {2, 3}, {3}, {}}, {{}, {0}, {0}, {0, 1}}} {
		all := byKey(solve(t, g))
		all["non-backtracking"], _ = NonBacktracking(t.Context(), g)
		all["contact HMF"], all["contact QMF"], _ = Contact(t.Context(), g)
		for key, threshold := range all {
			if threshold.Undefined != noCycle || threshold.Lambda != 0 {
				t.Errorf("%s of %v is %+v", key, g, threshold)
			}
		}
		if pair, err := Leading(t.Context(), g); err != nil || pair.Value != 0 || len(pair.Vector) != len(g) || floats.Sum(pair.Vector) != 0 {
			t.Errorf("the leading pair of %v is %+v, %v", g, pair, err)
		}
	}
}

// A cycle's eigenvalues all have the size of its weights' geometric mean, and with a shortcut
// Λ solves Λᴸ = product of the long way round + Λˢᵏⁱᵖᵖᵉᵈ × that of the short one.
func TestLongCycles(t *testing.T) {
	if testing.Short() {
		t.Skip("it is arithmetic, and slow under the race detector")
	}
	rng := rand.New(rand.NewPCG(9, 10))
	for _, c := range []struct{ nodes, decades, skipped int }{{3, 6, 0}, {50, 10, 0}, {3000, 0, 0}, {3000, 6, 0}, {2000, 0, 700}, {2000, 3, 5}} {
		g := newArcs(c.nodes)
		var long, short float64
		for v := range c.nodes {
			ln := float64(c.decades) * math.Ln10 * rng.Float64()
			g.add(v, (v+1)%c.nodes, math.Exp(ln))
			if long += ln; v > c.skipped {
				short += ln
			}
		}
		want := math.Exp(long / float64(c.nodes))
		if c.skipped > 0 {
			g.add(0, c.skipped+1, 1)
			want = positiveRoot(func(x float64) float64 { return float64(c.nodes)*x - lnSum(long, float64(c.skipped)*x+short) }, 1)
		}
		all := solve(t, g)
		near(t, fmt.Sprint("QMF of ", c), all.QMF.Lambda, 1/want, 1e-7)
		if all.QMF.Caveat+all.PairQMF.Caveat != "" || !(all.PairQMF.Lambda > all.QMF.Lambda) {
			t.Errorf("%v: %+v and %+v", c, all.QMF, all.PairQMF)
		}
		if c.decades == 0 && c.skipped == 0 {
			near(t, "pair QMF of a cycle", all.PairQMF.Lambda, 2, 1e-6)
		}
	}
}

func TestDirectedSharesAreTheProductOfBothVectors(t *testing.T) {
	g := randomArcs(rand.New(rand.NewPCG(11, 12)), 40, 70, 2, true)
	pair, _ := Leading(t.Context(), g)
	near(t, "the sum of the shares", floats.Dot(pair.Vector, pair.Vector), 1, 1e-12)
	for v, f := range pair.Vector { // by perturbation theory, a loop of weight ε at v adds ε·lᵥrᵥ to Λ₁
		epsilon := 1e-6 * pair.Value
		raised := rightmostOf(t, 40, func(i, j int) float64 {
			if i == v && j == v {
				return epsilon
			}
			return g.weight(i, j)
		})
		if share := (raised - pair.Value) / epsilon; math.Abs(share-f*f) > 1e-4 {
			t.Errorf("node %d has the share %g, want %g", v, f*f, share)
		}
	}
}

// Where w(u,v) is a product of a number of u and one of v, HMF is QMF, in threshold and prevalence.
func TestHMFIsExactForProductWeights(t *testing.T) {
	const n = 60
	rng := rand.New(rand.NewPCG(13, 14))
	out, in, g := make([]float64, n), make([]float64, n), newArcs(n)
	for v := range n {
		out[v], in[v] = math.Exp(3*rng.Float64()), math.Exp(3*rng.Float64())
	}
	for u := range n {
		for v := range n { // with loops, which add cannot make
			g.lists[u], g.weights[u] = append(g.lists[u], uint32(v)), append(g.weights[u], out[u]*in[v])
		}
	}
	all, _ := SolveMeanFields(t.Context(), g)
	near(t, "HMF", all.HMF.Lambda, 1/floats.Dot(in, out), 1e-12)
	lambdas := []float64{0.999 * all.HMF.Lambda, 1.1 * all.HMF.Lambda, 5 * all.HMF.Lambda}
	states, _ := QuenchedPrevalence(t.Context(), g, lambdas)
	for i, lambda := range lambdas {
		near(t, fmt.Sprint("ρ at ", lambda), HeterogeneousByStrength(g)(lambda).Stationary().Rho, states[i].Rho, 1e-5)
	}
}

func TestWeightedQuenchedPrevalenceAgainstItsEquations(t *testing.T) {
	for _, directed := range []bool{false, true} {
		g := randomArcs(rand.New(rand.NewPCG(15, 16)), 50, 120, 3, directed)
		lambda := 2 * solve(t, g).QMF.Lambda
		rho := slices.Repeat([]float64{1}, 50)
		for range 2000 {
			pressure := make([]float64, len(rho))
			eachEdge(g, func(u, v int, w float64) { pressure[v] += lambda * w * rho[u] })
			for v, s := range pressure {
				rho[v] = s / (1 + s)
			}
		}
		states, _ := QuenchedPrevalence(t.Context(), g, []float64{lambda, 3 * lambda})
		near(t, "ρ", states[0].Rho, floats.Sum(rho)/50, 1e-6)
	}
}

func BenchmarkWeighted(b *testing.B) {
	for _, c := range []struct {
		nodes    int
		decades  float64
		directed bool
	}{{1e4, 6, false}, {1e4, 6, true}, {3e5, 6, false}, {3e5, 6, true}, {1e6, 6, false}, {1e6, 0, true}, {1e6, 6, true}} {
		b.Run(fmt.Sprintf("%+v", c), func(b *testing.B) {
			g := randomArcs(rand.New(rand.NewPCG(1, 1)), c.nodes, 3*c.nodes, c.decades, c.directed)
			for b.Loop() {
				if all, err := Solve(b.Context(), g); err != nil || all.QMF.Caveat != "" {
					b.Fatal(all.QMF, err)
				}
			}
		})
	}
}
