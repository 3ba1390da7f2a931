package dynamics

import (
	"fmt"
	"math"
	"testing"

	"sislab/sim/network"
	"sislab/sim/network/generate"
)

// BenchmarkChanges gives each dynamics' cost per change of a node's state, and its ratio to that
// of SIS, at equal multiples of their thresholds.
func BenchmarkChanges(b *testing.B) {
	// As the finder gives them at N = 10⁴.
	thresholds := map[string]map[string]float64{
		"ucm":     {"sis": 0.181, "sirs": 0.230, "sir": 0.231, "contact": 1.35},
		"regular": {"sis": 0.205, "sirs": 0.239, "sir": 0.249, "contact": 1.23},
	}
	for _, nodes := range []int{1e4, 1e6} {
		scaleFree := generate.Spec{Model: "ucm", Nodes: nodes, Gamma: 3.5, KMin: 3}
		for _, c := range []struct {
			spec     generate.Spec
			multiple float64
			first    int // nodes infected at the start
		}{
			{generate.Spec{Model: "regular", Nodes: nodes, Degree: 6}, 0.8, 10}, // no hub keeps SIS alive here
			{scaleFree, 1.25, nodes / 20},
			{scaleFree, 2.5, nodes / 20},
		} {
			g, usual := generated(b, c.spec), math.NaN()
			for _, s := range processes(0.5) {
				b.Run(fmt.Sprint(c.spec.Model, "/N=", nodes, "/multiple=", c.multiple, "/", s.Model), func(b *testing.B) {
					p := s.New(g, false)
					p.Start(c.multiple*thresholds[c.spec.Model][s.Model], 1)
					cost := costOfAChange(b, p, everyNth(g, nodes/c.first))
					if s.Model == Rows[0].Name {
						usual = cost
					}
					b.ReportMetric(0, "ns/op")
					b.ReportMetric(cost, "ns/change")
					b.ReportMetric(cost/usual, "×SIS")
				})
			}
		}
	}
}

// costOfAChange starts anew whenever the epidemic ends, and times that too.
func costOfAChange(b *testing.B, p Simulator, start []uint32) float64 {
	const events = 200_000
	p.Set(start)
	p.Run(3, math.MaxInt64)
	var changes int64
	for b.Loop() {
		if p.Count() == 0 {
			p.Set(start)
		}
		changes += p.Run(math.Inf(1), events).Changes
	}
	return float64(b.Elapsed()) / float64(changes)
}

// BenchmarkKinds gives the cost of a change on each kind of network, and its ratio to that on
// the plain one, where equal shares of the nodes are infected.
func BenchmarkKinds(b *testing.B) {
	for _, nodes := range []int{1e4, 1e6} {
		for _, spec := range []generate.Spec{{Model: "regular", Nodes: nodes, Degree: 6}, {Model: "ucm", Nodes: nodes, Gamma: 2.7, KMin: 3}} {
			plain := generated(b, spec)
			for _, rho := range []float64{0.02, 0.3} {
				usual := math.NaN()
				for _, kind := range []struct {
					name     string
					decades  float64
					directed bool
				}{{"plain", 0, false}, {"directed", 0, true}, {"1 decade", 1, false}, {"6 decades", 6, false}, {"12 decades", 12, false}, {"6 decades directed", 6, true}} {
					b.Run(fmt.Sprint(spec.Model, "/N=", nodes, "/rho=", rho, "/", kind.name), func(b *testing.B) {
						small := generated(b, spec.Resized(min(nodes, 50_000)))
						lambda := lambdaAt(Spec{}.New(reweighed(b, small, kind.decades, kind.directed, 0.5), false), small, rho)
						p := Spec{}.New(reweighed(b, plain, kind.decades, kind.directed, 0.5), false)
						p.Start(lambda, 1)
						cost := costOfAChange(b, p, everyNth(plain, int(1/rho)))
						if kind.name == "plain" {
							usual = cost
						}
						b.ReportMetric(0, "ns/op")
						b.ReportMetric(lambda, "λ")
						b.ReportMetric(float64(p.Count())/float64(nodes), "ρ")
						b.ReportMetric(cost, "ns/change")
						b.ReportMetric(cost/usual, "×plain")
					})
				}
			}
		}
	}
}

// lambdaAt bisects for the λ at which that share of the nodes stays infected.
func lambdaAt(p Simulator, g *network.Graph, rho float64) float64 {
	low, high := 0.01, 1e9
	for high > 1.003*low {
		lambda := math.Sqrt(low * high)
		p.Start(lambda, 1)
		p.Set(everyNth(g, int(1/rho)))
		for t := 0; t < 100 && float64(p.Count()) < (0.3+rho)*float64(g.Nodes()); t++ {
			p.Run(1, math.MaxInt64)
		}
		if float64(p.Count()) < rho*float64(g.Nodes()) {
			low = lambda
		} else {
			high = lambda
		}
	}
	return high
}
