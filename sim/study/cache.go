package study

import (
	"context"
	"slices"
	"sync"

	"sislab/sim/internal/dynamics"
	"sislab/sim/network"
	"sislab/sim/study/internal/predict"
)

// mostCached bounds the networks kept, however small they are.
const mostCached = 256

// once computes a value for the first caller that does not give up. Unlike
// sync.Once, those who wait can be cancelled, and a failure is not kept.
type once[T any] struct {
	lock  chan struct{}
	value *T
}

func newOnce[T any]() *once[T] { return &once[T]{lock: make(chan struct{}, 1)} }

func (o *once[T]) get(ctx context.Context, compute func() (*T, error)) (_ *T, err error) {
	select {
	case o.lock <- struct{}{}:
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	defer func() { <-o.lock }()
	if o.value == nil {
		var value *T
		if value, err = compute(); err != nil {
			return nil, err
		}
		o.value = value
	}
	return o.value, nil
}

// built is a network, and what is known of it.
type built struct {
	graph    *network.Graph
	notes    []string
	removed  Immunized
	recipe   string // says all about a model's network; empty for a file's
	digest   *once[string]
	wiring   *once[Summary] // without the theories
	byPeriod *once[predict.Curve]
	drawing  *once[Drawing]

	mu        sync.Mutex
	summaries map[dynamics.Spec]*once[Summary]
}

func newBuilt(g *network.Graph, notes []string) *built {
	return &built{graph: g, notes: notes, summaries: map[dynamics.Spec]*once[Summary]{}, digest: newOnce[string](), wiring: newOnce[Summary](), byPeriod: newOnce[predict.Curve](), drawing: newOnce[Drawing]()}
}

// mostSummaries bounds the dynamics for which one network keeps its thresholds.
const mostSummaries = 16

func (b *built) summaryFor(spec dynamics.Spec) *once[Summary] {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.summaries[spec] == nil {
		if len(b.summaries) == mostSummaries {
			clear(b.summaries)
		}
		b.summaries[spec] = newOnce[Summary]()
	}
	return b.summaries[spec]
}

// cache keeps the networks used last, and builds each only once at a time.
type cache struct {
	mu      sync.Mutex
	entries []*cached // the most recent last
}

type cached struct {
	key   string
	bytes int64
	value *once[built]
}

func (c *cache) get(ctx context.Context, key string, build func() (*built, error)) (*built, error) {
	c.mu.Lock()
	entry := &cached{key: key, value: newOnce[built]()}
	if i := slices.IndexFunc(c.entries, func(e *cached) bool { return e.key == key }); i >= 0 {
		entry = c.entries[i]
		c.entries = slices.Delete(c.entries, i, i+1)
	}
	c.entries = append(c.entries, entry)
	c.mu.Unlock()

	return entry.value.get(ctx, func() (*built, error) {
		b, err := build()
		if err == nil {
			bytes := b.graph.Bytes()
			c.mu.Lock()
			defer c.mu.Unlock()
			entry.bytes = bytes
		}
		return b, err
	})
}

// trim forgets the networks used longest ago until the rest fit in bytes. One
// that is in use lives on until its users are done.
func (c *cache) trim(bytes int64) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for i, e := range slices.Backward(c.entries) {
		if bytes -= e.bytes; bytes < 0 || len(c.entries)-i > mostCached {
			c.entries = slices.Delete(c.entries, 0, i+1)
			return
		}
	}
}
