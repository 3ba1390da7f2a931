package study

import (
	"fmt"
	"slices"
	"strconv"

	"sislab/sim/measure"
	"sislab/sim/study/internal/lists"
)

// Result returns what has been found so far. The caller must not change it, since
// parts are shared between results.
func (r *Run) Result() *Result {
	r.mu.Lock()
	jobs, expected := r.copyJobs(), r.expected
	result := &Result{
		Version: resultVersion, Engine: EngineVersion, Finished: !r.ended.IsZero() && r.err == nil,
		Study: r.study, Warnings: []string{}, Curves: []Curve{}, Drawing: r.drawing,
	}
	stopped := r.err != nil
	r.mu.Unlock()
	if len(jobs) == 0 {
		return result
	}
	if at := slices.IndexFunc(jobs, func(j job) bool { return j.summary != nil }); at >= 0 {
		result.Warnings = append(result.Warnings, doubtsAmong(jobs[at].summary.Notes)...)
	}
	for own := range slices.Chunk(jobs, *r.study.Realizations) {
		curve, warnings := r.study.curve(own)
		result.Curves = append(result.Curves, curve)
		result.Warnings = append(result.Warnings, warnings...)
	}
	result.Warnings = append(result.Warnings, r.study.unused()...)
	if stopped {
		result.Warnings = append(result.Warnings, "The run was stopped before it finished; this is what had been measured.")
	}
	if len(r.study.Sizes) > 1 {
		result.addScaling(expected)
	}
	return result
}

// curve puts together the realizations of one size and immunization.
func (s Study) curve(jobs []job) (c Curve, warnings []string) {
	first := jobs[0]
	c = Curve{Label: s.label(first), Size: first.population, Variant: first.variant, Immunized: first.removed, MeanField: first.meanField, Flattened: first.flattened, Shuffled: first.shuffled}
	c.Immunized.Spec = s.Immunize[first.variant]
	c.Immunized.Labels = append([]string{}, c.Immunized.Labels...)
	for _, j := range jobs {
		f := j.findings()
		c.Realizations = append(c.Realizations, Realization{
			Network: j.summary, Fits: f.Fits, Transitions: f.Transitions,
			Points: append([]measure.Point{}, f.Points...), Peaks: append([]measure.Peak{}, f.Peaks...),
		})
		for _, warning := range slices.Concat(s.networkWarnings(j), f.Warnings, s.belowBound(j, f.Peaks)) {
			warnings = append(warnings, s.attribute(j, warning))
		}
	}
	c.Realization = c.Realizations[0]
	if len(jobs) == 1 {
		c.Realizations = nil
		return c, warnings
	}
	c.Peaks, c.Onsets = averagePeaks(c.Realizations), averageOnsets(c.Realizations)
	if points, ok := averagePoints(c.Realizations); ok {
		c.Points = points
	}
	c.Realizations = lists.Each(c.Realizations, Realization.withoutMaps)
	return c, warnings
}

func (j job) findings() measure.Findings {
	switch {
	case j.final != nil:
		return *j.final
	case j.sweep != nil:
		return j.sweep.Findings()
	}
	return measure.Findings{}
}

// smallNetwork is the size below which a peak is about as wide as its own λ.
const smallNetwork = 100

func (s Study) networkWarnings(j job) (warnings []string) {
	if j.summary == nil {
		return nil
	}
	if spec := s.Immunize[j.variant]; immunizes(spec) && j.removed.Count+j.removed.Cut == 0 {
		warnings = append(warnings, fmt.Sprintf("The strategy %q chose no node, so this is the whole network.", spec.Strategy))
	}
	switch n := j.summary; {
	case n.Edges == 0:
	case n.GiantNodes*5 < n.Nodes:
		warnings = append(warnings, fmt.Sprintf(
			"The network is in fragments: the largest holds %d of %d nodes. No epidemic can reach most of it, and a peak belongs to one fragment.",
			n.GiantNodes, n.Nodes))
	case n.Strong != nil && n.Strong.Nodes > 0 && n.Strong.Nodes < smallNetwork && s.Lambdas == nil && s.Method != theoryMethod:
		warnings = append(warnings, fmt.Sprintf(
			"At most %d nodes can all reach each other, so there is no sharp transition: an infection lasts only among those, and a peak marks a broad crossover.", n.Strong.Nodes))
	case n.GiantNodes < smallNetwork && s.Lambdas == nil && s.Method != theoryMethod:
		warnings = append(warnings, fmt.Sprintf(
			"With only %d connected nodes there is no sharp transition: every epidemic soon dies out, and a peak marks a broad crossover.", n.GiantNodes))
	}
	if j.variant == 0 && j.realization == 0 && !j.shuffled {
		warnings = append(warnings, j.summary.Record.repeats()...)
	}
	for _, m := range j.meanField {
		if len(m.X) == 0 && j.realization == 0 {
			warnings = append(warnings, fmt.Sprintf("The mean field %q is not drawn. %s", m.Theory, m.Note))
		}
	}
	return warnings
}

// attribute says which network a warning is about, if there are several.
func (s Study) attribute(j job, warning string) string {
	switch {
	case *s.Realizations > 1:
		return fmt.Sprintf("%s, realization %d: %s", s.label(j), j.realization+1, warning)
	case len(s.Immunize) > 1 || len(s.Sizes) > 1 || j.flattened || j.shuffled:
		return s.label(j) + ": " + warning
	}
	return warning
}

func (s Study) label(j job) string {
	variant := s.Immunize[j.variant]
	nodes, _ := j.network.Size()
	switch {
	case j.flattened:
		return "Flattened"
	case j.shuffled:
		return "Shuffled"
	case len(s.Sizes) > 1 && (len(s.Immunize) > 1 || immunizes(variant)):
		return "N = " + grouped(nodes) + ", " + variant.String()
	case len(s.Sizes) > 1:
		return "N = " + grouped(nodes)
	case len(s.Immunize) > 1 || immunizes(variant):
		return variant.String()
	}
	return j.network.String()
}

func grouped(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", grouped(n/1000), n%1000)
}
