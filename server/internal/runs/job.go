package runs

import (
	"context"
	"encoding/json"
	"log/slog"
	"sync"
	"time"

	"sislab/server/internal/reply"
	"sislab/server/store"
	"sislab/sim/study"
)

const (
	shortestPause = 150 * time.Millisecond // between two states
	heartbeat     = time.Second            // after which a state is renewed for its clock
)

// job is a run in memory: from its start until its end is stored.
type job struct {
	*Feed // apart, so that a slow watcher does not hold the run in memory

	m      *Manager
	id     string
	log    *slog.Logger
	run    *study.Run // nil if it could not start
	begun  time.Time
	before float64 // seconds that it ran before this job

	stop    context.CancelCauseFunc
	abandon context.CancelFunc // gives up on storing the end
	settled chan struct{}      // closed once the feed shows the end
	gone    chan struct{}      // closed once the manager has let go

	mu      sync.Mutex
	record  store.Run
	warning string
	content *content
}

// update changes the job and publishes its new state.
func (j *job) update(change func()) {
	j.mu.Lock()
	defer j.mu.Unlock()
	change()
	j.publish(j.record, j.warning, j.content)
}

// refresh publishes the run's progress and, if there is news, a new result.
func (j *job) refresh(news bool) {
	progress := j.run.Progress()
	progress.Elapsed += j.before
	encoded, err := json.Marshal(progress)
	j.update(func() {
		j.record.Status = running
		if progress.Waiting {
			j.record.Status = queued
		}
		if err == nil {
			j.record.Progress = encoded
		}
		if news {
			j.content = liveContent(j.run.Result, j.log)
		}
	})
}

// follow publishes states and saves checkpoints until the run ends.
func (j *job) follow() error {
	var saver sync.WaitGroup
	defer saver.Wait()
	defer func() {
		j.stop(errStopped) // in case of a panic
		<-j.run.Done()
	}()
	saver.Go(j.saveCheckpoints)
	for {
		select {
		case <-j.run.Changed():
			j.refresh(true)
		case <-time.After(heartbeat):
			j.refresh(false)
		case <-j.run.Done():
			j.refresh(true)
			return j.run.Err()
		}
		j.sleep(shortestPause) // in which the watchers show what this state costs
		j.sleep(j.pause() - shortestPause)
	}
}

// pause spaces the states so that building them for all runs takes about a fifth
// of a core. It is short while a run is young and its first points are awaited,
// and grows as the curves settle, which spares a classroom's network.
func (j *job) pause() time.Duration {
	age, cost := time.Since(j.begun), time.Duration(j.Latest().content.cost.Load())
	least, most := min(age/16, heartbeat), min(max(age/8, 2*shortestPause), 3*time.Second)
	return min(max(5*cost*time.Duration(j.m.count(nil)), least), most)
}

// sleep reports whether the run is still going after d.
func (j *job) sleep(d time.Duration) bool {
	select {
	case <-time.After(d):
		return true
	case <-j.run.Done():
		return false
	}
}

// saveCheckpoints saves often while there is little to save, then every five
// seconds, and less often if that would keep the disk busy.
func (j *job) saveCheckpoints() {
	const bytesPerSecond = 1 << 20
	var saved int
	for pause := 250 * time.Millisecond; j.sleep(pause); {
		tasks := j.run.Progress().Tasks
		if tasks == saved {
			continue
		}
		start := time.Now()
		err := j.saveCheckpoint()
		warning := ""
		if err == nil {
			saved = tasks
		} else {
			warning = "The run goes on, but its progress is not being saved: " + reply.Explain(err).Message + "."
		}
		j.mu.Lock()
		j.warning = warning
		j.mu.Unlock()
		pause = max(min(2*pause, 5*time.Second), 10*time.Since(start), time.Duration(j.m.store.CheckpointBytes(j.id))*time.Second/bytesPerSecond)
		pause = min(pause, 30*time.Second)
	}
}

// worked reports that the run has got further than the checkpoint that it began with.
func (j *job) worked() bool { return j.run != nil && j.run.Progress().Tasks > 0 }

func (j *job) saveCheckpoint() error {
	err := guard(func() error { return j.m.store.WriteCheckpoint(j.id, j.run.WriteCheckpoint) })
	if err != nil {
		j.log.Error("cannot save a checkpoint", "error", err)
	}
	return err
}
