package lab

import (
	"sislab/sim/network"
	"sislab/sim/sis"
)

// NewOf is [New] for an epidemic that follows a rule.
//
// Where immunity wanes, each node has a third clock, at that rate, which ends it in both copies.
func NewOf(g *network.Graph, seed uint64, rule sis.Rule) *Epidemic {
	e := New(g, seed)
	e.follow(rule)
	if rule.Immunity {
		e.recovered = make([]Copies, g.Nodes())
		e.resting = activeSet{weight: func(uint32) int { return 1 }, place: make([]uint32, g.Nodes())}
	}
	return e
}

// follow sets the rule, and with it each node's slots.
func (e *Epidemic) follow(rule sis.Rule) {
	e.rule, e.unit = rule, 1
	e.active.weight = func(v uint32) int { return rule.Contacts(e.graph.Degree(int(v))) }
	if e.graph.Weighted() && e.replay == nil {
		e.weighSlots()
	}
}

// Recovered returns the copies in which v is immune for having recovered.
func (e *Epidemic) Recovered(v uint32) Copies {
	if e.recovered == nil {
		return 0
	}
	return e.recovered[v]
}

// RecoveredCounts returns how many nodes are so in each copy.
func (e *Epidemic) RecoveredCounts() (main, twin int) { return e.rested.main, e.rested.twin }

// Recover heals v as if it had been infected in both copies, or only in the twin if it is immunized.
func (e *Epidemic) Recover(v uint32) {
	e.Infect(v)
	e.heal(v)
}

func (e *Epidemic) heal(v uint32) {
	e.rest(v, e.Recovered(v)|e.infected[v])
	e.set(v, 0)
}

// rest sets the copies in which v is recovered, if the rule has such a state.
func (e *Epidemic) rest(v uint32, now Copies) {
	if e.recovered != nil {
		e.rested.move(v, &e.recovered[v], now, &e.resting)
	}
}

// redirect returns to which of the neighbours an attempt on an immunized node goes in the main copy, if any.
//
// That copy is the process on the network without the immunized, where a node with few contacts
// spreads them over the neighbours that are left. Each of those is due more attempts than it
// gets in the twin, and just that many are taken from the ones that would be lost.
func (e *Epidemic) redirect(from uint32) (to int, ok bool) {
	neighbors, left := e.graph.Neighbors(int(from)), 0
	for i, w := range neighbors {
		if !e.immune[w] {
			if left++; e.rand.IntN(left) == 0 {
				to = i
			}
		}
	}
	all := len(neighbors)
	due, lost := e.rule.Contacts(left)*all-e.rule.Contacts(all)*left, e.rule.Contacts(all)*(all-left)
	return to, e.rand.IntN(lost) < due
}
