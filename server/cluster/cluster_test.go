package cluster

import (
	"bytes"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"net"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go/jetstream"

	"sislab/sim/network"
	"sislab/sim/study"
)

func TestStudyEqualsTheLocalOne(t *testing.T) {
	t.Parallel()
	s, err := study.Parse([]byte(`{"network": {"model": "ba", "nodes": 100, "m": 2}, "method": "qs", "lambdas": [0.1, 0.2],
		"immunize": [{"strategy": "none"}, {"strategy": "degree", "count": 2}], "qs": {"relax": 50, "average": 500}}`))
	if err != nil {
		t.Fatal(err)
	}
	run := func(config study.Config) []byte {
		result, err := study.NewEngine(config).Run(t.Context(), s)
		if err != nil {
			t.Fatal(err)
		}
		data, _ := json.Marshal(result)
		return data
	}
	want := run(study.Config{})
	for _, local := range []bool{true, false} {
		var c *Coordinator
		if local {
			c = coordinate(t, Config{Slots: 2, patience: forever})
		} else {
			c = coordinate(t, Config{patience: forever})
			hireWith(t, WorkerConfig{URL: c.JoinURL(), Slots: 2})
		}
		if got := run(study.Config{Remote: c.Perform}); !bytes.Equal(got, want) {
			t.Errorf("the cluster gave\n%s\nwant\n%s", got, want)
		}
		if w := c.Workers(); len(w) != 1 || w[0].Local != local || w[0].Slots != 2 || w[0].Done == 0 {
			t.Errorf("the workers are %+v, want one with local = %v that has worked", w, local)
		}
		awaitEmptyQueue(t, c)
	}
}

func TestLargeDataGoesThroughTheStoreAndIsRemoved(t *testing.T) {
	t.Parallel()
	c := coordinate(t, Config{patience: defaultPatience})
	task := ringTask(t, 20_000, make([]byte, partBytes+1000))
	rand.Read(task.Payload)
	var loads atomic.Int32
	hireWith(t, WorkerConfig{URL: c.JoinURL(), Slots: 2, prepare: func(g *network.Graph) performer {
		if loads.Add(1); g.Nodes() != 20_000 || g.Edges() != 20_000 {
			t.Errorf("the worker got %d nodes and %d edges", g.Nodes(), g.Edges())
		}
		return echo
	}})
	for _, size := range []int{0, 1 << 20, len(task.Payload)} {
		sized := task
		sized.Payload = task.Payload[:size]
		if answer, err := c.Perform(t.Context(), sized); err != nil || !bytes.Equal(answer, sized.Payload) {
			t.Fatalf("%d bytes came back as %d: %v", size, len(answer), err)
		}
	}
	if loads.Load() != 1 {
		t.Errorf("the network was fetched %d times, want once", loads.Load())
	}
	c.session.Load().graphs.tidy(time.Now().Add(shelfLife))
	for _, bucket := range []string{c.names.inputBucket(), c.names.answerBucket()} {
		if messages, _ := stored(t, c, "OBJ_"+bucket); messages > 0 {
			t.Errorf("%s still holds %d messages", bucket, messages)
		}
	}
}

func TestTaskOfASilentWorkerIsDeliveredAgain(t *testing.T) {
	t.Parallel()
	c := coordinate(t, Config{})
	c.roster.hear(heartbeat{ID: "1", Name: "silent", Slots: 1}, "")
	wait := submit(t, c)
	if _, err := queueOf(t, c).Next(); err != nil {
		t.Fatal(err)
	}
	hire(t, c.JoinURL(), "sound", echo)
	wait()
	eventually(t, "the silent worker is struck off", func() bool { _, ok := listed(c, "silent"); return !ok })
}

func TestTaskThatIsNeverAnsweredFailsItsRun(t *testing.T) {
	t.Parallel()
	c := coordinate(t, Config{patience: defaultPatience})
	c.roster.hear(heartbeat{ID: "1", Name: "doomed", Slots: 1}, "")
	task, failed := ringTask(t, 5, nil), make(chan error)
	go func() {
		_, err := c.Perform(t.Context(), task)
		failed <- err
	}()
	for range maxDeliveries {
		msg, err := queueOf(t, c).Next()
		if err != nil || msg.Nak() != nil {
			t.Fatal(err)
		}
	}
	hire(t, c.JoinURL(), "last", echo)
	wantError(t, receive(t, failed), "never answered")
}

func queueOf(t *testing.T, c *Coordinator) jetstream.Consumer {
	t.Helper()
	queue, err := c.js.Consumer(t.Context(), c.names.stream(), c.session.Load().id)
	if err != nil {
		t.Fatal(err)
	}
	return queue
}

func TestLongTaskIsDoneOnce(t *testing.T) {
	t.Parallel()
	const patience = 2 * testPatience
	c := coordinate(t, Config{patience: patience})
	var starts atomic.Int32
	slow := func(ctx context.Context, payload []byte) ([]byte, error) {
		starts.Add(1)
		pause(ctx, patience*3/2)
		return payload, nil
	}
	hire(t, c.JoinURL(), "a", slow)
	hire(t, c.JoinURL(), "b", slow)
	if submit(t, c)(); starts.Load() != 1 {
		t.Errorf("the task was started %d times", starts.Load())
	}
}

func TestLeavingWorkerHandsItsTaskBack(t *testing.T) {
	t.Parallel()
	c := coordinate(t, Config{patience: forever})
	stalled, started, _ := stall()
	dismiss := hire(t, c.JoinURL(), "leaver", stalled)
	wait := submit(t, c)
	receive(t, started)
	dismiss()
	eventually(t, "it is struck off", func() bool { return len(c.Workers()) == 0 })
	hire(t, c.JoinURL(), "stayer", echo)
	wait()
}

func TestStopReachesWorkersAndEmptiesTheQueue(t *testing.T) {
	t.Parallel()
	c := coordinate(t, Config{patience: forever})
	stalled, started, stopped := stall()
	hire(t, c.JoinURL(), "w", stalled)
	ctx, stop := context.WithCancel(t.Context())
	task := ringTask(t, 5, nil)
	var calls sync.WaitGroup
	for range 10 { // one in hand, one queued, the rest at the gate
		calls.Go(func() {
			if _, err := c.Perform(ctx, task); !errors.Is(err, context.Canceled) {
				t.Errorf("Perform returned %v", err)
			}
		})
	}
	receive(t, started)
	stop()
	calls.Wait()
	receive(t, stopped)
	awaitEmptyQueue(t, c)
	if c.gate.change(func() {}); c.gate.taken != 0 || len(c.gate.waiting) != 0 {
		t.Errorf("%d places are still taken, and %d tasks wait", c.gate.taken, len(c.gate.waiting))
	}
}

func TestHeartbeatCatchesAMissedWithdrawal(t *testing.T) {
	t.Parallel()
	c := coordinate(t, Config{})
	stalled, started, stopped := stall()
	hire(t, c.JoinURL(), "w", stalled)
	submit(t, c)
	receive(t, started)
	eventually(t, "it is shown as busy", func() bool { w, _ := listed(c, "w"); return w.Busy == 1 })
	c.session.Load().pending.Clear()
	receive(t, stopped)
}

func TestTasksOwnFailureIsReportedOnce(t *testing.T) {
	t.Parallel()
	c := coordinate(t, Config{patience: forever})
	var tries atomic.Int32
	hire(t, c.JoinURL(), "node7", func(context.Context, []byte) ([]byte, error) {
		tries.Add(1)
		return nil, errors.New("bad\r\npayload")
	})
	_, err := c.Perform(t.Context(), ringTask(t, 5, nil))
	if wantError(t, err, "node7: bad\r\npayload"); tries.Load() != 1 {
		t.Errorf("it was tried %d times", tries.Load())
	}
}

func TestWorkerOutlivesItsCoordinator(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	first := coordinate(t, Config{Dir: dir})
	hire(t, first.JoinURL(), "w", echo)
	submit(t, first)()
	first.Close()
	second := coordinate(t, Config{Dir: dir, Listen: hostOf(t, first)})
	if second.JoinURL() != first.JoinURL() {
		t.Fatalf("the URL changed from %s to %s", first.JoinURL(), second.JoinURL())
	}
	submit(t, second)()
}

func TestOutsideServerThatLosesEverything(t *testing.T) {
	t.Parallel()
	outside := outsideServer(t, server.Options{Port: server.RANDOM_PORT, JetStream: true})
	address, port := outside.ClientURL(), outside.Addr().(*net.TCPAddr).Port
	c := coordinate(t, Config{URL: address})

	_, err := Start(t.Context(), Config{URL: address})
	wantError(t, err, "another coordinator")
	coordinate(t, Config{URL: address, Access: Access{Name: "other"}}).Close()

	stalled, started, _ := stall()
	var restarted atomic.Bool
	hire(t, address, "w", func(ctx context.Context, payload []byte) ([]byte, error) {
		if restarted.Load() {
			return payload, nil
		}
		return stalled(ctx, payload)
	})
	wait := submit(t, c)
	receive(t, started)
	restarted.Store(true)
	outside.Shutdown()
	outside = outsideServer(t, server.Options{Port: port, JetStream: true})
	wait()

	if c.Close(); outside.GlobalAccount().JetStreamUsage().Streams != 0 {
		t.Error("streams were left on the server")
	}
}

func TestFullStoreFailsTheRun(t *testing.T) {
	t.Parallel()
	outside := outsideServer(t, server.Options{Port: server.RANDOM_PORT, JetStream: true, JetStreamMaxStore: 500_000, JetStreamMaxMemory: 1 << 20})
	c := coordinate(t, Config{URL: outside.ClientURL()})
	hire(t, outside.ClientURL(), "w", echo)
	_, err := c.Perform(t.Context(), ringTask(t, 5, make([]byte, 1<<20)))
	wantError(t, err, "disk space")
	submit(t, c)()
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got the error %v, want one with %q", err, part)
	}
}
