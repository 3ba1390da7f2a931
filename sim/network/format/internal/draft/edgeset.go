package draft

import (
	"iter"
	"math/bits"
)

// edgeSet holds edges by their number, as one bit each.
type edgeSet []uint64

func (s edgeSet) has(edge int) bool { return edge/64 < len(s) && s[edge/64]>>(edge%64)&1 != 0 }

func (s *edgeSet) add(edge int) {
	for edge/64 >= len(*s) {
		*s = append(*s, 0)
	}
	(*s)[edge/64] |= 1 << (edge % 64)
}

func (s edgeSet) remove(edge int) {
	if edge/64 < len(s) {
		s[edge/64] &^= 1 << (edge % 64)
	}
}

func (s edgeSet) len() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

func (s edgeSet) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(64*i + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// listing is the edges as the file lists them, on their way into the graph.
type listing struct {
	nodes   int
	ends    []uint32
	omitted edgeSet
	looped  int // omitted edges that were no self-loops
}

func (l *listing) isLoop(edge int) bool { return l.ends[2*edge] == l.ends[2*edge+1] }

// omit leaves an edge out by making it a self-loop, which building drops. So every other edge
// keeps its number, and with it its weight, time and direction.
func (l *listing) omit(edge int) {
	if l.omitted.add(edge); !l.isLoop(edge) {
		l.ends[2*edge+1] = l.ends[2*edge]
		l.looped++
	}
}

// count returns how many of the edges are still there.
func (l *listing) count(edges edgeSet) (n int) {
	for edge := range edges.all() {
		if !l.isLoop(edge) {
			n++
		}
	}
	return n
}
