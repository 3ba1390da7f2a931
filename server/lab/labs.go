// Package lab serves the Lab over websockets: one epidemic per socket, steered by
// the page's commands and sent back in frames. docs/lab.md gives the protocol.
package lab

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync/atomic"
	"time"

	"github.com/gorilla/websocket"
	"golang.org/x/sync/errgroup"

	"sislab/sim/network"
)

const (
	maxCommandBytes = 256 << 10
	writeTimeout    = 10 * time.Second
	pingInterval    = 25 * time.Second
	readTimeout     = 3 * pingInterval
)

// ErrPanic is wrapped by the error of a Lab that ended through a fault of its own.
var ErrPanic = errors.New("the Lab failed")

// Open returns the network of a study, given as JSON. People see its errors.
type Open func(ctx context.Context, study []byte) (*network.Graph, error)

// Labs holds what a server's Labs share: their drawings and their budget of work.
type Labs struct {
	open    Open
	scenes  sceneCache
	running atomic.Int64 // the Labs that are simulating
}

// New returns Labs that get their networks from open. They have no goroutines
// outside [Labs.Serve].
func New(open Open) *Labs {
	return &Labs{open: open}
}

// Serve runs one Lab until the socket or ctx ends, closes the socket and returns
// the cause.
func (l *Labs) Serve(ctx context.Context, conn *websocket.Conn) error {
	group, ctx := errgroup.WithContext(ctx)
	stop := context.AfterFunc(ctx, func() { conn.Close() })
	defer stop()
	defer conn.Close()

	commands := make(chan []byte)
	s := &session{labs: l, solver: newSolver(), send: func(message any) error {
		_ = conn.SetWriteDeadline(time.Now().Add(writeTimeout)) // the write reports a broken socket
		return conn.WriteJSON(message)
	}}
	group.Go(func() error { return read(ctx, conn, commands) })
	group.Go(func() error { return ping(ctx, conn) })
	group.Go(guarded(func() error { return s.solver.run(ctx) }))
	group.Go(guarded(func() error { return s.run(ctx, commands) }))
	return group.Wait()
}

// eventsPerFrame is one running Lab's part of the budget. Together they take under
// half a core, and leave the rest to the studies.
func (l *Labs) eventsPerFrame() int {
	const (
		alone    = 150_000
		together = 300_000
	)
	return int(min(alone, together/max(1, l.running.Load())))
}

func read(ctx context.Context, conn *websocket.Conn, commands chan<- []byte) error {
	alive := func(string) error { return conn.SetReadDeadline(time.Now().Add(readTimeout)) }
	conn.SetReadLimit(maxCommandBytes)
	conn.SetPongHandler(alive)
	for {
		if err := alive(""); err != nil {
			return err
		}
		_, data, err := conn.ReadMessage()
		if err != nil {
			return err
		}
		select {
		case commands <- data:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

func ping(ctx context.Context, conn *websocket.Conn) error {
	ticker := time.NewTicker(pingInterval)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-ticker.C:
			if err := conn.WriteControl(websocket.PingMessage, nil, time.Now().Add(writeTimeout)); err != nil {
				return err
			}
		}
	}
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
