//go:build unix

package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

// longStudy takes a core a few seconds, in many tasks.
const longStudy = `{"network": {"model": "ucm", "nodes": 3000, "gamma": 3.5}, "method": "qs",
	"lambdas": [0.17, 0.18, 0.19, 0.2, 0.21, 0.22, 0.23, 0.24], "qs": {"relax": 500, "average": 60000}}`

func (c *child) signal(t *testing.T, signal syscall.Signal) {
	t.Helper()
	if err := c.Process.Signal(signal); err != nil {
		t.Fatal(err)
	}
}

func (c *child) logged(text string) int { return strings.Count(c.stderr.String(), text) }

func signalAll(t *testing.T, signal syscall.Signal, children ...*child) {
	t.Helper()
	for _, c := range children {
		c.signal(t, signal)
	}
}

// freezeMidTask stops verbose workers at a moment when each holds a task.
func freezeMidTask(t *testing.T, workers ...*child) {
	t.Helper()
	idle := func(w *child) bool { return w.logged("task started") == w.logged("task ended") }
	waitUntil(t, "the workers are frozen with tasks", func() bool {
		signalAll(t, syscall.SIGSTOP, workers...)
		time.Sleep(100 * time.Millisecond) // for their last lines to arrive
		if slices.ContainsFunc(workers, idle) {
			signalAll(t, syscall.SIGCONT, workers...)
			return false
		}
		return true
	})
}

// One study goes through a crash of its coordinator, and then the death of one
// worker and the freezing of another, each with a task in hand.
func TestClusterSurvivesCrashes(t *testing.T) {
	if testing.Short() {
		t.Skip("real processes sit out the ten seconds of patience")
	}
	t.Parallel()
	dir := t.TempDir()
	path, out := saveFile(t, dir, "study.json", longStudy), filepath.Join(dir, "result.json")
	coordinate := func(address string) *child {
		return spawn(t, "run", path, "--cluster", address, "--workers", "0", "--cache", dir, "--out", out)
	}

	first := coordinate("127.0.0.1:0")
	var join []string
	waitUntil(t, "it says how to join", func() bool {
		join = regexp.MustCompile(`--join (nats://\w+@(\S+))\n`).FindStringSubmatch(first.stderr.String())
		return join != nil
	})
	url, address := join[1], join[2]
	stranger := spawn(t, "worker", "--join", "nats://"+address, "--verbose")
	if stranger.status(t) != 1 || stranger.logged("refused the token") != 1 || stranger.logged("task") > 0 {
		t.Fatal("a worker without the token was not turned away")
	}
	// While the test waits for anything else, it holds the workers still, so that
	// the study outlasts its steps on a machine of any speed.
	var workers []*child
	for range 3 {
		w := spawn(t, "worker", "--join", url, "--workers", "1", "--verbose")
		waitUntil(t, "a worker joins", func() bool { return w.logged("msg=joined") == 1 })
		w.signal(t, syscall.SIGSTOP)
		workers = append(workers, w)
	}
	killed, frozen, survivor := workers[0], workers[1], workers[2]
	signalAll(t, syscall.SIGCONT, workers...)
	waitUntil(t, "they work", func() bool { return survivor.logged("task ended") > 2 })
	signalAll(t, syscall.SIGSTOP, workers...)
	waitUntil(t, "a checkpoint is saved", func() bool {
		saved, _ := filepath.Glob(filepath.Join(dir, "checkpoints", "*.checkpoint"))
		return len(saved) > 0
	})
	first.signal(t, syscall.SIGKILL)
	first.status(t)

	second := coordinate(address)
	waitUntil(t, "it is back", func() bool { return second.logged("--join "+url) == 1 })
	for _, w := range workers {
		w.signal(t, syscall.SIGCONT)
		waitUntil(t, "a worker joins again", func() bool { return w.logged("msg=joined") == 2 })
		w.signal(t, syscall.SIGSTOP)
	}
	signalAll(t, syscall.SIGCONT, workers...)
	waitUntil(t, "they work again", func() bool {
		return !slices.ContainsFunc(workers, func(w *child) bool {
			log := w.stderr.String()
			return strings.LastIndex(log, "task ended") < strings.LastIndex(log, "msg=joined")
		})
	})
	freezeMidTask(t, killed, frozen)
	killed.signal(t, syscall.SIGKILL)

	want, _ := succeed(t, longStudy, "run", "-")
	if second.status(t) != 0 || second.logged("Resuming") != 1 {
		t.Fatal("the second coordinator did not finish the first one's work")
	}
	if fileText(t, out) != want {
		t.Error("the cluster's result differs from the local one")
	}
	frozen.signal(t, syscall.SIGCONT)
	for _, w := range []*child{frozen, survivor} {
		if w.signal(t, syscall.SIGTERM); w.status(t) != 0 {
			t.Error("a worker did not leave in peace")
		}
	}
}

func TestInterruptWritesWhatThereIsAndResumes(t *testing.T) {
	if testing.Short() {
		t.Skip("simulates for some seconds")
	}
	t.Parallel()
	dir := t.TempDir()

	path := saveFile(t, dir, "study.json", `{"network": {"model": "complete", "nodes": 300}, "method": "qs", "lambdas": [0.001, 1], "qs": {"relax": 10, "average": 1e9}}`)
	checkpoint := filepath.Join(dir, "work.checkpoint")
	var (
		saved  time.Time
		events int64
	)
	for round, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		c := spawn(t, "run", path, "--checkpoint", checkpoint, "--workers", "1")
		waitUntil(t, "a checkpoint is saved", func() bool {
			info, err := os.Stat(checkpoint)
			return err == nil && info.ModTime().After(saved)
		})
		if c.signal(t, signal); c.status(t) != exitInterrupted || c.logged("Resuming") != round {
			t.Fatalf("status %d after %v", c.status(t), signal)
		}
		mustHold(t, c.stderr.String(), "Run the same command again")
		result, before := parsedResult(t, c.stdout.String()), events
		events = 0
		for _, p := range result.Curves[0].Points {
			events += p.Events
		}
		if result.Finished || events <= before {
			t.Errorf("finished is %v, with %d events after %d", result.Finished, events, before)
		}
		saved = time.Now()
	}
}
