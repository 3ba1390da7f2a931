package study

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sislab/sim/network"
	"sislab/sim/param"
	"sislab/theory"
)

const (
	drawnRates    = 12        // the most λ that get their own ρ(t) or ρ_k
	quenchedEdges = 2_000_000 // above this, QMF's prevalence would outlast the simulation
)

// setting is what a mean field is computed from.
type setting struct {
	graph   *network.Graph
	degrees theory.Degrees
	network Network
}

// meanField is one line of the table of mean-field theories.
type meanField struct {
	param.Option
	samples int // of ρ(λ)
	// stationary returns the states at the given λ, and a remark. With no states
	// the remark says why.
	stationary func(context.Context, setting, []float64) ([]theory.Prevalence, string, error)
	// course returns ρ(t); it is nil for a theory without dynamics.
	course func(ctx context.Context, in setting, lambda, initial float64, times []float64) ([]float64, error)
}

var meanFields = []meanField{
	classField("hmf", "Heterogeneous mean field (HMF)", 120, func(d theory.Degrees, lambda float64) (theory.MeanField, error) {
		return theory.Heterogeneous(d, lambda), nil
	}),
	{
		Option: param.Option{Value: "qmf", Label: "Quenched mean field (QMF)"}, samples: 30,
		stationary: func(ctx context.Context, in setting, lambdas []float64) ([]theory.Prevalence, string, error) {
			if in.graph.Edges() > quenchedEdges {
				return nil, fmt.Sprintf("It is computed only up to %d edges.", quenchedEdges), nil
			}
			states, err := theory.QuenchedPrevalence(ctx, in.graph, lambdas)
			return states, "", err
		},
	},
	{
		Option: param.Option{Value: "homogeneous", Label: "Homogeneous mean field"}, samples: 120,
		stationary: func(_ context.Context, in setting, lambdas []float64) ([]theory.Prevalence, string, error) {
			return each(lambdas, func(lambda float64) theory.Prevalence {
				return theory.Prevalence{Rho: theory.Homogeneous(in.degrees.Moment(1), lambda, 1, math.Inf(1))}
			}), "", nil
		},
		course: func(_ context.Context, in setting, lambda, initial float64, times []float64) ([]float64, error) {
			mean := in.degrees.Moment(1)
			return each(times, func(t float64) float64 { return theory.Homogeneous(mean, lambda, initial, t) }), nil
		},
	},
	{
		Option: param.Option{Value: "scale_free", Label: "HMF with continuous scale-free degrees"}, samples: 120,
		stationary: func(_ context.Context, in setting, lambdas []float64) ([]theory.Prevalence, string, error) {
			law := theory.ScaleFree{Gamma: float64(in.network.Gamma), KMin: float64(in.network.KMin)}
			if in.network.M > 0 {
				law = theory.ScaleFree{Gamma: 3, KMin: float64(in.network.M)}
			}
			if law.Gamma == 0 {
				return nil, "It needs a model with a degree exponent: ucm or ba.", nil
			}
			return each(lambdas, law.Stationary), law.Regime(), nil
		},
	},
	classField("coarse_grained", "Coarse-grained dynamics (BCPS)", 40, theory.CoarseGrained),
}

// classField makes the line for a theory of degree classes. An error from build
// means that the theory is undefined on this network.
func classField(name, label string, samples int, build func(theory.Degrees, float64) (theory.MeanField, error)) meanField {
	return meanField{
		Option: param.Option{Value: name, Label: label}, samples: samples,
		stationary: func(ctx context.Context, in setting, lambdas []float64) (states []theory.Prevalence, remark string, err error) {
			for i := 0; i < len(lambdas) && ctx.Err() == nil; i++ {
				field, undefined := build(in.degrees, lambdas[i])
				if undefined != nil {
					return nil, fmt.Sprintf("It is undefined here: %v.", undefined), ctx.Err()
				}
				states = append(states, field.Stationary())
			}
			return states, "", ctx.Err()
		},
		course: func(ctx context.Context, in setting, lambda, initial float64, times []float64) ([]float64, error) {
			field, err := build(in.degrees, lambda)
			if err != nil {
				return nil, err
			}
			return field.Trajectory(ctx, initial, times)
		},
	}
}

func each[A, B any](list []A, f func(A) B) []B {
	mapped := make([]B, len(list))
	for i, x := range list {
		mapped[i] = f(x)
	}
	return mapped
}

// MeanFields lists the theories that [Study.MeanField] can name.
func MeanFields() []param.Option {
	return each(meanFields, func(m meanField) param.Option { return m.Option })
}

func (s *Study) completeMeanField() error {
	names := each(meanFields, func(m meanField) string { return m.Value })
	for _, name := range s.MeanField {
		if !slices.Contains(names, name) {
			return param.Errorf("mean_field", "%q is not a mean-field theory: %s", name, suggest(name, names))
		}
	}
	if m, _ := findMethod(s.Method); len(s.MeanField) == 0 && m.curveOf {
		s.MeanField = []string{"hmf"}
	}
	return nil
}

// meanFieldCurves computes the study's mean fields over the simulated λ. Like the
// simulation's, their ρ is relative to the population before immunization.
func (s Study) meanFieldCurves(ctx context.Context, in setting, population int, lambdas []float64) (curves []MeanField, err error) {
	if in.graph.Edges() == 0 || len(lambdas) == 0 {
		return nil, nil
	}
	for _, m := range meanFields {
		if !slices.Contains(s.MeanField, m.Value) {
			continue
		}
		own, err := s.curvesOf(ctx, m, in, lambdas)
		if err != nil {
			return nil, err
		}
		curves = append(curves, own...)
	}
	for _, c := range curves {
		if c.Of != "rho_k" {
			floats.Scale(float64(in.graph.Nodes())/float64(population), c.Y)
		}
	}
	ingredients, err := s.ingredientCurves(ctx, in, lambdas)
	return append(curves, ingredients...), err
}

func (s Study) curvesOf(ctx context.Context, m meanField, in setting, lambdas []float64) ([]MeanField, error) {
	grid := lambdas
	if low, high := lambdas[0], lambdas[len(lambdas)-1]; high > low {
		grid = floats.Span(make([]float64, m.samples), low, high)
	}
	states, remark, err := m.stationary(ctx, in, grid)
	if err != nil || states == nil {
		return []MeanField{{Theory: m.Value, Of: "rho", X: []float64{}, Y: []float64{}, Note: remark}}, err
	}
	for _, state := range states {
		if state.Caveat != "" {
			remark = state.Caveat
		}
	}
	rho := each(states, func(p theory.Prevalence) float64 { return p.Rho })
	curves := []MeanField{{Theory: m.Value, Of: "rho", X: grid, Y: rho, Note: remark}}
	method, _ := findMethod(s.Method)
	if len(lambdas) > drawnRates || s.Lambdas == nil && !method.timed {
		return curves, nil
	}
	if !method.timed {
		profiles, err := m.profiles(ctx, in, lambdas)
		return append(curves, profiles...), err
	}
	if m.course != nil {
		times := floats.Span(make([]float64, 101), 0, *s.Trajectory.Until)
		initial := max(s.Trajectory.Initial.Fraction, 1/float64(in.graph.Nodes()))
		for _, lambda := range lambdas {
			rho, err := m.course(ctx, in, lambda, initial, times)
			if err != nil {
				return nil, err
			}
			curves = append(curves, MeanField{Theory: m.Value, Of: "rho_t", Lambda: lambda, X: times, Y: rho})
		}
	}
	return curves, nil
}

// profiles returns ρ_k at each λ, if the theory has one.
func (m meanField) profiles(ctx context.Context, in setting, lambdas []float64) (curves []MeanField, err error) {
	states, _, err := m.stationary(ctx, in, lambdas)
	degrees := each(in.degrees, func(c theory.Class) float64 { return float64(c.Degree) })
	for i, state := range states {
		if len(state.RhoK) == len(degrees) {
			curves = append(curves, MeanField{Theory: m.Value, Of: "rho_k", Lambda: lambdas[i], X: degrees, Y: state.RhoK})
		}
	}
	return curves, err
}
