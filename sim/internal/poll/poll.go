// Package poll lets tight loops notice a cancelled context at almost no cost.
package poll

import "context"

// interval is a few milliseconds of the slowest steps, those that miss the cache.
const interval = 1 << 16

// Poller looks at its context once per fixed amount of work.
type Poller struct {
	check func() error
	left  int
	err   error
}

// New returns a Poller for ctx.
func New(ctx context.Context) *Poller { return Func(ctx.Err) }

// Func returns a Poller that gives up when check returns an error.
func Func(check func() error) *Poller { return &Poller{check: check} }

// Stop counts work elementary steps and reports whether to give up. Once it
// has said so, it always does.
func (p *Poller) Stop(work int) bool {
	p.left -= work
	return p.left < 0 && p.look()
}

// Err returns the reason why Stop said to give up, or nil if it never did.
func (p *Poller) Err() error { return p.err }

func (p *Poller) look() bool {
	if p.err = p.check(); p.err == nil {
		p.left = interval
	}
	return p.err != nil
}
