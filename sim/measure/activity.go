package measure

import (
	"cmp"
	"context"
	"slices"

	"sislab/sim/measure/internal/anatomy"
	"sislab/sim/measure/internal/stats"
	"sislab/sim/network"
)

const (
	shownNodes = 10 // of the most infected
	// The digits kept of values that have no error: of most, and of those that only give a
	// colour or an order of magnitude.
	fineDigits, roughDigits = 4, 2
)

// tally holds the time observed, and then the time infected: of each watched node of
// a component's outline, of each of its degree bins, of each of its regions, and of each drawn node.
type tally []float64

func (t tally) split(o *anatomy.Outline) (watched, bins, regions, drawn []float64) {
	i, j := 1+len(o.Watched), 1+len(o.Watched)+len(o.Bins)
	return t[1:i], t[i:j], t[j : j+len(o.Regions)], t[j+len(o.Regions):]
}

func (t tally) plus(o tally) tally {
	if len(t) < len(o) {
		t, o = o, t
	}
	sum := slices.Clone(t)
	for i, x := range o {
		sum[i] += x
	}
	return sum
}

// visits counts how often each node is infected when one chain is looked at,
// and matches the looks at another chain against that.
type visits struct {
	count   []uint32
	touched []uint32
	looks   [2]float64
	nodes   [2]float64
	matches uint64

	sizes []int   // of the first chain, at each look
	apart float64 // the integral over time of half the squared difference of the sizes
}

func (v *visits) begin(nodes int) *visits {
	if v.count == nil {
		v.count = make([]uint32, nodes)
	}
	*v = visits{count: v.count, touched: v.touched[:0], sizes: v.sizes[:0]}
	return v
}

func (v *visits) mark(infected []uint32, _ float64) {
	end := len(v.touched)
	touched := slices.Grow(v.touched, len(infected))[:end+len(infected)]
	for _, node := range infected {
		seen := v.count[node]
		v.count[node] = seen + 1
		touched[end] = node
		if seen == 0 {
			end++
		}
	}
	v.touched, v.sizes = touched[:end], append(v.sizes, len(infected))
	v.looks[0]++
	v.nodes[0] += float64(len(infected))
}

func (v *visits) match(infected []uint32, time float64) {
	var matches uint64
	for _, node := range infected {
		matches += uint64(v.count[node])
	}
	v.matches += matches
	if look := int(v.looks[1]); look < len(v.sizes) {
		v.apart += float64(stats.Square(float64(len(infected)-v.sizes[look])) / 2 * time)
	}
	v.looks[1]++
	v.nodes[1] += float64(len(infected))
}

// overlap returns, over all pairs of one look at each chain, the mean number of
// nodes infected in both and the mean product of the numbers infected.
func (v *visits) overlap() (both, product float64) {
	pairs := v.looks[0] * v.looks[1]
	return float64(v.matches) / pairs, v.nodes[0] * v.nodes[1] / pairs
}

// end adds the marks, which span the given time, to t and clears them.
func (v *visits) end(t tally, part *anatomy.Part, drawnNodes []int, time float64) tally {
	o := &part.Outline
	if t == nil {
		t = make(tally, 1+len(o.Watched)+len(o.Bins)+len(o.Regions)+len(drawnNodes))
	}
	t[0] += time
	watched, bins, regions, drawn := t.split(o)
	infected := func(node uint32) float64 { return float64(float64(v.count[node]) * (time / v.looks[0])) }
	for i, node := range part.Watched {
		watched[i] += infected(node)
	}
	for i, node := range drawnNodes {
		if node >= 0 {
			drawn[i] += infected(uint32(node))
		}
	}
	for _, node := range v.touched {
		bins[o.Bins.Of(node)] += infected(node)
		regions[part.RegionOf(node)] += infected(node)
		v.count[node] = 0
	}
	return t
}

func (t tally) activity(o *anatomy.Outline) *Activity {
	if len(t) == 0 {
		return nil
	}
	watched, bins, regions, drawn := t.split(o)
	order := make([]int, len(watched))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(watched[b], watched[a]) })
	a := &Activity{}
	for _, i := range order[:min(len(order), shownNodes)] {
		a.Nodes = append(a.Nodes, NodeActivity{o.Watched[i].Label, o.Watched[i].Degree, stats.Round(watched[i]/t[0], fineDigits)})
	}
	for i, b := range slices.Backward(o.Bins) {
		rho := bins[i] / t[0] / float64(b.Nodes)
		a.Degrees = append(a.Degrees, DegreeActivity{K: stats.Round(b.Degree, fineDigits+1), Nodes: b.Nodes, Rho: stats.Round(rho, fineDigits)})
	}
	for i, r := range o.Regions {
		a.Regions = append(a.Regions, stats.Round(regions[i]/t[0]/float64(r.Nodes), roughDigits))
	}
	for _, time := range drawn {
		a.Drawn = append(a.Drawn, stats.Round(time/t[0], roughDigits))
	}
	return a
}

// NodesToDraw returns up to that many of g's nodes, rising, which show where an infection can live: all
// of a small network, and else its dense domains and its hubs, with a sample of their neighbours.
func NodesToDraw(ctx context.Context, g *network.Graph, most int) ([]uint32, error) {
	return anatomy.Sample(g, most, ctx.Err)
}
