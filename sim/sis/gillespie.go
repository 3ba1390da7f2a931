package sis

import (
	"math"

	"sislab/sim/network"
)

// Gillespie is the textbook simulator, as in Boguñá, Castellano and
// Pastor-Satorras, Phys. Rev. Lett. 111, 068701 (2013). It lists the infected
// nodes and the active links, those from an infected to a susceptible node, and
// draws an exponential wait before each event. An event costs the degree of the
// node that changes, and the lists take 24 bytes per edge.
//
// It shares only the random generator with [Kernel], which it exists to check.
// Its methods mean what Kernel's do.
type Gillespie struct {
	graph   *network.Graph
	first   []uint32 // each node's first link, as an index into the adjacency
	reverse []uint32 // each link's opposite

	lambda   float64
	rand     Rand
	infected indexedSet // of nodes
	active   indexedSet // of links
	covered  indexedSet // of nodes
}

// NewGillespie returns a simulator for g, and panics if that has weights or directions. Call
// Start before anything else.
func NewGillespie(g *network.Graph) *Gillespie {
	if checkUnweighted(g); g.Directed() {
		panic("sis: Gillespie takes no directions; use Kernel, or flatten the graph")
	}
	adj := g.Adjacency()
	s := &Gillespie{
		graph:    g,
		first:    g.Offsets(),
		reverse:  make([]uint32, len(adj)),
		infected: newIndexedSet(g.Nodes()),
		active:   newIndexedSet(len(adj)),
		covered:  newIndexedSet(g.Nodes()),
	}
	// Neighbours ascend, so links into w turn up in the order of w's own list.
	seen := make([]uint32, g.Nodes())
	for link, w := range adj {
		s.reverse[link] = s.first[w] + seen[w]
		seen[w]++
	}
	return s
}

// Start begins a new simulation with no node infected.
func (s *Gillespie) Start(lambda float64, seed uint64) {
	checkLambda(lambda, maxLambda)
	s.lambda, s.rand = lambda, NewRand(seed)
	s.Set(nil)
}

// Set replaces the infected and the covered nodes by the given distinct ones.
func (s *Gillespie) Set(infected []uint32) {
	s.infected.clear()
	s.active.clear()
	s.covered.clear()
	for _, v := range infected {
		s.infect(v)
	}
}

// Count returns the number of infected nodes.
func (s *Gillespie) Count() int { return len(s.infected.members) }

// AppendInfected appends the infected nodes to dst.
func (s *Gillespie) AppendInfected(dst []uint32) []uint32 {
	return append(dst, s.infected.members...)
}

// Covered returns how many nodes have been infected since Set.
func (s *Gillespie) Covered() int { return len(s.covered.members) }

// AppendCovered appends the covered nodes to dst.
func (s *Gillespie) AppendCovered(dst []uint32) []uint32 {
	return append(dst, s.covered.members...)
}

// Cover marks more nodes as covered.
func (s *Gillespie) Cover(nodes []uint32) {
	for _, v := range nodes {
		s.covered.add(v)
	}
}

// Run simulates until duration has elapsed, the epidemic is extinct or the given
// number of events has happened.
func (s *Gillespie) Run(duration float64, events int64) Leg {
	return s.advance(duration, math.MaxInt, events, new(Moments))
}

// Average is Run, and adds the leg's time integrals to m.
func (s *Gillespie) Average(duration float64, events int64, m *Moments) Leg {
	return s.advance(duration, math.MaxInt, events, m)
}

// Spread simulates until cover nodes are covered, the epidemic is extinct or the
// given number of events has happened.
func (s *Gillespie) Spread(cover int, events int64) Leg {
	return s.advance(math.Inf(1), cover, events, new(Moments))
}

func (s *Gillespie) advance(duration float64, cover int, events int64, m *Moments) Leg {
	var leg Leg
	for s.Count() > 0 && s.Covered() < cover && leg.Events < events {
		recovery := float64(s.Count())
		rate := recovery + float64(s.lambda*float64(len(s.active.members)))
		wait := s.rand.Exp() / rate
		if leg.Time+wait >= duration {
			m.add(s.Count(), duration-leg.Time)
			leg.Time, leg.Reached = duration, true
			break
		}
		m.add(s.Count(), wait)
		leg.Time += wait
		leg.Events++
		leg.Changes++
		if s.rand.Float64() < recovery/rate {
			s.heal(s.infected.pick(&s.rand))
		} else {
			s.infect(s.graph.Adjacency()[s.active.pick(&s.rand)])
		}
	}
	return leg
}

func (s *Gillespie) infect(v uint32) {
	s.infected.add(v)
	s.covered.add(v)
	for i, w := range s.graph.Neighbors(int(v)) {
		link := s.first[v] + uint32(i)
		if s.infected.has(w) {
			s.active.remove(s.reverse[link])
		} else {
			s.active.add(link)
		}
	}
}

func (s *Gillespie) heal(v uint32) {
	s.infected.remove(v)
	for i, w := range s.graph.Neighbors(int(v)) {
		link := s.first[v] + uint32(i)
		if s.infected.has(w) {
			s.active.add(s.reverse[link])
		} else {
			s.active.remove(link)
		}
	}
}

// indexedSet is a set of small integers with constant-time operations.
type indexedSet struct {
	members []uint32
	place   []uint32 // 1 + the index in members, or 0
}

func newIndexedSet(size int) indexedSet {
	return indexedSet{make([]uint32, 0, size), make([]uint32, size)}
}

func (s *indexedSet) has(x uint32) bool { return s.place[x] != 0 }

func (s *indexedSet) pick(r *Rand) uint32 { return s.members[r.IntN(len(s.members))] }

func (s *indexedSet) add(x uint32) {
	if !s.has(x) {
		s.members = append(s.members, x)
		s.place[x] = uint32(len(s.members))
	}
}

func (s *indexedSet) remove(x uint32) {
	last := s.members[len(s.members)-1]
	s.members[s.place[x]-1] = last
	s.place[last] = s.place[x]
	s.place[x] = 0
	s.members = s.members[:len(s.members)-1]
}

func (s *indexedSet) clear() {
	for _, x := range s.members {
		s.place[x] = 0
	}
	s.members = s.members[:0]
}
