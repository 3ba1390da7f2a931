package study

import (
	"context"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"sislab/sim/study/internal/lists"
)

// Run is a study in progress. Its methods are safe for concurrent use.
type Run struct {
	engine  *Engine
	study   Study
	account account
	began   time.Time
	changed chan struct{}
	done    chan struct{}

	// Only as many networks are built at once as there are workers, and as many solved.
	building, solving turns

	mu        sync.Mutex
	jobs      []*job // by size, then immunization, then realization
	inherited checkpoint
	expected  []SizeThresholds
	meter     meter
	ended     time.Time
	err       error
}

type turns chan struct{}

// during does some work once it has a turn.
func (t turns) during(ctx context.Context, work func() error) error {
	select {
	case t <- struct{}{}:
		defer func() { <-t }()
		return work()
	case <-ctx.Done():
		return ctx.Err()
	}
}

// Start runs a study in the background until it is finished or ctx ends.
//
// It takes up whatever work in the checkpoint, which may be nil, fits the study,
// and ends with the same numbers as without it. So a run can be resumed, refined,
// or given more immunizations or sizes, without doing anything twice.
func (e *Engine) Start(ctx context.Context, s Study, checkpoint []byte) *Run {
	r := &Run{
		engine: e, study: s, began: time.Now(), inherited: readCheckpoint(checkpoint),
		changed: make(chan struct{}, 1), done: make(chan struct{}),
		building: make(turns, e.config.Workers), solving: make(turns, e.config.Workers),
	}
	completed, err := s.Complete()
	if err == nil {
		r.study, err = completed, e.Check(completed)
	}
	if err != nil {
		r.finish(err)
		return r
	}
	r.jobs = r.study.jobs()
	go func() { r.finish(r.work(ctx)) }()
	return r
}

func (r *Run) work(ctx context.Context) error {
	group, ctx := errgroup.WithContext(ctx)
	if r.engine.config.Remote == nil {
		group.SetLimit(16 + 2*r.engine.config.Workers)
	}
	group.Go(guarded(func() error { return r.extrapolate(ctx) }))
	for _, j := range r.jobs {
		group.Go(guarded(func() error { return r.perform(ctx, j) }))
	}
	return group.Wait()
}

func (r *Run) finish(err error) {
	r.update(func() {
		r.err, r.ended = err, time.Now()
		if err == nil {
			r.inherited = nil
		}
	})
	close(r.done)
}

// update changes the run under its lock, and tells the listener.
func (r *Run) update(change func()) {
	r.mu.Lock()
	change()
	r.mu.Unlock()
	select {
	case r.changed <- struct{}{}:
	default:
	}
}

// copyJobs needs the lock.
func (r *Run) copyJobs() []job { return lists.Each(r.jobs, func(j *job) job { return *j }) }

// Changed is signalled whenever there is news. Signals that are not taken merge,
// so it serves one listener, at that listener's own pace.
func (r *Run) Changed() <-chan struct{} { return r.changed }

// Done is closed when the run, and every goroutine of it, has ended.
func (r *Run) Done() <-chan struct{} { return r.done }

// Err returns why the run ended unfinished: the context's error, a *param.Error
// for a study that does not fit its network, or a failure.
func (r *Run) Err() error {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.err
}
