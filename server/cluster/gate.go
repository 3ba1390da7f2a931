package cluster

import (
	"context"
	"slices"
	"sync"
)

// gate keeps the queue short. JetStream delivers first in, first out, so a
// newcomer would wait behind every ready task of a long sweep. The gate admits
// only enough tasks to keep the workers busy, and gives each free place to the
// network that has the fewest.
type gate struct {
	mu      sync.Mutex
	places  int
	taken   int
	inside  map[string]int // by network
	waiting []*waiter      // by arrival
}

type waiter struct {
	network  string
	admitted chan struct{}
}

// enter waits for a place. Unless it fails, the caller must leave afterwards.
func (g *gate) enter(ctx context.Context, network string) error {
	w := &waiter{network, make(chan struct{})}
	g.change(func() { g.waiting = append(g.waiting, w) })
	select {
	case <-w.admitted:
		return nil
	case <-ctx.Done():
		g.change(func() {
			if i := slices.Index(g.waiting, w); i >= 0 {
				g.waiting = slices.Delete(g.waiting, i, i+1)
			} else {
				g.count(network, -1)
			}
		})
		return ctx.Err()
	}
}

func (g *gate) leave(network string) { g.change(func() { g.count(network, -1) }) }

func (g *gate) resize(places int) { g.change(func() { g.places = places }) }

// change applies edit under the lock, and then fills the free places.
func (g *gate) change(edit func()) {
	g.mu.Lock()
	defer g.mu.Unlock()
	edit()
	for g.taken < g.places && len(g.waiting) > 0 {
		next := 0
		for i, w := range g.waiting {
			if g.inside[w.network] < g.inside[g.waiting[next].network] {
				next = i
			}
		}
		g.count(g.waiting[next].network, +1)
		close(g.waiting[next].admitted)
		g.waiting = slices.Delete(g.waiting, next, next+1)
	}
}

func (g *gate) count(network string, delta int) {
	if g.inside == nil {
		g.inside = map[string]int{}
	}
	g.taken += delta
	if g.inside[network] += delta; g.inside[network] == 0 {
		delete(g.inside, network)
	}
}
