package sis

import (
	"fmt"
	"sort"

	"sislab/sim/network"
)

const healthy = 255

// Coupled simulates the SIS process for many λ at once.
type Coupled struct {
	graph   *network.Graph
	source  []uint32
	lambdas []float64
	rand    Rand
	level   []uint8
	counts  [256]int
}

// NewCoupled returns a simulator for g. Call Start before anything else.
func NewCoupled(g *network.Graph) *Coupled {
	c := &Coupled{graph: g, level: make([]uint8, g.Nodes())}
	for v := range g.Nodes() {
		for range g.Degree(v) {
			c.source = append(c.source, uint32(v))
		}
	}
	return c
}

// CoupledBytes estimates the memory of a Coupled on a graph of that many nodes.
func CoupledBytes(nodes int) int64 { return 10 * int64(nodes) }

// Start begins a new simulation of 1 to 255 ascending λ ≥ 0.
func (c *Coupled) Start(lambdas []float64, seed uint64) {
	c.lambdas, c.rand = append(c.lambdas[:0], lambdas...), NewRand(seed)
	c.Set(nil)
}

// Set infects the given nodes, and no others, at every λ.
func (c *Coupled) Set(infected []uint32) {
	for v := range c.level {
		c.level[v] = healthy
	}
	c.counts = [256]int{healthy: len(c.level)}
	for _, v := range infected {
		c.move(v, 0)
	}
}

func (c *Coupled) move(v uint32, level uint8) {
	c.counts[c.level[v]]--
	c.counts[level]++
	c.level[v] = level
}

// Run simulates until duration has elapsed, the epidemic is extinct at every λ
// or about the given number of events has happened.
func (c *Coupled) Run(duration float64, events int64) Leg {
	var leg Leg
	top, nodes := c.lambdas[len(c.lambdas)-1], float64(len(c.level))
	rate := nodes + top*float64(len(c.source))
	for c.counts[healthy] < len(c.level) && leg.Events < events {
		if leg.Time += c.rand.Exp() / rate; leg.Time >= duration {
			leg.Time, leg.Reached = duration, true
			break
		}
		leg.Events++
		if c.rand.Float64() < nodes/rate {
			c.move(uint32(c.rand.IntN(len(c.level))), healthy)
			continue
		}
		link := c.rand.IntN(len(c.source))
		mark := uint8(sort.SearchFloat64s(c.lambdas, c.rand.Float64()*top))
		v := c.graph.Adjacency()[link]
		c.move(v, min(c.level[v], max(c.level[c.source[link]], mark)))
	}
	return leg
}

// Counts sets dst[i] to the number of nodes infected at the i-th λ.
func (c *Coupled) Counts(dst []int) {
	sum := 0
	for i := range c.lambdas {
		sum += c.counts[i]
		dst[i] = sum
	}
}

// AppendState appends the state of every node to dst.
func (c *Coupled) AppendState(dst []byte) []byte { return append(dst, c.level...) }

// Restore returns to a state from AppendState.
func (c *Coupled) Restore(state []byte) error {
	if len(state) != len(c.level) {
		return fmt.Errorf("the saved state has %d nodes, the network %d", len(state), len(c.level))
	}
	for v, level := range state {
		c.move(uint32(v), level)
	}
	return nil
}
