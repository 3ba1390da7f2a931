package anatomy

import (
	"cmp"
	"math"
	"slices"

	"sislab/sim/internal/hugepage"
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
// from all of their centres, wave by wave.
func (a *Anatomy) partition(p *Part, most int, stop *poll.Poller) (regions []Region, links [][2]int) {
	const outside = math.MaxUint16
	ways := a.ways
	if p.region = a.region; a.graph.Directed() { // parts overlap, and a region grows against the edges too
		p.region, ways = slices.Repeat([]uint16{outside}, a.graph.Nodes()), []network.Lists{a.graph.Out(), a.graph.In()}
	}
	for i := range p.Size {
		p.region[p.Node(i)] = 0 // an earlier attempt may have been stopped
	}
	queue := hugepage.Make[uint32](p.Size)[:0] // each wave follows the last in this memory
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

	for reached, stray := len(queue), 0; reached < p.Size && stop.Err() == nil; reached += len(queue) {
		if len(queue) > largeSearch && wideWave*len(queue) > p.Size-reached {
			queue = p.joinWave(queue, ways, queue[len(queue):], stop)
		} else {
			queue = p.spreadWave(queue, ways, queue[len(queue):], stop)
		}
		for ; len(queue) == 0 && stop.Err() == nil; stray++ { // named nodes may reach pieces that have no centre
			if v := p.Node(stray); p.region[v] == 0 {
				p.region[v], queue = uint16(len(regions)), append(queue, v)
			}
		}
	}
	if stop.Err() != nil {
		return nil, nil
	}
	const countedNodes = 1 << 20 // a sample of so many shows the strongest links
	edges, step := make([]int, len(regions)*len(regions)), 1+p.Size/countedNodes
	for i := 0; i < p.Size && !stop.Stop(1+a.graph.Degree(int(p.Node(i)))); i++ {
		v := p.Node(i)
		if regions[p.RegionOf(v)].Nodes++; i%step != 0 {
			continue
		}
		for _, way := range ways {
			for _, w := range way.Neighbors(int(v)) {
				if p.region[w] != outside {
					edges[p.RegionOf(v)*len(regions)+p.RegionOf(w)]++
				}
			}
		}
	}
	return regions, backbone(edges, len(regions))
}

// spreadWave gives the wave's regions to its neighbours that have none, and appends those to next.
func (p *Part) spreadWave(wave []uint32, ways []network.Lists, next []uint32, stop *poll.Poller) []uint32 {
	for _, v := range wave {
		for _, way := range ways {
			if stop.Stop(1 + len(way.Neighbors(int(v)))) {
				return nil
			}
			for _, w := range way.Neighbors(int(v)) {
				if p.region[w] == 0 {
					p.region[w], next = p.region[v], append(next, w)
				}
			}
		}
	}
	return next
}

// joinWave is spreadWave from the side of the nodes that have no region.
func (p *Part) joinWave(wave []uint32, ways []network.Lists, next []uint32, stop *poll.Poller) []uint32 {
	inWave := newNodeSet(len(p.region))
	for _, v := range wave {
		inWave.add(v)
	}
	// The regions are fetched in batches, so that the cache misses overlap.
	joined := make([]uint32, 0, 1024)
	fetch := func() {
		for i, v := range next[len(next)-len(joined):] {
			p.region[v] = p.region[joined[i]]
		}
		joined = joined[:0]
	}
	for i := 0; i < p.Size && !stop.Stop(1); i++ {
		v := p.Node(i)
		for j := 0; j < len(ways) && p.region[v] == 0; j++ {
			neighbors := ways[j].Neighbors(int(v))
			if at := slices.IndexFunc(neighbors, inWave.has); at >= 0 {
				next, joined = append(next, v), append(joined, neighbors[at])
				break
			}
		}
		if len(joined) == cap(joined) {
			fetch()
		}
	}
	fetch()
	return next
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
