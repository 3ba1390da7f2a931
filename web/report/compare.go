package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"sislab/sim/measure"
)

// difference returns b − a, whose errors are taken to be independent.
func difference(a, b measure.Estimate) measure.Estimate {
	d := measure.Estimate{Mean: b.Mean - a.Mean}
	if a.SE != nil && b.SE != nil {
		d.SE = new(math.Hypot(*a.SE, *b.SE))
	}
	return d
}

// significant reports whether a difference is more than twice its error.
func significant(d measure.Estimate) bool { return math.Abs(d.Mean) > 2*errorOf(d) }

// benchmark is the number by which curves of one method are compared.
type benchmark struct {
	key, label string
	noun       string // as in "the threshold rises"
	foe        string // as in "does most against a lasting infection"
	of         func(curve) *measure.Estimate
	also       *benchmark // a second one that goes with it
}

const peakLabel = "Threshold"

// The benchmarks of curves that one peak does not sum up.
var (
	lastingOnset = benchmark{"threshold", "Lasts from", "the rate from which an infection lasts", "a lasting infection",
		func(c curve) *measure.Estimate { return onsetEstimate(c.lasting()) }, &widespreadOnset}
	widespreadOnset = benchmark{"widespread", "Widespread from", "the rate from which it is widespread", "a widespread infection",
		func(c curve) *measure.Estimate { return onsetEstimate(c.widespread()) }, nil}
)

// benchmarkFor compares onsets or thresholds where they were measured, else prevalence
// at the highest λ, else a theory's thresholds.
func benchmarkFor(all curves) benchmark {
	switch m, rates := all[0].method, all.rates(); {
	case all.byOnsets():
		return lastingOnset
	case m.peaked != nil:
		return benchmark{"threshold", peakLabel, "the threshold", "", func(c curve) *measure.Estimate {
			if p := c.threshold(); p != nil {
				return new(peakEstimate(*p))
			}
			return nil
		}, nil}
	case m.level != nil && len(rates) > 0:
		what := "prevalence at λ = " + setting(rates[len(rates)-1])
		if !all[0].dynamics.Stationary {
			what = "share ever infected at λ = " + setting(rates[len(rates)-1])
		}
		return benchmark{"prevalence", capitalized(what), "the " + what, "", func(c curve) *measure.Estimate {
			return levelAt(c, rates[len(rates)-1]).value
		}, nil}
	}
	best := append(all.ranked(), theory{Key: "threshold", Name: "theory"})[0]
	noun := "the threshold of " + inSentence(best.Name)
	if plainWord := strings.ToLower(best.Name); plainWord == inSentence(best.Name) {
		noun = "the " + plainWord + " threshold"
	}
	return benchmark{best.Key, capitalized(best.Name) + " threshold", noun, "", func(c curve) *measure.Estimate {
		if x := best.on(c.Network); x != nil {
			return &measure.Estimate{Mean: *x}
		}
		return nil
	}, nil}
}

// shift returns how far the benchmark moved from base to c, or nil.
func (b benchmark) shift(base, c curve) *measure.Estimate {
	from, to := b.of(base), b.of(c)
	if from == nil || to == nil {
		return nil
	}
	return new(difference(*from, *to))
}

// movement words the shift from base to c.
func (b benchmark) movement(base, c curve) string {
	from, to, noun := b.of(base), b.of(c), b.noun
	if p, q := base.threshold(), c.threshold(); b.label == peakLabel && (p != nil && !base.isThreshold(*p) || q != nil && !c.isThreshold(*q)) {
		noun = "the last peak"
	}
	switch d := b.shift(base, c); {
	case to == nil:
		return ""
	case from == nil:
		return noun + " is " + estimate(*to)
	case !significant(*d):
		return fmt.Sprintf("%s stays at %s, with no significant shift (%s)", noun, number(to.Mean), signed(d.Mean, estimate(*d)))
	case d.Mean > 0:
		return fmt.Sprintf("%s rises by %s, from %s to %s", noun, estimate(*d), number(from.Mean), number(to.Mean))
	default:
		return fmt.Sprintf("%s falls by %s, from %s to %s", noun, estimate(difference(*to, *from)), number(from.Mean), number(to.Mean))
	}
}

// unmatched returns the peaks of a that have no counterpart in b. The thresholds
// answer each other; any other peak answers the nearest one left.
func unmatched(a, b curve) (lost []measure.Peak) {
	others := func(c curve) []measure.Peak {
		if a.threshold() == nil || b.threshold() == nil {
			return slices.Clone(c.Peaks)
		}
		return filter(c.Peaks, func(p measure.Peak) bool { return p.Lambda != c.threshold().Lambda })
	}
	lost = others(a)
	for _, p := range others(b) {
		if len(lost) > 0 {
			gaps := each(lost, func(q measure.Peak) float64 { return math.Abs(math.Log(q.Lambda / p.Lambda)) })
			nearest := slices.Index(gaps, slices.Min(gaps))
			lost = slices.Delete(lost, max(nearest, 0), max(nearest, 0)+1)
		}
	}
	return lost
}

// peakChanges says which peaks vanished and appeared.
func peakChanges(base, c curve) (clauses []string) {
	if len(base.Points) == 0 || len(c.Points) == 0 {
		return nil
	}
	for _, p := range unmatched(base, c) {
		clauses = append(clauses, fmt.Sprintf("the %s peak at λ = %s vanishes", p.Kind, number(p.Lambda)))
	}
	for _, p := range unmatched(c, base) {
		clauses = append(clauses, fmt.Sprintf("%s appears at λ = %s", kindOf(p, "peak"), number(p.Lambda)))
	}
	return clauses
}

// outcome says in a clause all that differs in c.
func (b benchmark) outcome(base, c curve) string {
	if b.also != nil && b.of(c) != nil {
		return onsetsMoved(base, c)
	}
	clauses := appendNew(peakChanges(base, c), b.movement(base, c))
	switch {
	case len(clauses) > 0:
		return listed(clauses)
	case c.Network != nil && c.Network.Edges == 0:
		return "no edge is left, so nothing spreads"
	case c.tooQuiet():
		return "no λ makes an infection outlast the quiet times"
	case !c.result.Finished && len(c.Points) == 0:
		return "nothing is measured yet"
	case c.method.peaked != nil:
		return "no peak stands clear of the noise"
	case c.method.level != nil:
		return "no run survives"
	}
	return b.noun + " is undefined"
}

// comparisonAnswer leads with the variant that changes most, or with the best for each onset, and has a sentence for
// each of the others.
func comparisonAnswer(all curves) (headline string, details []string) {
	b, base := benchmarkFor(all), all[0]
	largest := math.Inf(-1)
	for _, c := range all[1:] {
		sentence := fmt.Sprintf("With %s, %s.", quoted(c.name), b.outcome(base, c))
		size := -1.0
		if d := b.shift(base, c); d != nil {
			size = math.Abs(d.Mean)
		}
		if size > largest {
			headline, largest = sentence, size
		}
		details = append(details, sentence)
		if changes := peakChanges(base, c); b.also != nil && changes != nil {
			details = append(details, fmt.Sprintf("With %s, %s.", quoted(c.name), listed(changes)))
		}
	}
	if b.also != nil && len(all) > 2 {
		headline = cmp.Or(winners(base, all[1:], func(c curve) string { return c.name }), headline)
	}
	details = filter(details, func(sentence string) bool { return sentence != headline })
	if base.Network != nil {
		own, _ := base.answer()
		details = append(details, fmt.Sprintf("All are compared with %s. %s", quoted(base.name), own))
	}
	switch rough := func(c curve) bool { return roughOnset(c.lasting()) || roughOnset(c.widespread()) }; {
	case !all.finished():
	case b.also != nil && slices.ContainsFunc(all, rough):
		headline += " Not every rate has converged."
	case b.also == nil && slices.ContainsFunc(all, curve.doubtful):
		headline += " Not every peak has converged."
	}
	return headline, details
}

func (c curve) doubtful() bool {
	return slices.ContainsFunc(c.Peaks, func(p measure.Peak) bool { return !p.Converged })
}
