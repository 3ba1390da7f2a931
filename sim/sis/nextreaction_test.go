package sis

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"sislab/sim/network"
	"sislab/sim/network/generate"
)

// weightedOrDirected gives each edge a direction at random, or else a weight from that many decades below 1.
func weightedOrDirected(tb testing.TB, g *network.Graph, directed bool, decades float64) *network.Graph {
	tb.Helper()
	r, list := NewRand(1), network.EdgeList{Nodes: g.Nodes(), Directed: directed}
	for u := range uint32(g.Nodes()) {
		for _, v := range g.Neighbors(int(u)) {
			if ends, way := [2]uint32{u, v}, r.IntN(2); u < v {
				if list.Ends = append(list.Ends, ends[way], ends[1-way]); !directed {
					list.Weights = append(list.Weights, math.Pow(10, -decades*r.Float64()))
				}
			}
		}
	}
	g, _, err := list.Build(tb.Context())
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

func TestCalendarYieldsEverythingInOrder(t *testing.T) {
	r := NewRand(1)
	for _, infected := range []int{1, 20, 5000} {
		var c calendar
		now, pending := float64(epoch), 0
		add := func() { // most are due soon, some within their own day, and some laps ahead
			c.add(reaction{time: now + r.Exp()*[]float64{1, 1, 1, 1e-4, 1e-12, 40}[r.IntN(6)], until: 1})
			pending++
		}
		c.fit(infected, now, false)
		for range 3 * infected {
			add()
		}
		for step := 0; pending > 0; step++ {
			for c.dayIsOver() {
				if !c.open() {
					t.Fatalf("%d reactions are lost", pending)
				}
			}
			next, _ := c.take(math.Inf(1))
			if pending--; next.time < now {
				t.Fatalf("%v comes after %v", next.time, now)
			}
			if now = next.time; step < 50_000 {
				add()
			}
			if step%9000 == 0 {
				c.fit(infected*(1+step%4), now, false)
			}
		}
		if !c.dayIsOver() || c.open() {
			t.Error("a reaction came twice")
		}
	}
}

func TestFillExpIsExp(t *testing.T) {
	bulk, single, got := NewRand(1), NewRand(1), make([]float64, 100_000)
	bulk.fillExp(got)
	if slices.ContainsFunc(got, func(x float64) bool { return x != single.Exp() }) || bulk != single {
		t.Error("the streams differ")
	}
}

// For each infection of a node, there are its recovery and at most one attempt from each of its six edges.
func TestHeavyEdgesWasteNoEvents(t *testing.T) {
	plain := generated(t, generate.Spec{Model: "regular", Nodes: 3000, Degree: 6})
	for _, decades := range []float64{0, 6, 12, 30} {
		k := NewNextReaction(weightedOrDirected(t, plain, false, decades), Rule{})
		k.Start(0.5*math.Pow(10, decades/2), 1) // half of the edges are faster than recovery
		k.Set(everyNth(plain, 3))
		if leg := k.Run(20, forever); !leg.Reached || float64(leg.Events) > (1+6)/2.0*float64(leg.Changes) {
			t.Errorf("over %g decades: %+v", decades, leg)
		}
	}
}

// On a complete graph with equal weights, n is a birth–death chain, whose stationary weights are
// a product. A day at a time, the moments come from one look a day.
func TestMomentsOfACrowd(t *testing.T) {
	const nodes, weight, rate, batches = 600, 1e5, 2.0 / 600, 40
	var total, first, second float64
	for n, ln := 1.0, -100.0; n <= nodes; n, ln = n+1, ln+math.Log(rate*n*(nodes-n)/(n+1)) {
		total, first, second = total+math.Exp(ln), first+n*math.Exp(ln), second+n*n*math.Exp(ln)
	}
	mean := first / total
	g := generated(t, generate.Spec{Model: "complete", Nodes: nodes}).Flattened(weight)
	k := NewNextReaction(g, Rule{})
	k.Start(rate/weight, 1)
	k.Set(everyNth(g, 2))
	k.Run(20, forever)
	var means, variances []float64
	for range batches {
		var m Moments
		for range 2000 { // cut within days, by time and by events
			k.Average(0.13, int64(1+k.rand.IntN(200)), &m)
		}
		means, variances = append(means, m.N/m.Time), append(variances, (m.N2-2*mean*m.N)/m.Time+mean*mean)
	}
	for want, got := range map[float64][]float64{mean: means, second/total - mean*mean: variances} {
		if x, sd := stat.MeanStdDev(got, nil); math.Abs(x-want) > 4*sd/math.Sqrt(batches) || sd > 0.2*want {
			t.Errorf("got %g ± %g, want %g", x, sd/math.Sqrt(batches), want)
		}
	}
}

// In SIR an edge of rate r transmits with the chance r/(1+r). Here each of many hubs is infected
// during a crowd's first day, and its edges to leaves are tried on both sides of midnight.
func TestEveryEdgeOfAHubGetsItsChance(t *testing.T) {
	const hubs, runs, instant = 2 * crowdNodes, 400, 1e12
	for _, leaves := range []int{firstEdges, scannedEdges, 8 * scannedEdges} {
		weight := func(leaf int) float64 { return 8 / float64((1+leaf)*(1+leaf%7)) }
		list := network.EdgeList{Nodes: hubs * (2 + leaves), Directed: true}
		for hub := uint32(0); int(hub) < list.Nodes; hub += uint32(2 + leaves) {
			list.Ends, list.Weights = append(list.Ends, hub+1, hub), append(list.Weights, instant)
			for leaf := range leaves {
				list.Ends, list.Weights = append(list.Ends, hub, hub+2+uint32(leaf)), append(list.Weights, weight(leaf))
			}
		}
		g, _, _ := list.Build(t.Context())
		var sources []uint32
		for v := range g.Nodes() {
			if g.Origin(v)%(2+leaves) == 1 {
				sources = append(sources, uint32(v))
			}
		}
		k, reached := NewNextReaction(g, Rule{Immunity: true}), make([]float64, 2+leaves)
		k.Start(1, 1)
		for range runs {
			k.Set(sources)
			k.Run(math.Inf(1), forever)
			for _, v := range k.AppendCovered(nil) {
				reached[g.Origin(int(v))%(2+leaves)] += 1.0 / (hubs * runs)
			}
		}
		for leaf, got := range reached[2:] {
			if p := weight(leaf) / (1 + weight(leaf)); math.Abs(got-p) > 4*math.Sqrt(p*(1-p)/(hubs*runs)) {
				t.Errorf("leaf %d of %d is reached with the chance %.5f, want %.5f", leaf, leaves, got, p)
			}
		}
	}
}
