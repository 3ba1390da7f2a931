package report

import (
	"fmt"
	"math"

	"sislab/sim/measure"
	"sislab/web/chart"
)

// arrivalView is one of the two ways in which first infections are grouped.
type arrivalView struct {
	id, title, help string
	x               chart.Axis
	field           string // what its theories' curves are of
	of              func(*measure.Arrivals) []measure.Arrival
}

var arrivalViews = []arrivalView{
	{"passage-distance", "Time to infect, by distance",
		"The mean time until a node is first infected by a source that never recovers. Along a chain it grows exponentially with the distance. " +
			"In a network other paths help, so Eq. 10 of BCPS is an upper bound.",
		chart.Axis{Name: "Distance from the source", Symbol: "d"}, "time_d",
		func(a *measure.Arrivals) []measure.Arrival { return a.ByDistance }},
	{"passage-degree", "Time to infect, by degree",
		"In a small world, nodes of high degree lie closer to the source. Eq. 13 of BCPS turns that into a power of the degree.",
		degreeAxis, "time_k",
		func(a *measure.Arrivals) []measure.Arrival { return a.ByDegree }},
}

func passageCharts(all curves) (charts []chart.Chart) {
	for i, v := range arrivalViews {
		c := chart.Chart{
			ID: v.id, Title: v.title, Help: v.help, Main: true, Empty: all.waiting(),
			X: v.x, Y: chart.Axis{Name: "Mean time to first infection", Log: true},
		}
		colors := 0
		for _, own := range all {
			for _, p := range evenly(own.Points, max(1, mostVariants/len(all))) {
				s := chart.Series{Name: "λ = " + setting(p.Lambda), Style: chart.Dots, Color: chart.Nth(colors), Points: v.points(p)}
				if colors++; len(all) > 1 {
					s.Name = own.name + ", " + s.Name
				}
				if i > 0 && len(s.Points) < 2 { // all nodes have one degree
					continue
				}
				c.Series = append(c.Series, s)
				for _, m := range own.fields(v.field) {
					if m.Lambda == p.Lambda {
						c.Series = append(c.Series, ingredientSeries(m.Theory, s, zip(m.X, m.Y)))
					}
				}
			}
		}
		explainHollow(&c, "Hollow marks are lower bounds: some runs ended before they reached all of those nodes.")
		if i == 0 || len(c.Series) > 0 {
			charts = append(charts, c)
		}
	}
	return charts
}

func (v arrivalView) points(p measure.Point) []chart.Point {
	if p.Arrivals == nil {
		return nil
	}
	return each(filter(v.of(p.Arrivals), func(a measure.Arrival) bool { return a.Time != nil }), func(a measure.Arrival) chart.Point {
		point := pointAt(a.At, *a.Time)
		point.Note = counted(a.Nodes, "node") + "."
		if point.Hollow = a.Unreached > 0; point.Hollow {
			point.Note += " Not reached: " + percent(a.Unreached) + "."
		}
		return point
	})
}

func passageAnswer(c curve) (headline string, details []string) {
	for _, p := range c.Points {
		reached := filter(arrivalViews[0].points(p), func(p chart.Point) bool { return !p.Hollow })
		if len(reached) == 0 {
			continue
		}
		first, last := reached[0], reached[len(reached)-1]
		sentence := fmt.Sprintf("At λ = %s the infection takes a time of %s to reach distance %s",
			setting(p.Lambda), chart.WithError(last.Y, last.SE), setting(last.X))
		if len(reached) > 1 {
			sentence += fmt.Sprintf(": each step multiplies it by %s, where Eq. 10 of BCPS has %s",
				number(math.Pow(last.Y/first.Y, 1/(last.X-first.X))), number(1+1/p.Lambda))
		}
		details = append(details, sentence+".")
	}
	if len(details) == 0 {
		return "No distance from the source has been fully reached.", nil
	}
	return details[0], details[1:]
}
