package report

import (
	"cmp"
	"fmt"
	"slices"

	"sislab/sim/study"
	"sislab/web/chart"
)

// ingredientSeries draws one of the ingredients of the BCPS theory beside the data
// that it predicts: solid if it is exact, and dashed if it is an estimate.
func ingredientSeries(theory string, data chart.Series, points []chart.Point) chart.Series {
	s := chart.Series{Name: "Exact", Of: data.Name, Style: chart.Trace, Color: data.Color, Fade: 0.35, Guide: true, Points: points}
	if name, estimated := map[string]string{"star_eq19": "Eq. 19", "chain_eq10": "Eq. 10", "small_world_eq13": "Eq. 13"}[theory]; estimated {
		s.Name, s.Style, s.Fade = name, chart.Model, 0
	}
	return s
}

// ingredientCharts returns the charts of a star's lifetime and adds Eq. 29 to the
// thresholds against size, where the curves have them.
func ingredientCharts(all curves) []chart.Chart {
	charts := starChart(filter(all, curve.star))
	eq29 := chart.Series{Name: "BCPS Eq. 29", Style: chart.Model, Color: chart.Ink}
	for _, c := range filter(all, func(c curve) bool { return c.sized() && c.predicted() && c.Variant == 0 && c.result == all[0].result }) {
		for _, m := range c.fields("threshold") {
			eq29.Points = append(eq29.Points, chart.Point{X: float64(c.Size), Y: m.Y[0]})
		}
	}
	if len(eq29.Points) > 0 {
		charts = append(charts, chart.Chart{ID: traits[0].id, Series: []chart.Series{eq29}, Notes: []string{
			"This is no small world, so the BCPS line does not apply: Eq. 29 is that theory's upper bound here.",
		}})
	}
	return charts
}

// star reports whether the curve is the plain lifetime of a star.
func (c curve) star() bool { return c.Network != nil && len(c.fields("lifespan")) > 0 }

// starAnswer gives the largest star's lifetime at the highest λ at which it is known.
func starAnswer(all curves) (headline string, details []string) {
	c := all[len(all)-1]
	known := filter(lifespan.points(c), func(p chart.Point) bool { return !p.Hollow })
	if len(known) == 0 {
		return "No lifetime of the star has converged.", nil
	}
	p := known[len(known)-1]
	headline = fmt.Sprintf("At λ = %s a star of degree %s stays infected for a time of %s.", setting(p.X), chart.Count(c.Network.Kmax), chart.WithError(p.Y, p.SE))
	for _, m := range c.fields("lifespan") {
		if i := slices.Index(m.X, p.X); i >= 0 {
			headline += fmt.Sprintf(" %s: %s.", ingredientSeries(m.Theory, chart.Series{}, nil).Name, number(m.Y[i]))
		}
	}
	return headline, nil
}

// starChart shows the lifetime against the number of leaves if that varies, and
// else against λ.
func starChart(stars curves) []chart.Chart {
	c := chart.Chart{
		ID: "star-lifetime", Title: "Lifetime of an infected star", Main: true,
		Help: "How long the infection lasts on a star whose hub starts infected. A straight line here is exponential growth. " +
			"The exact curve solves the star's Markov chain; Eq. 19 of BCPS is an estimate in discrete steps.",
		X: rateAxis, Y: chart.Axis{Name: "Mean lifetime", Symbol: "τ", Log: true},
	}
	if stars.scaling() {
		c.X = chart.Axis{Name: "Leaves", Symbol: "k", Zero: true}
		for i, lambda := range evenly(stars.rates(), mostVariants) {
			c.Series = append(c.Series, starsAt(stars, lambda, chart.Nth(i))...)
		}
	} else {
		for _, own := range stars {
			data := chart.Series{Name: own.name, Style: chart.Dots, Color: own.color, Points: lifespan.points(own)}
			c.Series = append(c.Series, data)
			for _, m := range own.fields("lifespan") {
				c.Series = append(c.Series, ingredientSeries(m.Theory, data, zip(m.X, m.Y)))
			}
		}
	}
	explainHollow(&c, "Hollow marks have not converged, or leave out runs that outlasted their events.")
	return ifDrawn(c)
}

// starsAt returns the simulated, exact and estimated lifetimes at one λ against the
// number of leaves.
func starsAt(stars curves, lambda float64, color chart.Color) []chart.Series {
	across := func(of func(curve) []chart.Point) (points []chart.Point) {
		for _, own := range stars {
			for _, p := range filter(of(own), func(p chart.Point) bool { return p.X == lambda }) {
				p.X = float64(own.Network.Kmax)
				points = append(points, p)
			}
		}
		slices.SortStableFunc(points, func(a, b chart.Point) int { return cmp.Compare(a.X, b.X) })
		return points
	}
	series := []chart.Series{{Name: "λ = " + setting(lambda), Style: chart.Dots, Color: color, Points: across(lifespan.points)}}
	for _, theory := range []string{"star_exact", "star_eq19"} {
		series = append(series, ingredientSeries(theory, series[0], across(func(own curve) (points []chart.Point) {
			for _, m := range filter(own.MeanField, func(m study.MeanField) bool { return m.Theory == theory }) {
				points = zip(m.X, m.Y)
			}
			return points
		})))
	}
	return series
}

func nonSmallWorldTable(all curves) Table {
	t := Table{
		ID: "non-small-world", Title: "Hubs against distances", Main: true,
		Help: "Outside a small world, BCPS expect the threshold to vanish only if the largest degree grows faster than the mean distance.",
		Columns: []Column{
			textColumn("curve", "Curve"), numberColumn("kmax", "Largest degree", ""), numberColumn("distance", "Mean distance", ""),
			numberColumn("eq29", "Eq. 29", "Their upper bound on the threshold, without its misprinted division by ln κ."),
		},
	}
	for _, c := range filter(all, curve.predicted) {
		for _, m := range c.fields("threshold") {
			t.Rows = append(t.Rows, []Cell{all.cell(c), countCell(c.Network.Kmax), numberCell(m.X[0], number(m.X[0])), optionalCell(&m.Y[0])})
		}
	}
	return t
}
