package study

import (
	"context"
	"crypto/sha256"
	"errors"
	"runtime/debug"

	"golang.org/x/sync/errgroup"

	"sislab/sim/measure"
	"sislab/sim/network/immunize"
	"sislab/sim/param"
	"sislab/sim/study/internal/predict"
	"sislab/sim/study/internal/share"
)

// job is the work on one network: one size, immunization and realization. The
// run's lock guards what follows the blank line.
type job struct {
	network              Network
	variant, realization int
	flattened, shuffled  bool

	phase      phase
	population int
	removed    Immunized
	drawn      []int // the numbers of the drawing's nodes
	summary    *Summary
	meanField  []MeanField
	sweep      *measure.Sweep
	key        sweepKey // of the sweep in a checkpoint
	final      *measure.Findings
}

func (s Study) jobs() (jobs []*job) {
	for _, n := range s.networks() {
		for variant := range s.Immunize {
			for realization := range *s.Realizations {
				nodes, _ := n.Size()
				jobs = append(jobs, &job{network: n, variant: variant, realization: realization, population: nodes})
			}
		}
	}
	for realization := 0; (s.Flattened || s.Shuffled) && realization < *s.Realizations; realization++ {
		jobs = append(jobs, &job{network: s.networks()[0], realization: realization, flattened: s.Flattened, shuffled: s.Shuffled})
	}
	return jobs
}

func (r *Run) enter(j *job, p phase) { r.update(func() { j.phase = p }) }

func (r *Run) perform(ctx context.Context, j *job) error {
	defer r.claim.memory.Enter()()
	memory, whole, err := r.admit(ctx, j)
	if err != nil {
		return err
	}
	defer memory.leave()
	var b *built
	var guide measure.Guide
	err = r.during(ctx, r.building, func(ctx context.Context) (err error) {
		if b, err = r.prepare(ctx, j, whole); err == nil {
			guide, err = r.guide(ctx, b)
		}
		return err
	})
	if err != nil {
		return err
	}
	// The theories run beside the simulation, and follow the λ that it chooses.
	grids := make(newest[[]float64], 1)
	group, ctx := errgroup.WithContext(ctx)
	group.Go(guarded(func() error { return r.theorize(ctx, j, b, grids) }))
	group.Go(guarded(func() (err error) {
		defer close(grids)
		if r.study.Method != theoryMethod {
			err = r.simulate(ctx, j, b, guide, memory, grids)
		} else {
			grids.put(r.study.theoryGrid(guide))
		}
		r.enter(j, solving)
		return err
	}))
	if err = group.Wait(); err == nil {
		r.enter(j, finished)
	}
	return err
}

// prepare builds the job's network and describes its wiring. whole is nil unless it has been opened.
func (r *Run) prepare(ctx context.Context, j *job, whole *built) (b *built, err error) {
	r.enter(j, building)
	s, src := r.study, r.study.source(j.network, j.realization)
	if whole == nil {
		if whole, err = r.engine.whole(ctx, src); err != nil {
			return nil, err
		}
	}
	// Once nodes are taken out, a misspelt label would pass for one of them.
	if immunizes(s.Immunize[j.variant]) && named(s.Start()) != nil {
		if _, err := measure.NewSweep(whole.graph, s.plan(0, 0, measure.Guide{})); err != nil {
			return nil, err
		}
	}
	b, err = r.engine.immunized(ctx, src, whole, s.Immunize[j.variant], s.immunizeSeed(j.realization))
	if err != nil {
		return nil, param.Within(variantField(j.variant), err)
	}
	if j.flattened {
		b, err = r.engine.flattened(ctx, b)
	} else if j.shuffled {
		b, err = r.engine.shuffled(ctx, b, deriveSeed(*s.Seed, "shuffle", j.realization))
	}
	if err != nil {
		return nil, err
	}
	if err := s.suitsGraph(b.graph); err != nil {
		return nil, err
	}
	reclaim(b)
	removed := b.removed
	if s.Drawn && j.realization == 0 {
		drawing, err := whole.draw(ctx)
		if err != nil {
			return nil, err
		}
		drawn := drawing.locate(b.graph, &removed)
		r.update(func() { r.drawing, j.drawn = drawing, drawn })
	}
	wiring, err := b.describe(ctx)
	if err == nil {
		r.update(func() { j.population, j.removed, j.summary = whole.graph.Nodes(), removed, s.beforeTheory(wiring) })
	}
	return b, err
}

func (r *Run) guide(ctx context.Context, b *built) (_ measure.Guide, err error) {
	s := r.study
	if m, _ := findMethod(s.Method); m.timed && s.Lambdas == nil {
		// Curves in time are compared at equal λ, so the first network chooses them.
		if b, err = r.engine.whole(ctx, s.source(s.networks()[0], 0)); err != nil {
			return measure.Guide{}, err
		}
	}
	return predict.Guide(ctx, b.graph, s.spec())
}

// reclaim returns the temporaries of one stage of a very large network before the
// next stage adds its own; the collector would let them pile up to twice the graph.
func reclaim(b *built) {
	if b.graph.Nodes() >= 5_000_000 {
		debug.FreeOSMemory()
	}
}

// openSweep starts the job's sweep, from the checkpoint if that has it.
func (r *Run) openSweep(j *job, b *built, networkKey string, guide measure.Guide, memory *allowance) (*measure.Sweep, error) {
	s := r.study
	var variant *immunize.Spec
	if immunizes(s.Immunize[j.variant]) {
		variant = &s.Immunize[j.variant]
	}
	plan := s.plan(deriveSeed(*s.Seed, "sweep", j.population, variant, j.realization), j.population, guide)
	plan.Drawn = j.drawn
	key := sha256.Sum256([]byte(encode(EngineVersion, networkKey, plan)))
	r.mu.Lock()
	saved := r.inherited[key]
	r.mu.Unlock()

	sweep, err := measure.NewSweep(b.graph, plan)
	if err == nil && saved != nil && (sweep.UnmarshalBinary(saved) != nil || sweep.Refinements() > s.Refine) {
		sweep, err = measure.NewSweep(b.graph, plan)
	}
	if err != nil {
		return nil, err
	}
	r.update(func() {
		j.sweep, j.key, j.phase = sweep, key, simulating
		memory.lanes = inheritedBytes(int64(len(r.inherited[key])))
		delete(r.inherited, key)
	})
	return sweep, nil
}

// simulate runs the sweep round by round.
func (r *Run) simulate(ctx context.Context, j *job, b *built, guide measure.Guide, memory *allowance, grids newest[[]float64]) error {
	key, err := b.key(ctx)
	if err != nil {
		return err
	}
	sweep, err := r.openSweep(j, b, key, guide, memory)
	if err != nil {
		return err
	}
	perform := r.performer(b, key, memory.tasks)
	var drawn [2]float64
	for more := true; more; {
		round := sweep.Round(r.study.Refine)
		if err := memory.await(ctx, sweep); err != nil {
			return err
		}
		more = len(round) > 0
		group, ctx := errgroup.WithContext(ctx)
		for _, task := range round {
			group.Go(guarded(func() error { return r.follow(ctx, sweep, task, perform, memory) }))
		}
		if l := sweep.Lambdas(); len(l) > 0 && drawn != [2]float64{l[0], l[len(l)-1]} {
			drawn = [2]float64{l[0], l[len(l)-1]}
			grids.put(l)
		}
		if err := group.Wait(); err != nil && !errors.Is(err, errOutgrown) {
			return err
		}
	}
	if drawn == [2]float64{} && b.graph.Record() != nil { // a search that was given up still has its theory
		grids.put(sweep.Lambdas())
	}
	final := sweep.Findings()
	r.update(func() { j.final = &final })
	return nil
}

type performer func(context.Context, measure.Task) (measure.Task, error)

// follow performs one lane's tasks until it has reached the round's goal.
func (r *Run) follow(ctx context.Context, sweep *measure.Sweep, task measure.Task, perform performer, memory *allowance) (err error) {
	for more := true; more; {
		if task, err = perform(ctx, task); err != nil {
			return err
		}
		more = sweep.Record(task)
		r.update(func() { r.meter.tasks++ })
		if err := memory.follow(sweep); err != nil {
			return err
		}
	}
	return nil
}

func (r *Run) performer(b *built, key string, tasks int) performer {
	e := r.engine
	if e.config.Remote != nil {
		return func(ctx context.Context, task measure.Task) (measure.Task, error) {
			return r.performRemotely(ctx, b.graph, key, task)
		}
	}
	bench, own := measure.NewBench(b.graph), new(share.Account)
	var room chan struct{} // only where memory allows fewer tasks than there are workers
	if tasks < e.config.Workers {
		room = make(chan struct{}, tasks)
	}
	return func(ctx context.Context, task measure.Task) (measure.Task, error) {
		if room != nil {
			room <- struct{}{} // its holders give up when ctx ends
			defer func() { <-room }()
		}
		err := e.pool.Do(ctx, r.claim.client.Name, &r.account, own, func(pace func() error) (err error) {
			task, err = bench.Perform(task, pace)
			return err
		})
		return task, err
	}
}
