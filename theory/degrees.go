package theory

import (
	"maps"
	"slices"
)

// Graph is a simple graph on the nodes 0…Nodes()−1. The neighbours of a node are those that
// it can infect, so lists that do not mirror each other make it directed. It may also be
// [Weighted], and is read from several goroutines at once.
type Graph interface {
	Nodes() int
	Neighbors(v int) []uint32
}

// Class counts the nodes of one degree.
type Class struct{ Degree, Count int }

// Degrees is a histogram of degrees: the classes that have nodes, by rising degree.
type Degrees []Class

// DegreesOf counts the degrees of g, or with directions its out-degrees, in O(N).
func DegreesOf(g Graph) Degrees {
	counts := map[int]int{}
	degree, run := 0, 0 // nodes often come sorted, so count runs
	for v := range g.Nodes() {
		if k := len(g.Neighbors(v)); k != degree {
			counts[degree] += run
			degree, run = k, 0
		}
		run++
	}
	counts[degree] += run
	return DegreesFrom(counts)
}

// DegreesFrom returns the histogram with counts[k] nodes of degree k.
func DegreesFrom(counts map[int]int) Degrees {
	var d Degrees
	for _, k := range slices.Sorted(maps.Keys(counts)) {
		if counts[k] > 0 {
			d = append(d, Class{Degree: k, Count: counts[k]})
		}
	}
	return d
}

// Nodes returns N.
func (d Degrees) Nodes() int {
	n := 0
	for _, c := range d {
		n += c.Count
	}
	return n
}

// Max returns the largest degree, or 0 without nodes.
func (d Degrees) Max() int {
	if len(d) == 0 {
		return 0
	}
	return d[len(d)-1].Degree
}

// Moment returns ⟨kⁿ⟩, or 0 without nodes.
func (d Degrees) Moment(n int) float64 { return d.sum(n) / float64(max(d.Nodes(), 1)) }

// sum returns N⟨kⁿ⟩.
func (d Degrees) sum(n int) float64 {
	total := 0.0
	for _, c := range d {
		term := float64(c.Count)
		for range n {
			term *= float64(c.Degree)
		}
		total += term
	}
	return total
}

// branching returns κ = ⟨k²⟩/⟨k⟩ − 1, the mean number of further edges at the
// end of an edge, or 0 without edges.
func (d Degrees) branching() float64 {
	if d.Max() == 0 {
		return 0
	}
	return (d.sum(2) - d.sum(1)) / d.sum(1)
}
