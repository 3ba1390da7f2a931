package predict

import (
	"context"
	"errors"
	"fmt"
	"math"

	"sislab/sim/param"
	"sislab/sim/study/internal/lists"
	"sislab/theory"
)

// quenchedEdges is the size above which QMF's prevalence would outlast the simulation.
const quenchedEdges = 2_000_000

// Field is one line of the table of mean-field theories.
type Field struct {
	param.Option
	samples int // of ρ(λ)
	// stationary returns the states at the given λ, and a remark. With no states
	// the remark says why.
	stationary func(context.Context, Setting, []float64) ([]theory.Prevalence, string, error)
	// course returns ρ(t); it is nil for a theory without dynamics.
	course func(ctx context.Context, in Setting, lambda, initial float64, times []float64) ([]float64, error)
}

// Fields is the table. Its first line is drawn unless others are asked for.
var Fields = []Field{
	classField("hmf", "Heterogeneous mean field (HMF)", 120, func(in Setting, lambda float64) (theory.MeanField, error) {
		if !in.plain() {
			return in.byStrength()(lambda), nil
		}
		return theory.Heterogeneous(in.Degrees, lambda), nil
	}),
	{
		Option: param.Option{Value: "qmf", Label: "Quenched mean field (QMF)"}, samples: 30,
		stationary: func(ctx context.Context, in Setting, lambdas []float64) ([]theory.Prevalence, string, error) {
			if in.Graph.Edges() > quenchedEdges {
				return nil, fmt.Sprintf("It is computed only up to %d edges.", quenchedEdges), nil
			}
			states, err := theory.QuenchedPrevalence(ctx, in.Graph, lambdas)
			return states, "", err
		},
	},
	{
		Option: param.Option{Value: "homogeneous", Label: "Homogeneous mean field"}, samples: 120,
		stationary: func(_ context.Context, in Setting, lambdas []float64) ([]theory.Prevalence, string, error) {
			mean := in.meanStrength()
			return lists.Each(lambdas, func(lambda float64) theory.Prevalence {
				return theory.Prevalence{Rho: theory.Homogeneous(mean, lambda, 1, math.Inf(1))}
			}), "", nil
		},
		course: func(_ context.Context, in Setting, lambda, initial float64, times []float64) ([]float64, error) {
			mean := in.meanStrength()
			return lists.Each(times, func(t float64) float64 { return theory.Homogeneous(mean, lambda, initial, t) }), nil
		},
	},
	{
		Option: param.Option{Value: "scale_free", Label: "HMF with continuous scale-free degrees"}, samples: 120,
		stationary: func(_ context.Context, in Setting, lambdas []float64) ([]theory.Prevalence, string, error) {
			law := theory.ScaleFree{Gamma: float64(in.Model.Gamma), KMin: float64(in.Model.KMin)}
			if in.Model.M > 0 {
				law = theory.ScaleFree{Gamma: 3, KMin: float64(in.Model.M)}
			}
			if law.Gamma == 0 {
				return nil, "It needs a model with a degree exponent: ucm or ba.", nil
			}
			return lists.Each(lambdas, law.Stationary), law.Regime(), nil
		},
	},
	classField("coarse_grained", "Coarse-grained dynamics (BCPS)", 40, func(in Setting, lambda float64) (theory.MeanField, error) {
		if !in.plain() {
			return theory.MeanField{}, errors.New(unlikeEdges)
		}
		return theory.CoarseGrained(in.Degrees, lambda)
	}),
}

// classField makes the line for a theory of degree classes. An error from build
// means that the theory is undefined on this network.
func classField(name, label string, samples int, build func(Setting, float64) (theory.MeanField, error)) Field {
	return Field{
		Option: param.Option{Value: name, Label: label}, samples: samples,
		stationary: func(ctx context.Context, in Setting, lambdas []float64) (states []theory.Prevalence, remark string, err error) {
			for i := 0; i < len(lambdas) && ctx.Err() == nil; i++ {
				field, undefined := build(in, lambdas[i])
				if undefined != nil {
					return nil, fmt.Sprintf("It is undefined here: %v.", undefined), ctx.Err()
				}
				states = append(states, field.Stationary())
			}
			return states, "", ctx.Err()
		},
		course: func(ctx context.Context, in Setting, lambda, initial float64, times []float64) ([]float64, error) {
			field, err := build(in, lambda)
			if err != nil {
				return nil, err
			}
			return field.Trajectory(ctx, initial, times)
		},
	}
}
