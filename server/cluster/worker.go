package cluster

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"math"
	"os"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"

	"sislab/sim/network"
	"sislab/sim/study"
)

// DefaultCache is the WorkerConfig.Cache of a worker that was given none.
const DefaultCache = 4 << 30

// WorkerConfig describes a worker. Only URL is required.
type WorkerConfig struct {
	URL string
	Access

	Label  string        // what the coordinator calls it; by default the host's name
	Slots  int           // tasks at once; by default one for each core
	Cache  int64         // bytes of networks beyond which idle ones are dropped
	Memory int64         // bytes for networks and tasks; by default [study.DefaultMemory]
	Wait   time.Duration // how long to do without a coordinator; 0 is for ever
	Log    *slog.Logger  // nil is silent

	// Tests replace these.
	engine  string
	prepare func(*network.Graph) performer
}

// performer does the tasks of one network.
type performer func(ctx context.Context, payload []byte) ([]byte, error)

// worker outlives connections and sessions, and keeps its networks across them.
type worker struct {
	WorkerConfig
	id     string
	names  names
	conn   *nats.Conn
	flow   flow
	inline atomic.Int64 // as the coordinator last said
	room   room
	graphs shelf[prepared]
	inHand sync.Map // *order → context.CancelCauseFunc
	heard  time.Time

	// own returns the graph of a task that this very process queued.
	own func(order) (*network.Graph, error)
}

// Work does a coordinator's tasks until ctx ends, and then hands back the
// unfinished ones and returns nil. It sits out lost connections and restarts.
// It fails if it is refused, or has found no coordinator for config.Wait.
func Work(ctx context.Context, config WorkerConfig) error {
	n, err := newNames(config.Name)
	if err != nil {
		return err
	}
	w := newWorker(config, n)
	for first := true; ; first = false {
		if w.conn, err = w.connect(w.URL, logTrouble(w.Log)); err == nil {
			defer w.conn.Close()
			return w.run(ctx)
		}
		if !errors.Is(err, errUnreachable) || w.weary() {
			return err
		}
		if first {
			w.Log.Warn("waiting for the coordinator", "error", err)
		}
		if !pause(ctx, retryPause) {
			return nil
		}
	}
}

func newWorker(config WorkerConfig, n names) *worker {
	host, _ := os.Hostname()
	config.Label = cmp.Or(config.Label, host)
	config.Slots = cmp.Or(config.Slots, runtime.GOMAXPROCS(0))
	config.Log = cmp.Or(config.Log, slog.New(slog.DiscardHandler))
	config.engine = cmp.Or(config.engine, compatibility)
	if config.prepare == nil {
		config.prepare = func(g *network.Graph) performer { return study.NewWorker(g).Perform }
	}
	w := &worker{WorkerConfig: config, id: rand.Text(), names: n, heard: time.Now(), flow: newFlow(workerParts), room: newRoom(cmp.Or(config.Memory, study.DefaultMemory()))}
	w.graphs.budget, w.graphs.life = cmp.Or(config.Cache, DefaultCache), shelfLife
	w.graphs.discard = func(p prepared) { w.room.networks.Release(p.bytes) }
	return w
}

// newLocalWorker returns one that shares the coordinator's connection and graphs. The engine has
// claimed the memory for those, but only while their jobs last.
func newLocalWorker(c *Coordinator) *worker {
	w := newWorker(WorkerConfig{Slots: c.config.Slots, Memory: math.MaxInt64}, c.names)
	w.conn, w.flow, w.graphs.life = c.conn, c.flow, c.beat()
	w.own = func(o order) (*network.Graph, error) {
		if p := c.session.Load().waiting(o.Ticket); p != nil {
			return p.graph, nil
		}
		return nil, errWithdrawn
	}
	return w
}

// run beats, and keeps a shift going for whichever session the replies name.
func (w *worker) run(ctx context.Context) error {
	withdrawals, err := w.conn.Subscribe(w.names.withdrawn(), func(msg *nats.Msg) { w.giveUp(string(msg.Data)) })
	if err != nil {
		return err
	}
	var current shift
	defer func() {
		current.finish()
		_ = withdrawals.Unsubscribe()
		_ = w.conn.Publish(w.names.heartbeats(), encode(heartbeat{Engine: w.engine, ID: w.id, Leaving: true}))
		_ = w.conn.FlushTimeout(time.Second)
	}()

	for wait, waiting := time.Duration(0), false; pause(ctx, wait); {
		w.graphs.tidy(time.Now())
		reply, err := w.beat(ctx)
		if err == nil && reply.Engine != w.engine {
			return errors.New(mismatch(w.engine, reply.Engine))
		}
		if err == nil && reply.Session != current.session {
			err = current.restart(ctx, w, reply)
		}
		if err == nil {
			w.heard, wait, waiting = time.Now(), reply.Beat, false
			continue
		}
		if err := w.hopeless(); err != nil {
			return err
		}
		if !waiting && ctx.Err() == nil {
			w.Log.Warn("waiting for the coordinator", "error", err)
		}
		wait, waiting = retryPause, true
	}
	return nil
}

func (w *worker) beat(ctx context.Context) (reply welcome, err error) {
	beat := heartbeat{Engine: w.engine, ID: w.id, Name: w.Label, Slots: w.Slots}
	for o := range w.inHand.Range {
		beat.Tickets = append(beat.Tickets, o.(*order).Ticket)
	}
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	msg, err := w.conn.RequestWithContext(ctx, w.names.heartbeats(), encode(beat))
	if err != nil {
		if !w.conn.IsConnected() {
			err = errors.New("the connection is lost")
		}
		return reply, err
	}
	if err := json.Unmarshal(msg.Data, &reply); err != nil {
		return reply, err
	}
	w.inline.Store(reply.Inline)
	for _, ticket := range reply.Unwanted {
		w.giveUp(ticket)
	}
	return reply, nil
}

func (w *worker) giveUp(ticket string) {
	for o, cancel := range w.inHand.Range {
		if o.(*order).Ticket == ticket {
			cancel.(context.CancelCauseFunc)(errWithdrawn)
		}
	}
}

func (w *worker) weary() bool { return w.Wait > 0 && time.Since(w.heard) > w.Wait }

// hopeless says why there is no use in waiting any longer, if so.
func (w *worker) hopeless() error {
	hosts, _ := hostsOf(w.URL)
	switch {
	case w.conn.IsClosed():
		return explain(hosts, w.conn.LastError())
	case w.weary():
		return fmt.Errorf("no coordinator of the cluster %q has answered at %s for %v: start one, or wait longer", w.names, hosts, w.Wait)
	}
	return nil
}
