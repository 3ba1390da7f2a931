package anatomy

import (
	"cmp"
	"slices"

	"sislab/sim/internal/poll"
)

// Domain is a place that may keep an infection alive by itself. There are two kinds
// (Castellano and Pastor-Satorras, 2012): a dense core, and the star around a hub.
type Domain struct {
	Nodes    []uint32 // rising; the hub alone, or an even sample of a large core
	Strength float64  // about its Λ₁: the core number, or the root of the hub's degree
}

const (
	// The domains suspected of each kind. Weaker ones seldom outlive all of these.
	mostCores, mostStars = 12, 4
	// mostMembers is enough to start a core for sure, and to cover a lattice evenly.
	mostMembers = 256
	// A sample holds one in sparseStart of the component at most, so that it differs from all of it.
	sparseStart = 8
)

// domains returns the component's local maxima of the core number, and the hubs
// whose stars are stronger than the cores that they are in. hubs lists its strongest nodes.
func (a *Anatomy) domains(c Component, hubs []uint32, stop *poll.Poller) (found []Domain) {
	strongestFirst := func(a, b Domain) int { return cmp.Compare(b.Strength, a.Strength) }
	seen, plateau := make([]bool, a.graph.Nodes()), []uint32(nil)
	sampled, unsearched := min(mostMembers, 1+c.Size/sparseStart), c.Size
	if c.Size > largeSearch && a.isLevel(c) { // it is one plateau
		found, unsearched = []Domain{{evenSample(c.Size, c.Node, sampled), a.coreStrength(c.Node(0))}}, 0
	}
	for i := range unsearched {
		v := c.Node(i)
		strength := a.coreStrength(v)
		if seen[v] || len(found) == mostCores && strength <= found[mostCores-1].Strength {
			continue
		}
		var highest bool
		if plateau, highest = a.plateau(plateau[:0], v, seen, stop); highest {
			found = append(found, Domain{evenSample(len(plateau), func(i int) uint32 { return plateau[i] }, sampled), strength})
			slices.SortStableFunc(found, strongestFirst)
			found = found[:min(len(found), mostCores)]
		}
	}
	for _, hub := range hubs[:min(len(hubs), mostStars)] {
		if strength := starStrength(a.graph, hub); strength > a.coreStrength(hub) {
			found = append(found, Domain{[]uint32{hub}, strength})
		}
	}
	slices.SortStableFunc(found, strongestFirst)
	return found
}

// largeSearch is the number of nodes from which a search misses the cache at every step.
const largeSearch = 1 << 16

func (a *Anatomy) isLevel(c Component) bool {
	for i := range c.Size {
		if a.core[c.Node(i)] != a.core[c.Node(0)] {
			return false
		}
	}
	return true
}

func (a *Anatomy) coreStrength(v uint32) float64 {
	if a.levels == nil {
		return float64(a.core[v])
	}
	return a.levels[a.core[v]]
}

// plateau appends the connected nodes around v that share its core number, and
// reports whether none of them has a neighbour in a deeper core.
func (a *Anatomy) plateau(nodes []uint32, v uint32, seen []bool, stop *poll.Poller) (_ []uint32, highest bool) {
	nodes, seen[v], highest = append(nodes, v), true, true
	for next := 0; next < len(nodes); next++ {
		for _, way := range a.ways {
			neighbors := way.Neighbors(int(nodes[next]))
			if stop.Stop(len(neighbors)) {
				return nodes, false
			}
			for _, w := range neighbors {
				if a.core[w] > a.core[v] {
					highest = false
				} else if a.core[w] == a.core[v] && !seen[w] {
					nodes, seen[w] = append(nodes, w), true
				}
			}
		}
	}
	return nodes, highest
}

// evenSample returns at most n of the nodes, the first among them, in rising order.
func evenSample(nodes int, node func(int) uint32, n int) []uint32 {
	sample := make([]uint32, min(n, nodes))
	for i := range sample {
		sample[i] = node(i * nodes / len(sample))
	}
	slices.Sort(sample)
	return sample
}
