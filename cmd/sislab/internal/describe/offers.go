package describe

import (
	"fmt"
	"slices"

	"sislab/sim/network/format"
	"sislab/sim/study"
)

// Offers says which weights and directions of a file were left out, and the flags that keep them.
func Offers(r format.Report, kept study.Network) string {
	if kept.Weights != "" {
		r.Weights = nil
	}
	directions := r.Directions != "" && !kept.Directed
	if !directions && len(r.Weights) == 0 {
		return ""
	}
	var p page
	p.heading("The file has more than was used. To keep it, add:")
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
	bars, tallest := []rune(" ▁▂▃▄▅▆▇█"), slices.Max(w.Histogram)
	var shape []rune
	for _, n := range w.Histogram {
		shape = append(shape, bars[(n*(len(bars)-1)+tallest-1)/tallest])
	}
	return fmt.Sprintf("%s: %s %s %s, median %s", w.Title, amount(w.Least), string(shape), amount(w.Most), amount(w.Median))
}
