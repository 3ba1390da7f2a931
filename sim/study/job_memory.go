package study

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"sislab/sim/measure"
)

// A run holds the memory of its result and its checkpoint from the start. Each job adds its network
// and its tasks while it works, and its lanes for good.

// settleIn waits until the run's own memory is free, with room beside it for its largest job, and then
// reads the checkpoint. One that could never fit is left out, which costs time and nothing else.
func (r *Run) settleIn(ctx context.Context, saved Saved) error {
	job := r.study.largestJob()
	results, room := r.study.resultBytes(r.claim.client.Lasting), max(job.least+job.lanes, r.engine.openingBytes(r.study.Network))
	if err := r.claim.check("network", results+room); err != nil {
		return err
	}
	if results+room+inheritedBytes(saved.Bytes) > r.claim.Most() {
		saved = Saved{}
	}
	r.own = results + inheritedBytes(saved.Bytes)
	if err := r.claim.memory.Take(ctx, r.own, room, func() { r.enter(r.jobs[0], waiting) }); err != nil {
		return err
	}
	inherited := saved.read()
	r.update(func() { r.inherited, r.jobs[0].phase = inherited, queued })
	return nil
}

// inheritedBytes is what a saved sweep counts as, until it is taken up and its lanes are measured.
func inheritedBytes(saved int64) int64 { return saved + saved/2 }

// allowance is the memory of one job.
type allowance struct {
	run     *Run
	job     *job
	tasks   int   // that may run at once
	working int64 // for the network and the tasks

	mu    sync.Mutex
	lanes int64
}

// admit waits for the job's memory. A file has to be opened to know how much that is, so it returns
// that network too.
func (r *Run) admit(ctx context.Context, j *job) (a *allowance, whole *built, err error) {
	a = &allowance{run: r, job: j}
	copied := immunizes(r.study.Immunize[j.variant]) || j.flattened || j.shuffled
	if j.network.Model != "" {
		need := r.study.modelFootprint(j.network, copied)
		if err = a.enter(ctx, need.least); err == nil {
			a.addTasks(need.perTask)
		}
		return a, nil, err
	}
	// If the rest does not fit at once, it waits with empty hands, and so in nobody's way.
	for bytes := r.engine.openingBytes(j.network); ; a.leave() {
		if err := a.enter(ctx, bytes); err != nil {
			return nil, nil, err
		}
		r.enter(j, building)
		var opened *built
		err := r.claim.Compute(ctx, func(ctx context.Context) (err error) {
			opened, err = r.engine.whole(ctx, r.study.source(j.network, 0))
			return err
		})
		if err != nil {
			a.leave()
			return nil, nil, err
		}
		need := r.study.fileFootprint(opened.graph, copied)
		if bytes = need.least; a.resize(bytes) {
			a.addTasks(need.perTask)
			return a, opened, nil
		}
	}
}

func (a *allowance) enter(ctx context.Context, bytes int64) error {
	r := a.run
	if err := r.claim.check("network", r.kept()+bytes); err != nil {
		return err
	}
	a.working = bytes
	return r.claim.memory.Admit(ctx, bytes, func() { r.enter(a.job, waiting) })
}

// addTasks takes the memory for more tasks than one, up to one for each worker. It leaves as
// much again free, for the lanes.
func (a *allowance) addTasks(each int64) {
	more := int64(a.run.engine.config.Workers - 1)
	for least := a.working; more > 0; more /= 2 {
		if a.resize(least + 2*more*each) {
			a.resize(least + more*each)
			break
		}
	}
	a.tasks = 1 + int(more)
}

func (a *allowance) resize(bytes int64) bool {
	if bytes <= a.working {
		a.run.claim.memory.Give(a.working - bytes)
	} else if !a.run.claim.memory.Try(bytes - a.working) {
		return false
	}
	a.working = bytes
	return true
}

func (a *allowance) leave() { a.run.claim.memory.EndJob(a.working) }

// kept returns what the run holds whatever its jobs do.
func (r *Run) kept() int64 {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.own
}

// keep counts bytes that have been taken for lanes.
func (a *allowance) keep(bytes int64) {
	a.lanes += bytes
	a.run.mu.Lock()
	defer a.run.mu.Unlock()
	a.run.own += bytes
}

// errOutgrown ends a round whose lanes need more memory than is free. Tasks are pure
// functions, so those in flight are simply done again later.
var errOutgrown = errors.New("the lanes have outgrown their memory")

// lacking returns what the lanes need beyond what they have.
func (a *allowance) lacking(sweep *measure.Sweep) int64 {
	if a.run.engine.config.Remote != nil {
		return remoteLaneCopies*sweep.Bytes() - a.lanes
	}
	return laneCopies*sweep.Bytes() - a.lanes
}

// follow takes what the lanes have grown by, if it is free.
func (a *allowance) follow(sweep *measure.Sweep) error {
	a.mu.Lock()
	defer a.mu.Unlock()
	if more := a.lacking(sweep); more > 0 {
		if !a.run.claim.memory.Try(more) {
			return errOutgrown
		}
		a.keep(more)
	}
	return nil
}

// await waits for it. No task may be running.
func (a *allowance) await(ctx context.Context, sweep *measure.Sweep) error {
	r, more := a.run, a.lacking(sweep)
	if more <= 0 {
		return nil
	}
	if err := r.claim.check("lambdas", r.kept()+a.working+more); err != nil {
		return fmt.Errorf("it outgrew its memory: %w", err)
	}
	if err := r.claim.memory.Take(ctx, more, 0, func() { r.enter(a.job, waiting) }); err != nil {
		return err
	}
	a.keep(more)
	r.enter(a.job, simulating)
	return nil
}
