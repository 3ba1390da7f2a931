package measure

import (
	"fmt"
	"math"
	"slices"

	"sislab/sim/measure/internal/search"
)

// doubt says why a peak or an onset has not converged, or nothing if it has.
func (f *finder) doubt(c curveFindings, p search.Position) string {
	switch p.Doubt {
	case search.None:
		return ""
	case search.Unfinished:
		return "The search has not finished."
	case search.Hidden:
		return "It lies in a range that could not be resolved, and its error says how well that places it."
	case search.Flat:
		return "The curve is level over a wide range of λ, as its error shows, so this network has no sharp threshold. The chance of a large outbreak says more."
	case search.Unsettled:
		return "The points at its top have not converged. Refine the run, or give it more time."
	case search.Sparse:
		return "It rests on too few points. Add values of λ near it."
	}
	cause := "the grid of λ is too coarse for that. Add values near it"
	if c.limited {
		cause = "the work limit was reached. Refine the run, or raise effort"
	} else if f.quota {
		cause = "the set time or number of runs is too small for that. Refine the run"
	} else if f.record.lap > 0 && f.Lambdas == nil {
		cause = "on this record that would take very long. Refine the run to narrow it"
	} else if f.Lambdas == nil {
		cause = "on this network that would take very long. Refine the run to narrow it"
	}
	return fmt.Sprintf("Its error is %.2g%%, not the %.2g%% asked for: %s.", math.Ceil(1000*p.SE/p.Lambda)/10, 100*p.Target, cause)
}

func unresolvedCause(r search.Range) string {
	switch r.Worst {
	case search.Censored:
		return "Outbreaks neither die out nor cover the network within lifespan.max_events: a dense domain traps them. Raise that limit to see further."
	case search.Trapped:
		return "Chains that start in different places settle in different states: a domain stays on or off for longer than they run. More effort narrows the range only slowly."
	}
	return "The chains relax too slowly to agree. Refine the run, or raise effort."
}

// warnings are those about one component's curve, which is finished.
func (f *finder) warnings(c curveFindings, peaks []Peak) []string {
	warnings, hopeless := c.method.warnings(c.readings)
	warn := func(format string, args ...any) { warnings = append(warnings, fmt.Sprintf(format, args...)) }
	if hopeless {
		return c.attributed(warnings)
	}
	for _, p := range peaks {
		if !p.Converged {
			warn("The peak of %s near λ = %.3g has not converged. %s", f.symbol, p.Lambda, p.Note)
		}
	}
	for _, lambda := range c.Suspects {
		warn("%s may have a peak near λ = %.3g that does not yet stand clear of the noise. Refine the run to decide.", f.symbol, lambda)
	}
	for _, r := range c.Unresolved {
		warn("%s did not converge %s, and that range is unresolved. %s", f.symbol, where([]float64{r.From, r.To}), unresolvedCause(r))
	}
	var doubtful []float64
	for i, p := range c.points {
		if !p.Converged && !slices.ContainsFunc(c.Unresolved, func(r search.Range) bool { return r.First <= i && i <= r.Last }) {
			doubtful = append(doubtful, p.Lambda)
		}
	}
	if len(doubtful) > 0 {
		warn("%d of %d points did not converge, %s; each says why.", len(doubtful), len(c.points), where(doubtful))
	}
	if c.outline != nil && c.outline.Beyond > 0 {
		warn("The curve leaves out %d nodes from node %s on. The infection reaches them but cannot come back, and they might keep it by themselves, so they are searched apart.",
			c.outline.Beyond, c.outline.FirstBeyond)
	}
	if c.limited {
		warn("The work limit ended the search. Refine the run, or raise effort, to go on.")
	}
	if len(peaks) == 0 && len(c.points) > 2 && f.peaked {
		warn("%s has no peak that stands clear of the noise between λ = %.3g and %.3g.", f.symbol, c.points[0].Lambda, c.points[len(c.points)-1].Lambda)
	}
	return c.attributed(warnings)
}

// attributed names the component in each warning, unless it is the largest.
func (c curveFindings) attributed(warnings []string) []string {
	for i, warning := range warnings {
		if c.at.Component > 0 {
			warnings[i] = fmt.Sprintf("In the separate component of node %s: %s", c.outline.Watched[0].Label, warning)
		}
	}
	return warnings
}

// networkWarnings are those about all components together. A grid that was given need
// not hold the onsets, and gets no warning about them.
func (f *finder) networkWarnings(st *state, onsets *Onsets) (warnings []string) {
	if screens := screensOf(st); len(screens) > 0 && len(screens[screenLasting].Lasting) > mostFollowed {
		warnings = append(warnings, fmt.Sprintf("An infection lasts in %d separate components about as soon as in the largest, or sooner. Not all of them have a curve, but the first to do so has.",
			len(screens[screenLasting].Lasting)))
	}
	if onsets == nil || f.Lambdas != nil {
		return warnings
	}
	if c := f.ceilingOf(st); c.brief {
		return append(warnings, f.record.tooQuiet(c, *f.QS.Horizon))
	}
	if onsets.Lasting == nil {
		mend := "Lower qs.horizon, or raise effort."
		if rule := f.spec().Rule(); rule.Immunity {
			mend = fmt.Sprintf("At most %.2g%% of the nodes can stay infected at this waning rate, and on this network a wave burns out first. "+
				"The lifespan method finds where waves begin.", 100*saturation(rule))
		}
		return append(warnings, fmt.Sprintf("No λ was found at which an infection lasts %g infectious periods. %s", *f.QS.Horizon, mend))
	}
	for i, o := range []*Onset{onsets.Lasting, onsets.Widespread} {
		if o != nil && !o.Converged && (i == 0 || o.Lambda != onsets.Lasting.Lambda) {
			warnings = append(warnings, fmt.Sprintf("The onset of a %s infection near λ = %.3g has not converged. %s", []string{"lasting", "widespread"}[i], o.Lambda, o.Note))
		}
	}
	return warnings
}

func where(lambdas []float64) string {
	if first, last := lambdas[0], lambdas[len(lambdas)-1]; first != last {
		return fmt.Sprintf("between λ = %.4g and %.4g", first, last)
	}
	return fmt.Sprintf("at λ = %.4g", lambdas[0])
}
