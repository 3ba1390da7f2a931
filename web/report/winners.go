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
	doMost := func(best curves) string {
		if len(best) == 1 {
			return quoted(name(best[0])) + " does most"
		}
		return listed(each(best, func(c curve) string { return quoted(name(c)) })) + " alike do most"
	}
	if len(lasting) > 0 && slices.EqualFunc(lasting, widespread, func(c, d curve) bool { return c.Curve == d.Curve }) {
		return fmt.Sprintf("%s on both counts: %s.", doMost(lasting), onsetsMoved(base, lasting[0]))
	}
	verdict := func(b benchmark, best curves) string {
		switch {
		case !slices.ContainsFunc(rivals, func(c curve) bool { return b.shift(base, c) != nil }):
			return ""
		case len(best) == 0:
			return "None makes a significant difference against " + b.foe + "."
		}
		return fmt.Sprintf("%s against %s: λ = %s in place of %s.", doMost(best), b.foe, estimate(*b.of(best[0])), number(b.of(base).Mean))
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
	lasts, widespread := from(lastingOnset), from(widespreadOnset)
	if lasts == widespread {
		return "an infection lasts and is widespread " + lasts
	}
	return "an infection lasts " + lasts + ", and is widespread " + widespread
}

func roughOnset(o *measure.Onset) bool { return o != nil && !o.Converged }
