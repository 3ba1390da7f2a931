package anatomy

import (
	"slices"

	"sislab/sim/internal/hugepage"
	"sislab/sim/internal/poll"
	"sislab/sim/network"
)

// nodeSet has a bit for each node, so that it stays in the cache where nothing else does.
type nodeSet []uint64

func newNodeSet(nodes int) nodeSet    { return hugepage.Make[uint64](nodes/64 + 1) }
func (s nodeSet) add(v uint32)        { s[v/64] |= 1 << (v % 64) }
func (s nodeSet) bit(v uint32) uint64 { return s[v/64] >> (v % 64) & 1 }
func (s nodeSet) has(v uint32) bool   { return s.bit(v) != 0 }

// A wave of a search that holds one in wideWave of the nodes that are left does not visit its neighbours.
// The nodes that are left look for it instead, which reads the edges in their order.
const wideWave = 6

// coreNumbers returns for each node the largest k such that it lies in a subgraph
// whose degrees are all at least k. For k = 0, 1, … it peels off, wave by wave, the nodes that
// have at most k neighbours left.
func coreNumbers(g *network.Graph, stop *poll.Poller) []uint16 {
	core, left, degree := hugepage.Make[uint16](g.Nodes()), hugepage.Make[uint32](g.Nodes()), hugepage.Make[int32](g.Nodes())
	for v := range left {
		left[v], degree[v] = uint32(v), int32(g.Degree(v))
	}
	peeled, remaining := newNodeSet(g.Nodes()), g.Nodes()
	wave := hugepage.Make[uint32](g.Nodes())[:0] // each follows the last in this memory
	for k := int32(0); remaining > 0; k++ {
		left = slices.DeleteFunc(left, peeled.has)
		for _, v := range left {
			if degree[v] <= k {
				wave = append(wave, v)
			}
		}
		for len(wave) > 0 {
			for _, v := range wave {
				core[v] = uint16(k) // a deeper core would have more edges than a graph can hold
				peeled.add(v)
			}
			if remaining -= len(wave); wideWave*len(wave) > len(left) {
				left = slices.DeleteFunc(left, peeled.has)
				wave = recount(g, left, peeled, degree, k, wave[len(wave):], stop)
			} else {
				wave = loosen(g, wave, degree, k, wave[len(wave):], stop)
			}
			if stop.Err() != nil {
				return nil
			}
		}
	}
	return core
}

// recount counts the neighbours that each node has left, and appends those with at most k to next.
func recount(g *network.Graph, left []uint32, peeled nodeSet, degree []int32, k int32, next []uint32, stop *poll.Poller) []uint32 {
	for i := 0; i < len(left) && !stop.Stop(g.Degree(int(left[i]))); i++ {
		v, gone := left[i], uint64(0)
		for _, w := range g.Neighbors(int(v)) {
			gone += peeled.bit(w)
		}
		if degree[v] = int32(g.Degree(int(v))) - int32(gone); degree[v] <= k {
			next = append(next, v)
		}
	}
	return next
}

// loosen takes a wave from its neighbours' degrees, and appends those that fall to k to next.
func loosen(g *network.Graph, wave []uint32, degree []int32, k int32, next []uint32, stop *poll.Poller) []uint32 {
	for i := 0; i < len(wave) && !stop.Stop(g.Degree(int(wave[i]))); i++ {
		for _, w := range g.Neighbors(int(wave[i])) {
			if degree[w] > k {
				if degree[w]--; degree[w] == k {
					next = append(next, w)
				}
			}
		}
	}
	return next
}
