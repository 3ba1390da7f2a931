package share

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"
)

// ErrBusy says that other claims hold the memory, and that waiting for them is no use.
var ErrBusy = errors.New("the memory is taken by other work: try again once some runs have ended or Labs are closed")

// Ledger grants memory. Whatever fits goes ahead, so small work never waits behind large work.
//
// A claim may ask for more while it holds some, so claims can come to wait for each other.
// The ledger then refuses the latest request among them.
type Ledger struct {
	budget  int64
	changed func(spare int64)

	mu      sync.Mutex
	used    usage
	holders map[*Claim]bool
	waiting []*request // by arrival
}

// NewLedger returns a ledger that tells changed, under its lock, how much is not claimed.
func NewLedger(budget int64, changed func(spare int64)) *Ledger {
	return &Ledger{budget: budget, changed: changed, used: usage{}, holders: map[*Claim]bool{}}
}

// Claim is the memory of one run, Lab or request. It is safe for concurrent use.
type Claim struct {
	ledger *Ledger
	client Client
	scopes []scope

	// The ledger's lock guards these.
	bytes          int64
	workers, waits int // its goroutines that may ask, and those that are waiting
	jobs           int // admitted, and not yet ended
	refused        bool
}

type request struct {
	claim       *Claim
	bytes, room int64 // room must be free too, but is not taken
	job         bool
	answer      chan error
}

// Claim returns one that holds nothing yet.
func (l *Ledger) Claim(client Client) *Claim {
	return &Claim{ledger: l, client: client, scopes: client.scopes()}
}

// Spare returns the bytes that nobody has claimed.
func (l *Ledger) Spare() int64 {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.spare()
}

func (l *Ledger) spare() int64 { return l.budget - l.used[scope{}] }

// Most returns the bytes that the claim could hold if there were no other.
func (c *Claim) Most() int64 { return c.scopes[len(c.scopes)-1].limit(c.ledger.budget) }

// Held returns the bytes that it holds.
func (c *Claim) Held() int64 {
	c.ledger.mu.Lock()
	defer c.ledger.mu.Unlock()
	return c.bytes
}

// Take waits for more bytes, with room beside them. If it has to wait, it calls waiting first.
func (c *Claim) Take(ctx context.Context, bytes, room int64, waiting func()) error {
	return c.await(ctx, &request{claim: c, bytes: bytes, room: room}, waiting)
}

// Admit is Take for a job, which must be ended with [Claim.EndJob]. Jobs grow, so one is
// admitted beside another of its claim only if it would fit twice.
func (c *Claim) Admit(ctx context.Context, bytes int64, waiting func()) error {
	return c.await(ctx, &request{claim: c, bytes: bytes, job: true}, waiting)
}

// EndJob gives back a job's bytes.
func (c *Claim) EndJob(bytes int64) {
	c.ledger.change(func() {
		c.jobs--
		c.add(-bytes)
	})
}

// Try takes more bytes if they are free now.
func (c *Claim) Try(bytes int64) (ok bool) {
	c.ledger.change(func() {
		if ok = c.ledger.used.fits(&request{claim: c, bytes: bytes}); ok {
			c.add(bytes)
		}
	})
	return ok
}

// Give gives bytes back.
func (c *Claim) Give(bytes int64) { c.ledger.change(func() { c.add(-bytes) }) }

// Release gives all back.
func (c *Claim) Release() {
	c.ledger.change(func() {
		c.add(-c.bytes)
		c.refused = false
	})
}

// Enter counts a goroutine that works under the claim beside others. The claim is
// taken to be on its way to an end unless all of those wait.
func (c *Claim) Enter() (leave func()) {
	c.ledger.change(func() { c.workers++ })
	return func() { c.ledger.change(func() { c.workers-- }) }
}

func (c *Claim) add(bytes int64) {
	l := c.ledger
	l.used.add(c, bytes)
	if c.bytes += bytes; c.bytes > 0 {
		l.holders[c] = true
	} else {
		delete(l.holders, c)
	}
}

func (c *Claim) await(ctx context.Context, r *request, waiting func()) error {
	l := c.ledger
	r.answer = make(chan error, 1)
	l.change(func() {
		l.waiting = append(l.waiting, r)
		c.waits++
	})
	if len(r.answer) == 0 && waiting != nil {
		waiting()
	}
	var doubt <-chan time.Time
	if c.client.Patience > 0 {
		doubt = time.Tick(c.client.Patience)
	}
	for {
		select {
		case err := <-r.answer:
			return err
		case <-ctx.Done():
			l.change(func() { l.settle(r, ctx.Err()) })
			return <-r.answer
		case <-doubt:
			l.change(func() {
				if !l.usageOf(func(h *Claim) bool { return h.client.Lasting || h == c }).fits(r) {
					l.settle(r, ErrBusy)
				}
			})
		}
	}
}

// settle answers a request, unless that has been done.
func (l *Ledger) settle(r *request, err error) {
	i := slices.Index(l.waiting, r)
	if i < 0 {
		return
	}
	l.waiting = slices.Delete(l.waiting, i, i+1)
	if r.claim.waits--; err == nil {
		r.claim.add(r.bytes)
		if r.job {
			r.claim.jobs++
		}
		l.changed(l.spare())
	}
	r.answer <- err
}

// change applies edit under the lock, and then answers the requests that can be.
func (l *Ledger) change(edit func()) {
	l.mu.Lock()
	defer l.mu.Unlock()
	edit()
	for _, r := range slices.Clone(l.waiting) {
		if l.used.fits(r) {
			l.settle(r, nil)
		}
	}
	if r := l.deadlocked(); r != nil {
		r.claim.refused = true
		l.settle(r, ErrBusy)
	}
	l.changed(l.spare())
}

func (l *Ledger) usageOf(counts func(*Claim) bool) usage {
	u := usage{}
	for c := range l.holders {
		if counts(c) {
			u.add(c, c.bytes)
		}
	}
	return u
}

// deadlocked returns the latest request of a holder that would not be granted even if every
// claim that can go on did so, and ended.
func (l *Ledger) deadlocked() *request {
	blocked := func(c *Claim) bool { return c.bytes > 0 && c.waits > 0 && c.waits >= c.workers && !c.refused }
	stuck := slices.DeleteFunc(slices.Clone(l.waiting), func(r *request) bool { return !blocked(r.claim) })
	if len(stuck) == 0 {
		return nil
	}
	for held := l.usageOf(blocked); len(stuck) > 0; {
		i := slices.IndexFunc(stuck, held.fits)
		if i < 0 {
			return stuck[len(stuck)-1]
		}
		c := stuck[i].claim
		held.add(c, -c.bytes)
		stuck = slices.DeleteFunc(stuck, func(r *request) bool { return r.claim == c })
	}
	return nil
}
