package measure

import (
	"cmp"
	"slices"

	"sislab/sim/network"
)

const (
	watchedHubs = 256 // the best-connected nodes, whose activity is kept one by one
	shownNodes  = 10
)

// degreeBins groups the nodes by degree, largest first: one bin for each small
// degree, and one for each 15% in the tail.
type degreeBins []degreeBin

type degreeBin struct {
	first, nodes int
	degree       float64 // the mean
}

func binDegrees(g *network.Graph) (bins degreeBins) {
	top := 0
	for _, c := range g.Classes() {
		if len(bins) == 0 || float64(c.Degree)*1.15 < float64(top) {
			bins, top = append(bins, degreeBin{first: c.First}), c.Degree
		}
		b := &bins[len(bins)-1]
		b.nodes += c.Count
		b.degree += (float64(c.Degree) - b.degree) * float64(c.Count) / float64(b.nodes)
	}
	return bins
}

// of returns the bin of node v. It looks from the end, where most nodes are.
func (bins degreeBins) of(v uint32) int {
	i := len(bins) - 1
	for bins[i].first > int(v) {
		i--
	}
	return i
}

// tally holds the time observed, then the time infected of each watched hub,
// then the same summed over each degree bin.
type tally []float64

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
}

func (v *visits) begin(nodes int) *visits {
	if v.count == nil {
		v.count = make([]uint32, nodes)
	}
	*v = visits{count: v.count, touched: v.touched[:0]}
	return v
}

func (v *visits) mark(infected []uint32) {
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
	v.touched = touched[:end]
	v.looks[0]++
	v.nodes[0] += float64(len(infected))
}

func (v *visits) match(infected []uint32) {
	var matches uint64
	for _, node := range infected {
		matches += uint64(v.count[node])
	}
	v.matches += matches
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
func (v *visits) end(t tally, bins degreeBins, time float64) tally {
	if t == nil {
		t = make(tally, 1+watchedHubs+len(bins))
	}
	t[0] += time
	for _, node := range v.touched {
		infected := float64(float64(v.count[node]) * (time / v.looks[0]))
		v.count[node] = 0
		if node < watchedHubs {
			t[1+node] += infected
		}
		t[1+watchedHubs+bins.of(node)] += infected
	}
	return t
}

// roster is what a tally's entries stand for.
type roster struct {
	hubs []NodeActivity
	bins degreeBins
}

func rosterOf(g *network.Graph) roster {
	r := roster{bins: binDegrees(g)}
	for v := range min(g.Nodes(), watchedHubs) {
		r.hubs = append(r.hubs, NodeActivity{Label: g.Label(v), Degree: g.Degree(v)})
	}
	return r
}

func (r roster) activity(t tally) *Activity {
	if len(t) == 0 {
		return nil
	}
	hubs := slices.Clone(r.hubs)
	for v := range hubs {
		hubs[v].Rho = round(t[1+v]/t[0], 4)
	}
	slices.SortStableFunc(hubs, func(a, b NodeActivity) int { return cmp.Compare(b.Rho, a.Rho) })
	a := &Activity{Nodes: slices.Clone(hubs[:min(len(hubs), shownNodes)])}
	for i, b := range slices.Backward(r.bins) {
		rho := t[1+watchedHubs+i] / t[0] / float64(b.nodes)
		a.Degrees = append(a.Degrees, DegreeActivity{K: round(b.degree, 5), Nodes: b.nodes, Rho: round(rho, 4)})
	}
	return a
}
