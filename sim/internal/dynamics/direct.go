package dynamics

import (
	"math"
	"math/bits"

	"sislab/sim/network"
	"sislab/sim/sis"
)

// Direct is Gillespie's direct method for any [sis.Rule]. Each node has the rate at which it
// recovers, loses its immunity or infects a susceptible neighbour, and a tree of sums draws
// the next one. Every event changes a node, and costs its degree times log N; with weights, also the
// degrees of its infected neighbours.
//
// It shares only the random generator and the sums of stay with the tuned simulators, which it
// exists to check.
type Direct struct {
	graph  *network.Graph
	in     network.Lists
	rule   sis.Rule
	lambda float64
	rand   sis.Rand
	held   int // the node that never recovers, or −1

	nodes   []directNode
	covered []uint32
	counts  [3]int    // by compartment; that of the susceptible is off by N
	sums    []float64 // sums[i] is sums[2i] + sums[2i+1], and the second half holds the nodes' rates
}

type directNode struct {
	compartment compartment
	covered     bool
	closed      int32 // neighbours that are not susceptible
}

type compartment uint8

const (
	susceptible compartment = iota
	infected
	recovered
)

// NewDirect returns a simulator for g. Call Start before anything else.
func NewDirect(g *network.Graph, rule sis.Rule) *Direct {
	return &Direct{graph: g, in: g.In(), rule: rule, held: -1, nodes: make([]directNode, g.Nodes()), sums: make([]float64, 2<<bits.Len(uint(g.Nodes())))}
}

func direct(g *network.Graph, rule sis.Rule) Simulator { return NewDirect(g, rule) }

func (d *Direct) Start(lambda float64, seed uint64) {
	d.lambda, d.rand = lambda, sis.NewRand(seed)
	d.Set(nil)
}

func (d *Direct) Set(nodes []uint32) { d.Restore(nodes) }

// Hold is Set for one node, which then never recovers.
func (d *Direct) Hold(v uint32) {
	d.Set(nil)
	d.held = int(v)
	d.move(v, infected)
}

func (d *Direct) Restore(s Snapshot) {
	for _, v := range d.covered {
		d.move(v, susceptible)
		d.nodes[v].covered = false
	}
	d.covered, d.held = d.covered[:0], -1
	for _, v := range s.State().Infected {
		d.move(v, infected)
	}
	for _, v := range s.State().Recovered {
		d.move(v, recovered)
	}
}

func (d *Direct) Save() Snapshot {
	return State{Infected: d.AppendInfected(nil), Recovered: d.appendIn(nil, recovered)}.Snapshot()
}

func (d *Direct) Count() int                           { return d.counts[infected] }
func (d *Direct) Recovered() int                       { return d.counts[recovered] }
func (d *Direct) Covered() int                         { return len(d.covered) }
func (d *Direct) AppendInfected(dst []uint32) []uint32 { return d.appendIn(dst, infected) }
func (d *Direct) AppendCovered(dst []uint32) []uint32  { return append(dst, d.covered...) }

// LastCovered returns the node that was covered last.
func (d *Direct) LastCovered() uint32 { return d.covered[len(d.covered)-1] }

func (d *Direct) appendIn(dst []uint32, c compartment) []uint32 {
	for _, v := range d.covered {
		if d.nodes[v].compartment == c {
			dst = append(dst, v)
		}
	}
	return dst
}

func (d *Direct) Cover(nodes []uint32) {
	for _, v := range nodes {
		if !d.nodes[v].covered {
			d.nodes[v].covered, d.covered = true, append(d.covered, v)
		}
	}
}

func (d *Direct) Run(duration float64, events int64) sis.Leg {
	return d.advance(duration, math.MaxInt, events, new(sis.Moments))
}

func (d *Direct) Average(duration float64, events int64, m *sis.Moments) sis.Leg {
	return d.advance(duration, math.MaxInt, events, m)
}

func (d *Direct) Spread(cover int, events int64) sis.Leg {
	return d.advance(math.Inf(1), cover, events, new(sis.Moments))
}

func (d *Direct) advance(duration float64, cover int, events int64, m *sis.Moments) (leg sis.Leg) {
	for d.Count() > 0 && d.Covered() < cover && leg.Events < events {
		wait := d.rand.Exp() / d.sums[1]
		if leg.Reached = !(leg.Time+wait < duration); leg.Reached {
			stay(m, d.Count(), duration-leg.Time)
			leg.Time = duration
			break
		}
		stay(m, d.Count(), wait)
		leg.Time, leg.Events, leg.Changes = leg.Time+wait, leg.Events+1, leg.Changes+1
		d.fire(d.draw())
	}
	return leg
}

// stay adds to m a time with n nodes infected. Its products are never fused with the sums,
// so that all platforms agree.
func stay(m *sis.Moments, n int, time float64) {
	weighted := float64(float64(n) * time)
	m.Time, m.N, m.N2 = m.Time+time, m.N+weighted, m.N2+float64(float64(n)*weighted)
	if n == 1 {
		m.One += time
	}
}

// draw returns a node in proportion to its rate. Rounding never leads to one without any.
func (d *Direct) draw() uint32 {
	i, x := 1, float64(d.rand.Float64()*d.sums[1])
	for i < len(d.sums)/2 {
		if i *= 2; x >= d.sums[i] && d.sums[i+1] > 0 {
			x, i = x-d.sums[i], i+1
		}
	}
	return uint32(i - len(d.sums)/2)
}

func (d *Direct) fire(v uint32) {
	switch own, spreading := d.rates(v); {
	case d.rand.Float64()*(own+spreading) >= own:
		d.move(d.susceptibleNeighbor(v), infected)
	case d.nodes[v].compartment == infected && d.rule.Immunity:
		d.move(v, recovered)
	default:
		d.move(v, susceptible)
	}
}

// openWeight sums the weights of v's edges to susceptible nodes, until the sum passes limit. It
// returns the last of those nodes too.
func (d *Direct) openWeight(v uint32, limit float64) (sum float64, last uint32) {
	for i, w := range d.graph.Neighbors(int(v)) {
		if d.nodes[w].compartment == susceptible {
			if sum, last = sum+d.graph.Weights(int(v))[i], w; sum > limit {
				break
			}
		}
	}
	return sum, last
}

func (d *Direct) susceptibleNeighbor(v uint32) uint32 {
	if d.graph.Weighted() {
		all, _ := d.openWeight(v, math.Inf(1))
		_, w := d.openWeight(v, d.rand.Float64()*all)
		return w
	}
	for neighbors := d.graph.Neighbors(int(v)); ; {
		if w := neighbors[d.rand.IntN(len(neighbors))]; d.nodes[w].compartment == susceptible {
			return w
		}
	}
}

// rates returns those at which v leaves its compartment by itself, and infects another.
func (d *Direct) rates(v uint32) (own, spreading float64) {
	switch n, degree := d.nodes[v], d.graph.Degree(int(v)); {
	case n.compartment == susceptible:
		return 0, 0
	case n.compartment == recovered:
		return d.rule.Waning, 0
	case degree > 0:
		open := float64(degree - int(n.closed))
		if d.graph.Weighted() {
			open, _ = d.openWeight(v, math.Inf(1))
		}
		spreading = d.lambda * float64(d.rule.Contacts(degree)) * open / float64(degree)
	}
	if int(v) == d.held {
		return 0, spreading
	}
	return 1, spreading
}

func (d *Direct) move(v uint32, to compartment) {
	from := d.nodes[v].compartment
	d.nodes[v].compartment = to
	d.counts[from]--
	d.counts[to]++
	d.Cover([]uint32{v})
	d.update(v)
	if closing := int32(min(to, 1)) - int32(min(from, 1)); closing != 0 {
		for _, w := range d.in.Neighbors(int(v)) {
			if d.nodes[w].closed += closing; d.nodes[w].compartment == infected {
				d.update(w)
			}
		}
	}
}

// update adds the sums above v anew, so that no rounding builds up.
func (d *Direct) update(v uint32) {
	own, spreading := d.rates(v)
	i := len(d.sums)/2 + int(v)
	for d.sums[i] = own + spreading; i > 1; i /= 2 {
		d.sums[i/2] = d.sums[i] + d.sums[i^1]
	}
}
