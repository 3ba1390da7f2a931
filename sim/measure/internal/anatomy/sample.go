package anatomy

import (
	"cmp"
	"slices"

	"sislab/sim/network"
)

// How a sample is shared out, in parts of its size where that is not said.
const (
	sampledHubs = 9 // in all: more halos than that cannot be told apart on a small map
	// The first domains of the largest component, and the densest other components.
	sampledDomains, sampledRivals = 4, 2
	// One node in so many goes to each domain at most, and one in leastGrown is reached in any case.
	perDomain, leastGrown = 12, 2
	// A rival is sampled if its Λ₁ may be rivalShare of the largest component's. Both are only bounds, and
	// that of a large component is the looser.
	rivalShare = 0.5
)

// Sample returns up to that many nodes that show where an infection can live: all of a small
// network, and else its suspected domains, its hubs, and of each hub a share of the neighbours.
func Sample(g *network.Graph, most int, pace func() error) ([]uint32, error) {
	s := sample{most: most, has: map[uint32]bool{}}
	if g.Nodes() <= most {
		for v := range uint32(g.Nodes()) {
			s.add(v)
		}
		return s.nodes, nil
	}
	a, err := New(g, pace)
	if err != nil {
		return nil, err
	}
	hubs := Strongest(g, Whole(g), sampledHubs)
	s.add(hubs...)
	for _, c := range a.rivals() {
		for i := range min(c.Size, most/perDomain) {
			s.add(c.Node(i))
		}
	}
	largest, err := a.Part(0, pace)
	if err != nil {
		return nil, err
	}
	for _, d := range largest.Domains[:min(len(largest.Domains), sampledDomains)] {
		s.add(d.Nodes[:min(len(d.Nodes), most/perDomain)]...)
	}
	degrees := 0
	for _, hub := range hubs {
		degrees += g.Degree(int(hub))
	}
	stride := max(1, float64(degrees)/float64(max(most-len(s.nodes), 1)))
	for _, hub := range hubs {
		for at, neighbors := 0.0, g.Neighbors(int(hub)); int(at) < len(neighbors); at += stride {
			s.add(neighbors[int(at)])
		}
	}
	s.most = most / leastGrown
	for i := 0; i < len(s.nodes) && len(s.nodes) < s.most; i++ {
		s.add(g.Neighbors(int(s.nodes[i]))...)
	}
	slices.Sort(s.nodes)
	return s.nodes, nil
}

// rivals returns the other components that could keep an infection soonest.
func (a *Anatomy) rivals() (rivals []Component) {
	for _, c := range a.Components[1:] {
		if c.Eigenvalue > rivalShare*a.Components[0].Eigenvalue {
			rivals = append(rivals, c)
		}
	}
	slices.SortStableFunc(rivals, func(c, d Component) int { return cmp.Compare(d.Eigenvalue, c.Eigenvalue) })
	return rivals[:min(len(rivals), sampledRivals)]
}

type sample struct {
	most  int
	nodes []uint32
	has   map[uint32]bool
}

func (s *sample) add(nodes ...uint32) {
	for _, v := range nodes {
		if len(s.nodes) < s.most && !s.has[v] {
			s.nodes, s.has[v] = append(s.nodes, v), true
		}
	}
}
