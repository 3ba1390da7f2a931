package study

import (
	"context"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"sislab/sim/study/internal/lists"
	"sislab/sim/study/internal/share"
)

// Run is a study in progress. Its methods are safe for concurrent use.
type Run struct {
	engine  *Engine
	claim   *Claim
	study   Study
	account share.Account
	began   time.Time
	changed chan struct{}
	done    chan struct{}

	// Only as many networks are built at once as there are workers, and as many solved.
	building, solving turns

	mu        sync.Mutex
	jobs      []*job // by size, then immunization, then realization
	inherited checkpoint
	own       int64 // the bytes of its result, its checkpoint and its lanes
	expected  []SizeThresholds
	drawing   *Drawing
	meter     meter
	ended     time.Time
	err       error
}

type turns chan struct{}

// during does some work that holds no worker, once it has one of the turns.
func (r *Run) during(ctx context.Context, t turns, work func(context.Context) error) error {
	select {
	case t <- struct{}{}:
		defer func() { <-t }()
		return r.claim.Compute(ctx, work)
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
	c := e.Claim(Client{})
	return c.start(ctx, s, savedIn(checkpoint), c.Release)
}

// Start is [Engine.Start] under a claim that holds nothing yet. Once the run is done, the claim
// still holds its result and its checkpoint.
func (c *Claim) Start(ctx context.Context, s Study, checkpoint Saved) *Run {
	return c.start(ctx, s, checkpoint, func() {})
}

func (c *Claim) start(ctx context.Context, s Study, checkpoint Saved, ended func()) *Run {
	e := c.engine
	r := &Run{
		engine: e, claim: c, study: s, began: time.Now(),
		changed: make(chan struct{}, 1), done: make(chan struct{}),
		building: make(turns, e.config.Workers), solving: make(turns, e.config.Workers),
	}
	completed, err := s.Complete()
	if err == nil {
		r.study, err = completed, c.Check(completed)
	}
	if err != nil {
		r.finish(err)
		return r
	}
	r.jobs = r.study.jobs()
	go func() {
		err := guarded(func() error { return r.work(ctx, checkpoint) })()
		ended()
		r.finish(err)
	}()
	return r
}

func (r *Run) work(ctx context.Context, checkpoint Saved) error {
	if err := r.settleIn(ctx, checkpoint); err != nil {
		return err
	}
	group, ctx := errgroup.WithContext(ctx)
	if r.engine.config.Remote == nil {
		group.SetLimit(16 + 2*r.engine.config.Workers)
	}
	group.Go(guarded(func() error { return r.claim.Compute(ctx, r.extrapolate) }))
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
