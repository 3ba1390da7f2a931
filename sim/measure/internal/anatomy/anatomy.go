// Package anatomy finds the parts of a network that decide where an infection can
// live: its components, the dense domains that may trap it, and the regions of a
// coarse map. All of it is a function of the graph alone, the same on every platform.
package anatomy

import (
	"slices"

	"sislab/sim/internal/poll"
	"sislab/sim/network"
)

// BytesPerNode is the memory that an [Anatomy] keeps.
const BytesPerNode = 8

// Anatomy is one graph taken apart. It is not safe for concurrent use, but the
// parts that it has returned are.
type Anatomy struct {
	graph      *network.Graph
	Components []Component // largest first; of the isolated nodes, only one in a graph without edges

	core   []uint16 // each node's core number
	region []uint16 // each node's region within its component, plus 1; 0 until that is dissected

	parts map[int]*Part
}

// New finds the components and cores of g, in O(N+E). It calls pace now and then,
// and gives up with its error.
func New(g *network.Graph, pace func() error) (*Anatomy, error) {
	a := &Anatomy{graph: g, region: make([]uint16, g.Nodes()), parts: map[int]*Part{}}
	stop := poll.Func(pace)
	if a.Components = components(g, stop); stop.Err() == nil {
		a.core = coreNumbers(g, stop)
	}
	return a, stop.Err()
}

// Part is one component, with all that the methods need of it.
type Part struct {
	Component
	Outline Outline
	Domains []Domain // strongest first; at least one
	Watched []uint32 // the nodes of Outline.Watched

	region []uint16
}

// Outline describes a component to one who does not have the graph.
type Outline struct {
	Nodes, Domains int
	// Eigenvalue is an upper bound on the component's Λ₁, and Rival the largest such
	// bound of any other one, or 0.
	Eigenvalue, Rival float64

	Watched []Node // whose activity is kept one by one: the hubs, largest first, and the domains' foremost
	Bins    DegreeBins
	Regions []Region
	Links   [][2]int // between regions
}

// Node names a node.
type Node struct {
	Label  string
	Degree int
}

// The best-connected nodes that are watched: of a component, and of each domain.
const (
	watchedHubs    = 256
	watchedMembers = 16
)

// Part dissects the i-th component, the first time that it is asked for.
func (a *Anatomy) Part(i int, pace func() error) (*Part, error) {
	if p := a.parts[i]; p != nil {
		return p, nil
	}
	g, c, stop := a.graph, a.Components[i], poll.Func(pace)
	p := &Part{Component: c, Domains: a.domains(c, stop), region: a.region}
	p.Outline = Outline{Nodes: c.Size, Domains: len(p.Domains), Eigenvalue: c.Eigenvalue, Bins: BinDegrees(g, c)}
	for j, other := range a.Components {
		if j != i {
			p.Outline.Rival = max(p.Outline.Rival, other.Eigenvalue)
		}
	}
	p.Watched = p.foremost(watchedHubs, watchedMembers)
	for _, v := range p.Watched {
		p.Outline.Watched = append(p.Outline.Watched, Node{g.Label(int(v)), g.Degree(int(v))})
	}
	regions := mostRegions
	if i > 0 {
		regions = mostMinorRegions
	}
	p.Outline.Regions, p.Outline.Links = a.partition(p, regions, stop)
	if stop.Err() != nil {
		return nil, stop.Err()
	}
	a.parts[i] = p
	return p, nil
}

// foremost returns the best-connected nodes of the part and of each of its domains,
// in rising order.
func (p *Part) foremost(hubs, members int) (nodes []uint32) {
	for i := range min(p.Size, hubs) {
		nodes = append(nodes, p.Node(i))
	}
	for _, d := range p.Domains {
		nodes = append(nodes, d.Nodes[:min(len(d.Nodes), members)]...)
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

// RegionOf returns the region of one of the part's nodes.
func (p *Part) RegionOf(v uint32) int { return int(p.region[v]) - 1 }
