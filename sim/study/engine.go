package study

import (
	"context"
	"runtime"

	"sislab/sim/network"
	"sislab/sim/study/internal/share"
)

// Config sets up an [Engine]. The zero value runs model networks on all cores.
type Config struct {
	// Workers is how many tasks run at once; 0 for one per core.
	Workers int
	// Memory is the bytes that networks, simulations, results and all other claims may
	// take; 0 for [DefaultMemory]. Runs wait until they fit.
	Memory int64
	// Open returns the graph of a network given by ID or File, and notes on how it
	// was read. The engine applies Giant and caches the outcome.
	Open func(context.Context, Network) (*network.Graph, []string, error)
	// OpenBytes, if set, returns the most memory that Open takes, which is then claimed first.
	OpenBytes func(Network) int64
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
	pool   *share.Pool
	memory *share.Ledger
	cache  cache
}

// NewEngine returns an engine. A process needs only one.
func NewEngine(c Config) *Engine {
	if c.Workers <= 0 {
		c.Workers = runtime.GOMAXPROCS(0)
	}
	if c.Memory <= 0 {
		c.Memory = DefaultMemory()
	}
	e := &Engine{config: c, pool: share.NewPool(c.Workers)}
	const cacheShare = 4 // idle networks take what is spare, up to a quarter
	e.memory = share.NewLedger(c.Memory, func(spare int64) { e.cache.trim(min(spare, c.Memory/cacheShare)) })
	return e
}

// Check refuses at once a completed study that cannot fit in memory, as far as that is known
// without opening a file. The error wraps both [ErrTooLarge] and a *param.Error.
func (e *Engine) Check(s Study) error { return e.Claim(Client{}).Check(s) }

// Graph returns the study's first network, before immunization. The study needs
// no method.
func (e *Engine) Graph(ctx context.Context, s Study) (*network.Graph, error) {
	c := e.Claim(Client{})
	defer c.Release()
	return c.Graph(ctx, s, nil)
}

// Run runs a study to its end. If that fails or ctx ends, the result holds what
// had been measured.
func (e *Engine) Run(ctx context.Context, s Study) (*Result, error) {
	r := e.Start(ctx, s, nil)
	<-r.Done()
	return r.Result(), r.Err()
}
