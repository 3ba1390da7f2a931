package share

import (
	"context"
	"sync/atomic"
	"time"
)

// Side work is looked at once in a stretch, and rests for as long at a time. If it has not
// asked for a while, it is taken to be waiting for something, and neither counts nor pays.
const stretch, while = 5 * time.Millisecond, 200 * time.Millisecond

// sideWork is a context for work that holds no worker: building, reading and theory. Such work
// asks its context for an error every few milliseconds, and that is where it pays and gives way.
type sideWork struct {
	context.Context
	pool   *Pool
	name   string
	begun  time.Time
	looked atomic.Int64 // as time since then

	client  *Account // the pool's lock guards these
	since   time.Time
	resting bool
}

// Beside does work at once, on the client's account. While the cores are all busy and another
// client is behind, the Err of its context blocks.
func (p *Pool) Beside(ctx context.Context, client string, work func(context.Context) error) error {
	now := time.Now()
	w := &sideWork{Context: ctx, pool: p, name: client, begun: now, since: now}
	p.mu.Lock()
	w.client, p.beside = p.account(client, now), append(p.beside, w)
	p.mu.Unlock()
	defer func() {
		p.mu.Lock()
		defer p.mu.Unlock()
		w.charge(time.Now())
		p.beside = without(p.beside, w)
	}()
	return work(w)
}

func (w *sideWork) Err() error {
	if age := time.Since(w.begun); age-time.Duration(w.looked.Load()) > stretch {
		for w.Context.Err() == nil && w.mustRest() {
			time.Sleep(stretch)
		}
		w.looked.Store(int64(time.Since(w.begun)))
	}
	return w.Context.Err()
}

func (w *sideWork) charge(now time.Time) {
	if w.client = w.pool.account(w.name, now); !w.resting {
		w.client.settle(now, min(now.Sub(w.since), while))
	}
	w.since = now
}

func (w *sideWork) mustRest() bool {
	p := w.pool
	p.mu.Lock()
	defer p.mu.Unlock()
	now := time.Now()
	w.charge(now)
	others, behind := len(p.holding), false
	for _, turns := range [][]*turn{p.holding, p.waiting} {
		for _, t := range turns {
			behind = behind || t.client.behind(w.client, now)
		}
	}
	for _, o := range p.beside {
		if o != w && !o.resting && now.Sub(o.since) < while {
			others, behind = others+1, behind || o.client.behind(w.client, now)
		}
	}
	w.resting = behind && others >= p.workers
	return w.resting
}
