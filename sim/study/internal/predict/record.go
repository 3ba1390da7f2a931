package predict

import (
	"context"

	"sislab/sim/network"
	"sislab/theory"
)

// inTime is how a theory reads on a network that changes in time.
type inTime struct {
	name, brief, help string
	guides            guidance
}

// On returns the theory as it is on a network with such edges.
func (t Theory) On(edges Edges) Theory {
	if edges.Temporal && t.inTime != nil {
		t.Name, t.Brief, t.Help, t.guides = t.inTime.name, t.inTime.brief, t.inTime.help, t.inTime.guides
	}
	return t
}

// Misfit says in a clause why the theory does not suit such edges, or nothing if it does.
func (t Theory) Misfit(edges Edges) string {
	switch {
	case t.needsRecord && !edges.Temporal:
		return "it needs the times of the contacts"
	case edges.Temporal && !t.needsRecord && t.inTime == nil:
		return "it assumes that the edges are always there"
	}
	return ""
}

// EdgesOf says how g differs from a plain network.
func EdgesOf(g *network.Graph) Edges { return Edges{g.Directed(), g.Weighted(), g.Record() != nil} }

func propagatorOf(ctx context.Context, g *network.Graph) (*theory.Propagator, error) {
	r := g.Record()
	return theory.NewPropagator(ctx, theory.Record{
		Nodes: g.Nodes(), Ticks: r.Ticks, Directed: g.Directed(),
		Meetings: func(yield func(theory.Meeting) bool) {
			for m := range r.Chronological() {
				if !yield(theory.Meeting{From: m.From, To: m.To, Start: m.Start, End: m.End, Weight: m.Weight}) {
					return
				}
			}
		},
	})
}

var propagator = formula{rough: func(in inputs) threshold { return in.QMF }, solve: func(in inputs) (threshold, error) {
	p, err := propagatorOf(in.ctx, in.graph)
	if err != nil {
		return threshold{}, err
	}
	r := in.graph.Record()
	return p.Threshold(in.ctx, r.InfectiousPeriod/r.Tick, in.QMF), in.ctx.Err()
}}

// ByPeriod returns the propagator's threshold on g, which must have a record, against the infectious
// period in the record's unit. qmf is that of its average.
func ByPeriod(ctx context.Context, g *network.Graph, qmf float64) (Curve, error) {
	p, err := propagatorOf(ctx, g)
	if err != nil {
		return Curve{}, err
	}
	periods, lambdas := p.ByPeriod(ctx, threshold{Lambda: qmf})
	c := Curve{Theory: "propagator", Of: "period", X: []float64{}, Y: append([]float64{}, lambdas...)}
	for _, ticks := range periods {
		c.X = append(c.X, ticks*g.Record().Tick)
	}
	return c, ctx.Err()
}
