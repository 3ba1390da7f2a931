package share

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"sync"
	"time"
)

// Pool shares a fixed number of workers. The client that has had the least time lately goes
// first, then that one's run which has, and then that run's network. A task in progress gives way to a
// client or a run that is behind, so a newcomer starts at once.
type Pool struct {
	workers int

	mu      sync.Mutex
	clients map[string]*Account
	holding []*turn
	waiting []*turn
	beside  []*sideWork
}

// NewPool returns a pool of so many workers.
func NewPool(workers int) *Pool { return &Pool{workers: workers, clients: map[string]*Account{}} }

const (
	halfLife = 5 * time.Second // of the memory of time used
	quantum  = 0.02            // seconds that one must be ahead before it gives way
)

// Account is the time that a client, a run or a network has used lately. The pool's lock
// guards it.
type Account struct {
	seconds float64
	at      time.Time
}

func (a *Account) settle(now time.Time, used time.Duration) float64 {
	if now.After(a.at) {
		a.seconds *= math.Exp2(-float64(now.Sub(a.at)) / float64(halfLife))
		a.at = now
	}
	a.seconds += used.Seconds()
	return a.seconds
}

func (a *Account) behind(o *Account, now time.Time) bool {
	return a.settle(now, 0) < o.settle(now, 0)-quantum
}

// account returns a client's, and forgets those whose time has faded. It needs the lock.
func (p *Pool) account(client string, now time.Time) *Account {
	const faded = 20 * halfLife
	if p.clients[client] == nil {
		maps.DeleteFunc(p.clients, func(_ string, a *Account) bool { return now.Sub(a.at) > faded })
		p.clients[client] = &Account{at: now}
	}
	return p.clients[client]
}

// turn is one task's claim on a worker.
type turn struct {
	client, run, network *Account
	granted              chan struct{}
	since                time.Time // of the last charge; zero until the task has begun
}

// Do runs work on a worker. work must call the function it is given every few
// milliseconds, and give up if that returns an error.
func (p *Pool) Do(ctx context.Context, client string, run, network *Account, work func(pace func() error) error) error {
	t := &turn{run: run, network: network, granted: make(chan struct{}, 1)}
	defer p.leave(t)
	p.mu.Lock()
	now := time.Now()
	t.client, p.waiting = p.account(client, now), append(p.waiting, t)
	p.grant(now)
	p.mu.Unlock()
	if err := t.await(ctx); err != nil {
		return err
	}
	return work(func() error {
		if ctx.Err() == nil && p.giveWay(t) { // one that was stopped while it waited may ask again
			return t.await(ctx)
		}
		return ctx.Err()
	})
}

func (t *turn) await(ctx context.Context) error {
	select {
	case <-t.granted:
	case <-ctx.Done():
	}
	return ctx.Err()
}

func (t *turn) charge(now time.Time) {
	for _, a := range []*Account{t.client, t.run, t.network} {
		a.settle(now, now.Sub(t.since))
	}
	t.since = now
}

func (p *Pool) giveWay(t *turn) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	now := time.Now()
	t.charge(now)
	behind := func(w *turn) bool {
		if w.client != t.client {
			return w.client.behind(t.client, now)
		}
		return w.run != t.run && w.run.behind(t.run, now)
	}
	if !slices.ContainsFunc(p.waiting, behind) {
		return false
	}
	p.holding, p.waiting = without(p.holding, t), append(p.waiting, t)
	p.grant(now)
	return true
}

func (p *Pool) leave(t *turn) {
	p.mu.Lock()
	defer p.mu.Unlock()
	now := time.Now()
	if !slices.Contains(p.holding, t) {
		p.waiting = without(p.waiting, t)
		return
	}
	t.charge(now)
	p.holding = without(p.holding, t)
	p.grant(now)
}

// grant hands out the free workers. Within a run, a task that has begun goes
// first, since it holds a simulator's memory; ties go to the longest waiting.
func (p *Pool) grant(now time.Time) {
	for len(p.holding) < p.workers && len(p.waiting) > 0 {
		next := slices.MinFunc(p.waiting, func(a, b *turn) int {
			switch {
			case a.client != b.client:
				return cmp.Compare(a.client.settle(now, 0), b.client.settle(now, 0))
			case a.run != b.run:
				return cmp.Compare(a.run.settle(now, 0), b.run.settle(now, 0))
			case a.since.IsZero() != b.since.IsZero():
				return b.since.Compare(a.since)
			}
			return cmp.Compare(a.network.settle(now, 0), b.network.settle(now, 0))
		})
		p.waiting, p.holding = without(p.waiting, next), append(p.holding, next)
		next.since = now
		next.granted <- struct{}{}
	}
}

func without[T comparable](list []T, item T) []T {
	return slices.DeleteFunc(list, func(other T) bool { return other == item })
}
