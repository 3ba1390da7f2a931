package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"sislab/sim/study"
)

// maxAttempts bounds the tries at a task that JetStream will not store.
const maxAttempts = 3

// Config describes a coordinator. Exactly one of Listen and URL is set.
type Config struct {
	// Listen is the HOST:PORT of a NATS server to run inside this process, and Dir
	// the folder for its queue. Without a Token, one is generated and kept there.
	Listen, Dir string
	// URL is that of an existing NATS server with JetStream.
	URL string
	Access

	Slots int          // tasks that the coordinator does itself at once; may be 0
	Log   *slog.Logger // nil is silent

	patience time.Duration // tests shorten it
}

// Coordinator hands tasks to workers. It is safe for concurrent use.
type Coordinator struct {
	config   Config
	names    names
	embedded *embedded // nil with an outside server
	conn     *nats.Conn
	js       jetstream.JetStream

	session atomic.Pointer[session] // the latest, which may have ended
	flow    flow
	slots   atomic.Int64
	gate    gate
	roster  roster

	ctx   context.Context // ends on Close
	stop  context.CancelFunc
	loops sync.WaitGroup
}

// Start returns a coordinator that workers can join. ctx bounds only the start.
func Start(ctx context.Context, config Config) (*Coordinator, error) {
	if (config.Listen == "") == (config.URL == "") {
		return nil, errors.New("a coordinator needs either an address to listen on or the URL of a NATS server")
	}
	n, err := newNames(config.Name)
	if err != nil {
		return nil, err
	}
	config.Log = cmp.Or(config.Log, slog.New(slog.DiscardHandler))
	config.patience = cmp.Or(config.patience, defaultPatience)
	c := &Coordinator{config: config, names: n, flow: newFlow(coordinatorParts)}
	c.ctx, c.stop = context.WithCancel(context.WithoutCancel(ctx))
	c.roster = roster{log: config.Log, members: map[string]*member{}, resized: func(slots int) {
		c.slots.Store(int64(slots))
		c.gate.resize(2 * slots) // each slot finds its next task waiting
	}}
	defer context.AfterFunc(ctx, c.stop)()
	if err := c.start(); err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

func (c *Coordinator) start() (err error) {
	if err = c.connect(); err != nil {
		return err
	}
	if _, err = c.conn.Request(c.names.heartbeats(), nil, requestTimeout); err == nil {
		return fmt.Errorf("another coordinator runs the cluster %q on this NATS server: stop it, or give this cluster another name", c.names)
	}
	if err = c.renewSession(); err != nil {
		return err
	}
	if c.config.Slots > 0 {
		local := newLocalWorker(c)
		c.roster.localID = local.id
		c.loops.Go(func() { _ = local.run(c.ctx) }) // it neither gives up nor is refused
	}
	c.loops.Go(c.keepHouse)
	return c.listen()
}

func (c *Coordinator) connect() (err error) {
	// A server that comes back may have lost the queue, so trust none of it.
	lost := nats.DisconnectErrHandler(func(_ *nats.Conn, cause error) {
		if s := c.session.Load(); s != nil && c.ctx.Err() == nil {
			c.config.Log.Warn("lost the NATS server; runs wait until it is back", "cause", cause)
			s.end()
		}
	})
	if c.config.URL != "" {
		c.conn, err = c.config.connect(c.config.URL, lost, logTrouble(c.config.Log), nats.IgnoreAuthErrorAbort())
	} else if c.embedded, err = startEmbedded(c.config); err == nil {
		c.conn, err = c.embedded.connect(lost, logTrouble(c.config.Log))
	}
	if err != nil {
		return err
	}
	c.js, err = jetstream.New(c.conn)
	return err
}

func (c *Coordinator) renewSession() error {
	s, err := openSession(c.ctx, c.js, c.names, c.config.patience, c.flow)
	if err == nil {
		c.session.Store(s)
	}
	return err
}

// keepHouse forgets silent workers and idle networks, and replaces a lost session.
func (c *Coordinator) keepHouse() {
	for pause(c.ctx, c.beat()) {
		c.roster.forget(time.Now().Add(-c.config.patience))
		if s := c.session.Load(); s.ctx.Err() == nil {
			s.graphs.tidy(time.Now())
		} else if c.conn.IsConnected() {
			if err := c.renewSession(); err != nil && c.ctx.Err() == nil {
				c.config.Log.Warn("the NATS server is back, but not ready", "error", err)
			}
		}
	}
}

func (c *Coordinator) beat() time.Duration { return c.config.patience / beatsPerPatience }

func (c *Coordinator) inline() int64 { return inlineBytes(c.conn, int(c.slots.Load())) }

// Perform has a worker do the task, and waits for as long as there is none. It
// fits [study.Config.Remote]. When ctx ends, the worker is told to stop.
func (c *Coordinator) Perform(ctx context.Context, task study.Task) ([]byte, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer context.AfterFunc(c.ctx, cancel)()
	if err := c.gate.enter(ctx, party{task.Client, task.Network}); err != nil {
		return nil, err
	}
	defer c.gate.leave(party{task.Client, task.Network})

	for attempts := 0; ; {
		if s := c.session.Load(); s.ctx.Err() == nil {
			data, err := s.perform(ctx, task, c.inline())
			if _, own := errors.AsType[*taskError](err); err == nil || own {
				return data, err
			}
			if ctx.Err() == nil && s.ctx.Err() == nil {
				if attempts++; attempts == maxAttempts {
					return nil, fmt.Errorf("the cluster failed at %w; check the NATS server's free disk space and limits", err)
				}
			}
		}
		if !pause(ctx, retryPause) {
			return nil, ctx.Err()
		}
	}
}

// Workers lists who is working, by name.
func (c *Coordinator) Workers() []Worker { return c.roster.list() }

// JoinURL returns the URL by which workers reach the embedded server, or "" if
// there is none. It holds the token if that was generated.
func (c *Coordinator) JoinURL() string {
	if c.embedded == nil {
		return ""
	}
	return c.embedded.join.String()
}

// Close ends all calls of Perform and deletes the queue. Workers wait for the
// next coordinator.
func (c *Coordinator) Close() {
	c.stop()
	c.loops.Wait()
	if s := c.session.Load(); s != nil && c.embedded == nil {
		_ = s.erase(context.WithoutCancel(c.ctx)) // else the next session does
	}
	if c.conn != nil {
		c.conn.Close()
	}
	if c.embedded != nil {
		c.embedded.stop()
	}
}

// pause waits for d, and reports whether ctx is still alive.
func pause(ctx context.Context, d time.Duration) bool {
	select {
	case <-time.After(d):
	case <-ctx.Done():
	}
	return ctx.Err() == nil
}
