package immunize

import (
	"math"
	"testing"

	"sislab/sim/network/generate"
)

func TestNetworksWithoutOutliers(t *testing.T) {
	for _, s := range []generate.Spec{
		{Model: "er"}, {Model: "er", MeanDegree: 0.5}, {Model: "er", MeanDegree: 20}, {Model: "er", MeanDegree: 1e-9},
		{Model: "ws"}, {Model: "regular"}, {Model: "drrn"}, {Model: "lattice"}, {Model: "flower"},
		{Model: "ucm", Cutoff: generate.Rigid}, {Model: "ucm", Cutoff: generate.Rigid, Gamma: 2.7},
		{Model: "ucm", Cutoff: generate.Rigid, Gamma: 4, KMin: 2},
	} {
		for _, nodes := range []int{100, 2000} {
			for seed := range uint64(10) {
				if got := Outliers(generated(t, s.Resized(nodes), seed)); got.Count != 0 || got.Gap != 0 {
					t.Errorf("%v, seed %d: %+v", s.Resized(nodes), seed, got)
				}
			}
		}
	}
}

func TestTheStepsOfAFlowerAreNotGaps(t *testing.T) {
	for _, s := range []generate.Spec{{Generation: 6}, {Generation: 9, U: 1, V: 2}, {Generation: 7, U: 2, V: 2}} {
		s.Model = "flower"
		if got := Outliers(generated(t, s, 1)); got.Count != 0 {
			t.Errorf("%v: %+v", s, got)
		}
	}
}

func TestPlantedHubsAreTheOutliers(t *testing.T) {
	for _, hubs := range [][]int{{1500}, {400, 400, 400}, {3000, 900, 500, 450, 400}} {
		for seed := range uint64(5) {
			g := generated(t, generate.Spec{Model: "ucm", Nodes: 5000, Hubs: hubs}, seed)
			got := Outliers(g)
			if got.Count != len(hubs) || got.Gap != float64(hubs[len(hubs)-1])/float64(g.Degree(len(hubs))) {
				t.Errorf("hubs %v, seed %d: %+v", hubs, seed, got)
			}
			all, capped := choose(t, Spec{Strategy: "outliers"}, g, 1), choose(t, Spec{Strategy: "outliers", Count: 2}, g, 1)
			if len(all) != len(hubs) || len(capped) != min(len(hubs), 2) {
				t.Errorf("hubs %v: the strategy chose %v, and %v when capped", hubs, all, capped)
			}
			core, shell := choose(t, Spec{Strategy: "core"}, g, 1), choose(t, Spec{Strategy: "shell"}, g, 1)
			if len(core)+len(shell) != g.Nodes() || g.Without(core).Degree(0) != hubs[0] {
				t.Errorf("hubs %v: core and shell remove %d and %d nodes", hubs, len(core), len(shell))
			}
		}
	}
	if got := Outliers(generated(t, generate.Spec{Model: "star", Nodes: 20}, 1)); got != (OutlierInfo{1, 1, 19}) {
		t.Errorf("star: %+v", got)
	}
}

func TestNaturalCutoffSometimesHasOutliers(t *testing.T) {
	const networks, nodes = 60, 4000
	with, lnExpected := 0, 0.0
	for seed := range uint64(networks) {
		got := Outliers(generated(t, generate.Spec{Model: "ucm", Nodes: nodes, Cutoff: generate.Natural}, seed))
		with += min(got.Count, 1)
		lnExpected += math.Log(got.ExpectedMax) / networks
	}
	// The median of the largest of N degrees, with ζ(3.5) − 1 − 2^−3.5 = 0.038346.
	median := math.Pow(nodes/(2.5*0.038346*math.Ln2), 1/2.5)
	if expected := math.Exp(lnExpected); with < networks/10 || with > networks/3 || math.Abs(expected/median-1) > 0.1 {
		t.Errorf("%d of %d have outliers, and the expected maximum is %.1f, want %.1f", with, networks, expected, median)
	}
}
