package cluster

import (
	"bytes"
	"context"
	"crypto/rand"
	"fmt"
	"net/url"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"go.uber.org/goleak"

	"sislab/sim/network"
	"sislab/sim/study"
)

const (
	testPatience = time.Second
	forever      = time.Hour // a patience with which no time-out can have the effect under test
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// coordinate starts a coordinator, by default an embedded one on a free port.
func coordinate(t testing.TB, config Config) *Coordinator {
	t.Helper()
	if config.URL == "" && config.Listen == "" {
		config.Listen = "127.0.0.1:0"
	}
	if config.Dir == "" {
		config.Dir = t.TempDir()
	}
	if config.patience == 0 {
		config.patience = testPatience
	}
	c, err := Start(t.Context(), config)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(c.Close)
	return c
}

// hire starts a worker with one slot, whose tasks perform does.
func hire(t testing.TB, address, label string, perform performer) (dismiss func()) {
	return hireWith(t, WorkerConfig{URL: address, Label: label, Slots: 1, prepare: func(*network.Graph) performer { return perform }})
}

func hireWith(t testing.TB, config WorkerConfig) (dismiss func()) {
	ctx, cancel := context.WithCancel(t.Context())
	done := make(chan error)
	go func() { done <- Work(ctx, config) }()
	dismiss = sync.OnceFunc(func() {
		cancel()
		if err := <-done; err != nil {
			t.Errorf("worker %s: %v", config.Label, err)
		}
	})
	t.Cleanup(dismiss)
	return dismiss
}

func echo(_ context.Context, payload []byte) ([]byte, error) { return payload, nil }

// stall returns a performer that never finishes, and tells when it starts and stops.
func stall() (perform performer, started, stopped <-chan struct{}) {
	start, stop := make(chan struct{}, 100), make(chan struct{}, 100)
	return func(ctx context.Context, _ []byte) ([]byte, error) {
		start <- struct{}{}
		<-ctx.Done()
		stop <- struct{}{}
		return nil, ctx.Err()
	}, start, stop
}

func ringTask(t testing.TB, nodes int, payload []byte) study.Task {
	t.Helper()
	var ends []uint32
	for v := range nodes {
		ends = append(ends, uint32(v), uint32((v+1)%nodes))
	}
	g, _, err := network.Build(nodes, ends, nil)
	if err != nil {
		t.Fatal(err)
	}
	return study.Task{ID: rand.Text(), Network: fmt.Sprint("ring", nodes), Graph: g, Payload: payload}
}

// submit has a small task done in the background; wait checks for its echo.
func submit(t *testing.T, c *Coordinator) (wait func()) {
	task, done := ringTask(t, 5, []byte(rand.Text())), make(chan error, 1)
	go func() {
		answer, err := c.Perform(t.Context(), task)
		if err == nil && !bytes.Equal(answer, task.Payload) {
			err = fmt.Errorf("the answer is %q, want %q", answer, task.Payload)
		}
		done <- err
	}()
	return func() {
		t.Helper()
		if err := receive(t, done); err != nil {
			t.Fatal(err)
		}
	}
}

func receive[T any](t testing.TB, from <-chan T) (value T) {
	t.Helper()
	select {
	case value = <-from:
	case <-time.After(time.Minute):
		t.Fatal("nothing came")
	}
	return value
}

func eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("it never happened that", what)
		}
	}
}

func listed(c *Coordinator, name string) (Worker, bool) {
	workers := c.Workers()
	if i := slices.IndexFunc(workers, func(w Worker) bool { return w.Name == name }); i >= 0 {
		return workers[i], true
	}
	return Worker{}, false
}

// stored returns the messages and bytes in one of the coordinator's streams.
func stored(t testing.TB, c *Coordinator, name string) (messages, size uint64) {
	t.Helper()
	stream, err := c.js.Stream(t.Context(), name)
	if err != nil {
		t.Fatal(err)
	}
	return stream.CachedInfo().State.Msgs, stream.CachedInfo().State.Bytes
}

func awaitEmptyQueue(t *testing.T, c *Coordinator) {
	t.Helper()
	eventually(t, "the queue is empty", func() bool {
		messages, _ := stored(t, c, c.names.stream())
		return messages == 0
	})
}

func hostOf(t testing.TB, c *Coordinator) string {
	t.Helper()
	u, err := url.Parse(c.JoinURL())
	if err != nil {
		t.Fatal(err)
	}
	return u.Host
}

// outsideServer stands for a NATS server that someone else runs.
func outsideServer(t *testing.T, options server.Options) *server.Server {
	t.Helper()
	options.Host, options.StoreDir, options.NoSigs = "127.0.0.1", t.TempDir(), true
	s, err := server.NewServer(&options)
	if err != nil {
		t.Fatal(err)
	}
	s.Start()
	t.Cleanup(s.Shutdown)
	if !s.ReadyForConnections(time.Minute) {
		t.Fatal("the NATS server did not start")
	}
	return s
}
