package report

import (
	"cmp"
	"fmt"
	"slices"

	"sislab/sim/measure"
)

// leaders returns the rival that raises an onset most above the base's, and those that are level with it within
// their errors. There are none if it makes no significant difference.
func leaders(b benchmark, base curve, rivals curves) curves {
	rivals = filter(rivals, func(c curve) bool { return b.shift(base, c) != nil })
	slices.SortStableFunc(rivals, func(c, d curve) int { return cmp.Compare(b.of(d).Mean, b.of(c).Mean) })
	if len(rivals) == 0 || b.shift(base, rivals[0]).Mean < 0 || !significant(*b.shift(base, rivals[0])) {
		return nil
	}
	return filter(rivals, func(c curve) bool { return !significant(*b.shift(c, rivals[0])) })
}

// winners says who leads for each onset, or nothing while no rival has one.
func winners(base curve, rivals curves, name func(curve) string) string {
	lasting, widespread := leaders(lastingOnset, base, rivals), leaders(widespreadOnset, base, rivals)
	if len(lasting) == 1 && len(widespread) == 1 && lasting[0].Curve == widespread[0].Curve {
		return fmt.Sprintf("%s does most on both counts: %s.", quoted(name(lasting[0])), onsetsMoved(base, lasting[0]))
	}
	verdict := func(b benchmark, best curves) string {
		verb := "does"
		switch {
		case !slices.ContainsFunc(rivals, func(c curve) bool { return b.shift(base, c) != nil }):
			return ""
		case len(best) == 0:
			return "None makes a significant difference against " + b.foe + "."
		case len(best) > 1:
			verb = "alike do"
		}
		return fmt.Sprintf("%s %s most against %s: λ = %s in place of %s.",
			listed(each(best, func(c curve) string { return quoted(name(c)) })), verb, b.foe, estimate(*b.of(best[0])), number(b.of(base).Mean))
	}
	return sentences(verdict(lastingOnset, lasting), verdict(widespreadOnset, widespread))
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
