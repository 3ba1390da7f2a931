package describe

import (
	"fmt"
	"math"
	"slices"

	"sislab/sim/network/format"
	"sislab/sim/study"
)

// Offers says which weights, directions and times of a file were left out, and the flags that keep them.
func Offers(r format.Report, kept study.Network) string {
	if kept.Weights != "" {
		r.Weights = nil
	}
	directions := r.Directions != "" && !kept.Directed
	times := len(r.Times) > 0 && r.Times[0].Likely && kept.Times == nil
	if !directions && !times && len(r.Weights) == 0 {
		return ""
	}
	var p page
	p.heading("The file has more than was used. To keep it, add:")
	if times {
		p.row("--times auto", r.Times[0].Title+"; give --infectious-period too")
	}
	if directions {
		p.row("--directed", map[string]string{
			"declared": "the file says that its edges have directions",
			"apparent": "the file tells the two ways round of an edge apart",
		}[r.Directions])
	}
	for _, w := range r.Weights {
		p.row("--weights "+shellQuote(w.Choice), spread(w))
	}
	return "\n" + p.String()
}

func spread(w format.WeightSource) string {
	switch {
	case w.Problem != "":
		return w.Title + ", once this is mended: " + w.Problem
	case w.Most == 0:
		return w.Title
	case w.Histogram == nil:
		return fmt.Sprintf("%s: always %s", w.Title, amount(w.Most))
	}
	return fmt.Sprintf("%s: %s %s %s, median %s", w.Title, amount(w.Least), bars(w.Histogram), amount(w.Most), amount(w.Median))
}

// bars draws values from 0 up, one character each.
func bars[T int | float64](values []T) string {
	heights, tallest := []rune(" ▁▂▃▄▅▆▇█"), max(float64(slices.Max(values)), math.SmallestNonzeroFloat64)
	var shape []rune
	for _, x := range values {
		shape = append(shape, heights[int(math.Ceil(float64(x)/tallest*float64(len(heights)-1)))])
	}
	return string(shape)
}

// pooled shortens values to what fits on a line, by the highest of some neighbours.
func pooled(values []float64) (highest []float64) {
	const width = 40
	for neighbours := range slices.Chunk(values, (len(values)+width-1)/width) {
		highest = append(highest, slices.Max(neighbours))
	}
	return highest
}
