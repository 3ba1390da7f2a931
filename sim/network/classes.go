package network

import (
	"slices"

	"sislab/sim/internal/hugepage"
	"sislab/sim/internal/poll"
)

// orderByDegree fills in the classes, offsets and origins for the candidates
// 0…n−1 and returns each one's new number. A negative degree leaves one out.
// If p stops it, g is not to be used.
func (g *Graph) orderByDegree(p *poll.Poller, n int, degree func(int) int) (rank []uint32) {
	var next []uint32 // by degree: first a count, then the next free number
	for u := 0; u < n && !p.Stop(1); u++ {
		if k := degree(u); k >= 0 {
			if k >= len(next) {
				next = append(next, make([]uint32, k+1-len(next))...)
			}
			next[k]++
		}
	}
	var classes []Class
	for k, count := range slices.Backward(next) {
		if count > 0 {
			classes = append(classes, Class{Degree: k, Count: int(count)})
		}
	}
	g.layOut(p, classes)
	for _, c := range g.classes {
		next[c.Degree] = uint32(c.First)
	}
	rank = hugepage.Make[uint32](n)
	for u := 0; u < n && !p.Stop(1); u++ {
		if k := degree(u); k >= 0 {
			rank[u], g.origin[next[k]] = next[k], uint32(u)
			next[k]++
		}
	}
	return rank
}

// layOut adopts classes, of which it reads Degree and Count, fills in the
// offsets and makes room for the origins.
func (g *Graph) layOut(p *poll.Poller, classes []Class) {
	nodes, offset := 0, 0
	for i := range classes {
		c := &classes[i]
		c.First, c.Offset = nodes, offset
		nodes += c.Count
		offset += c.Count * c.Degree
	}
	g.classes, g.searched = classes, new(searched)
	g.origin = hugepage.Make[uint32](nodes)
	g.lists.offsets = hugepage.Make[uint32](nodes + 1)
	for _, c := range classes {
		for i := 0; i < c.Count && !p.Stop(1); i++ {
			g.lists.offsets[c.First+i+1] = uint32(c.Offset + (i+1)*c.Degree)
		}
	}
}
