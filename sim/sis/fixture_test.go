package sis

import (
	"context"
	"math"
	"testing"

	"sislab/sim/network"
	"sislab/sim/network/generate"
)

const (
	forever = math.MaxInt64 // as a number of events
	noCrowd = 20_000        // more tickets than a forced kernel ever holds
)

// simulator is what Kernel and Gillespie share.
type simulator interface {
	Start(lambda float64, seed uint64)
	Set(infected []uint32)
	Count() int
	Covered() int
	AppendInfected(dst []uint32) []uint32
	AppendCovered(dst []uint32) []uint32
	Cover(nodes []uint32)
	Run(duration float64, events int64) Leg
	Average(duration float64, events int64, m *Moments) Leg
	Spread(cover int, events int64) Leg
}

// A variant starts a simulator. Those of Kernel force, on any graph, the loops
// and layouts that only some graphs would choose.
type variant struct {
	name  string
	start func(g *network.Graph, lambda float64, seed uint64) simulator
}

func variants() []variant {
	forced := func(crowd, narrow int) func(*network.Graph, float64, uint64) simulator {
		return func(g *network.Graph, lambda float64, seed uint64) simulator {
			k := NewKernel(g)
			k.Start(lambda, seed)
			force(k, crowd, narrow)
			return k
		}
	}
	return []variant{
		{"kernel", forced(0, 0)},
		{"ticks-hubs", forced(noCrowd, 1)},
		{"blocks-hubs", forced(2, 1)},
		{"gillespie", func(g *network.Graph, lambda float64, seed uint64) simulator {
			s := NewGillespie(g)
			s.Start(lambda, seed)
			return s
		}},
	}
}

// force overrides a started kernel's choices; 0 leaves one as it is.
func force(k *Kernel, crowd, narrow int) {
	if crowd > 0 {
		k.tuning.crowd, k.tuning.prefetch = crowd, k.layout.lambda > 0.2 // some cases with, some without
	}
	if narrow > 0 && k.layout.slots > 0 {
		k.layout = sizedLayout(k.layout.lambda, narrow).fit(k.classes)
	}
}

func build(tb testing.TB, nodes int, ends ...uint32) *network.Graph {
	tb.Helper()
	g, _, err := network.Build(nodes, ends, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

func generated(tb testing.TB, spec generate.Spec) *network.Graph {
	tb.Helper()
	g, err := spec.Generate(context.Background(), 1)
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

func scaleFree(tb testing.TB, nodes int, gamma float64) *network.Graph {
	tb.Helper()
	return generated(tb, generate.Spec{
		Model: "ucm", Nodes: nodes, Gamma: generate.Real(gamma), KMin: 3, Cutoff: generate.Structural,
	})
}

// everyNth returns the nodes 0, n, 2n, … of g.
func everyNth(g *network.Graph, n int) []uint32 {
	var nodes []uint32
	for v := 0; v < g.Nodes(); v += n {
		nodes = append(nodes, uint32(v))
	}
	return nodes
}

// effort scales a number of samples: down for -short, up for the tag slow.
func effort(samples int) int {
	if testing.Short() {
		return max(samples/40, min(samples, 50))
	}
	return samples * slowFactor
}

// A tally estimates a mean from independent samples.
type tally struct {
	n, sum, squares float64
}

func (s *tally) add(x float64) {
	s.n++
	s.sum += x
	s.squares += x * x
}

func (s *tally) addIf(happened bool) {
	if happened {
		s.add(1)
	} else {
		s.add(0)
	}
}

func (s *tally) mean() float64 { return s.sum / s.n }

// variance is that of the mean.
func (s *tally) variance() float64 {
	return max(0, s.squares/s.n-s.mean()*s.mean()) / (s.n - 1)
}

// near fails unless got is within 4 standard errors of want.
func near(t *testing.T, what string, got, want, variance float64) {
	t.Helper()
	if se := math.Sqrt(variance); !(math.Abs(got-want) <= 4*se) {
		t.Errorf("%s = %.6g ± %.2g, want %.6g", what, got, se, want)
	}
}

func (s *tally) expect(t *testing.T, what string, want float64) {
	t.Helper()
	near(t, what, s.mean(), want, s.variance())
}

// expectShare is expect for samples of 0 and 1. The count of a rare outcome is
// far from normal, so it allows two more of them.
func (s *tally) expectShare(t *testing.T, what string, want float64) {
	t.Helper()
	se := math.Sqrt(want*(1-want)/s.n) + 0.5/s.n
	near(t, what, s.mean(), want, se*se)
}

func (s *tally) expectSame(t *testing.T, what string, other *tally) {
	t.Helper()
	near(t, what, s.mean(), other.mean(), s.variance()+other.variance())
}
