package chart

import (
	"cmp"
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
)

// MarshalJSON writes the chart for the page's ChartPanel: the description's own
// fields, "looks" with the dash and marker of each colour in use, and "option",
// the ECharts option. The points are in the option alone: series i of the
// description has them in option.series[i].data, each as
// {"value": [x, y, se, hollow, label], "name": note}, less any empty tail.
func (c Chart) MarshalJSON() ([]byte, error) {
	type fields Chart
	c = c.drawable()
	return json.Marshal(struct {
		fields
		Looks  map[Color]look `json:"looks"`
		Option map[string]any `json:"option"`
	}{fields(c), c.looks(), c.option()})
}

// drawable returns c with defaults filled in, no nil slices and only finite numbers.
func (c Chart) drawable() Chart {
	c.Series = append([]Series{}, c.Series...)
	for i := range c.Series {
		s := &c.Series[i]
		s.Style, s.Color = cmp.Or(s.Style, Measured), cmp.Or(s.Color, Nth(i))
		s.Points = slices.DeleteFunc(slices.Clone(s.Points), func(p Point) bool { return !finite(p.X) || !finite(p.Y) })
		for j, p := range s.Points {
			s.Points[j].SE = finiteOrZero(p.SE)
		}
	}
	c.Lines = append([]Line{}, c.Lines...)
	for i, l := range c.Lines {
		c.Lines[i].Color = cmp.Or(l.Color, Ink)
		c.Lines[i].X, c.Lines[i].Undefined = finiteOrZero(l.X), l.Undefined || !finite(l.X)
	}
	c.Peaks = slices.DeleteFunc(append([]Peak{}, c.Peaks...), func(p Peak) bool { return !finite(p.X) || !finite(p.Y) })
	for i, p := range c.Peaks {
		c.Peaks[i].SE, c.Peaks[i].Color = finiteOrZero(p.SE), cmp.Or(p.Color, Nth(0))
	}
	c.Spans = slices.DeleteFunc(slices.Clone(c.Spans), func(s Span) bool { return !finite(s.From) || !finite(s.To) })
	for i, s := range c.Spans {
		c.Spans[i].Color = cmp.Or(s.Color, Muted)
	}
	c.Notes = append([]string{}, c.Notes...)
	return c
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

func finiteOrZero(x float64) float64 {
	if finite(x) {
		return x
	}
	return 0
}

func (c Chart) looks() map[Color]look {
	looks := map[Color]look{}
	for _, s := range c.Series {
		looks[s.Color] = s.Color.look()
	}
	for _, l := range c.Lines {
		looks[l.Color] = l.Color.look()
	}
	return looks
}

// option builds the axes and the series. The page adds what depends on its size
// and theme, and what go-echarts cannot express, such as error bars.
func (c Chart) option() map[string]any {
	line := charts.NewLine()
	line.SetGlobalOptions(
		charts.WithAnimation(false),
		charts.WithLegendOpts(opts.Legend{Show: opts.Bool(false)}),
		charts.WithTooltipOpts(opts.Tooltip{Show: opts.Bool(false)}),
		charts.WithXAxisOpts(opts.XAxis{Type: c.X.scale(), Name: c.X.title(), NameLocation: "middle"}),
		charts.WithYAxisOpts(opts.YAxis{Type: c.Y.scale(), Name: c.Y.title(), NameLocation: "middle"}),
	)
	for i, s := range c.Series {
		data := make([]opts.LineData, len(s.Points))
		for j, p := range s.Points {
			data[j] = opts.LineData{Name: p.Note, Value: p.value()}
		}
		opacity := opts.Float(float32(1 - s.Fade))
		stroke := opts.LineStyle{Width: float32(s.Style.width()), Opacity: opacity}
		if s.Style == Dots {
			stroke.Opacity = opts.Float(0)
		}
		line.AddSeries(s.Name, data,
			charts.WithSeriesId("series"+strconv.Itoa(i)),
			charts.WithLineChartOpts(opts.LineChart{ShowSymbol: opts.Bool(s.marked())}),
			charts.WithLineStyleOpts(stroke),
			charts.WithItemStyleOpts(opts.ItemStyle{Opacity: opacity}),
		)
	}
	line.Validate()
	option := line.JSON()
	delete(option, "color")
	delete(option, "title")
	delete(option, "toolbox")
	return option
}

// value is the point as an ECharts datum, with no more digits than can be seen.
func (p Point) value() []any {
	hollow := 0
	if p.Hollow {
		hollow = 1
	}
	value := []any{p.X, digits(p.Y, 6), digits(p.SE, 3), hollow, p.Label}
	switch {
	case p.Label != "":
		return value
	case p.Hollow:
		return value[:4]
	case p.SE != 0:
		return value[:3]
	}
	return value[:2]
}

func digits(x float64, n int) json.Number { return json.Number(strconv.FormatFloat(x, 'g', n, 64)) }

func (a Axis) title() string { return strings.TrimSpace(a.Name + " " + a.Symbol) }

func (a Axis) scale() string {
	if a.Log {
		return "log"
	}
	return "value"
}

// width is that of the style's line, in pixels.
func (s Style) width() float64 {
	switch s {
	case Trace:
		return 2
	case Model:
		return 1.75
	default:
		return 1.25
	}
}

// marked reports whether the points have markers. A line through one point would
// be invisible without.
func (s Series) marked() bool {
	return s.Style == Measured || s.Style == Dots || len(s.Points) == 1
}
