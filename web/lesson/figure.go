package lesson

import (
	"slices"
	"strings"

	"sislab/sim/measure"
	"sislab/sim/study"
	"sislab/web/chart"
	"sislab/web/report"
)

const awaited = "This chart appears as the experiment runs."

// figure is one of a report's charts as a lesson shows it: under a title that says
// what to see, and with the paper's values in place of the theories' thresholds.
type figure struct {
	id, title string
	marks     []chart.Line
	without   []string // the names of series to leave out
}

// of returns the figure for some results, or empty axes until their report has it.
func (f figure) of(r ...*study.Result) chart.Chart { return f.from(report.Of(r...)) }

func (f figure) from(shown report.Report) chart.Chart {
	c := chart.Chart{Empty: awaited}
	if i := slices.IndexFunc(shown.Charts, func(c chart.Chart) bool { return c.ID == f.id }); i >= 0 {
		c = shown.Charts[i]
		c.Lines = f.marks
		c.Series = slices.DeleteFunc(c.Series, func(s chart.Series) bool {
			return slices.Contains(f.without, s.Name) || slices.Contains(f.without, s.Of)
		})
	}
	c.ID, c.Title, c.Main = f.id, f.title, true
	return c
}

// mark is a line at a value from a paper.
func mark(name string, lambda float64) chart.Line {
	return chart.Line{Name: name, X: lambda, Color: chart.Ink, Help: "The value in the paper."}
}

// renamed tells a chart from another of its kind on the page.
func renamed(c chart.Chart, id string) chart.Chart {
	c.ID = id
	return c
}

// logarithmic lets a low peak be seen beside a high one.
func logarithmic(c chart.Chart) chart.Chart {
	c.Y.Log = true
	return c
}

// simulatedSizes leaves a chart against size without the theories' pale extensions
// to larger networks, and without the notes that explain them.
func simulatedSizes(c chart.Chart) chart.Chart {
	c.Series = slices.DeleteFunc(c.Series, func(s chart.Series) bool { return s.Style == chart.Model && s.Fade > 0 })
	c.Notes = slices.DeleteFunc(c.Notes, func(note string) bool { return !strings.HasPrefix(note, "Hollow") })
	return c
}

// prevalenceChart draws ρ against λ with one of its fits. Unlike a report's, it
// has the points where the infection died, and moves while the runs are under way.
func prevalenceChart(title, fit string, r ...*study.Result) chart.Chart {
	c := chart.Chart{
		ID: "prevalence", Title: title, Main: true, Empty: awaited,
		Help: "The share of nodes infected once the epidemic has settled. Hollow marks show how far it has come. The line is a fit.",
		X:    chart.Axis{Name: "Infection rate", Symbol: "λ"}, Y: chart.Axis{Name: "Infected share", Symbol: "ρ", Zero: true},
	}
	for i, result := range r {
		curve, _ := nth(result.Curves, 0)
		data := chart.Series{Name: result.Study.Name, Style: chart.Dots, Color: chart.Nth(i)}
		for _, p := range curve.Points {
			if rho := latestPrevalence(p); rho != nil {
				data.Points = append(data.Points, chart.Point{X: p.Lambda, Y: rho.Mean, SE: value{Estimate: rho}.se(), Hollow: !p.Converged})
			}
		}
		c.Series = append(c.Series, data)
		for _, f := range curve.Fits {
			if f.Name == fit {
				c.Series = append(c.Series, chart.Series{Name: data.Name, Style: chart.Trace, Color: data.Color, Fade: 0.35, Points: fitted(f)})
			}
		}
	}
	return c
}

func latestPrevalence(p measure.Point) *measure.Estimate {
	if p.Course == nil {
		return nil
	}
	if p.Converged && p.Settled {
		return p.Prevalence
	}
	for _, rho := range slices.Backward(p.RhoT) {
		if rho != nil {
			return rho
		}
	}
	return nil
}

// fitted returns a fit's curve, down to its threshold if it has one.
func fitted(f measure.Fit) (points []chart.Point) {
	if threshold, ok := f.Parameters["lambda_c"]; ok {
		points = append(points, chart.Point{X: threshold.Mean})
	}
	for i := range min(len(f.X), len(f.Y)) {
		points = append(points, chart.Point{X: f.X[i], Y: f.Y[i]})
	}
	return points
}
