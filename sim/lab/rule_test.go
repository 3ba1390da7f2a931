package lab

import (
	"math"
	"slices"
	"testing"

	"sislab/sim/internal/mastereq"
	"sislab/sim/sis"
)

func TestEachCopyFollowsTheMasterEquationOfItsRule(t *testing.T) {
	references, err := mastereq.References("../testdata/reference/rich.json")
	if err != nil {
		t.Fatal(err)
	}
	// The file has no contact process with weights, so that is solved here.
	weighted := references[slices.IndexFunc(references, func(r mastereq.Reference) bool { return r.Weighted && r.Directed })]
	weighted.Name, weighted.Dynamics.Model = "contact-weighted-directed", "contact"
	for _, r := range append(references, weighted) {
		model := r.Dynamics.Model
		rule := sis.Rule{Immunity: model == "sir" || model == "sirs", Waning: r.Dynamics.Waning}
		x, c := exactGraph{Nodes: r.Nodes(), Directed: r.Directed}, r.Cases[len(r.Cases)-1]
		if model == "contact" {
			rule.ContactLimit, c.FromNode0.Rho, c.FromNode0.Survival = 1, nil, nil
			for _, time := range c.FromNode0.T {
				exact := r.At(c.Lambda).At(time, 0)
				c.FromNode0.Rho, c.FromNode0.Survival = append(c.FromNode0.Rho, exact.Rho), append(c.FromNode0.Survival, exact.Survival)
			}
		}
		for _, e := range r.Edges {
			if x.Edges = append(x.Edges, [2]uint32{uint32(e[0]), uint32(e[1])}); r.Weighted {
				x.Weights = append(x.Weights, e[2])
			}
		}
		t.Run(r.Name, func(t *testing.T) {
			// The twin does not notice what is immunized.
			g, start, _ := x.build(t, false)
			e := NewOf(g, 1, rule)
			e.Lambda = c.Lambda
			e.Split(true)
			e.Immunize(g.Neighbors(int(start))[:2])
			check(t, e, Twin, x.Nodes, course(c.FromNode0), func() { e.Seed(0); e.Infect(start) })

			// The main copy is the process on what is left.
			g, start, added := x.build(t, true)
			e = NewOf(g, 2, rule)
			e.Lambda = c.Lambda
			e.Split(true)
			e.Immunize([]uint32{added})
			check(t, e, Main, x.Nodes, course(c.FromNode0), func() { e.Seed(0); e.Infect(start); e.Infect(added) })
		})
	}
}

func TestImmunityWanesAtItsRate(t *testing.T) {
	const nodes, waning = 20_000, 0.3
	g, ill, _ := exactGraph{Nodes: nodes}.build(t, false)
	e := NewOf(g, 1, sis.Rule{Immunity: true, Waning: waning})
	for v := range uint32(nodes) {
		e.Recover(v)
	}
	e.Hold(ill) // the clock stops once nobody is infected
	e.Advance(2, plenty)
	got, twin := e.RecoveredCounts()
	if p := math.Exp(-2 * waning); math.Abs(float64(got)-p*(nodes-1)) > 4*math.Sqrt(nodes*p*(1-p)) || twin != 0 {
		t.Errorf("%d are still immune, and %d in the twin; want %.0f and none", got, twin, p*nodes)
	}
}
