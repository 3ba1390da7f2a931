package report

import (
	"cmp"
	"fmt"
	"slices"

	"sislab/sim/measure"
)

// winner says which of the rivals raises an onset most above the base's, such as: “Random” does most against a
// widespread infection. Those that are level with it within their errors are named too.
func winner(b benchmark, base curve, rivals curves, name func(curve) string) string {
	rivals = filter(rivals, func(c curve) bool { return b.shift(base, c) != nil })
	if len(rivals) == 0 {
		return ""
	}
	slices.SortStableFunc(rivals, func(c, d curve) int { return cmp.Compare(b.of(d).Mean, b.of(c).Mean) })
	best := rivals[0]
	if gain := *b.shift(base, best); gain.Mean < 0 || !significant(gain) {
		return "None makes a significant difference against " + b.foe + "."
	}
	level := filter(rivals, func(c curve) bool { return !significant(*b.shift(c, best)) })
	verb := "does"
	if len(level) > 1 {
		verb = "alike do"
	}
	return fmt.Sprintf("%s %s most against %s: λ = %s in place of %s.",
		listed(each(level, func(c curve) string { return quoted(name(c)) })), verb, b.foe, estimate(*b.of(best)), number(b.of(base).Mean))
}

// winners names one for each onset.
func winners(base curve, rivals curves, name func(curve) string) string {
	return sentences(winner(lastingOnset, base, rivals, name), winner(widespreadOnset, base, rivals, name))
}

// onsetsMoved says in a clause where both onsets lie in c, and where they lay in the base.
func onsetsMoved(base, c curve) string {
	from := func(b benchmark) string {
		to, d := b.of(c), b.shift(base, c)
		switch {
		case d == nil:
			return "from λ = " + estimate(*to)
		case !significant(*d):
			return "from λ = " + estimate(*to) + " as before"
		}
		return "from λ = " + estimate(*to) + " in place of " + number(b.of(base).Mean)
	}
	if c.widespread() == nil {
		return "an infection lasts " + from(lastingOnset)
	}
	return "an infection lasts " + from(lastingOnset) + ", and is widespread " + from(widespreadOnset)
}

func roughOnset(o *measure.Onset) bool { return o != nil && !o.Converged }
