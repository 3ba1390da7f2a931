package report

import (
	"fmt"
	"math"
	"slices"

	"sislab/sim/measure"
	"sislab/web/chart"
)

// An outbreak from a few nodes often dies out at once however high λ is, and drags the
// mean over runs down. These tell that from a λ below the threshold.
const (
	// Runs died early if earlyShare of those that died had done so by a quarter of the time.
	earlyShare = 0.9
	// An outbreak that died by then, and never had more than fewInfected nodes or smallShare
	// of them, did so by chance if λ is wellAbove the highest of the theories' thresholds, or
	// if a lower λ survived.
	fewInfected, smallShare, wellAbove = 30, 0.1, 1.2
)

// survivors returns the share of runs alive at sample i, or NaN.
func survivors(p measure.Point, i int) float64 {
	if i >= len(p.Survival) || p.Survival[i] == nil {
		return math.NaN()
	}
	return p.Survival[i].Mean
}

// partlyLost reports that some runs died early, and the others stayed alive to sample now.
func partlyLost(p measure.Point, now int) bool {
	alive := survivors(p, now)
	return alive > 0 && alive < 1 && 1-survivors(p, now/4) >= earlyShare*(1-alive)
}

// allLost reports that every run died while it was small, at a λ at which it could have lasted.
func (c curve) allLost(p measure.Point, now int) bool {
	grew := slices.ContainsFunc(p.RhoT, func(rho *measure.Estimate) bool {
		return rho != nil && rho.Mean > min(fewInfected/float64(c.Size), smallShare)
	})
	if survivors(p, now/4) != 0 || grew {
		return false
	}
	if slices.ContainsFunc(c.courses(), func(q measure.Point) bool { return q.Lambda < p.Lambda && survivors(q, now) > 0 }) {
		return true
	}
	thresholds := each(applicable(c.Network), func(t theory) float64 { return *t.on(c.Network) })
	return c.predicted() && len(thresholds) > 0 && p.Lambda > wellAbove*slices.Max(thresholds)
}

// lostByChance says at which of the courses all runs died by chance, or nothing.
func (c curve) lostByChance(courses []measure.Point, now int) string {
	lost := filter(courses, func(p measure.Point) bool { return c.allLost(p, now) })
	if len(lost) == 0 {
		return ""
	}
	runs := "every run"
	if lost[0].Runs == 1 {
		runs = "the single run"
	}
	rates := listed(each(evenly(lost, mostPanels), func(p measure.Point) string { return setting(p.Lambda) }))
	if len(lost) > mostPanels {
		rates = fmt.Sprintf("%s, among others,", rates)
	}
	return fmt.Sprintf("At λ = %s %s died early. That is chance: a small outbreak often does, even above the threshold. Ask for more runs.", rates, runs)
}

// amongSurvivors gives the prevalence of the runs that did not die early, or nothing.
func amongSurvivors(p measure.Point, now int) string {
	if !partlyLost(p, now) || p.RhoT[now] == nil {
		return ""
	}
	alive := survivors(p, now)
	return fmt.Sprintf("That is the mean of all runs: %s of them died early, by chance, and in the others %s are infected.", percent(1-alive), percent(p.RhoT[now].Mean/alive))
}

// survivorsSeries returns ρ(t) over the runs still alive, where that tells more than the mean.
func survivorsSeries(p measure.Point, mean chart.Series) []chart.Series {
	const fade = 0.5
	now := reached(p)
	if now < 0 || !partlyLost(p, now) {
		return nil
	}
	s := chart.Series{Name: "Survivors only", Of: mean.Name, Style: chart.Trace, Color: mean.Color, Fade: fade}
	for _, i := range sampled(now + 1) {
		if alive := survivors(p, i); alive > 0 && p.RhoT[i] != nil {
			s.Points = append(s.Points, chart.Point{X: p.T[i], Y: p.RhoT[i].Mean / alive})
		}
	}
	return []chart.Series{s}
}
