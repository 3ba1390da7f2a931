package report

import (
	"slices"

	"sislab/sim/measure"
	"sislab/web/chart"
)

// Limits that keep a live update small.
const (
	coupledCourses = 5   // values of λ that get their own ρ(t)
	latestRates    = 256 // values of λ in the latest snapshot
	earlierRates   = 52  // and in each earlier one
)

func coupledCharts(all curves) []chart.Chart {
	sweep := asMain(all.rateChart("rho-lambda", "Prevalence at every λ",
		"One exact run gives the infected share at every λ at once. As time passes the curve sinks to zero below the threshold, and settles above it. "+
			"Its wiggles are shared between neighbouring λ. The dashed curve is mean-field theory.", density.axis))
	for _, c := range all {
		sweep.Series = append(sweep.Series, snapshots(c, len(all) == 1)...)
	}
	all.addMeanFields(&sweep)
	courses := infectedInTime.charts(all, coupledCourses)
	courses[0].Main = true
	return slices.Concat([]chart.Chart{sweep}, courses, survivalInTime.charts(all, coupledCourses))
}

// snapshots returns ρ(λ) at the latest time and, for a curve that is alone, at a few
// earlier ones in paler shades.
func snapshots(c curve, alone bool) (series []chart.Series) {
	courses := c.courses()
	if len(courses) == 0 || reached(courses[0]) < 0 {
		return nil
	}
	times, now := courses[0].T, reached(courses[0])
	if !alone {
		return []chart.Series{{Name: c.name, Style: chart.Trace, Color: c.color, Points: snapshot(evenly(courses, latestRates/2), now)}}
	}
	earlier := appendNew(nil, each([]int{2, 4, 10, 20, 40}, func(share int) int { return share * (len(times) - 1) / 100 })...)
	for rank, i := range earlier {
		if i < now {
			series = append(series, chart.Series{
				Name: "t = " + setting(times[i]), Style: chart.Trace, Color: c.color, Fade: 0.7 - 0.09*float64(rank),
				Points: snapshot(evenly(courses, earlierRates), i),
			})
		}
	}
	return append(series, chart.Series{
		Name: "t = " + setting(times[now]), Style: chart.Trace, Color: c.color, Points: snapshot(evenly(courses, latestRates), now),
	})
}

// snapshot returns ρ against λ at the i-th time.
func snapshot(courses []measure.Point, i int) (points []chart.Point) {
	for _, p := range courses {
		if i < len(p.RhoT) && p.RhoT[i] != nil {
			points = append(points, pointAt(p.Lambda, *p.RhoT[i]))
		}
	}
	return points
}

func coupledAnswer(c curve) (string, []string) {
	return fates(c), []string{finiteTimeNote, prediction(c.Network)}
}
