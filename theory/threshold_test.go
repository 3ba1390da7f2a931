package theory

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

func TestThresholdsOfSmallGraphs(t *testing.T) {
	for _, c := range exact(t).SmallGraphs {
		g := make(lists, c.Nodes)
		for _, e := range c.Edges {
			g.link(e[0], e[1])
		}
		for key, got := range byKey(solve(t, g)) {
			near(t, c.Name+" "+key, got.Lambda, c.Thresholds[key], 1e-7)
		}
	}
}

// denseTop returns the top eigenpair of a·A − b·diag(k) from LAPACK.
func denseTop(t *testing.T, g lists, a, b float64) (float64, []float64) {
	t.Helper()
	m := mat.NewSymDense(len(g), nil)
	for v, row := range g {
		m.SetSym(v, v, -b*float64(len(row)))
		for _, w := range row {
			m.SetSym(v, int(w), a)
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(m, true) {
		t.Fatal("the dense solver failed")
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	return eigen.Values(nil)[len(g)-1], mat.Col(nil, len(g)-1, &vectors)
}

func TestQuenchedThresholdsAgainstADenseSolver(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	graphs := []lists{path(3), path(4), path(60), grid(7), union(star(40), clique(7)), union(ring(50), path(2), star(5))}
	for range 60 {
		nodes := 5 + rng.IntN(40)
		graphs = append(graphs, union(skewed(rng, nodes, nodes/2+rng.IntN(2*nodes)), star(2+rng.IntN(20))))
	}
	for i, g := range graphs {
		all := solve(t, g)
		value, vector := denseTop(t, g, 1, 0)
		near(t, fmt.Sprint("QMF of graph ", i), all.QMF.Lambda, 1/value, 1e-9)
		near(t, fmt.Sprint("IPR of graph ", i), all.IPR, Eigenpair{Vector: vector}.IPR(), 1e-4)
		heaviest := Eigenpair{Vector: vector}.Heaviest(1)[0]
		near(t, fmt.Sprint("largest share of graph ", i), all.Heaviest[0].Share, heaviest.Share, 1e-4)
		for _, factor := range []float64{0.8, 1 - 1e-7, 1 + 1e-7} {
			l := all.PairQMF.Lambda * factor
			if top, _ := denseTop(t, g, l*(2+l)/(2*l+2), l*l/(2*l+2)); (top > 1) != (factor > 1) || all.PairQMF.Caveat != "" {
				t.Errorf("graph %d: at %v times the pair threshold %+v, the top eigenvalue is %g", i, factor, all.PairQMF, top-1)
			}
		}
	}
}

func TestQuenchedThresholdsInClosedForm(t *testing.T) {
	for name, c := range map[string]struct {
		g         lists
		qmf, pair float64
	}{
		"ring":                       {ring(20000), 0.5, 1},
		"complete":                   {clique(50), 1.0 / 49, 1.0 / 48},
		"star":                       {star(10000), 0.01, (1 + math.Sqrt(19999)) / 9999},
		"a speck beside a ring":      {union(ring(20000), clique(4)), 1.0 / 3, 0.5},
		"each theory its own winner": {union(star(400), clique(17)), 0.05, 1.0 / 15},
	} {
		all := solve(t, c.g)
		near(t, name+" QMF", all.QMF.Lambda, c.qmf, 1e-9)
		near(t, name+" pair QMF", all.PairQMF.Lambda, c.pair, 1e-7)
	}
}

func TestTinyGapsConverge(t *testing.T) {
	for name, c := range map[string]struct {
		g     lists
		value float64
	}{
		"path": {path(600), 2 * math.Cos(math.Pi/601)},
		"grid": {grid(50), 4 * math.Cos(math.Pi/51)},
	} {
		all := solve(t, c.g)
		near(t, name, all.QMF.Lambda, 1/c.value, 1e-9)
		if all.QMF.Caveat+all.PairQMF.Caveat != "" {
			t.Errorf("%s: %+v, %+v", name, all.QMF, all.PairQMF)
		}
	}
}

func TestRunningOutOfStepsSaysSo(t *testing.T) {
	r, err := newLanczos(t.Context(), grid(60)).top(t.Context(), operator{a: 1}, nil, accuracy, 20)
	shortfall := 1 - r.value/(4*math.Cos(math.Pi/61))
	if err != nil || !strings.Contains(r.caveat(), "did not converge") || shortfall <= 0 || shortfall > r.drift {
		t.Errorf("short by %g, with the caveat %q and the error %v", shortfall, r.caveat(), err)
	}
}

func TestUndefinedThresholds(t *testing.T) {
	for name, c := range map[string]struct {
		g       lists
		defined []string
	}{
		"no nodes":  {nil, nil},
		"no edges":  {make(lists, 5), nil},
		"one edge":  {path(2), []string{"hmf", "qmf"}},
		"fragments": {union(path(2), path(1), path(3)), []string{"hmf", "qmf", "sir", "pqmf"}},
		"ring":      {ring(9), []string{"hmf", "qmf", "sir", "pqmf"}},
	} {
		estimate, err := Estimate(t.Context(), DegreesOf(c.g))
		if err != nil {
			t.Fatal(err)
		}
		for _, all := range []Thresholds{solve(t, c.g), estimate} {
			for key, got := range byKey(all) {
				if want := slices.Contains(c.defined, key); got.Defined() != want || (got.Lambda > 0) != want {
					t.Errorf("%s: %s = %+v", name, key, got)
				}
			}
		}
	}
}

func TestBCPSSaysWhereItDoesNotApply(t *testing.T) {
	if got := solve(t, star(100)).BCPS; !strings.Contains(got.Caveat, "√(N⟨k⟩)") {
		t.Errorf("star: %+v", got)
	}
	if got := solve(t, clique(30)).BCPS; !strings.Contains(got.Caveat, "below the QMF") {
		t.Errorf("complete graph: %+v", got)
	}
	if got, err := Estimate(t.Context(), powerLaw(1e6)); err != nil || got.BCPS.Caveat != "" {
		t.Errorf("power law: %+v, %v", got.BCPS, err)
	}
}

func TestEstimateIsExactOnStarsAndRegularGraphs(t *testing.T) {
	for _, g := range []lists{star(300), clique(12), ring(40)} {
		got, err := Estimate(t.Context(), DegreesOf(g))
		if err != nil || got.QMF.Caveat == "" || got.PairQMF.Caveat == "" {
			t.Fatalf("%+v, %v", got, err)
		}
		if len(g) > 100 { // a star is as far from uncorrelated as can be, so dilute it
			if got, err = Estimate(t.Context(), DegreesOf(union(g, ring(30000)))); err != nil {
				t.Fatal(err)
			}
		}
		want := solve(t, g)
		near(t, "QMF", got.QMF.Lambda, want.QMF.Lambda, 1e-7)
		near(t, "pair QMF", got.PairQMF.Lambda, want.PairQMF.Lambda, 1e-7)
	}
}

func TestTheNumberOfCoresChangesNothing(t *testing.T) {
	g := union(make(lists, parallelBlocks*blockRows-100), skewed(rand.New(rand.NewPCG(3, 4)), 5000, 15000))
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	alone := solve(t, g)
	runtime.GOMAXPROCS(3)
	if shared := solve(t, g); !reflect.DeepEqual(alone, shared) {
		t.Errorf("QMF is %v on one core and %v on three", alone.QMF, shared.QMF)
	}
}

func TestTiledProductsMatchPlainOnes(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	g := union(skewed(rng, 9000, 20000), make(lists, 7384)) // ends with a slab
	x, plain := make([]float64, len(g)), make([]float64, len(g))
	for v := range x {
		x[v], plain[v] = rng.Float64(), rng.Float64()
	}
	tiled := slices.Clone(plain)
	s := newSweeper(t.Context(), g)
	want := s.multiply(t.Context(), operator{0.7, 0.2}, 0.4, x, plain)
	s.tiles = s.tile(t.Context(), 11)
	near(t, "x·y", s.multiply(t.Context(), operator{0.7, 0.2}, 0.4, x, tiled), want, 1e-12)
	if !floats.EqualApprox(tiled, plain, 1e-12) {
		t.Error("the products differ")
	}
}

// impatient cancels after a number of reads.
type impatient struct {
	lists
	reads  *int
	cancel func()
}

func (g impatient) Neighbors(v int) []uint32 {
	if *g.reads--; *g.reads == 0 {
		g.cancel()
	}
	return g.lists[v]
}

func TestSolversStopWhenCancelled(t *testing.T) {
	g := skewed(rand.New(rand.NewPCG(5, 6)), 100, 200)
	for _, run := range []func(context.Context, Graph) error{
		func(ctx context.Context, g Graph) error { _, err := Solve(ctx, g); return err },
		func(ctx context.Context, g Graph) error {
			_, err := QuenchedPrevalence(ctx, g, []float64{0.3})
			return err
		},
	} {
		for allowed := 1; ; allowed += 250 {
			ctx, cancel := context.WithCancel(t.Context())
			reads := allowed
			err := run(ctx, impatient{g, &reads, cancel})
			cancel()
			if reads > 0 {
				break
			}
			if -reads > 4*len(g) || !errors.Is(err, context.Canceled) && -reads > len(g) {
				t.Fatalf("cancelled after %d reads, it made %d more and returned %v", allowed, -reads, err)
			}
		}
	}
}
