package report

import (
	"cmp"
	"fmt"
	"slices"

	"sislab/sim/measure"
	"sislab/web/chart"
)

func (c curve) lasting() *measure.Onset { return cmp.Or(c.Onsets, &measure.Onsets{}).Lasting }

func (c curve) widespread() *measure.Onset { return cmp.Or(c.Onsets, &measure.Onsets{}).Widespread }

// clean reports that one endemic peak tells the whole story of a curve.
func (c curve) clean() bool { return len(c.Peaks) == 1 && c.Peaks[0].Kind == measure.Endemic }

// byOnsets reports that a curve is summed up by its onsets, and not by a peak.
func (c curve) byOnsets() bool {
	return c.lasting() != nil && (!c.clean() || c.unresolvedAt(c.Peaks[0].Lambda))
}

// byOnsets reports that curves of one method are compared by their onsets: one of them
// needs that or is immunized, and they were sought for all.
func (all curves) byOnsets() bool {
	sought := func(c curve) bool { return c.Onsets != nil && c.result.Study.Lambdas == nil }
	needs := func(c curve) bool { return c.byOnsets() || c.immunized() && c.lasting() != nil }
	return slices.ContainsFunc(all, needs) && len(filter(all, sought)) == len(all)
}

func (c curve) unresolvedAt(lambda float64) bool {
	return slices.ContainsFunc(c.Unresolved, func(r measure.Range) bool { return r.From <= lambda && lambda <= r.To })
}

// lingers reports that an infection lasts before it is widespread.
func (c curve) lingers() bool {
	return c.widespread() == nil || c.widespread().Lambda > (1+measure.DefaultPrecision)*c.lasting().Lambda
}

func onsetEstimate(o *measure.Onset) *measure.Estimate {
	if o == nil {
		return nil
	}
	return &measure.Estimate{Mean: o.Lambda, SE: &o.SE}
}

// settings returns the study's qs settings, with their defaults.
func (c curve) settings() measure.QS {
	settings, err := cmp.Or(c.result.Study.QS, &measure.QS{}).Complete()
	if err != nil {
		settings, _ = measure.QS{}.Complete()
	}
	return settings
}

func (c curve) horizon() string { return setting(*c.settings().Horizon) + " infectious periods" }

func (c curve) share() string { return setting(100**c.settings().Share) + "%" }

// place words where an infection lives, as in "among about 97 nodes around Ann".
func place(d *measure.Domain, component int) string {
	switch {
	case d == nil || len(d.Labels) == 0:
		return "in a part of the network"
	case component > 0:
		return fmt.Sprintf("among %s around %s, in a separate component", counted(d.Nodes, "node"), d.Labels[0])
	}
	return fmt.Sprintf("among about %s around %s", counted(roughly(d.Nodes), "node"), d.Labels[0])
}

// roughly keeps two digits of a count.
func roughly(n int) int {
	if n < 100 {
		return n
	}
	return 10 * roughly((n+5)/10)
}

// regimes says what an infection does at which λ, and where.
func regimes(c curve) string {
	lasting, widespread := c.lasting(), c.widespread()
	dies := fmt.Sprintf("Below λ = %s an infection dies out.", estimate(*onsetEstimate(lasting)))
	if !c.lingers() {
		return fmt.Sprintf("%s From there it lasts, and holds at least %s of the network, most of all %s.", dies, c.share(), place(lasting.Domain, lasting.Component))
	}
	lingers := fmt.Sprintf("From there it lingers %s.", place(lasting.Domain, lasting.Component))
	switch rule := c.dynamics.Rule; {
	case widespread != nil:
		return fmt.Sprintf("%s %s From λ = %s it holds %s of the network.", dies, lingers, estimate(*onsetEstimate(widespread)), c.share())
	case float64(c.Network.GiantNodes) <= *c.settings().Share*float64(c.Size):
		return fmt.Sprintf("%s %s It never holds %s of the network, since no component is that large.", dies, lingers, c.share())
	case rule.Immunity && rule.Waning/(1+rule.Waning) <= *c.settings().Share:
		return fmt.Sprintf("%s From there it lasts. It never holds %s of the network, since a node is immune %s times as long as it is infected.", dies, c.share(), setting(1/rule.Waning))
	case len(c.Points) == 0 || !c.result.Finished:
		return sentences(dies, lingers)
	}
	return fmt.Sprintf("%s %s It was not seen to hold %s of the network up to λ = %s.", dies, lingers, c.share(), setting(c.Points[len(c.Points)-1].Lambda))
}

// stationaryAnswer leads with the peak if that is clean, and else with the regimes.
func stationaryAnswer(c curve) (headline string, details []string) {
	headline, details = peaksAnswer(c)
	if c.lasting() == nil {
		return headline, details
	}
	meaning := fmt.Sprintf("An infection counts as lasting once it lives %s.", c.horizon())
	if !c.byOnsets() {
		return headline, slices.Insert(details, min(2, len(details)), sentences(regimes(c), meaning))
	}
	return sentences(regimes(c), roughOnsets(c)), slices.Insert(details, 0, headline, meaning)
}

func roughOnsets(c curve) string {
	rough := func(o *measure.Onset) bool { return roughOnset(o) && c.result.Finished }
	switch first, second := rough(c.lasting()), c.lingers() && rough(c.widespread()); {
	case first && second:
		return "Neither rate has converged."
	case first:
		return "The first rate has not converged."
	case second:
		return "The second rate has not converged."
	}
	return ""
}

// band returns the regimes to draw under the λ axis of a single curve, and a note that
// explains them.
func (all curves) band() (band []chart.Regime, note string) {
	c := all[0]
	if len(all) > 1 || c.lasting() == nil {
		return nil, ""
	}
	band = []chart.Regime{{Label: "dies out"}}
	note = fmt.Sprintf("The band: an infection lasts %s from λ = %s", c.horizon(), number(c.lasting().Lambda))
	if c.lingers() {
		band = append(band, chart.Regime{From: c.lasting().Lambda, Label: "lingers", Heat: 0.5})
	}
	if o := c.widespread(); o != nil {
		band = append(band, chart.Regime{From: o.Lambda, Label: "widespread", Heat: 1})
		note += fmt.Sprintf(", and holds %s of the nodes from %s", c.share(), number(o.Lambda))
	}
	return band, note + "."
}

func onsetsTable(all curves) Table {
	t := Table{
		ID: "onsets", Title: "Onsets", Help: "Where an infection begins to last, and where it also holds the set share of the nodes.",
		Columns: []Column{
			textColumn("curve", "Curve"), textColumn("onset", "Onset"), numberColumn("lambda", "λ", "With its standard error."),
			textColumn("converged", "Converged"), numberColumn("nodes", "Nodes", "How many carry the infection there."), textColumn("foremost", "Foremost"),
		},
	}
	for _, c := range all {
		for i, o := range []*measure.Onset{c.lasting(), c.widespread()} {
			if o != nil {
				row := []Cell{all.cell(c), textCell([]string{"lasting", "widespread"}[i]), estimateCell(onsetEstimate(o)), yesOrNo(o.Converged)}
				t.Rows = append(t.Rows, append(row, domainCells(o.Domain)...))
			}
		}
	}
	return t
}

func domainCells(d *measure.Domain) []Cell {
	if d == nil {
		return []Cell{{Text: blank}, {Text: blank}}
	}
	return []Cell{countCell(d.Nodes), textCell(listed(d.Labels))}
}
