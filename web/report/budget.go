package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"sislab/sim/measure"
	"sislab/sim/network/immunize"
	"sislab/web/chart"
)

// wideBudget is the ratio of the largest count to the smallest from which their axis
// is logarithmic.
const wideBudget = 20

func (c curve) immunized() bool { return c.Immunized.Spec.Strategy != "none" && c.Immunized.Count > 0 }

func (c curve) strategy() string {
	spec := c.Immunized.Spec
	title, by := spec.Strategy, strings.ReplaceAll(spec.By, "_", "-")
	for _, s := range immunize.Strategies() {
		if s.Name == spec.Strategy {
			title = s.Title
		}
	}
	switch {
	case by == "":
		return title
	case strings.HasSuffix(title, " degree"):
		return strings.TrimSuffix(title, "degree") + by
	}
	return title + " by " + by
}

// byStrategy groups the immunized curves, each group by rising count.
func (all curves) byStrategy() []curves {
	groups := groupBy(filter(all, curve.immunized), curve.strategy)
	for _, g := range groups {
		slices.SortStableFunc(g, func(a, b curve) int { return cmp.Compare(a.Immunized.Count, b.Immunized.Count) })
	}
	return groups
}

// budgetTheories is how many of the most refined theories get a budget chart.
const budgetTheories = 3

// budgetCharts draw the threshold against the number immunized, for each of those.
// The simulated thresholds are in each.
func budgetCharts(all curves) []chart.Chart {
	all = filter(all, func(c curve) bool { return len(c.dynamics.Theories) > 0 })
	several := slices.ContainsFunc(all.byStrategy(), func(g curves) bool { return g[0].Immunized.Count < g[len(g)-1].Immunized.Count })
	networks := all.differ(func(c curve) string { return c.result.Study.Network.String() + c.dynamics.Label })
	if all.scaling() || networks || !several && !all.manyVariants() {
		return nil
	}
	theories := filter(all.ranked(), func(t theory) bool { return t.Rank > 0 })
	main := budgetChart(all, "budget", theories[0])
	main.Main = all.manyVariants() || !all.measured() && all.finished()
	charts := []chart.Chart{main}
	for i := 1; main.Main && i < min(len(theories), budgetTheories); i++ {
		charts = append(charts, budgetChart(all, "budget-"+theories[i].Key, theories[i]))
	}
	return charts
}

func budgetChart(all curves, id string, t theory) chart.Chart {
	c := chart.Chart{
		ID: id, Title: "Threshold against budget: " + t.Name, Empty: all.waiting(),
		Help: "How far each strategy raises the threshold for a given number of immunized nodes: higher is better. " + t.Name + ": " + t.help(),
		X:    chart.Axis{Name: "Nodes immunized", Zero: true}, Y: chart.Axis{Name: "Threshold", Symbol: "λc"},
	}
	simulated := slices.ContainsFunc(all, func(c curve) bool { return c.threshold() != nil })
	simulatedPoint, measured := thresholdPoint, "the simulations' last peaks"
	if all.byOnsets() {
		simulatedPoint, measured = lastingPoint, "the rates from which a simulated infection lasts"
	}
	counts := each(filter(all, curve.immunized), func(c curve) float64 { return float64(c.Immunized.Count) })
	if len(counts) == 0 {
		return c
	}
	c.X.Log = slices.Max(counts) >= wideBudget*slices.Min(counts)
	for i, g := range all.byStrategy() {
		predicted := chart.Series{Name: g[0].strategy(), Style: chart.Measured, Color: chart.Nth(i), Points: budgetPoints(g, t.budgetPoint)}
		if simulated {
			c.Series = append(c.Series, chart.Series{Name: predicted.Name, Style: chart.Measured, Color: predicted.Color, Points: budgetPoints(g, simulatedPoint)})
			predicted.Style = chart.Model
		}
		c.Series = append(c.Series, predicted)
	}
	whole := filter(all, func(c curve) bool { return c.Immunized.Spec.Strategy == "none" })
	level := func(name string, style chart.Style, points []chart.Point) {
		for _, p := range points {
			from, to := p, p
			from.X, to.X = slices.Min(counts), slices.Max(counts)
			c.Series = append(c.Series, chart.Series{Name: name, Style: style, Color: chart.Muted, Points: []chart.Point{from, to}})
		}
	}
	level("No immunization", chart.Trace, budgetPoints(whole, simulatedPoint))
	level("No immunization", chart.Model, budgetPoints(whole, t.budgetPoint))
	if simulated {
		c.Title += " and simulation"
		c.Notes = []string{"Solid lines are " + measured + ", and dashed ones " + t.Name + ", which follows the first transition."}
	}
	explainHollow(&c, hollowNote)
	return c
}

// budgetPoints returns at most one point for each count.
func budgetPoints(g curves, of func(curve) (chart.Point, bool)) (points []chart.Point) {
	for _, c := range g {
		p, ok := of(c)
		if p.X = float64(c.Immunized.Count); ok && (len(points) == 0 || points[len(points)-1].X < p.X) {
			points = append(points, p)
		}
	}
	return points
}

func (t theory) budgetPoint(c curve) (chart.Point, bool) {
	if x := t.on(c.Network); x != nil {
		return chart.Point{Y: *x}, true
	}
	return chart.Point{}, false
}

func lastingPoint(c curve) (chart.Point, bool) {
	if o := c.lasting(); o != nil {
		return chart.Point{Y: o.Lambda, SE: o.SE, Hollow: !o.Converged, Note: o.Note}, true
	}
	return chart.Point{}, false
}

func thresholdPoint(c curve) (chart.Point, bool) {
	p := c.threshold()
	if p == nil {
		return chart.Point{}, false
	}
	return chart.Point{Y: p.Lambda, SE: p.SE, Hollow: !p.Converged, Note: sentences(capitalized(kindOf(*p, "peak.")), p.Note)}, true
}

// budgetAnswer names the best strategy, each at its largest count.
func budgetAnswer(all curves) (headline string, details []string) {
	if peaked := filter(all, func(c curve) bool { return c.threshold() != nil }); len(peaked) > 0 {
		all = peaked
	} else {
		all = each(all, func(c curve) curve {
			c.method = methodNamed("theory")
			return c
		})
	}
	b := benchmarkFor(all)
	groups := filter(all, func(c curve) bool { return b.of(c) != nil }).byStrategy()
	if len(groups) == 0 {
		return "No immunized variant has a threshold.", nil
	}
	budget := slices.Max(each(groups, func(g curves) int { return g[len(g)-1].Immunized.Count }))
	best := each(groups, func(g curves) curve { return g[len(g)-1] })
	value := func(c curve) measure.Estimate { return *b.of(c) }
	slices.SortStableFunc(best, func(a, c curve) int { return cmp.Compare(value(c).Mean, value(a).Mean) })
	for _, c := range best {
		details = append(details, fmt.Sprintf("%s: %s with %s.", c.strategy(), estimate(value(c)), counted(c.Immunized.Count, "node")))
	}
	outcome := b.noun + " is " + estimate(value(best[0]))
	if whole := filter(all, func(c curve) bool { return c.Immunized.Spec.Strategy == "none" }); len(whole) > 0 {
		outcome = b.movement(whole[0], best[0])
	}
	return fmt.Sprintf("With up to %s immunized, %s does best: %s.", counted(budget, "node"), quoted(best[0].strategy()), outcome), details
}
