// Package lab serves the Lab over websockets: one epidemic per socket, steered by
// the page's commands and sent back in frames. docs/lab.md gives the protocol.
package lab

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"runtime/debug"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"sislab/server/internal/socket"
	"sislab/sim/study"
)

// ErrPanic is wrapped by the error of a Lab that ended through a fault of its own.
var ErrPanic = errors.New("the Lab failed")

// Admit checks a study, given as JSON, and returns it with an empty claim for its network, which calls
// waiting if it has to wait. People see its errors.
type Admit func(study []byte, waiting func()) (study.Study, *study.Claim, error)

// Labs holds what a server's Labs share: their drawings and their budget of work.
type Labs struct {
	scenes  sceneCache
	running atomic.Int64 // the Labs that are simulating
}

// New returns the Labs of a server with that much memory. They have no goroutines outside [Labs.Serve].
func New(memory int64) *Labs {
	const memoryPerScene, mostScenes = 32 << 20, 32 // one takes up to a megabyte
	return &Labs{scenes: sceneCache{kept: int(min(1+memory/memoryPerScene, mostScenes))}}
}

// Serve runs one Lab until the socket or ctx ends, and returns the cause.
func (l *Labs) Serve(ctx context.Context, conn *socket.Conn, admit Admit) error {
	// A page that reads slowly holds up its own Lab, so no frame is made in vain.
	s := &session{labs: l, admit: admit, commands: conn.Inbox(), solver: newSolver(), send: func(message any) error {
		data, err := json.Marshal(message)
		if err != nil {
			return err
		}
		return conn.Send(data)
	}}
	group, ctx := errgroup.WithContext(ctx)
	group.Go(guarded(func() error { return s.solver.run(ctx) }))
	group.Go(guarded(func() error { return s.run(ctx) }))
	return group.Wait()
}

// eventsPerFrame is one running Lab's part of the budget. Together they take at most
// a fifth of a core on networks that are drawn whole, and about one on the largest.
func (l *Labs) eventsPerFrame() int {
	const (
		alone    = 150_000
		together = 300_000
	)
	return int(min(alone, together/max(1, l.running.Load())))
}

// guarded turns a panic into an error, so that it ends one Lab and not the server.
func guarded(work func() error) func() error {
	return func() (err error) {
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("%w: %v\n%s", ErrPanic, cause, debug.Stack())
			}
		}()
		return work()
	}
}
