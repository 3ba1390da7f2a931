package study

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"sislab/sim/network"
	"sislab/sim/param"
	"sislab/sim/study/internal/share"
)

var (
	// ErrTooLarge is wrapped by the error for work that can never fit in memory.
	ErrTooLarge = errors.New("too large for the memory")
	// ErrBusy is wrapped by the error for work that does not fit beside other work, and cannot wait for it.
	ErrBusy = share.ErrBusy
)

// tooLargeError is both [ErrTooLarge] and an error about a field.
type tooLargeError struct{ error }

func (e tooLargeError) Unwrap() []error { return []error{e.error, ErrTooLarge} }

// Client is whom an engine works for, where it serves several people.
type Client struct {
	// Name tells them apart. The cores are shared evenly between names.
	Name string
	// Guest limits the name to half of the memory, and all guests to three quarters.
	Guest bool
	// Lasting marks work that may go on for hours, and that is shown while it does. All such
	// work leaves an eighth of the memory, up to 256 MiB, for the rest.
	Lasting bool
	// Patience is how long it waits for memory that lasting work holds; 0 is for ever.
	Patience time.Duration
	// Waiting, if set, is called when [Claim.Hold] or [Claim.Graph] has to wait.
	Waiting func()
}

// Claim is the part of an engine's memory and cores that one piece of work has. One goroutine
// uses it, and releases it once it has let go of what the work made.
type Claim struct {
	engine *Engine
	client Client
	memory *share.Claim
}

// Claim returns one that holds nothing yet.
func (e *Engine) Claim(client Client) *Claim {
	return &Claim{e, client, e.memory.Claim(share.Client(client))}
}

// Most returns the bytes that it could hold on an idle engine.
func (c *Claim) Most() int64 { return c.memory.Most() }

// Release gives its memory back.
func (c *Claim) Release() { c.memory.Release() }

// Hold makes it that many bytes in all, and waits if they are not free.
func (c *Claim) Hold(ctx context.Context, bytes int64) error {
	if err := c.check("network", bytes); err != nil {
		return err
	}
	more := bytes - c.memory.Held()
	if more <= 0 {
		c.memory.Give(-more)
		return nil
	}
	return c.memory.Take(ctx, more, 0, c.client.Waiting)
}

// Compute does work in its client's share of the cores. The work must call its context's
// Err every few milliseconds, as building, reading and theory do.
func (c *Claim) Compute(ctx context.Context, work func(context.Context) error) error {
	return c.engine.pool.Beside(ctx, c.client.Name, work)
}

// check refuses what can never fit.
func (c *Claim) check(field string, bytes int64) error {
	if bytes <= c.Most() {
		return nil
	}
	fewer, whose := "nodes", ""
	if field == "lambdas" {
		fewer = "λ, times or networks"
	}
	if c.client.Guest {
		whose = " to one student"
	}
	return tooLargeError{param.Errorf(field, "this needs about %s of memory, and %s are available%s: use fewer %s, or a machine or a limit with more memory (--memory)",
		spellBytes(bytes), spellBytes(c.Most()), whose, fewer)}
}

func spellBytes(bytes int64) string {
	if bytes < 999e6 {
		return fmt.Sprintf("%.3g MB", float64(bytes)/1e6)
	}
	return fmt.Sprintf("%.3g GB", float64(bytes)/1e9)
}

// Check is [Engine.Check] within the client's share.
func (c *Claim) Check(s Study) error {
	field := "network.nodes"
	if s.Sizes != nil {
		field = "sizes"
	}
	results, job := s.resultBytes(c.client.Lasting), s.largestJob()
	if job.lanes+results > job.least {
		field = "lambdas"
	}
	return c.check(field, results+job.least+job.lanes)
}

// Graph is [Engine.Graph]. The claim then holds the graph, and as many bytes beside it as extra
// returns for it. extra may be nil.
func (c *Claim) Graph(ctx context.Context, s Study, extra func(*network.Graph) int64) (*network.Graph, error) {
	s, err := s.withMethod().Complete()
	if err != nil {
		return nil, err
	}
	n := s.networks()[0]
	bytes := c.engine.openingBytes(n)
	if err := c.check("network.nodes", bytes); err != nil {
		return nil, err
	}
	// If the rest does not fit at once, it waits with empty hands, and so in nobody's way.
	for {
		var b *built
		if err = c.Hold(ctx, bytes); err == nil {
			err = c.Compute(ctx, func(ctx context.Context) (err error) {
				b, err = c.engine.whole(ctx, s.source(n, 0))
				return err
			})
		}
		if err != nil {
			return nil, err
		}
		need := b.graph.Bytes()
		if extra != nil {
			need += extra(b.graph)
		}
		if need <= bytes {
			return b.graph, c.Hold(ctx, need)
		}
		if c.memory.Try(need - bytes) {
			return b.graph, nil
		}
		c.Release()
		bytes = need
	}
}

// openingBytes is the most that it takes to build or open a network.
func (e *Engine) openingBytes(n Network) int64 {
	switch {
	case n.Model != "":
		return n.PeakBytes()
	case e.config.OpenBytes != nil:
		return e.config.OpenBytes(n)
	}
	return 0
}

// largestJob is the footprint of the study's largest model network, and zero for a file's.
func (s Study) largestJob() (largest footprint) {
	copied := slices.ContainsFunc(s.Immunize, immunizes) || s.Flattened || s.Shuffled
	for _, n := range s.networks() {
		if n.Model == "" {
			continue
		}
		if f := s.modelFootprint(n, copied); f.least > largest.least {
			largest = f
		}
	}
	return largest
}
