package generate

import (
	"context"
	"math"
	"slices"

	"sislab/sim/internal/hugepage"
	"sislab/sim/network"
	"sislab/sim/param"
)

// wiring pairs the stubs of a degree sequence into a simple graph. It works in
// the one array that becomes the graph's neighbour lists.
type wiring struct {
	stubs
	src  source
	mate []uint32 // the stub at the other end of each stub's edge; itself if loose

	// Edges among the first nodes, whose lists are too long to search, are also
	// kept as a triangular matrix of bits.
	hubs     uint32
	hubEdges []uint64
}

// maxShuffledStubs keeps the shuffling of a tight sequence to some seconds.
const maxShuffledStubs = 1e7

// wiringBytes is the memory of the finished graph and the hubs' matrix and,
// where hubs crowd each other, of the many loose stubs or a complement.
func wiringBytes(nodes, edges float64, kmax int) float64 {
	if k := float64(kmax); k*k > 2*edges || k > nodes/10 {
		return 24*nodes + 24*edges
	}
	return 8*nodes + 11*edges
}

func wiredGraph(ctx context.Context, classes []network.Class, src source) (*network.Graph, error) {
	adj, err := wire(classes, src)
	if err != nil {
		return nil, err
	}
	return network.Assemble(ctx, classes, adj)
}

// wire returns the neighbour lists of a random simple graph with exactly the
// given degrees, which must be graphical. It pairs the stubs uniformly and swaps
// the loops and double edges away. If the sequence is too tight for that, it
// builds one graph by rule and shuffles it, or refuses if that would take long.
func wire(classes []network.Class, src source) ([]uint32, error) {
	if _, ends := totals(classes); ends/2 > network.MaxEdges {
		return nil, param.Errorf("nodes", "the degrees drawn make %s edges, and the most is %s: use fewer nodes or a lower cutoff",
			grouped(ends/2), grouped(network.MaxEdges))
	}
	w := newWiring(classes, src)
	w.pairUniformly()
	if !w.repair(w.loosenDefects()) && src.Err() == nil {
		if w.count > maxShuffledStubs {
			return nil, param.Errorf("nodes", "hubs that reach most of the %s nodes leave too little room to wire so many edges at random: "+
				"use fewer nodes, a lower cutoff, smaller hubs or another seed", grouped(w.nodes))
		}
		w.havelHakimi()
		w.shuffle()
	}
	for stub, mate := range w.mate {
		if src.Stop(1) {
			break
		}
		w.mate[stub] = w.nodeOf(mate)
	}
	return w.mate, src.Err()
}

func newWiring(classes []network.Class, src source) *wiring {
	w := &wiring{stubs: newStubs(classes), src: src}
	w.mate = hugepage.Make[uint32](w.count)
	const searchable = 32
	hubs := 0
	for _, c := range classes {
		if c.Degree > searchable {
			hubs += c.Count
		}
	}
	hubs = min(hubs, 4*int(math.Sqrt(float64(w.count)))) // a byte per stub at most
	w.hubs, w.hubEdges = uint32(hubs), hugepage.Make[uint64](hubs*hubs/128+1)
	return w
}

// pairUniformly grows a uniform pairing two stubs at a time: the second picks
// any earlier stub, and the first takes over that one's former mate. Each of
// the (2E−1)!! pairings comes from exactly one sequence of picks.
func (w *wiring) pairUniformly() {
	mate := w.mate
	for first := uint32(0); int(first) < len(mate) && !w.src.Stop(1); first += 2 {
		mate[first] = first
		picked := w.src.Uint32N(first + 1)
		former := mate[picked]
		mate[first], mate[former] = former, first
		mate[first+1], mate[picked] = picked, first+1
	}
}

// loosenDefects undoes every loop and every repeat of an edge, and returns
// their stubs in pairs.
func (w *wiring) loosenDefects() (loose []uint32) {
	var row []uint64 // neighbour<<32 | stub
	for first, u := uint32(0), uint32(0); int(first) < w.count; u++ {
		_, degree := w.siblings(first)
		if w.src.Stop(int(degree)) {
			return nil
		}
		row = row[:0]
		for stub := first; stub < first+degree; stub++ {
			if mate := w.mate[stub]; mate > stub {
				row = append(row, uint64(w.nodeOf(mate))<<32|uint64(stub))
			}
		}
		slices.Sort(row)
		last := u
		for _, entry := range row {
			v, stub := uint32(entry>>32), uint32(entry)
			if v == last {
				mate := w.mate[stub]
				loose = append(loose, stub, mate)
				w.mate[stub], w.mate[mate] = stub, mate
			} else {
				w.flipHubEdge(u, v)
			}
			last = v
		}
		first += degree
	}
	return loose
}

// repair finds a place for each pair of loose stubs, and reports whether it did
// so within a number of tries proportional to the network's size.
func (w *wiring) repair(loose []uint32) bool {
	const triesPerPair = 10000
	budget := min(4*w.count+10*triesPerPair, w.count+2*maxShuffledStubs)
	for pair := range slices.Chunk(loose, 2) {
		a, b := pair[0], pair[1]
		if w.canLink(a, b) {
			w.link(a, b)
			continue
		}
		for tries := 0; !w.trySplice(a, b); tries++ {
			if budget--; budget < 0 || tries > triesPerPair || w.src.Stop(1) {
				return false
			}
		}
	}
	return true
}

// trySplice picks a random edge c–d and, if the graph stays simple, replaces it
// by a–c and b–d. The stubs a and b are loose.
func (w *wiring) trySplice(a, b uint32) bool {
	c := w.src.Uint32N(uint32(w.count))
	d := w.mate[c]
	if c == d || !w.canLink(a, c) || !w.canLink(b, d) {
		return false
	}
	w.unlink(c)
	w.link(a, c)
	w.link(b, d)
	return true
}

// canLink reports whether the nodes of a and b are distinct and not yet adjacent.
func (w *wiring) canLink(a, b uint32) bool {
	a, b = min(a, b), max(a, b) // b's node has the shorter list
	u, v := w.nodeOf(a), w.nodeOf(b)
	if u == v {
		return false
	}
	if v < w.hubs {
		word, bit := hubBit(u, v)
		return w.hubEdges[word]&bit == 0
	}
	firstA, degreeA := w.siblings(a)
	firstB, degreeB := w.siblings(b)
	for _, mate := range w.mate[firstB : firstB+degreeB] {
		if mate-firstA < degreeA {
			return false
		}
	}
	return true
}

func (w *wiring) link(a, b uint32) {
	w.mate[a], w.mate[b] = b, a
	w.flipHubEdge(w.nodeOf(a), w.nodeOf(b))
}

func (w *wiring) unlink(a uint32) {
	b := w.mate[a]
	w.mate[a], w.mate[b] = a, b
	w.flipHubEdge(w.nodeOf(a), w.nodeOf(b))
}

func (w *wiring) flipHubEdge(u, v uint32) {
	if max(u, v) < w.hubs {
		word, bit := hubBit(min(u, v), max(u, v))
		w.hubEdges[word] ^= bit
	}
}

// hubBit locates the pair u < v in the triangular matrix.
func hubBit(u, v uint32) (word int, bit uint64) {
	i := int(v)*int(v-1)/2 + int(u)
	return i / 64, 1 << (i % 64)
}
