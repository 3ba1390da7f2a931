package measure

import (
	"fmt"
	"math"
)

func (s *search) findings(st *state) (f Findings) {
	v := s.survey(st)
	for _, r := range v.readings {
		f.Points = append(f.Points, r.point)
	}
	for i := range v.hills {
		f.Peaks = append(f.Peaks, s.peak(st, v, i))
	}
	if st.Done {
		f.Warnings = s.warnings(st, v, f.Peaks)
	}
	return f
}

func (s *search) peak(st *state, v survey, i int) Peak {
	h, fit := v.hills[i], v.placed(i)
	p := Peak{Lambda: math.Exp(fit.x), Height: math.Exp(fit.y), Note: s.doubt(st, v, i, fit.sigma())}
	p.SE, p.HeightSE, p.Converged = p.Lambda*fit.sigma(), p.Height*fit.ySigma, p.Note == ""

	probe := s.probeOf(st, v, i)
	if probe.Stationary != nil {
		p.Above = &Above{Lambda: probe.Lambda, Rho: probe.Rho, Participation: probe.Participation}
	}
	var above []reading
	for _, k := range v.knots[h.top+1 : h.right+1] {
		above = append(above, v.readings[k.index])
	}
	witnessed := justAbove(p, above)
	if witnessed.Stationary == nil {
		witnessed = probe
	}
	p.Kind, p.Evidence = s.witness.classify(witnessed, i == len(v.hills)-1)
	return p
}

// doubt says why a peak has not converged, or nothing if it has.
func (s *search) doubt(st *state, v survey, i int, sigma float64) string {
	target := s.Precision * sharpness(st)
	switch {
	case !st.Done:
		return "The search has not finished."
	case v.hidden(i):
		return "Runs near it were censored, so it may lie anywhere among them and is higher than shown. Raise lifespan.max_events to see further."
	case !v.readings[v.knots[v.hills[i].top].index].point.Converged || v.pending(i):
		return "The points at its top have not converged. Refine the run, or give it more time."
	case sigma <= target:
		return ""
	}
	cause := "the grid of λ is too coarse for that. Add values near the peak"
	if st.Limited {
		cause = "the work limit was reached. Refine the run, or raise effort"
	} else if s.fixed {
		cause = "the set time or number of runs is too small for that. Refine the run"
	}
	return fmt.Sprintf("Its error is %.2g%%, not the %.2g%% asked for: %s.", 100*sigma, 100*target, cause)
}

func (s *search) warnings(st *state, v survey, peaks []Peak) (warnings []string) {
	warn := func(format string, args ...any) { warnings = append(warnings, fmt.Sprintf(format, args...)) }
	if !s.edges {
		warn("The network has no edges, so nothing spreads and there is no threshold.")
		return warnings
	}
	for _, p := range peaks {
		if !p.Converged {
			warn("The peak of %s near λ = %.3g has not converged. %s", s.symbol, p.Lambda, p.Note)
		}
	}
	for _, h := range suspects(v.knots, v.hills) {
		warn("%s may have a peak near λ = %.3g that does not yet stand clear of the noise. Refine the run to decide.", s.symbol, math.Exp(v.knots[h.top].x))
	}
	var doubtful, censored []float64
	for _, r := range v.readings {
		if o := r.point.Outbreaks; o != nil && o.Censored > 0 {
			censored = append(censored, r.point.Lambda)
		} else if !r.point.Converged {
			doubtful = append(doubtful, r.point.Lambda)
		}
	}
	if len(censored) > 0 {
		warn("Some runs were censored %s: the infection neither died out nor covered the network within lifespan.max_events.", where(censored))
	}
	if l, ok := s.curve.(*lifespan); ok && l.blank.Cover <= 1 {
		warn("The hub alone covers that share of its component, so every run is endemic at once and there is no T̄. Raise lifespan.coverage, or use the quasi-stationary method.")
		return warnings
	}
	if len(doubtful) > 0 {
		warn("%d of %d points did not converge, %s; each says why.", len(doubtful), len(v.readings), where(doubtful))
	}
	if st.Limited {
		warn("The work limit ended the search. Refine the run, or raise effort, to go on.")
	}
	if len(peaks) == 0 && (s.Lambdas == nil || len(s.Lambdas) > 2) && !s.Lifespan.ToExtinction {
		warn("%s has no peak that stands clear of the noise between λ = %.3g and %.3g.",
			s.symbol, v.readings[0].point.Lambda, v.readings[len(v.readings)-1].point.Lambda)
	}
	return warnings
}

func where(lambdas []float64) string {
	if len(lambdas) == 1 {
		return fmt.Sprintf("at λ = %.4g", lambdas[0])
	}
	return fmt.Sprintf("between λ = %.4g and %.4g", lambdas[0], lambdas[len(lambdas)-1])
}
