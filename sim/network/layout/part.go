package layout

import (
	"slices"

	"sislab/sim/network"
)

// A part shows fewer nodes than a whole network may, since they crowd around hubs.
const (
	partNodes = 2000
	fewHubs   = 7  // always shown, if need be with only some of their neighbours
	manyHubs  = 19 // shown if their neighbourhoods fit
)

// choose returns the nodes to draw, rising. If they are not all of g, they are the
// neighbourhoods of the given number of hubs.
func choose(g *network.Graph) (nodes []uint32, hubs int) {
	if g.Nodes() <= MaxNodes && g.Edges() <= MaxEdges {
		nodes = make([]uint32, g.Nodes())
		for v := range nodes {
			nodes[v] = uint32(v)
		}
		return nodes, 0
	}

	degrees := 0
	for hubs < min(manyHubs, g.Nodes()) && (hubs < fewHubs || degrees+g.Degree(hubs) < partNodes) {
		degrees += g.Degree(hubs) + 1
		hubs++
	}
	p := part{graph: g, has: map[uint32]bool{}}
	for hub := range hubs {
		p.add(uint32(hub))
	}
	// Neighbours are sampled evenly along each list, which is sorted by degree.
	stride := max(1, float64(degrees)/partNodes)
	for hub := range hubs {
		neighbors := g.Neighbors(hub)
		for at := 0.0; int(at) < len(neighbors); at += stride {
			p.add(neighbors[int(at)])
		}
	}
	if len(p.nodes) < partNodes/2 {
		p.grow()
	}
	slices.Sort(p.nodes)
	return p.nodes, hubs
}

// part is a set of nodes that stays small enough to draw.
type part struct {
	graph *network.Graph
	nodes []uint32
	has   map[uint32]bool
	edges int
	full  bool
}

func (p *part) add(v uint32) {
	if p.full || p.has[v] {
		return
	}
	edges := p.edges + len(shared(p.graph, v, p.nodes))
	if p.full = edges > MaxEdges || len(p.nodes) == partNodes; p.full {
		return
	}
	p.nodes, p.has[v], p.edges = append(p.nodes, v), true, edges
}

// grow widens the neighbourhoods, nearest nodes first.
func (p *part) grow() {
	for i := 0; i < len(p.nodes) && !p.full; i++ {
		for _, v := range p.graph.Neighbors(int(p.nodes[i])) {
			p.add(v)
		}
	}
}

// shared returns the places in nodes of v's neighbours. Its cost does not grow
// with the degree of v, which may be in the millions.
func shared(g *network.Graph, v uint32, nodes []uint32) []int {
	var places []int
	neighbors := g.Neighbors(int(v))
	for i, u := range nodes {
		if _, linked := slices.BinarySearch(neighbors, u); linked {
			places = append(places, i)
		}
	}
	return places
}

// induced returns the neighbour lists among the given nodes, as places in nodes.
func induced(g *network.Graph, nodes []uint32) [][]int {
	links := make([][]int, len(nodes))
	for i, v := range nodes {
		if g.Degree(int(v)) > len(nodes) {
			links[i] = shared(g, v, nodes)
			continue
		}
		for _, u := range g.Neighbors(int(v)) {
			if place, drawn := slices.BinarySearch(nodes, u); drawn {
				links[i] = append(links[i], place)
			}
		}
	}
	return links
}
