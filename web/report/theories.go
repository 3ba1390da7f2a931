package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"sislab/sim/study"
	"sislab/web/chart"
)

// theory is one prediction of the threshold. Its key is also the name of its colour.
type theory study.TheoryRow

// theoriesOf returns those that apply to the dynamics for which a network was summarized.
func theoriesOf(network *study.Summary) []theory { return asTheories(network.Theories()) }

func asTheories(rows []study.TheoryRow) []theory {
	return each(rows, func(t study.TheoryRow) theory { return theory(t) })
}

// theories returns those that apply to any of the curves.
func (all curves) theories() (found []theory) {
	for _, c := range all {
		own := asTheories(c.dynamics.Theories)
		if c.predicted() { // a formula depends on the kind of network
			own = theoriesOf(c.Network)
		}
		for _, t := range own {
			if !slices.ContainsFunc(found, func(known theory) bool { return known.Key == t.Key }) {
				found = append(found, t)
			}
		}
	}
	return found
}

// ranked returns the theories that apply to the curves, the most refined first.
func (all curves) ranked() []theory {
	return slices.SortedStableFunc(slices.Values(all.theories()), func(a, b theory) int { return b.Rank - a.Rank })
}

func (t theory) color() chart.Color { return chart.Color(t.Key) }

func (t theory) help() string {
	if t.Formula == "" {
		return t.Help
	}
	return t.Formula + ". " + t.Help
}

// on returns the threshold on a network, if that is built and the theory defined on it.
func (t theory) on(network *study.Summary) *float64 {
	if network == nil {
		return nil
	}
	return network.Thresholds.Of(t.Key)
}

func (t theory) caveat(network *study.Summary) string { return network.Caveats[t.Key] }

func (t theory) line(network *study.Summary) chart.Line {
	line := chart.Line{Name: t.Name, Color: t.color(), Help: t.help(), Caveat: t.caveat(network), Undefined: t.on(network) == nil}
	if !line.Undefined {
		line.X = *t.on(network)
	}
	return line
}

// predicted reports whether the theories have thresholds for the curve.
func (c curve) predicted() bool {
	return c.Network != nil && !c.Network.Pending && len(c.dynamics.Theories) > 0
}

// takes reports whether a theory is for the curve's dynamics and its kind of network.
func (c curve) takes(t theory) bool {
	return c.predicted() && slices.ContainsFunc(theoriesOf(c.Network), func(own theory) bool { return own.Key == t.Key })
}

// lines returns the theories' thresholds. Where the curves differ in them, each has its
// own, and all but a readable few start hidden.
func (all curves) lines() (lines []chart.Line) {
	theories, shown := all.theories(), all.ranked()
	if len(all) > 2 {
		shown = shown[:min(len(shown), 1)]
	} else {
		shown = shown[:min(len(shown), 2)]
	}
	shared := !all.differ(func(c curve) string {
		if !c.predicted() {
			return ""
		}
		return fmt.Sprint(each(theories, func(t theory) float64 { return t.line(c.Network).X }))
	})
	for _, t := range theories {
		for _, c := range filter(all, func(c curve) bool { return c.Network != nil && c.takes(t) }) {
			line := t.line(c.Network)
			if all.withAltered() && all.agreeOn(t) {
				line = t.line(all[0].Network)
			} else if !shared {
				line.Of = c.name
				line.Hidden = all.scaling() || !slices.ContainsFunc(shown, func(s theory) bool { return s.Key == t.Key })
			}
			lines = appendNew(lines, line)
		}
	}
	return lines
}

// agreeOn reports that a theory's lines for two curves would cover each other.
func (all curves) agreeOn(t theory) bool {
	const indistinct = 0.005
	a, b := t.on(all[0].Network), t.on(all[1].Network)
	return a != nil && b != nil && math.Abs(*a / *b - 1) < indistinct
}

// applicable returns the theories that hold on a network.
func applicable(network *study.Summary) []theory {
	return filter(theoriesOf(network), func(t theory) bool { return t.on(network) != nil && t.caveat(network) == "" })
}

// byCloseness sorts the applicable theories by their distance from a measured threshold.
func byCloseness(network *study.Summary, lambda float64) []theory {
	off := func(t theory) float64 { return math.Abs(math.Log(*t.on(network) / lambda)) }
	return slices.SortedStableFunc(slices.Values(applicable(network)), func(a, b theory) int { return cmp.Compare(off(a), off(b)) })
}

// verdict says how far each theory is from a measured threshold.
func verdict(network *study.Summary, lambda float64) string {
	near := each(byCloseness(network, lambda), func(t theory) string {
		return fmt.Sprintf("%s %s (%s)", t.Name, number(*t.on(network)), distance(*t.on(network), lambda))
	})
	if len(near) == 0 {
		return ""
	}
	return sentences(fmt.Sprintf("Against λ = %s, the theories give: %s.", number(lambda), strings.Join(near, ", ")), misfits(network))
}

// misfits names the theories that are undefined on a network or do not apply to it.
func misfits(network *study.Summary) string {
	names := each(filter(theoriesOf(network), func(t theory) bool { return t.on(network) == nil || t.caveat(network) != "" }),
		func(t theory) string { return t.Name })
	switch {
	case len(names) == 0 || network.Pending:
		return ""
	case len(names) == 1:
		return names[0] + " does not apply to this network."
	}
	return listed(names) + " do not apply to this network."
}

// theoriesTable has a row for each theory if there is one curve, and else for each curve.
func theoriesTable(all curves) Table {
	if len(all) == 1 && all[0].predicted() {
		t := thresholdsTable("theories", all[0].Network)
		if peak := all[0].threshold(); peak != nil {
			t.Columns = slices.Insert(t.Columns, 2, numberColumn("deviation", "Against the simulation", "Relative to the peak at λ = "+number(peak.Lambda)+"."))
			for i, th := range theoriesOf(all[0].Network) {
				cell := Cell{Text: blank}
				if x := th.on(all[0].Network); x != nil {
					cell = numberCell(*x/peak.Lambda-1, distance(*x, peak.Lambda))
				}
				t.Rows[i] = slices.Insert(t.Rows[i], 2, cell)
			}
		}
		return t
	}
	t := Table{
		ID: "theories", Title: "Thresholds in theory", Help: "Each is computed on what immunization leaves. One in parentheses does not apply there.",
		Columns: []Column{textColumn("curve", "Curve"), numberColumn("immunized", "Immunized", "")},
	}
	theories := all.theories()
	for _, th := range theories {
		t.Columns = append(t.Columns, numberColumn(th.Key, th.Name, th.help()))
	}
	for _, c := range filter(all, curve.predicted) {
		t.Rows = append(t.Rows, append([]Cell{all.cell(c), countCell(c.Immunized.Count)}, each(theories, func(th theory) Cell { return th.cell(c.Network) })...))
	}
	return t
}

func (t theory) cell(network *study.Summary) Cell {
	cell := optionalCell(t.on(network))
	if cell.Value != nil && t.caveat(network) != "" {
		cell.Text = "(" + cell.Text + ")"
	}
	return cell
}

func thresholdsTable(id string, network *study.Summary) Table {
	return Table{
		ID: id, Title: "Thresholds in theory",
		Columns: []Column{textColumn("theory", "Theory"), numberColumn("lambda_c", "λc", "The threshold that it predicts."), textColumn("remark", "What it is")},
		Rows: each(theoriesOf(network), func(t theory) []Cell {
			return []Cell{{Text: t.Name, Color: t.color()}, t.cell(network), textCell(sentences(t.help(), t.caveat(network)))}
		}),
	}
}
