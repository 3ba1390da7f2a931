package study

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"sislab/sim/measure"
	"sislab/sim/network"
	"sislab/sim/param"
)

// ErrTooLarge is wrapped by the error for a study that cannot fit in memory.
var ErrTooLarge = errors.New("too large for the memory")

// tooLargeError is both [ErrTooLarge] and an error about a field.
type tooLargeError struct{ error }

func (e tooLargeError) Unwrap() []error { return []error{e.error, ErrTooLarge} }

// ledger admits work by its estimated memory. Whatever fits goes ahead, so a
// small run never waits behind a large one.
type ledger struct {
	budget int64

	mu       sync.Mutex
	reserved int64
	released chan struct{} // closed and replaced at each release
}

func (l *ledger) check(field string, bytes int64) error {
	if bytes <= l.budget {
		return nil
	}
	return tooLargeError{param.Errorf(field, "this needs about %s of memory, and %s are available: use fewer nodes, or a machine or a limit with more memory",
		gigabytes(bytes), gigabytes(l.budget))}
}

func gigabytes(bytes int64) string { return fmt.Sprintf("%.3g GB", float64(bytes)/1e9) }

// reserve waits until bytes fit, calling onWait first if they do not.
func (l *ledger) reserve(ctx context.Context, bytes int64, onWait func()) error {
	for {
		l.mu.Lock()
		if l.reserved+bytes <= l.budget {
			l.reserved += bytes
			l.mu.Unlock()
			return nil
		}
		if l.released == nil {
			l.released = make(chan struct{})
		}
		released := l.released
		l.mu.Unlock()
		onWait()
		select {
		case <-released:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

func (l *ledger) release(bytes int64) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.reserved -= bytes
	if l.released != nil {
		close(l.released)
		l.released = nil
	}
}

func (l *ledger) spare() int64 {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.budget - l.reserved
}

// footprint is the memory that the work on one network takes.
type footprint struct {
	least   int64 // with one task at a time
	perTask int64
}

// footprintOf estimates it for a network of the given size, which takes building
// bytes to make. An immunized copy, the eigen-solver's vectors and the tasks come
// on top of the graph, but not on top of building it.
func (s Study) footprintOf(nodes int, edges, building int64, immunized bool) footprint {
	graph := 8*int64(nodes) + 8*edges
	if immunized {
		graph = 2*graph + 8*int64(nodes)
	}
	task := s.plan(0, nodes, measure.Guide{}).TaskBytes(nodes)
	return footprint{least: max(building, graph+task+24*int64(nodes)), perTask: task}
}

// fileFootprint is footprintOf for a graph that has been read; copied says that a changed copy
// of it is simulated.
func (s Study) fileFootprint(g *network.Graph, copied bool) footprint {
	f := s.footprintOf(g.Nodes(), int64(g.Edges()), g.Bytes(), copied)
	if !g.Directed() && !g.Weighted() {
		return f
	}
	// The eigen-solvers copy the edges and weigh them anew; Arnoldi's also keeps a basis.
	const perEntry, perNode, perDirectedEntry, perDirectedNode = 16, 48, 52, 200
	entries, nodes := int64(len(g.Adjacency())), int64(g.Nodes())
	graph, solver := g.Bytes(), perEntry*entries+perNode*nodes
	if g.Directed() {
		solver = perDirectedEntry*entries + perDirectedNode*nodes
	}
	if r := g.Record(); r != nil {
		const perContact = 9 + 2*16 // the propagator sorts them, and slices them
		solver = max(solver, perContact*int64(r.Count())+perDirectedNode*nodes)
	}
	if copied {
		graph *= 2
	}
	f.perTask = s.plan(0, g.Nodes(), measure.Guide{}).TaskBytesOn(g)
	f.least = graph + f.perTask + solver
	return f
}

// tasks returns how many of the wanted tasks can run at once within the budget,
// and the memory in all.
func (f footprint) tasks(wanted int, budget int64) (n int, bytes int64) {
	n = int(min(int64(wanted), 1+(budget-f.least)/max(f.perTask, 1)))
	return n, f.least + int64(n-1)*f.perTask
}
