package study

import (
	"context"
	"runtime"
	"slices"

	"sislab/sim/network"
)

// assumedMemory stands in where the machine does not tell its memory.
const assumedMemory = 8 << 30

// Config sets up an [Engine]. The zero value runs model networks on all cores.
type Config struct {
	// Workers is how many tasks run at once; 0 for one per core.
	Workers int
	// Memory is the bytes that networks and simulators may take; 0 for three
	// quarters of the machine's. Runs wait until they fit.
	Memory int64
	// Open returns the graph of a network given by ID or File, and notes on how it
	// was read. The engine applies Giant and caches the outcome.
	Open func(context.Context, Network) (*network.Graph, []string, error)
	// Remote, if set, performs every task in place of the engine's own workers, by
	// passing its payload to [Worker.Perform] somewhere. It is called concurrently,
	// once for each task that is ready, and must return when its context ends.
	Remote func(context.Context, Task) ([]byte, error)
}

// Engine runs studies. It shares its workers fairly between them, admits them by
// their estimated memory, and keeps recent networks. It is safe for concurrent
// use, and has no goroutines while nothing runs.
type Engine struct {
	config Config
	pool   pool
	memory ledger
	cache  cache
}

// NewEngine returns an engine. A process needs only one.
func NewEngine(c Config) *Engine {
	if c.Workers <= 0 {
		c.Workers = runtime.GOMAXPROCS(0)
	}
	if c.Memory <= 0 {
		c.Memory = machineMemory() / 4 * 3
	}
	return &Engine{config: c, pool: pool{free: c.Workers}, memory: ledger{budget: c.Memory}}
}

// Check refuses at once a completed study whose model network cannot fit in
// memory. The error wraps both [ErrTooLarge] and a *param.Error.
func (e *Engine) Check(s Study) error {
	field := "network.nodes"
	if s.Sizes != nil {
		field = "sizes"
	}
	for _, n := range s.networks() {
		if n.Model != "" {
			if err := e.memory.check(field, s.modelFootprint(n, slices.ContainsFunc(s.Immunize, immunizes)).least); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s Study) modelFootprint(n Network, immunized bool) footprint {
	nodes, edges := n.Size()
	if n.Temporal() {
		const perContact = 12 // in plain edges: its record, its average and its theory
		edges *= perContact
	}
	return s.footprintOf(nodes, edges, n.PeakBytes(), immunized || n.Giant)
}

// Graph returns the study's first network, before immunization. The study needs
// no method.
func (e *Engine) Graph(ctx context.Context, s Study) (*network.Graph, error) {
	s, err := s.withMethod().Complete()
	if err != nil {
		return nil, err
	}
	n, bytes := s.networks()[0], int64(0)
	if n.Model != "" {
		bytes = n.PeakBytes()
	}
	if err := e.memory.check("network.nodes", bytes); err != nil {
		return nil, err
	}
	release, err := e.reserve(ctx, bytes, func() {})
	if err != nil {
		return nil, err
	}
	defer release()
	b, err := e.whole(ctx, s.source(n, 0))
	if err != nil {
		return nil, err
	}
	return b.graph, nil
}

// reserve waits for memory, and makes the cache give way to it.
func (e *Engine) reserve(ctx context.Context, bytes int64, onWait func()) (release func(), err error) {
	if err := e.memory.reserve(ctx, bytes, onWait); err != nil {
		return nil, err
	}
	e.cache.trim(e.memory.spare())
	return func() {
		e.memory.release(bytes)
		e.cache.trim(min(e.memory.spare(), e.memory.budget/4))
	}, nil
}

// Run runs a study to its end. If that fails or ctx ends, the result holds what
// had been measured.
func (e *Engine) Run(ctx context.Context, s Study) (*Result, error) {
	r := e.Start(ctx, s, nil)
	<-r.Done()
	return r.Result(), r.Err()
}
