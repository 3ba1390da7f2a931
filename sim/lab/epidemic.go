// Package lab simulates an epidemic, SIS or a relative, that a person can meddle with while it
// runs: change λ, infect and immunize nodes, and compare with a twin in which
// nobody is immunized.
//
// Both copies follow one graphical construction (Harris, Ann. Probab. 6, 355,
// 1978): each node has a Poisson clock of rate 1 that heals it, and each directed
// edge one of rate λ, times its weight, that passes the infection on; on a record, only while its
// nodes are in contact. Each copy alone is an exact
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

// Epidemic is the state of both copies. It takes up to 24 bytes per node, and is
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
	ill      tally
	held     int // the node that never recovers, or −1

	replay *replay // nil unless the graph has a record

	rule      sis.Rule
	unit      float64   // the weight that a slot of the active set stands for
	recovered []Copies  // nil unless recovery gives immunity
	resting   activeSet // the nodes recovered in either copy
	rested    tally
}

// tally counts the nodes of one compartment in each copy.
type tally struct{ main, twin int }

// move changes the copies in which v is in the compartment, and keeps the set of its nodes.
func (t *tally) move(v uint32, in *Copies, now Copies, set *activeSet) {
	before := *in
	*in = now
	t.main += int(now&Main) - int(before&Main)
	t.twin += int(now/Twin) - int(before/Twin)
	switch {
	case before == 0 && now != 0:
		set.add(v)
	case before != 0 && now == 0:
		set.remove(v)
	}
}

// New returns an epidemic on g with nobody infected or immune, and no twin.
func New(g *network.Graph, seed uint64) *Epidemic {
	e := &Epidemic{
		graph:    g,
		rand:     sis.NewRand(seed),
		running:  Main,
		held:     -1,
		replay:   newReplay(g.Record()),
		infected: make([]Copies, g.Nodes()),
		immune:   make([]bool, g.Nodes()),
		active:   activeSet{place: make([]uint32, g.Nodes())},
	}
	e.follow(sis.Rule{})
	return e
}

// Infected returns the copies in which v is infected.
func (e *Epidemic) Infected(v uint32) Copies { return e.infected[v] }

// Counts returns how many nodes are infected in each copy.
func (e *Epidemic) Counts() (main, twin int) { return e.ill.main, e.ill.twin }

// Extinct reports whether nobody is infected in any copy.
func (e *Epidemic) Extinct() bool { return e.active.nodes == 0 }

// Infect infects v in both copies, even if it has recovered, or only in the twin if it is immunized.
func (e *Epidemic) Infect(v uint32) {
	e.rest(v, 0)
	e.set(v, e.exposed(v))
}

// Hold infects v and keeps it from recovering, in place of any node held before.
func (e *Epidemic) Hold(v uint32) {
	e.held = int(v)
	e.Infect(v)
}

// Seed makes everybody susceptible and then infects count nodes drawn at random from those
// that are not immune, or all of them if there are no more. It costs O(N).
func (e *Epidemic) Seed(count int) {
	candidates := 0
	for v, immune := range e.immune {
		e.set(uint32(v), 0)
		e.rest(uint32(v), 0)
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
		e.rest(v, e.Recovered(v)&^Main)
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
		e.set(uint32(v), in&Main*running)
		e.rest(uint32(v), e.Recovered(uint32(v))&Main*running)
	}
}

// Advance simulates for the duration, but no further than extinction or the given
// number of events, and reports whether the events sufficed. Either way, the state
// is a true sample of the process at [Epidemic.Time].
//
// Only the clocks of infected and recovered nodes can change anything, so only they are drawn.
func (e *Epidemic) Advance(duration float64, events int) bool {
	until := e.Time + duration
	if e.replay != nil {
		return e.advanceInRecord(until, events)
	}
	for ; !e.Extinct(); events-- {
		if events <= 0 {
			return false
		}
		recoveries := float64(e.active.nodes)
		spreading := recoveries + float64(e.Lambda*e.unit*float64(e.active.slots)) // never fused, so that all platforms agree
		rate := spreading + float64(e.rule.Waning*float64(e.resting.nodes))
		if e.Time += e.rand.Exp() / rate; e.Time >= until {
			e.Time = until
			break
		}
		if x := e.rand.Float64() * rate; x > spreading {
			e.rest(e.resting.node(e.rand.IntN(e.resting.nodes)), 0)
		} else if x >= recoveries {
			e.attempt(e.active.slot(e.rand.IntN(e.active.slots)))
		} else {
			e.recoverAny()
		}
	}
	return true
}

func (e *Epidemic) recoverAny() {
	if v := e.active.node(e.rand.IntN(e.active.nodes)); int(v) != e.held {
		e.heal(v)
	}
}

// attempt passes the infection along one of a node's contacts, if it has that many.
func (e *Epidemic) attempt(from uint32, contact int) {
	if e.graph.Weighted() {
		e.attemptByWeight(from, contact)
		return
	}
	neighbors := e.graph.Neighbors(int(from))
	contacts := e.rule.Contacts(len(neighbors))
	if contact >= contacts {
		return
	}
	if contacts == len(neighbors) {
		e.pass(from, neighbors[contact], e.running)
		return
	}
	to := neighbors[e.rand.IntN(len(neighbors))]
	if e.pass(from, to, e.running); e.immune[to] {
		if other, ok := e.redirect(from); ok {
			e.pass(from, neighbors[other], Main)
		}
	}
}

func (e *Epidemic) pass(from, to uint32, in Copies) {
	caught := in & e.infected[from] & e.exposed(to) &^ e.infected[to] &^ e.Recovered(to)
	if caught == 0 {
		return
	}
	e.set(to, e.infected[to]|caught)
	if e.OnInfection != nil {
		e.OnInfection(from, to, caught)
	}
}

// exposed returns the copies in which v is not immunized.
func (e *Epidemic) exposed(v uint32) Copies {
	if e.immune[v] {
		return e.running &^ Main
	}
	return e.running
}

func (e *Epidemic) set(v uint32, now Copies) { e.ill.move(v, &e.infected[v], now, &e.active) }
