package format

import (
	"math"
	"slices"

	"sislab/sim/network/format/internal/draft"
)

// WeightSource is a column or attribute whose values could be the edges' weights. Its figures
// are those of the positive values among the first 100,000 edges as they are listed.
type WeightSource struct {
	// Choice is the [Options.Weights] that picks it.
	Choice string `json:"choice"`
	Title  string `json:"title"`
	// Own is set for the one that "auto" picks.
	Own bool `json:"own,omitempty"`

	Least  float64 `json:"least,omitempty"`
	Median float64 `json:"median,omitempty"`
	Most   float64 `json:"most,omitempty"`
	// Histogram counts the values in bins of equal ratio, from Least to Most.
	Histogram []int `json:"histogram,omitempty"`

	// Problem says, with its line, which value keeps it from being used.
	Problem string `json:"problem,omitempty"`
}

// TimeSource is a column, an attribute or another part of a file that could hold the edges' times.
type TimeSource struct {
	// Choice is the [Times.Column] that picks it.
	Choice string `json:"choice"`
	Title  string `json:"title"`
	// Likely is set for the one that looks like times.
	Likely bool `json:"likely,omitempty"`
}

// histogramBins is as many as fit beside a name, as small bars.
const histogramBins = 12

// weightSources lists what would give the edges different weights, the format's own first.
func weightSources(d *draft.Draft) (sources []WeightSource) {
	own := d.OwnAttribute()
	for _, a := range d.Numeric() {
		values, problem := a.Sample()
		s := WeightSource{Choice: a.Choice(), Title: a.Title(), Own: a == own}
		if problem != nil {
			s.Problem = problem.Error()
		}
		switch s.describe(values); {
		case s.Problem == "" && s.Least == s.Most && s.Most <= 1 && s.Most == math.Trunc(s.Most): // all 1, or all 0
		case s.Own:
			sources = slices.Insert(sources, 0, s)
		default:
			sources = append(sources, s)
		}
	}
	if d.Repeats > 0 {
		sources = append(sources, WeightSource{Choice: draft.RowCounts, Title: "how often an edge is listed"})
	}
	return sources
}

func (s *WeightSource) describe(values []float64) {
	if len(values) == 0 {
		return
	}
	slices.Sort(values)
	s.Least, s.Median, s.Most = values[0], values[len(values)/2], values[len(values)-1]
	low, span := math.Log(s.Least), math.Log(s.Most)-math.Log(s.Least)
	if span <= 0 {
		return
	}
	s.Histogram = make([]int, histogramBins)
	for _, x := range values {
		s.Histogram[min(int(histogramBins*(math.Log(x)-low)/span), histogramBins-1)]++
	}
}
