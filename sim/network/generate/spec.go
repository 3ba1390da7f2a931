package generate

import (
	"context"
	"math/rand/v2"
	"runtime/debug"

	"sislab/sim/internal/hugepage"
	"sislab/sim/internal/poll"
	"sislab/sim/network"
	"sislab/sim/param"
)

// Spec names a model and its settings. A setting left at its zero value takes
// the model's default; Nodes has none.
type Spec struct {
	Model string `json:"model,omitempty"`
	Nodes int    `json:"nodes,omitempty"`

	Gamma  Real   `json:"gamma,omitempty"`  // ucm, activity
	KMin   Whole  `json:"kmin,omitempty"`   // ucm
	Cutoff Cutoff `json:"cutoff,omitempty"` // ucm
	Hubs   []int  `json:"hubs,omitempty"`   // ucm: degrees of planted hubs, counted in Nodes

	MeanDegree Real     `json:"mean_degree,omitempty"` // er, ws
	Rewire     *float64 `json:"rewire,omitempty"`      // ws
	M          Whole    `json:"m,omitempty"`           // ba, activity

	Degree      Whole `json:"degree,omitempty"`       // regular, drrn
	SmallNodes  Whole `json:"small_nodes,omitempty"`  // drrn
	SmallDegree Whole `json:"small_degree,omitempty"` // drrn

	U          Whole `json:"u,omitempty"`          // flower
	V          Whole `json:"v,omitempty"`          // flower
	Generation Whole `json:"generation,omitempty"` // flower: overrides Nodes

	Dimension Whole `json:"dimension,omitempty"` // lattice

	Steps         Whole `json:"steps,omitempty"`          // activity
	LeastActivity Real  `json:"least_activity,omitempty"` // activity
}

// Complete fills in the defaults and checks every setting, in a few
// milliseconds at any size. Its errors are of type [*param.Error]. Completing
// twice changes nothing more.
func (s Spec) Complete() (Spec, error) {
	m, s, err := s.resolve()
	if err != nil {
		return Spec{}, err
	}
	if nodes, edges := m.size(s); nodes > network.MaxNodes || edges > network.MaxEdges {
		return Spec{}, param.Errorf("nodes", "this network would have %s nodes and about %.3g edges, and the most is %s of either: "+
			"use fewer nodes or lower degrees", grouped(nodes), edges, grouped(network.MaxEdges))
	}
	return s, nil
}

// Resized returns s with about the given number of nodes: for a flower the
// nearest generation, for a square lattice the nearest square, and for a
// double random regular network that many in the large part.
func (s Spec) Resized(nodes int) Spec {
	s.Nodes, s.Generation = nodes, 0
	if _, resolved, err := s.resolve(); err == nil {
		s.Nodes = resolved.Nodes
	}
	return s
}

// Size returns the number of nodes and the expected number of edges, without
// generating anything. Both are 0 if s is not valid.
func (s Spec) Size() (nodes int, edges int64) {
	m, s, err := s.resolve()
	if err != nil {
		return 0, 0
	}
	nodes, expected := m.size(s)
	return nodes, int64(min(expected+0.5, 1<<62))
}

// PeakBytes estimates the most memory that [Spec.Generate] holds at once, the
// finished graph included.
func (s Spec) PeakBytes() int64 {
	m, s, err := s.resolve()
	if err != nil {
		return 0
	}
	nodes, edges := m.size(s)
	return int64(min(m.bytes(s, float64(nodes), edges), 1<<62))
}

// Random reports whether the seed matters.
func (s Spec) Random() bool {
	m, s, err := s.resolve()
	return err == nil && m.random && (s.Rewire == nil || *s.Rewire > 0)
}

// Temporal reports whether the network changes in time. Its Size then counts contacts for edges.
func (s Spec) Temporal() bool {
	m, err := modelNamed(s.Model)
	return err == nil && m.temporal
}

// String describes s in a few words, such as
// "Configuration model, N = 10,000, γ = 3.5".
func (s Spec) String() string {
	m, resolved, err := s.resolve()
	if err != nil {
		return s.Model
	}
	return m.describe(resolved)
}

// ExpectedDegrees returns how many nodes of each degree a typical network of
// this kind has: its i-th largest degree is the quantile (i−½)/N of the model's
// distribution. It builds no graph, so it also answers for sizes that are too
// large to generate. It reports false if s is not valid, or changes in time.
func (s Spec) ExpectedDegrees() (counts map[int]int, ok bool) {
	m, s, err := s.resolve()
	if err != nil || m.temporal {
		return nil, false
	}
	counts = m.degrees(s)
	for k, count := range counts {
		if count == 0 {
			delete(counts, k)
		}
	}
	return counts, true
}

// Generate builds the network. It gives up within a second of the end of ctx.
func (s Spec) Generate(ctx context.Context, seed uint64) (*network.Graph, error) {
	s, err := s.Complete()
	if err != nil {
		return nil, err
	}
	if s.PeakBytes() > 1<<29 {
		// Temporaries this large would otherwise count as headroom for the
		// collector, and double what the process holds during a simulation.
		defer debug.FreeOSMemory()
	}
	m, _ := modelNamed(s.Model)
	const stream = 0x6e6574776f726b // apart from the simulations that share the seed
	return m.build(ctx, s, source{rand.New(rand.NewPCG(seed, stream)), poll.New(ctx)})
}

// source is what a generator draws on: random numbers, and word to stop.
type source struct {
	*rand.Rand
	*poll.Poller
}

// edgeList returns an empty list with room for the ends of so many edges.
func edgeList(edges int) []uint32 { return hugepage.Make[uint32](2 * edges)[:0] }

// fromEnds builds the graph of an edge list, unless ctx ended while it was made.
func fromEnds(ctx context.Context, nodes int, ends []uint32) (*network.Graph, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	g, _, err := network.BuildContext(ctx, nodes, ends, nil)
	return g, err
}
