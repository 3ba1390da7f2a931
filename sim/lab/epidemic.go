// Package lab simulates an SIS epidemic that a person can meddle with while it
// runs: change λ, infect and immunize nodes, and compare with a twin in which
// nobody is immunized.
//
// Both copies follow one graphical construction (Harris, Ann. Probab. 6, 355,
// 1978): each node has a Poisson clock of rate 1 that heals it, and each directed
// edge one of rate λ that passes the infection on. Each copy alone is an exact SIS
// process in continuous time, and whatever differs between them is due to the
// immunization. The clocks have no memory, so a change between two calls of
// [Epidemic.Advance] is exact too.
package lab

import (
	"sislab/sim/network"
	"sislab/sim/sis"
)

// Copies is a set of the two copies of an epidemic.
type Copies uint8

// The copies.
const (
	Main Copies = 1 << iota // the one that immunization acts on
	Twin                    // the one that it does not; empty unless split
)

// Epidemic is the state of both copies. It takes up to 10 bytes per node, and is
// not safe for concurrent use.
type Epidemic struct {
	// Lambda is the infection rate, at least 0. It may change at any time.
	Lambda float64
	// Time is the time simulated.
	Time float64
	// OnInfection, if set, is told of each infection along an edge.
	OnInfection func(from, to uint32, in Copies)

	graph    *network.Graph
	rand     sis.Rand
	running  Copies
	infected []Copies
	immune   []bool
	active   activeSet // the nodes infected in either copy
	main     int       // how many are infected in Main
	twin     int
	held     int // the node that never recovers, or −1
}

// New returns an epidemic on g with nobody infected or immune, and no twin.
func New(g *network.Graph, seed uint64) *Epidemic {
	return &Epidemic{
		graph:    g,
		rand:     sis.NewRand(seed),
		running:  Main,
		held:     -1,
		infected: make([]Copies, g.Nodes()),
		immune:   make([]bool, g.Nodes()),
		active:   activeSet{graph: g, place: make([]uint32, g.Nodes())},
	}
}

// Infected returns the copies in which v is infected.
func (e *Epidemic) Infected(v uint32) Copies { return e.infected[v] }

// Counts returns how many nodes are infected in each copy.
func (e *Epidemic) Counts() (main, twin int) { return e.main, e.twin }

// Extinct reports whether nobody is infected in any copy.
func (e *Epidemic) Extinct() bool { return e.active.nodes == 0 }

// Infect infects v in both copies, or only in the twin if it is immune.
func (e *Epidemic) Infect(v uint32) { e.set(v, e.susceptible(v)) }

// Hold infects v and keeps it from recovering, in place of any node held before.
func (e *Epidemic) Hold(v uint32) {
	e.held = int(v)
	e.Infect(v)
}

// Seed heals everybody and then infects count nodes drawn at random from those
// that are not immune, or all of them if there are no more. It costs O(N).
func (e *Epidemic) Seed(count int) {
	candidates := 0
	for v, immune := range e.immune {
		e.set(uint32(v), 0)
		if !immune {
			candidates++
		}
	}
	for v, immune := range e.immune {
		if immune {
			continue
		}
		if e.rand.IntN(candidates) < count {
			e.Infect(uint32(v))
			count--
		}
		candidates--
	}
}

// Immunize makes the given nodes immune, and no others. It heals them in the main
// copy. It costs O(N).
func (e *Epidemic) Immunize(nodes []uint32) {
	clear(e.immune)
	for _, v := range nodes {
		e.immune[v] = true
		e.set(v, e.infected[v]&^Main)
	}
}

// Split starts the twin from the main copy's present state, or drops it.
func (e *Epidemic) Split(on bool) {
	running := Main
	if on {
		running |= Twin
	}
	if running == e.running {
		return
	}
	e.running = running
	for v, in := range e.infected {
		if in&Main != 0 {
			e.set(uint32(v), running)
		} else {
			e.set(uint32(v), 0)
		}
	}
}

// Advance simulates for the duration, but no further than extinction or the given
// number of events, and reports whether the events sufficed. Either way, the state
// is a true sample of the process at [Epidemic.Time].
//
// Only the clocks of infected nodes can change anything, so only they are drawn.
func (e *Epidemic) Advance(duration float64, events int) bool {
	until := e.Time + duration
	for ; !e.Extinct(); events-- {
		if events <= 0 {
			return false
		}
		recoveries := float64(e.active.nodes)
		rate := recoveries + float64(e.Lambda*float64(e.active.slots)) // never fused, so that all platforms agree
		if e.Time += e.rand.Exp() / rate; e.Time >= until {
			e.Time = until
			break
		}
		if e.rand.Float64()*rate >= recoveries {
			e.attempt(e.active.slot(e.rand.IntN(e.active.slots)))
		} else if v := e.active.node(e.rand.IntN(e.active.nodes)); int(v) != e.held {
			e.set(v, 0)
		}
	}
	return true
}

// attempt passes the infection along one of a node's edges, if it has that many.
func (e *Epidemic) attempt(from uint32, edge int) {
	neighbors := e.graph.Neighbors(int(from))
	if edge >= len(neighbors) {
		return
	}
	to := neighbors[edge]
	caught := e.infected[from] & e.susceptible(to) &^ e.infected[to]
	if caught == 0 {
		return
	}
	e.set(to, e.infected[to]|caught)
	if e.OnInfection != nil {
		e.OnInfection(from, to, caught)
	}
}

// susceptible returns the copies in which v can be infected.
func (e *Epidemic) susceptible(v uint32) Copies {
	if e.immune[v] {
		return e.running &^ Main
	}
	return e.running
}

func (e *Epidemic) set(v uint32, now Copies) {
	before := e.infected[v]
	e.infected[v] = now
	e.main += int(now&Main) - int(before&Main)
	e.twin += int(now/Twin) - int(before/Twin)
	switch {
	case before == 0 && now != 0:
		e.active.add(v)
	case before != 0 && now == 0:
		e.active.remove(v)
	}
}
