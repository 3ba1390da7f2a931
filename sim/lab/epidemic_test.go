package lab

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"testing"

	"sislab/sim/network"
	"sislab/sim/network/generate"
)

const plenty = math.MaxInt

type course struct{ T, Rho, Survival []float64 }

type exactGraph struct {
	Name     string
	Nodes    int
	Edges    [][2]uint32
	Weights  []float64 // of the edges, if any
	Directed bool
	Start    int
	Cases    []struct {
		Lambda    float64
		FromStart course `json:"from_start"`
		FromAll   course `json:"from_all"`
	}
}

func exactGraphs(t *testing.T) []exactGraph {
	t.Helper()
	var file struct {
		Graphs []exactGraph `json:"small_graphs"`
	}
	data, err := os.ReadFile("../testdata/reference/exact.json")
	if err == nil {
		err = json.Unmarshal(data, &file)
	}
	if err != nil || len(file.Graphs) == 0 {
		t.Fatal("no exact solutions: ", err)
	}
	return file.Graphs
}

// build returns the graph, its starting node and, if asked for, one more node that
// is linked to all others.
func (x exactGraph) build(t *testing.T, extra bool) (g *network.Graph, start, added uint32) {
	t.Helper()
	var ends []uint32
	for _, e := range x.Edges {
		ends = append(ends, e[0], e[1])
	}
	nodes, weights := x.Nodes, slices.Clone(x.Weights)
	if extra {
		for v := range nodes {
			if ends = append(ends, uint32(v), uint32(nodes)); weights != nil {
				weights = append(weights, float64(1+v))
			}
		}
		nodes++
	}
	g, _, err := network.EdgeList{Nodes: nodes, Ends: ends, Weights: weights, Directed: x.Directed}.Build(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	found := g.Find(strconv.Itoa(x.Start), strconv.Itoa(x.Nodes))
	return g, uint32(found[0]), uint32(found[1])
}

// check compares one copy's density and survival with the exact ones, to four
// standard errors. Each leg is cut into pieces by the limit on events.
func check(t *testing.T, e *Epidemic, in Copies, nodes int, want course, begin func()) {
	t.Helper()
	runs := 20000
	if testing.Short() {
		runs = 1000
	}
	sum, squares, alive := make([]float64, len(want.T)), make([]float64, len(want.T)), make([]float64, len(want.T))
	for range runs {
		begin()
		e.Time = 0
		for i, until := range want.T {
			for done := false; !done; {
				done = e.Advance(until-e.Time, 7)
			}
			n, twin := e.Counts()
			if in == Twin {
				n = twin
			}
			rho := float64(n) / float64(nodes)
			sum[i], squares[i], alive[i] = sum[i]+rho, squares[i]+rho*rho, alive[i]+float64(min(n, 1))
		}
	}
	n := float64(runs)
	for i, at := range want.T {
		rho, p := sum[i]/n, want.Survival[i]
		if se := math.Sqrt((squares[i]/n - rho*rho) / n); math.Abs(rho-want.Rho[i]) > 4*se {
			t.Errorf("ρ(%g) = %.5f ± %.5f, want %.5f", at, rho, se, want.Rho[i])
		}
		// One run more or less is always possible, however small the variance.
		if math.Abs(alive[i]-n*p) > 4*math.Sqrt(n*p*(1-p))+1 {
			t.Errorf("survival(%g) = %.5f, want %.5f", at, alive[i]/n, p)
		}
	}
}

func TestEachCopyFollowsTheMasterEquation(t *testing.T) {
	for _, x := range exactGraphs(t) {
		for i, c := range x.Cases {
			t.Run(fmt.Sprint(x.Name, " λ=", c.Lambda), func(t *testing.T) {
				g, start, _ := x.build(t, false)
				e := New(g, uint64(i))
				e.Lambda = c.Lambda
				check(t, e, Main, x.Nodes, c.FromStart, func() { e.Seed(0); e.Infect(start) })

				// The twin does not notice what is immunized.
				e.Split(true)
				check(t, e, Twin, x.Nodes, c.FromAll, func() { e.Immunize(nil); e.Seed(x.Nodes); e.Immunize([]uint32{start}) })

				// The main copy does not notice an immune node, nor the twin's busier life.
				g, start, added := x.build(t, true)
				e = New(g, uint64(i))
				e.Lambda = c.Lambda
				e.Split(true)
				e.Immunize([]uint32{added})
				check(t, e, Main, x.Nodes, c.FromStart, func() { e.Seed(0); e.Infect(start); e.Infect(added) })
			})
		}
	}
}

// With λ = 0 a node survives a time 1 with chance 1/e, and then starts the exact
// course at the new λ.
func TestLambdaChangesMidRun(t *testing.T) {
	x := exactGraphs(t)[0]
	c := x.Cases[len(x.Cases)-1]
	want := course{T: c.FromStart.T}
	for i := range want.T {
		want.Rho = append(want.Rho, c.FromStart.Rho[i]/math.E)
		want.Survival = append(want.Survival, c.FromStart.Survival[i]/math.E)
	}
	g, start, _ := x.build(t, false)
	e := New(g, 1)
	check(t, e, Main, x.Nodes, want, func() {
		e.Seed(0)
		e.Infect(start)
		e.Lambda = 0
		e.Advance(1, plenty)
		e.Lambda = c.Lambda
	})
}

func scaleFree(tb testing.TB, nodes int) *Epidemic {
	tb.Helper()
	g, err := generate.Spec{Model: "ba", Nodes: nodes, M: 2}.Generate(tb.Context(), 1)
	if err != nil {
		tb.Fatal(err)
	}
	e := New(g, 1)
	e.Lambda = 0.4
	e.Seed(nodes / 10)
	return e
}

func TestCopiesShareTheirRandomEvents(t *testing.T) {
	e := scaleFree(t, 300)
	if main, twin := e.Counts(); main != 30 || twin != 0 {
		t.Fatalf("seeded %d and %d nodes, want 30 and 0", main, twin)
	}
	e.Split(true)
	e.Advance(10, plenty)
	if main, twin := e.Counts(); main != twin || main == 0 {
		t.Fatalf("without immunization the copies hold %d and %d", main, twin)
	}
	e.Immunize([]uint32{0, 1, 2})
	e.OnInfection = func(from, to uint32, in Copies) {
		if e.Infected(from)&in != in || to < 3 && in != Twin {
			t.Fatalf("%d infected %d in copies %d", from, to, in)
		}
	}
	for range 100 {
		e.Advance(0.1, plenty)
		for v := range uint32(300) {
			if e.Infected(v) == Main {
				t.Fatalf("node %d is infected with immunization but not without", v)
			}
		}
	}
	before, _ := e.Counts()
	e.Split(false)
	if main, twin := e.Counts(); main != before || twin != 0 {
		t.Errorf("after dropping the twin: %d and %d, want %d and 0", main, twin, before)
	}
}

func BenchmarkEvent(b *testing.B) {
	for _, nodes := range []int{2000, 1000000} {
		e := scaleFree(b, nodes)
		b.Run(strconv.Itoa(nodes), func(b *testing.B) { e.Advance(math.Inf(1), b.N) })
	}
}
