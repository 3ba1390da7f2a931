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

func (c curve) immunized() bool { return c.Immunized.Spec.Strategy != "none" && c.amount() > 0 }

// amount is the nodes that are immunized, or the links that are cut.
func (c curve) amount() int { return c.Immunized.Count + c.Immunized.Cut }

func (c curve) spent() string {
	if c.Immunized.Cut > 0 {
		return counted(c.Immunized.Cut, "link")
	}
	return counted(c.Immunized.Count, "node")
}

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
		slices.SortStableFunc(g, func(a, b curve) int { return cmp.Compare(a.amount(), b.amount()) })
	}
	return groups
}

// budgetTheories is how many of the most refined theories get a budget chart.
const budgetTheories = 3

// budgetCharts draw each simulated onset or threshold against the number immunized, and the theories'
// thresholds apart from those, since a theory follows the first transition only.
func budgetCharts(all curves) (charts []chart.Chart) {
	all = filter(all, func(c curve) bool { return len(c.dynamics.Theories) > 0 })
	several := slices.ContainsFunc(all.byStrategy(), func(g curves) bool { return g[0].amount() < g[len(g)-1].amount() })
	networks := all.differ(func(c curve) string { return c.result.Study.Network.String() + c.dynamics.Label })
	if all.scaling() || networks || !several && !all.manyVariants() {
		return nil
	}
	const higher = "How far each strategy raises it for a given number of immunized nodes: higher is better. "
	switch {
	case all.byOnsets():
		charts = []chart.Chart{
			budgetChart(all, "budget", lastingOnset.label, higher+"From this rate an infection lasts, if only around a hub.", onsetPoint(curve.lasting)),
			budgetChart(all, "budget-widespread", widespreadOnset.label, higher+"From this rate it also holds "+all[0].share()+" of the nodes.", onsetPoint(curve.widespread)),
		}
	case slices.ContainsFunc(all, func(c curve) bool { return c.threshold() != nil }) || all[0].method.peaked != nil && !all.finished():
		charts = []chart.Chart{budgetChart(all, "budget", peakLabel, higher+"It is each simulation's last peak.", thresholdPoint)}
	}
	main := max(len(charts), 1)
	theories := filter(all.ranked(), func(t theory) bool { return t.Rank > 0 })
	for _, t := range theories[:min(len(theories), budgetTheories)] {
		id := "budget"
		if len(charts) > 0 {
			id += "-" + t.Key
		}
		c := budgetChart(all, id, peakLabel, higher+t.Name+": "+t.help(), t.budgetPoint)
		c.Title += ": " + t.Name
		charts = append(charts, c)
	}
	for i := range charts[:min(main, len(charts))] {
		charts[i].Main = all.manyVariants() || !all.measured() && all.finished()
	}
	return charts
}

func budgetChart(all curves, id, what, help string, of func(curve) (chart.Point, bool)) chart.Chart {
	c := chart.Chart{
		ID: id, Title: what + " which λ, for each budget", Help: help, Empty: all.waiting(),
		X: chart.Axis{Name: "Nodes immunized", Zero: true}, Y: chart.Axis{Name: what, Symbol: "λ"},
	}
	if what == peakLabel {
		c.Title, c.Y.Symbol = "Threshold against budget", "λc"
	}
	if slices.ContainsFunc(all, func(c curve) bool { return c.Immunized.Cut > 0 }) {
		c.X.Name += ", or links cut"
	}
	counts := each(filter(all, curve.immunized), func(c curve) float64 { return float64(c.amount()) })
	if len(counts) == 0 {
		return c
	}
	c.X.Log = slices.Max(counts) >= wideBudget*slices.Min(counts)
	for i, g := range all.byStrategy() {
		c.Series = append(c.Series, chart.Series{Name: g[0].strategy(), Style: chart.Measured, Color: chart.Nth(i), Points: budgetPoints(g, of)})
	}
	for _, p := range budgetPoints(filter(all, curve.whole), of) {
		from, to := p, p
		from.X, to.X = slices.Min(counts), slices.Max(counts)
		c.Series = append(c.Series, chart.Series{Name: "No immunization", Style: chart.Model, Color: chart.Muted, Points: []chart.Point{from, to}})
	}
	explainHollow(&c, hollowNote)
	return c
}

func (c curve) whole() bool { return c.Immunized.Spec.Strategy == "none" }

// budgetPoints returns at most one point for each count.
func budgetPoints(g curves, of func(curve) (chart.Point, bool)) (points []chart.Point) {
	for _, c := range g {
		p, ok := of(c)
		if p.X = float64(c.amount()); ok && (len(points) == 0 || points[len(points)-1].X < p.X) {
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

func onsetPoint(onset func(curve) *measure.Onset) func(curve) (chart.Point, bool) {
	return func(c curve) (chart.Point, bool) {
		if o := onset(c); o != nil {
			return chart.Point{Y: o.Lambda, SE: o.SE, Hollow: !o.Converged, Note: o.Note}, true
		}
		return chart.Point{}, false
	}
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
	if peaked := filter(all, func(c curve) bool { return c.threshold() != nil || c.lasting() != nil }); len(peaked) > 0 {
		all = peaked
	} else if all[0].method.peaked != nil && !all.finished() {
		return "The strategies are being simulated.", nil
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
	budget := slices.Max(each(groups, func(g curves) int { return g[len(g)-1].amount() }))
	best := each(groups, func(g curves) curve { return g[len(g)-1] })
	value := func(c curve) measure.Estimate { return *b.of(c) }
	slices.SortStableFunc(best, func(a, c curve) int { return cmp.Compare(value(c).Mean, value(a).Mean) })
	for _, c := range best {
		details = append(details, fmt.Sprintf("%s: %s with %s.", c.strategy(), estimate(value(c)), c.spent()))
	}
	outcome := b.noun + " is " + estimate(value(best[0]))
	if whole := filter(all, curve.whole); len(whole) > 0 {
		if said := winners(whole[0], best, curve.strategy); b.also != nil && said != "" {
			return fmt.Sprintf("With a budget of %s: %s", chart.Count(budget), said), each(best, func(c curve) string {
				return fmt.Sprintf("%s: with %s, %s.", c.strategy(), c.spent(), onsetsMoved(whole[0], c))
			})
		}
		outcome = b.movement(whole[0], best[0])
	}
	return fmt.Sprintf("With up to %s immunized, %s does best: %s.", counted(budget, "node"), quoted(best[0].strategy()), outcome), details
}
