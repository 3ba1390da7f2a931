package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"sislab/sim/measure"
	"sislab/web/chart"
)

// state is a curve's point nearest a λ.
type state struct {
	curve
	point measure.Point
}

// farthestState is how far in ln λ a point may lie from the λ that it stands for.
const farthestState = 0.2

func stateAt(c curve, lambda float64) (state, bool) {
	p, ok := nearestPoint(c.Points, lambda, farthestState)
	return state{c, p}, ok && c.Network != nil
}

// nearestPoint returns the point with an activity that is nearest to λ, within that far in ln λ.
func nearestPoint(points []measure.Point, lambda, within float64) (measure.Point, bool) {
	return nearest(filter(points, func(p measure.Point) bool { return p.Stationary != nil && p.Activity != nil }), lambda, within)
}

func nearest(points []measure.Point, lambda, within float64) (measure.Point, bool) {
	gap := func(p measure.Point) float64 { return math.Abs(math.Log(p.Lambda / lambda)) }
	near := filter(points, func(p measure.Point) bool { return gap(p) <= within })
	if len(near) == 0 {
		return measure.Point{}, false
	}
	return slices.MinFunc(near, func(a, b measure.Point) int { return cmp.Compare(gap(a), gap(b)) }), true
}

func (s state) where(named bool) string {
	if named {
		return "For " + quoted(s.name) + " at λ = " + setting(s.point.Lambda)
	}
	return "At λ = " + setting(s.point.Lambda)
}

func (s state) sentence(named bool) string {
	var clauses []string
	if phi := s.point.Participation; phi != nil {
		nodes := int(math.Round(phi.Mean * float64(s.Size)))
		clauses = append(clauses, fmt.Sprintf("the activity rests on about %s of %s (Φ = %s)", chart.Count(nodes), counted(s.Size, "node"), chart.Number(phi.Mean, 2)))
	}
	if nodes := s.point.Activity.Nodes; len(nodes) > 0 {
		clauses = append(clauses, fmt.Sprintf("node %s, of %s %s, is infected %s of the time", nodes[0].Label, degreeName(s.Network), chart.Count(nodes[0].Degree), percent(nodes[0].Rho)))
	}
	return s.where(named) + ", " + cmp.Or(listed(clauses), "nothing is known of the nodes") + "."
}

func (s state) doubt(named bool) string {
	if s.point.Converged {
		return ""
	}
	return sentences(s.where(named)+" the point has not converged.", s.point.Note)
}

// hmfForm returns ρₖ = λkΘ/(1+λkΘ), with the measured chance Θ that an edge leads to
// an infected node.
func hmfForm(classes []measure.DegreeActivity, lambda float64) []chart.Point {
	var infectedEnds, ends float64
	for _, d := range classes {
		infectedEnds, ends = infectedEnds+d.K*float64(d.Nodes)*d.Rho, ends+d.K*float64(d.Nodes)
	}
	const steps = 48
	points, low, high := make([]chart.Point, steps+1), classes[0].K, classes[len(classes)-1].K
	for i := range points {
		k := low * math.Pow(high/low, float64(i)/steps)
		pressure := lambda * k * infectedEnds / ends
		points[i] = chart.Point{X: k, Y: pressure / (1 + pressure)}
	}
	return points
}

func profileChart(id string, states []state, named bool) chart.Chart {
	c := chart.Chart{
		ID: id, Title: "Infection by degree", Main: true,
		Help: "The share of time that a node of degree k is infected. If the infection is spread evenly it follows the HMF form λkΘ/(1+λkΘ), " +
			"where Θ is the measured chance that an edge leads to an infected node. A hub far above that curve holds a localized infection.",
		X: degreeAxis, Y: chart.Axis{Name: "Share of time infected", Symbol: "ρₖ", Log: true},
	}
	for _, s := range states {
		classes := filter(s.point.Activity.Degrees, func(d measure.DegreeActivity) bool { return d.K > 0 })
		if len(classes) == 0 {
			continue
		}
		c.X.Name = capitalized(degreeName(s.Network))
		data := chart.Series{Name: s.name + ", λ = " + setting(s.point.Lambda), Style: chart.Dots, Color: s.color}
		for _, d := range classes {
			data.Points = append(data.Points, chart.Point{X: d.K, Y: d.Rho, Hollow: !s.point.Converged, Note: counted(d.Nodes, "node") + "."})
		}
		form := chart.Series{Name: "HMF form", Of: data.Name, Style: chart.Model, Color: chart.HMF, Points: hmfForm(classes, s.point.Lambda)}
		if named {
			form.Color = s.color
		}
		if c.Series = append(c.Series, data); s.dynamics.MeanFields && s.plain() {
			c.Series = append(c.Series, form)
		}
		for _, m := range s.fields("rho_k") {
			if solved := fieldSeries(m); !named && m.Lambda == s.point.Lambda {
				solved.Name, solved.Fade = solved.Name+", solved", 0.45
				c.Series = append(c.Series, solved)
			}
		}
	}
	explainHollow(&c, hollowNote)
	return c
}

func nodesTable(id string, all curves, states []state) Table {
	t := Table{
		ID: id, Title: "Most infected nodes", Help: "Among the hubs and the nodes of dense domains, in the largest component.", Main: true,
		Columns: []Column{textColumn("node", "Node"), numberColumn("degree", "Degree", ""), numberColumn("rho", "Time infected", "")},
	}
	if len(all) > 1 {
		t.Columns = append(t.Columns, textColumn("curve", "Variant"))
	}
	for _, s := range states {
		nodes := s.point.Activity.Nodes
		for _, n := range nodes[:min(len(nodes), max(2, listedNodes/len(states)))] {
			row := []Cell{textCell(n.Label), countCell(n.Degree), numberCell(n.Rho, percent(n.Rho)), all.cell(s.curve)}
			t.Rows = append(t.Rows, row[:len(t.Columns)])
		}
	}
	return t
}
