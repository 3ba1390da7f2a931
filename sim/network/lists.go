package network

import (
	"cmp"
	"slices"

	"sislab/sim/internal/hugepage"
	"sislab/sim/internal/poll"
)

// Lists holds a list of neighbours for each node, in compressed sparse rows.
type Lists struct {
	offsets []uint32 // node v's list is adj[offsets[v]:offsets[v+1]]
	adj     []uint32
	weights []float64 // beside adj; nil if every edge weighs 1
}

// Neighbors returns the list of v. The caller must not change it.
func (l Lists) Neighbors(v int) []uint32 { return l.adj[l.offsets[v]:l.offsets[v+1]] }

// Weights returns the weights beside the list of v, or nil if there are none.
// The caller must not change them.
func (l Lists) Weights(v int) []float64 {
	if l.weights == nil {
		return nil
	}
	return l.weights[l.offsets[v]:l.offsets[v+1]]
}

// Weight returns the weight of the i-th edge in the list of v: 1 if there are none.
func (l Lists) Weight(v, i int) float64 {
	if l.weights == nil {
		return 1
	}
	return l.weights[int(l.offsets[v])+i]
}

// Strength returns the sum of the weights in the list of v: its length, if there are none.
func (l Lists) Strength(v int) (sum float64) {
	if l.weights == nil {
		return float64(len(l.Neighbors(v)))
	}
	for _, w := range l.Weights(v) {
		sum += w
	}
	return sum
}

// Out returns the edges that leave each node.
func (g *Graph) Out() Lists { return g.lists }

// In returns the edges that arrive at each node. Without directions that is [Graph.Out].
// With them it is a copy, made in O(N+E), whose lists ascend: keep it while it is needed.
func (g *Graph) In() Lists {
	if !g.directed {
		return g.lists
	}
	return gather(g.Nodes(), g.Weighted(), func(add func(u, v uint32, weight float64)) {
		g.lists.each(func(u, v uint32, weight float64) { add(v, u, weight) })
	})
}

// An edgeSource passes edges to add, and the same ones whenever it is called.
type edgeSource = func(add func(u, v uint32, weight float64))

func (l Lists) nodes() int { return len(l.offsets) - 1 }

func (l Lists) each(visit func(u, v uint32, weight float64)) {
	for u := range l.nodes() {
		for i, v := range l.Neighbors(u) {
			visit(uint32(u), v, l.Weight(u, i))
		}
	}
}

// gather lists each edge under its first end, in the order in which they come.
func gather(nodes int, weighted bool, edges edgeSource) Lists {
	offsets := hugepage.Make[uint32](nodes + 2)
	edges(func(u, _ uint32, _ float64) { offsets[u+2]++ })
	for u := range nodes {
		offsets[u+2] += offsets[u+1]
	}
	l := Lists{offsets: offsets[:nodes+1]}
	l.allocate(weighted, int(offsets[nodes+1]))
	edges(func(u, v uint32, weight float64) {
		l.put(offsets[u+1], link{v, weight})
		offsets[u+1]++
	})
	return l
}

// link is one entry of a list.
type link struct {
	to     uint32
	weight float64
}

func (l *Lists) allocate(weighted bool, entries int) {
	if l.adj = hugepage.Make[uint32](entries); weighted {
		l.weights = hugepage.Make[float64](entries)
	}
}

func (l Lists) put(at uint32, e link) {
	if l.adj[at] = e.to; l.weights != nil {
		l.weights[at] = e.weight
	}
}

func (l Lists) appendLinks(dst []link, v int) []link {
	for i, to := range l.Neighbors(v) {
		dst = append(dst, link{to, l.Weight(v, i)})
	}
	return dst
}

// heaviestFirst is the order of a graph's lists.
func heaviestFirst(a, b link) int {
	return cmp.Or(cmp.Compare(b.weight, a.weight), cmp.Compare(a.to, b.to))
}

// merge sorts each list and joins its repeats, in place, adding their weights from the
// least up. It returns how many entries that removed.
func (l *Lists) merge(p *poll.Poller) (repeats int) {
	var row []link
	ends := slices.Clone(l.offsets)
	kept := uint32(0)
	for u := 0; u < l.nodes() && !p.Stop(1+len(row)); u++ {
		row = l.appendLinks(row[:0], u)
		slices.SortFunc(row, func(a, b link) int { return cmp.Or(cmp.Compare(a.to, b.to), cmp.Compare(a.weight, b.weight)) })
		for i := range row {
			if i+1 < len(row) && row[i+1].to == row[i].to {
				row[i+1].weight += row[i].weight
				continue
			}
			l.put(kept, row[i])
			kept++
		}
		ends[u+1] = kept
	}
	l.offsets = ends
	return len(l.adj) - int(kept)
}

// mirrored reports whether lists that ascend hold each edge both ways, with one weight.
func (l Lists) mirrored() bool {
	for u := range l.nodes() {
		for i, v := range l.Neighbors(u) {
			back, found := slices.BinarySearch(l.Neighbors(int(v)), uint32(u))
			if !found || l.Weight(int(v), back) != l.Weight(u, i) {
				return false
			}
		}
	}
	return true
}

// adopt makes g's own lists from those of other numbers, leaving out the nodes whose degree
// is negative. Its origins are then those numbers. If p stops it, g is not to be used.
func (g *Graph) adopt(p *poll.Poller, from Lists, degree func(int) int) {
	rank := g.orderByDegree(p, from.nodes(), degree)
	g.lists.allocate(from.weights != nil, int(g.lists.offsets[g.Nodes()]))
	var row []link
	for v := 0; v < g.Nodes() && !p.Stop(1+len(row)); v++ {
		row = row[:0]
		for i, to := range from.Neighbors(g.Origin(v)) {
			if degree(int(to)) >= 0 {
				row = append(row, link{rank[to], from.Weight(g.Origin(v), i)})
			}
		}
		if g.Weighted() {
			slices.SortFunc(row, heaviestFirst)
		}
		for i, e := range row {
			g.lists.put(g.lists.offsets[v]+uint32(i), e)
		}
		if !g.Weighted() {
			sortRow(g.Neighbors(v)) // the same order, several times faster
		}
	}
}
