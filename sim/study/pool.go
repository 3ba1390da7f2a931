package study

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"
	"time"
)

// pool shares a fixed number of workers between runs. The run that has had the
// least time lately goes first, and within it the network that has. A task in
// progress gives way to a run that is behind, so a newcomer starts at once.
type pool struct {
	mu      sync.Mutex
	free    int
	waiting []*turn
}

const (
	halfLife = 5 * time.Second // of the memory of time used
	quantum  = 0.02            // seconds that a run must be ahead before it gives way
)

// account is the time that a run or a network has used lately. The pool's lock
// guards it.
type account struct {
	seconds float64
	at      time.Time
}

func (a *account) settle(now time.Time, used time.Duration) float64 {
	if now.After(a.at) {
		a.seconds *= math.Exp2(-float64(now.Sub(a.at)) / float64(halfLife))
		a.at = now
	}
	a.seconds += used.Seconds()
	return a.seconds
}

// turn is one task's claim on a worker.
type turn struct {
	run, network *account
	granted      chan struct{}
	holding      bool
	since        time.Time // of the last charge; zero until the task has begun
}

// do runs work on a worker. work must call the function it is given every few
// milliseconds, and give up if that returns an error.
func (p *pool) do(ctx context.Context, run, network *account, work func(pace func() error) error) error {
	t := &turn{run: run, network: network, granted: make(chan struct{}, 1)}
	defer p.leave(t)
	p.mu.Lock()
	p.waiting = append(p.waiting, t)
	p.grant(time.Now())
	p.mu.Unlock()
	if err := t.await(ctx); err != nil {
		return err
	}
	return work(func() error {
		if p.giveWay(t) {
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
	t.run.settle(now, now.Sub(t.since))
	t.network.settle(now, now.Sub(t.since))
	t.since = now
}

func (p *pool) giveWay(t *turn) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	now := time.Now()
	t.charge(now)
	behind := func(w *turn) bool { return w.run != t.run && w.run.settle(now, 0) < t.run.seconds-quantum }
	if !slices.ContainsFunc(p.waiting, behind) {
		return false
	}
	t.holding = false
	p.free++
	p.waiting = append(p.waiting, t)
	p.grant(now)
	return true
}

func (p *pool) leave(t *turn) {
	p.mu.Lock()
	defer p.mu.Unlock()
	now := time.Now()
	if !t.holding {
		p.waiting = slices.DeleteFunc(p.waiting, func(w *turn) bool { return w == t })
		return
	}
	t.charge(now)
	p.free++
	p.grant(now)
}

// grant hands out the free workers. Within a run, a task that has begun goes
// first, since it holds a simulator's memory; ties go to the longest waiting.
func (p *pool) grant(now time.Time) {
	for p.free > 0 && len(p.waiting) > 0 {
		next := slices.MinFunc(p.waiting, func(a, b *turn) int {
			switch {
			case a.run != b.run:
				return cmp.Compare(a.run.settle(now, 0), b.run.settle(now, 0))
			case a.since.IsZero() != b.since.IsZero():
				return b.since.Compare(a.since)
			}
			return cmp.Compare(a.network.settle(now, 0), b.network.settle(now, 0))
		})
		p.waiting = slices.DeleteFunc(p.waiting, func(w *turn) bool { return w == next })
		p.free--
		next.holding, next.since = true, now
		next.granted <- struct{}{}
	}
}
