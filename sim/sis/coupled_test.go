package sis

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestCoupledMatchesTheMasterEquationAtEveryLambda(t *testing.T) {
	// The solved λ are at 1, 3 and 5, among near and equal neighbours.
	lambdas := []float64{0, 0.2, 0.2001, 0.5, 0.5, 1, 1.3}
	for i, e := range exactGraphs(t) {
		for _, crowd := range []int{0, 2} {
			t.Run(fmt.Sprint(e.Name, "/crowd ", crowd), func(t *testing.T) {
				t.Parallel()
				c := NewCoupled(e.graph)
				c.Start(lambdas, uint64(10*i+crowd))
				force(c.kernel.(*Kernel), crowd, crowd)
				fromStart := coupledCurves(c, e.start, e.Cases[0].FromStart.T)
				fromAll := coupledCurves(c, everyNth(e.graph, 1), e.Cases[0].FromAll.T)
				for _, want := range e.Cases {
					level := slices.Index(lambdas, want.Lambda)
					fromStart[level].expect(t, want.FromStart)
					fromAll[level].expect(t, want.FromAll)
				}
			})
		}
	}
}

func coupledCurves(c *Coupled, from []uint32, times []float64) []curveTally {
	curves, counts := make([]curveTally, len(c.bounds)), make([]int, len(c.bounds))
	for range effort(30_000) {
		c.Set(from)
		now := 0.0
		for i, at := range times {
			c.Run(at-now, forever)
			now = at
			c.Counts(counts)
			for level, count := range counts {
				curves[level].add(i, count, len(c.level))
			}
		}
	}
	return curves
}

func sweep(top float64) []float64 {
	lambdas := make([]float64, 255)
	for i := range lambdas {
		lambdas[i] = top * float64(i+1) / 255
	}
	return lambdas
}

func TestReplayFollowsTheRuleOfHarris(t *testing.T) {
	const nodes = 50
	c, lambdas, r := NewCoupled(build(t, nodes)), sweep(0.4), NewRand(2)
	for i := range lambdas {
		lambdas[i] *= lambdas[i] * lambdas[i] // many levels share a cell of the guide
	}
	c.Start(lambdas, 1)
	marks := c.marks
	for range 20_000 {
		e := entry{uint32(r.IntN(nodes)), uint32(r.IntN(nodes))}
		c.level[e.source], c.level[e.target] = uint8(r.IntN(1+r.IntN(255))), uint8(r.IntN(256))
		lowest, _ := slices.BinarySearch(lambdas, marks.Float64()*lambdas[254])
		old := c.level[e.target]
		want := min(old, max(c.level[e.source], uint8(lowest)))
		if e.source == e.target {
			want = healthy
		}
		if changes := c.replay([]entry{e}); c.level[e.target] != want || (changes == 1) != (want != old) {
			t.Fatalf("%+v took level %d to %d in %d changes, want level %d", e, old, c.level[e.target], changes, want)
		}
	}
}

func TestCoupledLevelsStayInStepWithTheKernel(t *testing.T) {
	for name, g := range awkwardGraphs(t) {
		for _, lambdas := range [][]float64{{0}, {0, 0}, {0.3}, sweep(0.4)} {
			var states [2][]byte
			c := NewCoupled(g)
			for i := range states {
				c.Start(lambdas, 1)
				c.kernel.(*Kernel).tuning.portable = i == 1
				c.Set(everyNth(g, 1))
				c.Run(3, 30_000)
				states[i] = c.AppendState(nil)
			}
			if !slices.Equal(states[0], states[1]) {
				t.Errorf("%s: a second run, on the plain loops, differs", name)
			}
			got, want := make([]int, len(lambdas)), make([]int, len(lambdas))
			for v, level := range states[0] {
				if (level != healthy) != (c.kernel.(*Kernel).state[v]&infectedFlag != 0) {
					t.Fatalf("%s: node %d has level %d but state %#b", name, v, level, c.kernel.(*Kernel).state[v])
				}
				for i := int(level); i < len(want); i++ {
					want[i]++
				}
			}
			if c.Counts(got); !slices.Equal(got, want) {
				t.Errorf("%s: counts %v, want %v", name, got, want)
			}
		}
	}
}

func TestRestoreContinuesASweep(t *testing.T) {
	g, lambdas := scaleFree(t, 1000, 3), []float64{0.1, 0.3, 0.6}
	used, fresh := NewCoupled(g), NewCoupled(g)
	used.Start(lambdas, 1)
	used.Set(everyNth(g, 2))
	used.Run(2, forever)
	state, want, got := used.AppendState(nil), make([]int, 3), make([]int, 3)
	used.Counts(want)

	for _, c := range []*Coupled{used, fresh} {
		c.Start(lambdas, 2)
		if err := c.Restore(state); err != nil {
			t.Fatal(err)
		}
		for cause, bad := range map[string][]byte{"999 nodes": state[1:], "4 values": append([]byte{3}, state[1:]...)} {
			if err := c.Restore(bad); err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("error %v, want one about %s", err, cause)
			}
		}
		if c.Counts(got); !slices.Equal(got, want) {
			t.Errorf("restored counts %v, want %v", got, want)
		}
		c.Run(2, forever)
	}
	if after := fresh.AppendState(nil); slices.Equal(after, state) || !slices.Equal(after, used.AppendState(nil)) {
		t.Error("the restored runs stood still, or went different ways")
	}
}
