package predict

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"sislab/sim/internal/dynamics"
	"sislab/sim/network"
	"sislab/sim/network/generate"
	"sislab/sim/study/internal/lists"
	"sislab/theory"
)

// drawnRates is the most λ that get their own ρ(t) or ρ_k.
const drawnRates = 12

// Setting is what curves are computed from.
type Setting struct {
	Graph      *network.Graph
	Degrees    theory.Degrees
	Model      generate.Spec // that made the graph, if one did
	Population int           // the nodes before immunization
	Dynamics   dynamics.Row

	Fields  []string  // the mean fields asked for
	Lambdas []float64 // rising
	Named   bool      // they were asked for, and not chosen by a search

	Measured

	byStrength func() func(lambda float64) theory.MeanField // HMF, unless the graph is plain
}

func (in Setting) plain() bool { return dynamics.KindOf(in.Graph) == dynamics.Plain }

// meanStrength is the mean degree, where there are no weights.
func (in Setting) meanStrength() float64 {
	_, mean, _ := in.Graph.WeightRange()
	return mean * in.Degrees.Moment(1)
}

// Measured says what a method measures that there may be a prediction of.
type Measured struct {
	Until, Start     float64 // ρ(t) up to that time, from that share infected
	Lifetime         bool    // the time from the largest hub to extinction
	Source, Distance int     // the time from that node to those up to that far away
}

// Curve has the fields of study.MeanField.
type Curve struct {
	Theory, Of string
	Lambda     float64
	X, Y       []float64
	Note       string
}

// Curves computes the mean fields that were asked for, and the ingredients that apply. Like the
// simulation's, their ρ is relative to the population before immunization.
func Curves(ctx context.Context, in Setting) (curves []Curve, err error) {
	if in.Graph.Edges() == 0 || len(in.Lambdas) == 0 {
		return nil, nil
	}
	in.byStrength = sync.OnceValue(func() func(float64) theory.MeanField { return theory.HeterogeneousByStrength(in.Graph) })
	for _, f := range Fields {
		if !slices.Contains(in.Fields, f.Value) {
			continue
		}
		own, err := f.curves(ctx, in)
		if err != nil {
			return nil, err
		}
		curves = append(curves, own...)
	}
	for _, c := range curves {
		if c.Of != "rho_k" {
			floats.Scale(float64(in.Graph.Nodes())/float64(in.Population), c.Y)
		}
	}
	ingredients, err := ingredientCurves(ctx, in)
	return append(curves, ingredients...), err
}

// HasCurves reports whether the mean fields and the ingredients apply to a dynamics. All of
// them describe SIS in continuous time.
func HasCurves(row dynamics.Row) bool { return row.Name == "sis" && row.Has(dynamics.Continuous) }

func (f Field) curves(ctx context.Context, in Setting) ([]Curve, error) {
	absent := Curve{Theory: f.Value, Of: "rho", X: []float64{}, Y: []float64{}}
	if !HasCurves(in.Dynamics) {
		absent.Note = fmt.Sprintf("It describes SIS in continuous time, not %s.", in.Dynamics.Title)
		return []Curve{absent}, nil
	}
	grid := in.Lambdas
	if low, high := grid[0], grid[len(grid)-1]; high > low {
		grid = floats.Span(make([]float64, f.samples), low, high)
	}
	states, remark, err := f.stationary(ctx, in, grid)
	if err != nil || states == nil {
		absent.Note = remark
		return []Curve{absent}, err
	}
	for _, state := range states {
		if state.Caveat != "" {
			remark = state.Caveat
		}
	}
	if in.Graph.Record() != nil && remark == "" {
		remark = "It is that of the time-averaged network."
	}
	var more []Curve
	switch {
	case len(in.Lambdas) > drawnRates:
	case in.Until > 0:
		more, err = f.courses(ctx, in)
	case in.Named:
		more, err = f.profiles(ctx, in)
	}
	rho := lists.Each(states, func(p theory.Prevalence) float64 { return p.Rho })
	return append([]Curve{{Theory: f.Value, Of: "rho", X: grid, Y: rho, Note: remark}}, more...), err
}

// courses returns ρ(t) at each λ, if the theory has one.
func (f Field) courses(ctx context.Context, in Setting) (curves []Curve, err error) {
	const samples = 101
	if f.course == nil {
		return nil, nil
	}
	times := floats.Span(make([]float64, samples), 0, in.Until)
	for _, lambda := range in.Lambdas {
		rho, err := f.course(ctx, in, lambda, in.Start, times)
		if err != nil {
			return nil, err
		}
		curves = append(curves, Curve{Theory: f.Value, Of: "rho_t", Lambda: lambda, X: times, Y: rho})
	}
	return curves, nil
}

// profiles returns ρ_k at each λ, if the theory has one.
func (f Field) profiles(ctx context.Context, in Setting) (curves []Curve, err error) {
	states, _, err := f.stationary(ctx, in, in.Lambdas)
	for i, state := range states {
		if len(state.RhoK) == len(in.Degrees) {
			curves = append(curves, Curve{Theory: f.Value, Of: "rho_k", Lambda: in.Lambdas[i], X: in.degrees(), Y: state.RhoK})
		}
	}
	return curves, err
}

func (in Setting) degrees() []float64 {
	return lists.Each(in.Degrees, func(c theory.Class) float64 { return float64(c.Degree) })
}
