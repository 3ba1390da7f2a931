package report

import (
	"fmt"
	"slices"
	"strings"

	"sislab/web/chart"
)

// overlayChart lays χ and T̄ on one λ axis, each relative to its own highest value.
func overlayChart(all curves) []chart.Chart {
	all = filter(all, func(c curve) bool { return c.method.peaked != nil })
	if len(all.byMethod()) < 2 || all.manyVariants() {
		return nil
	}
	c := all.rateChart("overlay", "Susceptibility and lifespan together",
		"Each curve is divided by its highest value. χ peaks at every transition, while the lifespan T̄ sees only one.",
		chart.Axis{Name: "Relative to the highest value", Zero: true})
	c.Main = !all.scaling()
	for _, own := range all {
		points, top := own.method.peaked.points(own), 0.0
		for _, p := range points {
			top = max(top, p.Y)
		}
		for i := range points {
			points[i].Y, points[i].SE = points[i].Y/top, points[i].SE/top
		}
		c.Series = append(c.Series, chart.Series{Name: own.name, Style: chart.Measured, Color: own.color, Points: points})
		for _, p := range own.Peaks {
			mark := all.peakMark(own, p)
			mark.Y, mark.Label = mark.Y/top, own.method.peaked.axis.Symbol+": "+mark.Label
			c.Peaks = append(c.Peaks, mark)
		}
	}
	explainHollow(&c, hollowNote)
	return []chart.Chart{c}
}

// overlayAnswer sets the thresholds of several results side by side.
func overlayAnswer(all curves) (headline string, details []string) {
	for _, c := range filter(all, func(c curve) bool { return c.Network != nil }) {
		own, _ := c.method.answer(c)
		details = append(details, c.name+": "+own)
	}
	peaked := filter(all, func(c curve) bool { return c.threshold() != nil })
	if len(peaked) < 2 {
		return fmt.Sprintf("%s from %s are laid together.", counted(len(all), "curve"), counted(len(all.byResult()), "run")), details
	}
	if len(peaked) > 2 {
		lambdas := each(peaked, func(c curve) float64 { return c.threshold().Lambda })
		low, high := peaked[slices.Index(lambdas, slices.Min(lambdas))], peaked[slices.Index(lambdas, slices.Max(lambdas))]
		return fmt.Sprintf("The last peaks range from λ = %s to %s.", placed(low), placed(high)), details
	}
	d, judgement := *benchmarkFor(peaked).shift(peaked[0], peaked[1]), "they agree within their errors"
	if significant(d) {
		judgement = "they differ by " + strings.TrimPrefix(estimate(d), "−")
	}
	return fmt.Sprintf("The peaks lie at λ = %s and %s; %s.", placed(peaked[0]), placed(peaked[1]), judgement), details
}

func placed(c curve) string { return position(*c.threshold()) + " (" + c.name + ")" }
