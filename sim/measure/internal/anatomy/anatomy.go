// Package anatomy finds the parts of a network that decide where an infection can
// live: its components, the dense domains that may trap it, and the regions of a
// coarse map. All of it is a function of the graph alone, the same on every platform.
package anatomy

import (
	"slices"

	"sislab/sim/internal/hugepage"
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
	// Apart is the graph without the edges between components, which only a directed one has.
	Apart *network.Graph

	ways   []network.Lists // the edges within components: those that leave a node, and if they differ, those that arrive
	core   []uint16        // each node's core number, or its level by strength
	levels []float64       // the strength of each level; nil on a plain graph
	region []uint16        // each node's region within its component, plus 1; 0 until that is dissected

	parts map[int]*Part

	reached     *Part // the last that Reached made
	reachedFrom []uint32
}

// New finds the components and cores of g, in O(N+E). It calls pace now and then,
// and gives up with its error.
func New(g *network.Graph, pace func() error) (*Anatomy, error) {
	a := &Anatomy{graph: g, Apart: g, ways: []network.Lists{g.Out()}, region: hugepage.Make[uint16](g.Nodes()), parts: map[int]*Part{}}
	stop := poll.Func(pace)
	if g.Directed() {
		a.Components, a.Apart = strongComponents(g)
		a.ways = []network.Lists{a.Apart.Out(), a.Apart.In()}
	} else {
		a.Components = components(g, stop)
	}
	if isPlain(g) {
		a.core = coreNumbers(g, stop)
	} else {
		a.core, a.levels = strengthCores(a.Apart, a.ways[len(a.ways)-1], stop)
	}
	return a, stop.Err()
}

func isPlain(g *network.Graph) bool { return !g.Directed() && !g.Weighted() }

// Part is one component, with all that the methods need of it.
type Part struct {
	Component                // with directions, also what it reaches
	Core      Component      // without that
	Graph     *network.Graph // to simulate it on; no infection leaves the part there
	Hub       uint32         // the core's strongest node
	Outline   Outline
	Domains   []Domain // strongest first; at least one
	Watched   []uint32 // the nodes of Outline.Watched

	region []uint16
}

// Outline describes a component to one who does not have the graph.
type Outline struct {
	Nodes, Domains int
	// Eigenvalue is an upper bound on the component's Λ₁, and Rival the largest such
	// bound of any other one, or 0.
	Eigenvalue, Rival float64

	Watched   []Node // whose activity is kept one by one: the hubs, largest first, and the domains' foremost
	Bins      DegreeBins
	Exposures DegreeBins // what stands for the degrees in mean-field theory; nil on a plain graph
	Regions   []Region
	Links     [][2]int // between regions

	// With directions: the nodes that it reaches but leaves out, and the label of the first.
	Beyond      int
	FirstBeyond string
}

// Node names a node.
type Node struct {
	Label  string
	Degree int
}

// The nodes that are watched: the best-connected of a component and of each domain, and the strongest.
const (
	watchedHubs      = 256
	watchedMembers   = 16
	watchedStrongest = 64
)

// Part dissects the i-th component, the first time that it is asked for.
func (a *Anatomy) Part(i int, pace func() error) (*Part, error) {
	if p := a.parts[i]; p != nil {
		return p, nil
	}
	p, regions := &Part{Component: a.Components[i], Core: a.Components[i], Graph: a.graph}, mostRegions
	if a.graph.Directed() {
		a.extend(p)
	}
	if i > 0 {
		regions = mostMinorRegions
	}
	for j, other := range a.Components {
		if j != i {
			p.Outline.Rival = max(p.Outline.Rival, other.Eigenvalue)
		}
	}
	if err := a.dissect(p, regions, poll.Func(pace)); err != nil {
		return nil, err
	}
	a.parts[i] = p
	return p, nil
}

// dissect fills in a part whose nodes are known.
func (a *Anatomy) dissect(p *Part, regions int, stop *poll.Poller) error {
	g, o, strongest := a.graph, &p.Outline, Strongest(a.graph, p.Core, watchedStrongest)
	p.Hub, p.Domains = strongest[0], a.domains(p.Core, strongest, stop)
	o.Nodes, o.Domains, o.Eigenvalue, o.Bins = p.Size, len(p.Domains), p.Eigenvalue, BinDegrees(g, p.Component)
	if !isPlain(g) {
		o.Exposures = binExposures(p)
	}
	p.Watched = slices.Compact(slices.Sorted(slices.Values(append(strongest, p.foremost(watchedHubs, watchedMembers)...))))
	for _, v := range p.Watched {
		o.Watched = append(o.Watched, Node{g.Label(int(v)), g.Degree(int(v))})
	}
	o.Regions, o.Links = a.partition(p, regions, stop)
	return stop.Err()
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
