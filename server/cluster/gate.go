package cluster

import (
	"cmp"
	"context"
	"slices"
	"sync"
)

// gate keeps the queue short. JetStream delivers first in, first out, so a
// newcomer would wait behind every ready task of a long sweep. The gate admits
// only enough tasks to keep the workers busy, and gives each free place to the
// client who has the fewest, and there to the network that has.
type gate struct {
	mu      sync.Mutex
	places  int
	taken   int
	inside  map[party]int // and, without a network, by client
	waiting []*waiter     // by arrival
}

// party is whom a task is for, and on which network.
type party struct{ client, network string }

type waiter struct {
	party    party
	admitted chan struct{}
}

// enter waits for a place. Unless it fails, the caller must leave afterwards.
func (g *gate) enter(ctx context.Context, p party) error {
	w := &waiter{p, make(chan struct{})}
	g.change(func() { g.waiting = append(g.waiting, w) })
	select {
	case <-w.admitted:
		return nil
	case <-ctx.Done():
		g.change(func() {
			if i := slices.Index(g.waiting, w); i >= 0 {
				g.waiting = slices.Delete(g.waiting, i, i+1)
			} else {
				g.count(p, -1)
			}
		})
		return ctx.Err()
	}
}

func (g *gate) leave(p party) { g.change(func() { g.count(p, -1) }) }

func (g *gate) resize(places int) { g.change(func() { g.places = places }) }

// change applies edit under the lock, and then fills the free places.
func (g *gate) change(edit func()) {
	g.mu.Lock()
	defer g.mu.Unlock()
	edit()
	for g.taken < g.places && len(g.waiting) > 0 {
		next := 0
		for i, w := range g.waiting {
			if g.before(w.party, g.waiting[next].party) {
				next = i
			}
		}
		g.count(g.waiting[next].party, +1)
		close(g.waiting[next].admitted)
		g.waiting = slices.Delete(g.waiting, next, next+1)
	}
}

// before reports whether one party's turn comes before another's.
func (g *gate) before(a, b party) bool {
	return cmp.Or(cmp.Compare(g.inside[party{client: a.client}], g.inside[party{client: b.client}]), cmp.Compare(g.inside[a], g.inside[b])) < 0
}

func (g *gate) count(p party, delta int) {
	if g.inside == nil {
		g.inside = map[party]int{}
	}
	g.taken += delta
	for _, key := range []party{p, {client: p.client}} {
		if g.inside[key] += delta; g.inside[key] == 0 {
			delete(g.inside, key)
		}
	}
}
