package study

import (
	"context"

	"sislab/sim/measure"
	"sislab/sim/study/internal/lists"
	"sislab/sim/study/internal/predict"
)

// newest is a channel of one place, in which a value replaces any that has not been taken.
type newest[T any] chan T

// put never waits. Only one goroutine may call it.
func (n newest[T]) put(value T) {
	select {
	case <-n:
	default:
	}
	n <- value
}

// theorize computes the job's thresholds, and then its mean fields over each grid of λ. The last
// grid is never skipped, so the outcome does not depend on how long any of it takes.
func (r *Run) theorize(ctx context.Context, j *job, b *built, grids newest[[]float64]) error {
	err := r.during(ctx, r.solving, func(ctx context.Context) error {
		summary, err := b.summarize(ctx, r.study)
		if err == nil {
			r.update(func() { j.summary = summary })
		}
		return err
	})
	if err != nil {
		return err
	}
	reclaim(b)
	for lambdas := range grids {
		if err := r.claim.Compute(ctx, func(ctx context.Context) error { return r.drawMeanFields(ctx, j, b, lambdas) }); err != nil {
			return err
		}
	}
	return nil
}

// theoryGrid spans the λ of a study that simulates nothing.
func (s Study) theoryGrid(guide measure.Guide) []float64 {
	const below, above = 0.5, 2.2
	if s.Lambdas != nil || guide.Low == 0 {
		return s.Lambdas
	}
	return []float64{below * guide.Low, above * guide.High}
}

func (r *Run) drawMeanFields(ctx context.Context, j *job, b *built, lambdas []float64) error {
	s := r.study
	in := predict.Setting{
		Graph: b.graph, Degrees: j.summary.degrees(), Model: j.network.Spec, Population: j.population, Dynamics: s.spec().Row(),
		Fields: s.MeanField, Lambdas: lambdas, Named: s.Lambdas != nil,
	}
	if m, _ := findMethod(s.Method); m.measures != nil {
		in.Measured = m.measures(s, b.graph)
	}
	curves, err := predict.Curves(ctx, in)
	if err != nil {
		return err
	}
	byPeriod, err := r.thresholdByPeriod(ctx, j, b)
	if curves = append(curves, byPeriod...); err == nil {
		r.update(func() { j.meanField = lists.Each(curves, func(c predict.Curve) MeanField { return MeanField(c) }) })
	}
	return err
}
