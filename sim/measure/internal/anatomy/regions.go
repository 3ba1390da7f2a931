package anatomy

import (
	"cmp"
	"math"
	"slices"

	"sislab/sim/internal/poll"
	"sislab/sim/network"
)

const (
	// The regions of the largest component and of any other: as many as can be told
	// apart on a map, at a few kilobytes for each point of a curve.
	mostRegions      = 400
	mostMinorRegions = 60
	// A region's centre is one of so many of each domain's nodes, one of the hubs
	// that make up this share of the centres, or else one of an even sample.
	domainCentres = 3
	hubShare      = 4
	// linksPerRegion is how many of its strongest links a region keeps. With all of
	// them, the map of a small world would be a complete graph.
	linksPerRegion = 3
)

// Region is a node and those that are nearer to it than to any other region's centre.
type Region struct {
	Label string // of the centre
	Nodes int
}

// partition cuts a part into at most that many regions, by one breadth-first search
// from all of their centres.
func (a *Anatomy) partition(p *Part, most int, stop *poll.Poller) (regions []Region, links [][2]int) {
	const outside = math.MaxUint16
	ways := a.ways
	if p.region = a.region; a.graph.Directed() { // parts overlap, and a region grows against the edges too
		p.region, ways = slices.Repeat([]uint16{outside}, a.graph.Nodes()), []network.Lists{a.graph.Out(), a.graph.In()}
	}
	for i := range p.Size {
		p.region[p.Node(i)] = 0 // an earlier attempt may have been stopped
	}
	queue := make([]uint32, 0, p.Size)
	found := func(v uint32) {
		if p.region[v] == 0 && len(regions) < most {
			regions = append(regions, Region{Label: a.graph.Label(int(v))})
			p.region[v], queue = uint16(len(regions)), append(queue, v)
		}
	}
	for _, v := range p.foremost(most/hubShare, domainCentres) {
		found(v)
	}
	first, sample := min(most/hubShare, p.Size), most-len(regions)
	if p.Size <= most {
		sample = p.Size - first
	}
	for i := range sample {
		found(p.Node(first + i*(p.Size-first)/sample))
	}

	edges := make([]int, len(regions)*len(regions)) // between each two regions
	for next, stray := 0, 0; next < p.Size; next++ {
		for ; next == len(queue); stray++ { // named nodes may reach pieces that have no centre
			if v := p.Node(stray); p.region[v] == 0 {
				p.region[v], queue = uint16(len(regions)), append(queue, v)
			}
		}
		v := queue[next]
		if stop.Stop(a.graph.Degree(int(v))) {
			return nil, nil
		}
		regions[p.RegionOf(v)].Nodes++
		for _, way := range ways {
			for _, w := range way.Neighbors(int(v)) {
				if p.region[w] == 0 {
					p.region[w], queue = p.region[v], append(queue, w)
				}
				if p.region[w] != outside {
					edges[p.RegionOf(v)*len(regions)+p.RegionOf(w)]++
				}
			}
		}
	}
	return regions, backbone(edges, len(regions))
}

// backbone returns the links that are among the strongest of one of their ends, and
// those of a maximum spanning tree, which keeps the map in one piece.
func backbone(edges []int, regions int) (kept [][2]int) {
	var links [][2]int
	for i := range regions {
		for j := range i {
			if edges[i*regions+j] > 0 {
				links = append(links, [2]int{j, i})
			}
		}
	}
	slices.SortStableFunc(links, func(a, b [2]int) int { return cmp.Compare(edges[b[0]*regions+b[1]], edges[a[0]*regions+a[1]]) })
	met, tree := make([]int, regions), newForest(regions)
	for _, l := range links {
		if tree.join(l[0], l[1]) || min(met[l[0]], met[l[1]]) < linksPerRegion {
			kept = append(kept, l)
		}
		met[l[0]]++
		met[l[1]]++
	}
	return kept
}

// Clusters gives the chosen regions that links connect one number, which is that of one
// of them. Every other region keeps its own.
func (o *Outline) Clusters(chosen func(region int) bool) []int {
	clusters := newForest(len(o.Regions))
	for _, l := range o.Links {
		if chosen(l[0]) && chosen(l[1]) {
			clusters.join(l[0], l[1])
		}
	}
	for i := range clusters {
		clusters[i] = clusters.root(i)
	}
	return clusters
}

// forest is a union–find structure: each entry is that element's parent.
type forest []int

func newForest(n int) forest {
	f := make(forest, n)
	for i := range f {
		f[i] = i
	}
	return f
}

func (f forest) root(i int) int {
	for ; f[i] != i; i = f[i] {
		f[i] = f[f[i]]
	}
	return i
}

// join reports whether the two were apart.
func (f forest) join(i, j int) bool {
	a, b := f.root(i), f.root(j)
	f[a] = b
	return a != b
}
