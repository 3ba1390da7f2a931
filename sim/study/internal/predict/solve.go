package predict

import (
	"context"

	"sislab/sim/internal/dynamics"
	"sislab/sim/network"
	"sislab/sim/sis"
	"sislab/theory"
)

type threshold = theory.Threshold

type solver func(inputs) (threshold, error)

// inputs are what a formula works from. Its Thresholds are those of SIS, and lack pair QMF
// and BCPS unless those apply.
type inputs struct {
	theory.Thresholds
	ctx   context.Context
	graph *network.Graph // nil if only the degrees are known
	rule  sis.Rule

	contact func() ([2]threshold, error) // HMF and QMF of the contact process, computed once
}

// Edges says how a network differs from a plain one.
type Edges struct{ Directed, Weighted, Temporal bool }

// Formula returns the theory's formula for a dynamics, which may be empty, and whether it
// applies to that at all.
func (t Theory) Formula(row dynamics.Row, edges Edges) (text string, applies bool) {
	f, applies := t.formulas[row.Name]
	if text = f.text; edges != (Edges{}) {
		text = f.general[Edges{Directed: edges.Directed, Weighted: edges.Weighted}]
	}
	return text, applies && row.Has(dynamics.Continuous) && t.Misfit(edges) == ""
}

// Solution is what the theories say of one network.
type Solution struct {
	// Spectrum has the degrees, Λ₁ as the inverse of its QMF, and where its vector lives.
	Spectrum theory.Thresholds
	// ByKey has an entry for each theory that has a formula for the dynamics' model.
	ByKey map[string]theory.Threshold
}

// Solve computes the thresholds of g. Its only error is that of ctx.
func Solve(ctx context.Context, g *network.Graph, spec dynamics.Spec) (Solution, error) {
	solve := theory.Solve
	if spec.Row().Name != dynamics.Rows[0].Name || g.Record() != nil { // spare the two dearest, which do not apply
		solve = theory.SolveMeanFields
	}
	spectrum, err := solve(ctx, g)
	if err != nil {
		return Solution{}, err
	}
	return apply(inputs{spectrum, ctx, g, spec.Rule(), contactOn(ctx, g, spectrum)}, spec)
}

// Estimate is Solve for an uncorrelated network of which only the degrees are known.
func Estimate(ctx context.Context, d theory.Degrees, spec dynamics.Spec) (Solution, error) {
	spectrum, err := theory.Estimate(ctx, d)
	if err != nil {
		return Solution{}, err
	}
	return apply(inputs{spectrum, ctx, nil, spec.Rule(), contactOn(ctx, nil, spectrum)}, spec)
}

func apply(in inputs, spec dynamics.Spec) (s Solution, err error) {
	s = Solution{Spectrum: in.Thresholds, ByKey: map[string]theory.Threshold{}}
	var edges Edges
	if in.graph != nil {
		edges = EdgesOf(in.graph)
	}
	for _, t := range Theories {
		if f, ok := t.formulas[spec.Row().Name]; ok && t.Misfit(edges) == "" {
			if s.ByKey[t.Key], err = f.solve(in); err != nil {
				return Solution{}, err
			}
		}
	}
	return s, nil
}
