package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"sislab/sim/study"
	"sislab/web/chart"
)

// curve is one curve of a result, with the name and colour that it has in every
// chart and table of a report.
type curve struct {
	*study.Curve
	result   *study.Result
	method   method
	dynamics study.DynamicsRow
	name     string
	color    chart.Color
}

// curves are shown together.
type curves []curve

func curvesOf(results []*study.Result) (all curves) {
	for _, r := range results {
		if r == nil {
			continue
		}
		for i := range r.Curves {
			all = append(all, curve{&r.Curves[i], r, methodOf(r.Study), r.Study.DynamicsRow(), r.Curves[i].Label, chart.Nth(len(all))})
		}
	}
	if len(all) == 1 {
		all[0].name = "Simulation"
	}
	if all.withAltered() {
		all[0].name = keptName(all[0])
	}
	if all.overlaid() {
		all.nameOverlay()
	}
	seen := map[string]int{}
	for i, c := range all {
		if seen[c.name]++; seen[c.name] > 1 {
			all[i].name = fmt.Sprintf("%s (%d)", c.name, seen[c.name])
		}
	}
	return all
}

// nameOverlay names the curves of several results by what tells them apart.
func (all curves) nameOverlay() {
	networks := all.differ(func(c curve) string { return c.result.Study.Network.String() })
	names, methods := all.differ(func(c curve) string { return c.result.Study.Name }), all.differ(func(c curve) string { return c.method.title })
	dynamics := all.differ(func(c curve) string { return c.dynamics.Label })
	for i, c := range all {
		var parts []string
		switch s := c.result.Study; {
		case names && s.Name != "":
			parts = []string{s.Name}
		case networks:
			parts = []string{s.Network.String()}
		}
		if dynamics && (!names || c.result.Study.Name == "") {
			parts = append(parts, capitalized(cmp.Or(c.dynamics.Label, c.dynamics.Title)))
		}
		if c.Label != c.result.Study.Network.String() {
			parts = append(parts, c.Label)
		}
		if methods && len(parts) == 0 {
			parts = []string{capitalized(c.method.title)}
		} else if methods {
			parts = append(parts, c.method.title)
		}
		all[i].name = cmp.Or(strings.Join(parts, ", "), c.Label)
	}
}

func nameOf(r *study.Result) string {
	return cmp.Or(r.Study.Name, capitalized(methodOf(r.Study).title)+" run on "+r.Study.Network.String())
}

func (all curves) differ(key func(curve) string) bool { return len(groupBy(all, key)) > 1 }

func (all curves) byMethod() []curves {
	return groupBy(all, func(c curve) string { return c.method.name })
}

func (all curves) byResult() []curves {
	return groupBy(all, func(c curve) *study.Result { return c.result })
}

func (all curves) overlaid() bool { return len(all.byResult()) > 1 }

func (all curves) scaling() bool { return slices.ContainsFunc(all, curve.sized) }

func (c curve) sized() bool { return len(c.result.Scaling) > 0 }

func (all curves) manyVariants() bool {
	return !all.scaling() && slices.ContainsFunc(all, func(c curve) bool { return c.Variant >= mostVariants })
}

func (all curves) finished() bool {
	return !slices.ContainsFunc(all, func(c curve) bool { return !c.result.Finished })
}

func (all curves) measured() bool {
	return slices.ContainsFunc(all, func(c curve) bool { return len(c.Points) > 0 })
}

// rates returns every λ that was simulated, in rising order.
func (all curves) rates() (rates []float64) {
	for _, c := range all {
		for _, p := range c.Points {
			rates = append(rates, p.Lambda)
		}
	}
	slices.Sort(rates)
	return slices.Compact(rates)
}

// waiting says why a chart of these curves is empty.
func (all curves) waiting() string {
	switch {
	case all.finished():
		return "The run has nothing to show here."
	case !slices.ContainsFunc(all, func(c curve) bool { return c.Network != nil }):
		return "The network is not built yet."
	}
	return "Points appear here as they are measured."
}

// stepwise reports that the curve's time moves in whole steps.
func (c curve) stepwise() bool { return c.dynamics.Update != "" }

// named returns the labels of the nodes that the curve's runs start from, if any were given.
func (c curve) named() []string {
	if start := c.result.Study.Start(); start != nil && start.Labels != nil {
		return *start.Labels
	}
	return nil
}

// startNote names those nodes, or is empty.
func (c curve) startNote() string {
	switch labels := c.named(); {
	case len(labels) > listedNodes:
		return fmt.Sprintf("Runs start from %s, among them %s.", counted(len(labels), "named node"), listed(labels[:listedNodes]))
	case len(labels) > 0:
		return "Runs start from " + listed(labels) + "."
	}
	return ""
}

// titled names the curves' dynamics in a title, if they share one other than the usual.
func (all curves) titled(title string) string {
	if all[0].dynamics.Label == "" || all.differ(func(c curve) string { return c.dynamics.Title }) {
		return title
	}
	name := all[0].dynamics.Title
	if strings.HasPrefix(strings.ToLower(name), all[0].dynamics.Name+" ") { // its first word says enough
		name = all[0].dynamics.Name
	}
	return title + ", " + name
}

// cell names a curve in a table. It has a colour if it has that colour in a chart.
func (all curves) cell(c curve) Cell {
	if len(all) == 1 || all.manyVariants() {
		return Cell{Text: c.Label}
	}
	return Cell{Text: c.name, Color: c.color}
}
