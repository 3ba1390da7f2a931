package sis

import (
	"fmt"
	"math"
	"math/bits"
	"testing"

	"sislab/sim/network"
	"sislab/sim/network/generate"
)

// parallelStep advances a distribution over all sets of infected nodes by the
// rule of parallel updating, exactly.
func parallelStep(g *network.Graph, lambda float64, before []float64) []float64 {
	after := make([]float64, len(before))
	for infected, p := range before {
		exposed := 0
		for v := range g.Nodes() {
			for _, w := range g.Neighbors(v) {
				exposed |= infected >> v & 1 << w &^ infected
			}
		}
		for next := exposed; p > 0; next = (next - 1) & exposed {
			hit, missed := bits.OnesCount(uint(next)), bits.OnesCount(uint(exposed&^next))
			after[next] += p * math.Pow(lambda, float64(hit)) * math.Pow(1-lambda, float64(missed))
			if next == 0 {
				break
			}
		}
	}
	return after
}

func TestParallelMatchesItsMarkovChain(t *testing.T) {
	for _, e := range exactGraphs(t) {
		for _, lambda := range []float64{0.3, 0.8} {
			const steps = 5
			var got [steps]tally
			p := NewParallel(e.graph)
			p.Start(lambda, 1)
			for range effort(100_000) {
				p.Set(e.start)
				for i := range got {
					p.Run(1, forever)
					got[i].add(float64(p.Count()))
				}
			}
			law := make([]float64, 1<<e.Nodes)
			law[1<<e.start[0]] = 1
			for i := range got {
				law = parallelStep(e.graph, lambda, law)
				want := 0.0
				for infected, chance := range law {
					want += chance * float64(bits.OnesCount(uint(infected)))
				}
				got[i].expect(t, fmt.Sprintf("%s, λ = %v: count after %d steps", e.Name, lambda, i+1), want)
			}
		}
	}
}

func TestParallelTakesWholeSteps(t *testing.T) {
	p := NewParallel(build(t, 3, 0, 1))
	for _, c := range []struct {
		lambda, duration float64
		events           int64
		want             Leg
		infected         string
	}{
		{1, 3.9, forever, Leg{Time: 3, Events: 6, Changes: 6, Reached: true}, "[1]"},
		{1, 0.5, forever, Leg{Reached: true}, "[0]"},
		{1, math.Inf(1), 3, Leg{Time: 2, Events: 4, Changes: 4}, "[0]"},
		{0, 5, forever, Leg{Time: 1, Events: 2, Changes: 1}, "[]"},
	} {
		p.Start(c.lambda, 1)
		p.Set([]uint32{0})
		if leg := p.Run(c.duration, c.events); leg != c.want || fmt.Sprint(p.AppendInfected(nil)) != c.infected {
			t.Errorf("%+v: got %+v and %v", c, leg, p.AppendInfected(nil))
		}
	}
}

// Pastor-Satorras and Vespignani give λc = 0.1643 and ρ ~ (λ−λc)^0.97 on this
// network, so a line through two densities near λc should vanish close to it.
func TestParallelFindsThePublishedThreshold(t *testing.T) {
	if testing.Short() {
		t.Skip("needs a large network")
	}
	rewire := 1.0
	g := generated(t, generate.Spec{Model: "ws", Nodes: 200_000, MeanDegree: 6, Rewire: &rewire})
	p := NewParallel(g)
	density := func(lambda float64) float64 {
		p.Start(lambda, 1)
		p.Set(everyNth(g, 50))
		p.Run(300, forever)
		var count tally
		for range 2000 {
			p.Run(1, forever)
			count.add(float64(p.Count()))
		}
		return count.mean()
	}
	const low, high = 0.169, 0.175
	a, b := density(low), density(high)
	threshold := low - a*(high-low)/(b-a)
	t.Logf("threshold %.4f", threshold)
	if math.Abs(threshold/0.1643-1) > 0.01 {
		t.Errorf("the density vanishes at %.4f, want 0.1643 within 1%%", threshold)
	}
}
