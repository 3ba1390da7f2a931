package measure

import (
	"fmt"
	"math"
	"slices"

	"sislab/sim/measure/internal/search"
	"sislab/sim/measure/internal/stats"
)

// What the chains of a point must show.
const (
	// R̂² is the factor by which pooling inflates χ. Above agreeingRHat the chains
	// disagree, and χ is not used. A converged point has at most convergedRHat.
	agreeingRHat, convergedRHat = 1.1, 1.05
	// The effective sample size of a converged point, below which χ is noticeably too
	// low and its error unreliable, and that from which χ is used at all.
	enoughSamples, fewestSamples = 40, 10
	// Chains have settled apart if their F ratio is above settledF, which independent
	// batches of one distribution give once in thousands of times, and it matters:
	// by R̂, or because their means differ by over apartRatio.
	settledF, apartRatio = 10, 1.2
	// Above trappedRHat their distributions hardly overlap, and they will not mix soon.
	trappedRHat = 1.4

	// The floors under the relative error of χ in a search. The first two are over the root
	// of the sample size, since the jackknife sees too little of a domain that has switched
	// only a few times. The last holds while restarts still remember a disturbance.
	smallSampleError, largeSampleError, unsettledError = 1.5, 0.5, 0.08
	// roughestError is the relative error above which no point counts as converged.
	roughestError = 0.2
	// Above meaninglessError, χ rests on a single stretch of a single chain.
	meaninglessError = 0.7

	// A point is steady with over steadyNodes infected, and steadyRatio times χ, which is about their number at
	// a transition. Chains that drift or disagree only raise χ, so this can be told early.
	steadyNodes, steadyRatio = 3000, 100
	// From a lifetime of countedLifetime on, counting the extinctions has half the variance of timing how long
	// one node was left. Both have the same mean.
	countedLifetime = 20
	// An infection that lives less than briefLifetime has lit no domain.
	briefLifetime = 5
)

func (q qs) read(g group) reading {
	r := reading{point: Point{Lambda: g.lambda, Stationary: &Stationary{}, Events: g.events()}}
	r.Rising = make([]search.Reading, 2)
	p, lanes := &r.point, works[chainPair](g)
	chains, pairs := tracksOf(lanes)
	if len(chains) == 0 {
		p.Note = "It is still relaxing: nothing has been averaged yet."
		return r
	}
	n, e := float64(q.Population), chains.estimator()
	mean, meanSE := e.of(unit.mean)
	p.Rho, r.Infected = estimate(mean/n, meanSE/n), mean
	if p.Chi = estimate(e.of(unit.chi)); q.record.lap > 0 { // the two chains of a pair then share one estimate
		p.Chi = estimate(pairs.estimator().of(unit.chi))
	}
	p.Averaged = stats.Round(e.long.sum().Time, fineDigits)
	dying := unit.single
	if e.long.sum().single() < 1.0/countedLifetime {
		dying = unit.deathRate
	}
	if rate, se := e.of(dying); rate > 0 {
		p.Tau = estimate(1/rate, se/rate/rate)
	} else {
		p.TauAtLeast = p.Averaged
	}
	if nodes, se := pairs.estimator().of(unit.participation); se < nodes/2 {
		p.Participation = estimate(min(nodes, float64(q.outline.Nodes))/n, se/n)
	}

	r.Value, r.Steady = p.Chi.reading(), mean > max(steadyNodes, steadyRatio*p.Chi.Mean)
	var leastError float64
	r.Status, leastError, p.Note = diagnose(p, lanes, chains, e)
	if r.Status >= search.Unmixed && !r.Steady && len(lanes) == 1 && lanes[0].Average == 0 {
		p.Participation = nil // a lone pair on two different hubs hardly overlaps, as if it were spread out
	}
	if r.Status == search.Unmixed && q.merelySlow(r) {
		r.Status, leastError = search.Rough, max(roughestError, p.RHat*p.RHat-1)
	}
	if p.Note == "" && !g.complete() {
		r.Status, p.Note = search.Rough, "Its averaging time is not over."
	}
	r.Value.Error, p.Converged = max(r.Value.Error, leastError), p.Note == ""
	r.Rising[0], r.Rising[1] = lifetimeReading(p), p.Rho.reading()
	if r.Status >= search.Unmixed || r.Steady && !p.Converged {
		r.Rising[0] = spanning(r.Rising[0], e.whole.each(func(u unit) float64 { return 1 / dying(u) }))
		r.Rising[1] = spanning(r.Rising[1], e.whole.each(unit.mean))
	}
	if lanes[0].Average == 0 && (r.Status >= search.Unmixed || r.Status == search.Rough && (p.Chi.relative() > meaninglessError || r.Steady && chains.settling())) {
		p.Chi = nil // it is mostly the variance between the chains, or that of one's drift
	}
	return r
}

// merelySlow reports that no domain can be holding a point's chains apart, in a network so large
// that it is dear to wait for them.
func (q qs) merelySlow(r reading) bool {
	brief := r.point.Tau != nil && r.point.Tau.Mean < briefLifetime
	return r.Steady || brief && q.outline.Nodes > largeComponent
}

// diagnose tests the chains against each other, and notes the outcome in p. It returns
// a floor under the relative error of χ, and why the point has not converged.
func diagnose(p *Point, lanes []chainPair, chains tracks, e estimator) (status search.Status, leastError float64, note string) {
	if p.Chi.Mean == 0 {
		return search.Final, 0, ""
	}
	_, se := e.of(unit.mean)
	shortSE, means := e.short.jackknife(unit.mean), e.whole.each(unit.mean)
	rHat, samples := chains.splitRHat(), e.long.sum().variance()/(shortSE*se)
	if isFinite(rHat) && isFinite(samples) {
		p.RHat, p.ESS = stats.Round(rHat, fineDigits), stats.Round(samples, roughDigits)
	}
	low, high := slices.Min(means), slices.Max(means)
	switch {
	case chains.drifting(shortSE):
		return search.Unmixed, 0, "It has not relaxed: ρ still drifts while it is averaged."
	case chains.fRatio() > settledF && (rHat > convergedRHat || high > apartRatio*low):
		if status = search.Unmixed; rHat > trappedRHat {
			status = search.Trapped
		}
		return status, 0, fmt.Sprintf("Its chains do not agree: they stay at %.3g to %.3g infected nodes (R̂ = %.2f).", low, high, rHat)
	case !(rHat <= agreeingRHat && samples >= fewestSamples):
		return search.Unmixed, 0, fmt.Sprintf("It has not relaxed: its chains do not agree yet (R̂ = %.2f).", rHat)
	case samples < enoughSamples:
		return search.Rough, smallSampleError / math.Sqrt(samples), fmt.Sprintf("It has only about %.0f independent samples, so χ is likely too low.", samples)
	case rHat > convergedRHat:
		return search.Rough, rHat*rHat - 1, fmt.Sprintf("Its chains agree only roughly (R̂ = %.2f).", rHat)
	case slices.ContainsFunc(lanes, chainPair.unsettled):
		return search.Rough, unsettledError, "It has not relaxed: its restarts still remember the start."
	case p.Chi.relative() > roughestError:
		return search.Rough, 0, fmt.Sprintf("Its error is above %.0f%%, and itself uncertain.", 100*roughestError)
	}
	return search.Converged, largeSampleError / math.Sqrt(samples), ""
}

// lifetimeReading is τ or, where that is too long to measure, a 95% bound on it:
// the time averaged over, divided by the most extinctions that it may hold on average.
func lifetimeReading(p *Point) search.Reading {
	extinctions := 0.0
	if p.Tau != nil {
		const fewest = 4 // with fewer, the jackknife knows nothing
		if extinctions = p.Averaged / p.Tau.Mean; extinctions >= fewest {
			r := p.Tau.reading()
			r.Error = max(r.Error, 1/math.Sqrt(extinctions))
			return r
		}
	}
	const ruleOfThree = 3
	return search.Reading{Mean: p.Averaged / (ruleOfThree + 2*extinctions), AtLeast: true}
}

// spanning widens a pooled reading's error so that two of them span the chains' own values.
func spanning(r search.Reading, chains []float64) search.Reading {
	r.Error = max(r.Error, math.Log(slices.Max(chains)/slices.Min(chains))/2)
	return r
}

// describe adds where the infection lives.
func (q qs) describe(g group, p *Point) {
	var seen tally
	for _, t := range works[chainPair](g) {
		if len(t.kept()) > 0 {
			seen = seen.plus(t.Seen[0]).plus(t.Seen[1])
		}
	}
	p.Activity = seen.activity(q.outline)
}
