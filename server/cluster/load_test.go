package cluster

import (
	"bytes"
	"context"
	"crypto/rand"
	"io"
	"log/slog"
	"net"
	"net/url"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"sislab/sim/network"
	"sislab/sim/study"
)

// echoAll has so many tasks of one part done at once.
func echoAll(t *testing.T, c *Coordinator, tasks int) {
	t.Helper()
	task := ringTask(t, 5, make([]byte, partBytes))
	rand.Read(task.Payload)
	session := c.session.Load()
	var group errgroup.Group
	for range tasks {
		group.Go(func() error {
			answer, err := c.Perform(t.Context(), task)
			if err == nil && !bytes.Equal(answer, task.Payload) {
				t.Error("an answer is not its task's")
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		t.Fatal(err)
	}
	if dropped := c.embedded.server.NumSlowConsumers(); dropped > 0 || c.session.Load() != session {
		t.Errorf("NATS found %d clients too slow, or the coordinator lost its connection", dropped)
	}
}

func TestSixtyFourSlotsWithLargeTasksKeepTheirConnections(t *testing.T) {
	if testing.Short() {
		t.Skip("it moves two gigabytes")
	}
	const workers, slots = 8, 8
	c := coordinate(t, Config{patience: time.Minute})
	// All answer at the same moment, which is what floods the coordinator.
	var busy atomic.Int32
	full := make(chan struct{})
	for range workers {
		hireWith(t, WorkerConfig{URL: c.JoinURL(), Slots: slots, prepare: func(*network.Graph) performer {
			return func(ctx context.Context, payload []byte) ([]byte, error) {
				if busy.Add(1) == workers*slots {
					close(full)
				}
				select {
				case <-full:
				case <-ctx.Done():
				}
				return payload, nil
			}
		}})
	}
	echoAll(t, c, 2*workers*slots)
}

// slowLink relays one connection to the coordinator, and passes on a megabyte from it in each tick.
func slowLink(t *testing.T, c *Coordinator, tick time.Duration) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	var relay sync.WaitGroup
	t.Cleanup(func() { listener.Close(); relay.Wait() })
	relay.Go(func() {
		near, err := listener.Accept()
		if err != nil {
			return
		}
		defer near.Close()
		far, err := net.Dial("tcp", hostOf(t, c))
		if err != nil {
			return
		}
		relay.Go(func() {
			defer far.Close()
			_, _ = io.Copy(far, near)
		})
		for ; err == nil; time.Sleep(tick) {
			_, err = io.CopyN(near, far, 1<<20)
		}
	})
	join, _ := url.Parse(c.JoinURL())
	join.Host = listener.Addr().String()
	return join.String()
}

func TestAWorkerWithManySlotsKeepsASlowLink(t *testing.T) {
	if testing.Short() {
		t.Skip("it moves half a gigabyte")
	}
	c := coordinate(t, Config{patience: time.Minute})
	hireWith(t, WorkerConfig{URL: slowLink(t, c, 20*time.Millisecond), Slots: 32, prepare: func(*network.Graph) performer { return echo }})
	echoAll(t, c, 32)
}

func TestNoticesOfADroppedClientAreLogged(t *testing.T) {
	var text bytes.Buffer
	l := natsLog{log: slog.New(slog.NewTextHandler(&text, nil))}
	l.Noticef("Server is ready")
	l.Noticef("%s - Slow Consumer Detected: MaxPending of %d Exceeded", "cid:7", 64<<20)
	if got := text.String(); strings.Contains(got, "ready") || !strings.Contains(got, "MaxPending") {
		t.Errorf("the log holds %q", got)
	}
}

func TestAWorkerKeepsWithinItsMemory(t *testing.T) {
	t.Parallel()
	c, tasks := coordinate(t, Config{patience: defaultPatience}), []study.Task{ringTask(t, 20_000, nil), ringTask(t, 20_001, nil)}
	var busy, most atomic.Int32
	one := tasks[1].Graph.Bytes() + study.WorkerBytes(tasks[1].Graph)
	hireWith(t, WorkerConfig{URL: c.JoinURL(), Slots: 4, Memory: 2 * one, prepare: func(*network.Graph) performer {
		return func(context.Context, []byte) ([]byte, error) {
			most.Store(max(most.Load(), busy.Add(1)))
			defer busy.Add(-1)
			time.Sleep(10 * time.Millisecond)
			return nil, nil
		}
	}})
	var group errgroup.Group
	for i := range 8 {
		group.Go(func() error {
			_, err := c.Perform(t.Context(), tasks[i%2])
			return err
		})
	}
	if err := group.Wait(); err != nil || most.Load() != 1 {
		t.Errorf("%d tasks ran at once where one fits; %v", most.Load(), err)
	}
	if _, err := c.Perform(t.Context(), ringTask(t, 50_000, nil)); err == nil || !strings.Contains(err.Error(), "--memory") {
		t.Errorf("a network that cannot fit gave %v", err)
	}
}
