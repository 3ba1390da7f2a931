package generate

import (
	"maps"
	"slices"
	"sort"

	"sislab/sim/network"
)

// classesOf numbers the nodes by falling degree, given how many have each.
func classesOf(counts map[int]int) []network.Class {
	var classes []network.Class
	nodes, ends := 0, 0
	for _, k := range slices.Backward(slices.Sorted(maps.Keys(counts))) {
		if count := counts[k]; count > 0 {
			classes = append(classes, network.Class{Degree: k, Count: count, First: nodes, Offset: ends})
			nodes += count
			ends += count * k
		}
	}
	return classes
}

// totals returns the number of nodes and the sum of their degrees.
func totals(classes []network.Class) (nodes, ends int) {
	last := classes[len(classes)-1]
	return last.First + last.Count, last.Offset + last.Count*last.Degree
}

// graphical reports whether, parity aside, a simple graph has these degrees.
// By the Erdős–Gallai theorem the r largest must add up to no more than
// r(r−1) + Σ min(k, r) over the others, and only an r that ends a class can fail.
func graphical(classes []network.Class) bool {
	nodes, ends := totals(classes)
	for i, c := range classes {
		r, rest := c.First+c.Count, classes[i+1:]
		if r > classes[0].Degree {
			break // the r(r−1) alone is enough from here on
		}
		firstSmall, smallEnds := nodes, 0 // the others of degree below r
		if j := sort.Search(len(rest), func(j int) bool { return rest[j].Degree < r }); j < len(rest) {
			firstSmall, smallEnds = rest[j].First, ends-rest[j].Offset
		}
		if c.Offset+c.Count*c.Degree > r*(r-1)+r*(firstSmall-r)+smallEnds {
			return false
		}
	}
	return true
}

// stubs numbers the edge ends of a degree sequence node by node, and finds a
// stub's node without a table as long as the network.
type stubs struct {
	classes      []network.Class
	nodes, count int
	classAt      []int32 // the class of the first stub of each block
}

const stubBlockBits = 12

func newStubs(classes []network.Class) stubs {
	s := stubs{classes: classes}
	s.nodes, s.count = totals(classes)
	for i, c := range classes {
		for len(s.classAt)<<stubBlockBits < c.Offset+c.Count*c.Degree {
			s.classAt = append(s.classAt, int32(i))
		}
	}
	return s
}

func (s *stubs) classOf(stub uint32) *network.Class {
	i := int(s.classAt[stub>>stubBlockBits])
	for i+1 < len(s.classes) && s.classes[i+1].Offset <= int(stub) {
		i++
	}
	return &s.classes[i]
}

func (s *stubs) nodeOf(stub uint32) uint32 {
	c := s.classOf(stub)
	return uint32(c.First) + (stub-uint32(c.Offset))/uint32(c.Degree)
}

// siblings returns the range of the stubs that share a node with stub.
func (s *stubs) siblings(stub uint32) (first, degree uint32) {
	c := s.classOf(stub)
	degree = uint32(c.Degree)
	return stub - (stub-uint32(c.Offset))%degree, degree
}
