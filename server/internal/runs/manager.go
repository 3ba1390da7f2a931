// Package runs keeps the life of runs: it starts them on the engine, feeds their
// watchers, saves their progress and their end, and takes them up again after a
// restart. Only unfinished runs are in memory.
package runs

import (
	"context"
	"encoding/json"
	"io"
	"log/slog"
	"net/http"
	"sync"
	"time"

	"sislab/server/internal/access"
	"sislab/server/internal/reply"
	"sislab/server/store"
	"sislab/sim/study"
)

// keepScratch is how many of the lessons' short runs are kept.
const keepScratch = 500

// Config is what a [Manager] works with.
type Config struct {
	Store *store.Store
	Log   *slog.Logger

	// Admit checks a study against the server's limits before each start, and returns
	// it with the empty claim that its owner's run is to have.
	Admit func(owner access.Person, s study.Study) (study.Study, *study.Claim, error)

	Queue        int // unfinished runs in all
	StudentQueue int // unfinished runs of one student
}

// Manager holds a server's runs. It is safe for concurrent use.
type Manager struct {
	config Config
	store  *store.Store

	ctx      context.Context
	shutdown context.CancelCauseFunc
	working  sync.WaitGroup

	// changing is held from the check of a run's status to the change of it.
	changing sync.Mutex

	mu   sync.Mutex
	jobs map[string]*job
}

// New returns a manager that runs nothing yet; see [Manager.Resume].
func New(config Config) *Manager {
	m := &Manager{config: config, store: config.Store, jobs: map[string]*job{}}
	m.ctx, m.shutdown = context.WithCancelCause(context.Background())
	return m
}

// Resume takes up the runs that were going when the last server ended. If
// carryOn is false, it marks them as stopped.
func (m *Manager) Resume(carryOn bool) error {
	m.changing.Lock()
	defer m.changing.Unlock()
	var unfinished []store.Run
	err := m.store.Runs(func(r store.Run) bool {
		if r.Status == running {
			unfinished = append(unfinished, r)
		}
		return true
	})
	if err != nil {
		return err
	}
	for _, r := range unfinished {
		var claim *study.Claim
		s, err := m.study(r.ID)
		if err == nil {
			s, claim, err = m.config.Admit(access.Owner(r.Owner), s)
		}
		if err == nil && carryOn {
			m.launch(r, s, claim)
			continue
		}
		if r.Status = stopped; err != nil {
			r.Error = "it could not be resumed: " + err.Error()
		}
		if err := m.store.UpdateRun(r, nil, nil); err != nil {
			return err
		}
	}
	return nil
}

// Close interrupts the runs and saves them, to be resumed by the next server.
func (m *Manager) Close() {
	m.changing.Lock()
	m.shutdown(errShutdown)
	m.changing.Unlock()
	m.working.Wait()
}

// launch starts a stored run. The caller holds m.changing.
func (m *Manager) launch(r store.Run, s study.Study, claim *study.Claim) *State {
	checkpoint := study.Saved{Bytes: m.store.CheckpointBytes(r.ID), Open: func() (io.ReadCloser, error) { return m.store.OpenCheckpoint(r.ID) }}
	r.Error, r.Headline, r.Scratch = "", "", false
	j := &job{
		Feed: &Feed{}, m: m, id: r.ID, log: m.config.Log.With("run", r.ID), begun: time.Now(), record: r,
		settled: make(chan struct{}), gone: make(chan struct{}),
	}
	var earlier study.Progress
	if json.Unmarshal(r.Progress, &earlier) == nil {
		j.before = earlier.Elapsed
	}
	ctx, stop := context.WithCancelCause(m.ctx)
	storing, abandon := context.WithCancel(m.ctx)
	j.stop, j.abandon = stop, abandon

	j.update(func() { j.content = m.stored(r.ID) })
	outcome := guard(func() error {
		j.run = claim.Start(ctx, s, checkpoint)
		j.refresh(true)
		return nil
	})
	m.mu.Lock()
	m.jobs[r.ID] = j
	m.mu.Unlock()
	j.log.Info("run started", "method", r.Method, "network", r.Network, "checkpoint_bytes", checkpoint.Bytes)

	m.working.Go(func() {
		defer claim.Release()
		defer abandon()
		defer stop(nil)
		if outcome == nil {
			outcome = guard(j.follow)
		}
		j.conclude(ctx, storing, outcome)
		if r.Page == lesson {
			m.prune()
		}
	})
	return j.Latest()
}

func (m *Manager) prune() {
	m.changing.Lock()
	defer m.changing.Unlock()
	if err := m.store.PruneRuns(keepScratch); err != nil {
		m.config.Log.Error("cannot delete old runs of lessons", "error", err)
	}
}

// room refuses a run that the queue cannot hold. Students cannot fill it for the host. The caller holds m.changing.
func (m *Manager) room(by access.Person) error {
	if err := m.ctx.Err(); err != nil {
		return err
	}
	own := m.count(func(r store.Run) bool { return access.Owner(r.Owner).Share() == by.Share() })
	if own >= m.config.Queue || by.Role == access.Student && m.count(nil) >= m.config.Queue {
		return reply.Errorf(http.StatusTooManyRequests, "",
			"the server is at its limit of %d unfinished runs (--max-queue); wait for one to end, or stop one", m.config.Queue)
	}
	if by.Role == access.Student && own >= m.config.StudentQueue {
		return reply.Errorf(http.StatusTooManyRequests, "",
			"you are at the limit of %d unfinished runs for each student; wait for one to end, or stop one on the Runs page", m.config.StudentQueue)
	}
	return nil
}

// count returns the number of jobs that match, or of all.
func (m *Manager) count(match func(store.Run) bool) (n int) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, j := range m.jobs {
		if match == nil || match(j.Latest().record) {
			n++
		}
	}
	return n
}

// job returns nil for a run that is not in memory.
func (m *Manager) job(id string) *job {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.jobs[id]
}

func (m *Manager) forget(j *job) {
	m.mu.Lock()
	defer m.mu.Unlock()
	delete(m.jobs, j.id)
}

// inherit gives a new run the work that another has done. That saves time and nothing
// else, so a failure is only logged.
func (m *Manager) inherit(id, from string) {
	write := func(w io.Writer) error {
		file, err := m.store.OpenCheckpoint(from)
		if err != nil {
			return err
		}
		defer file.Close()
		_, err = io.Copy(w, file)
		return err
	}
	if j := m.job(from); j != nil && j.worked() {
		write = j.run.WriteCheckpoint
	} else if m.store.CheckpointBytes(from) == 0 {
		return
	}
	if err := guard(func() error { return m.store.WriteCheckpoint(id, write) }); err != nil {
		m.config.Log.Warn("cannot copy a checkpoint", "run", id, "error", err)
	}
}
