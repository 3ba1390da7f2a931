package theory

import (
	"context"
	"iter"
	"math"

	"gonum.org/v1/gonum/floats"
)

// Meeting lets one node infect another, at the rate λ·Weight, from the tick Start until just before End.
type Meeting struct {
	From, To, Start, End uint32
	Weight               float64
}

// Record is a network that changes in time, and repeats after its Ticks.
type Record struct {
	Nodes    int
	Ticks    uint32
	Directed bool              // else a meeting leads both ways
	Meetings iter.Seq[Meeting] // by their start
}

// Propagator is quenched mean-field theory on a [Record] (Valdano, Ferreri, Poletto and Colizza,
// Phys. Rev. X 5, 021005, 2015). Near ρ = 0, one lap multiplies the nodes' chances of being infected by
//
//	Π exp(h(λAₜ − 1)),
//
// where Aₜ holds the contacts of tick t, and h is a tick in infectious periods. The threshold is
// the λ at which that product's spectral radius is 1. Like QMF's, it is a rigorous lower bound.
//
// It keeps 16 bytes for each contact and each change of the record while that lasts. A radius takes
// some twenty passes over those. It is not safe for concurrent use.
type Propagator struct {
	lap   *lap
	ticks float64
	// ln holds the logarithms of the last leading vector, from which the next search starts.
	ln []float64
}

// NewPropagator prepares the record. Its only error is that of ctx.
func NewPropagator(ctx context.Context, r Record) (*Propagator, error) {
	return &Propagator{lap: lapOf(ctx, r), ticks: float64(r.Ticks), ln: make([]float64, r.Nodes)}, ctx.Err()
}

// Threshold returns it for an infection that lasts that many ticks on average, to about 10⁻⁶.
// averaged is QMF's on the average network, which slow infections tend to.
func (p *Propagator) Threshold(ctx context.Context, period float64, averaged Threshold) Threshold {
	const (
		tolerance, rough = 1e-7, 1e-3
		// In a shorter lap, rounding would be larger than the distance from the limit.
		shortestLap = 1e-5
	)
	if !averaged.Defined() {
		return averaged
	}
	period = min(period, p.ticks/shortestLap)
	var t Threshold
	excess := func(lnLambda float64) float64 {
		// Away from the root, two digits of the distance are enough.
		needed := func(growth float64) float64 {
			return min(max(math.Abs(math.Log(growth*period/p.ticks))/100, tolerance), rough)
		}
		growth, doubt := p.growth(ctx, math.Exp(lnLambda)/period, needed)
		if t.Caveat = p.lap.caveat; doubt > 0 {
			t.Caveat = notConverged(doubt)
		}
		return math.Log(growth * period / p.ticks)
	}
	limit := math.Log(p.saturated(period))
	x := min(math.Log(averaged.Lambda), limit)
	fx := excess(x)
	// The growth is nearly proportional to λ, so the first step lands close.
	const longestStep = 3
	for stretch := 1.0; math.Abs(fx) > tolerance && ctx.Err() == nil; stretch *= 2 {
		if fx < 0 && x == limit {
			return Threshold{Undefined: "too few paths follow the order of the contacts, even if every one of them passes the infection on"}
		}
		y := min(x-min(max(stretch*fx, -longestStep), longestStep), limit)
		fy := excess(y)
		if (fy < 0) != (fx < 0) {
			x = rootWithin(tolerance, true, excess, min(x, y), max(x, y), min(fx, fy), max(fx, fy))
			break
		}
		x, fx = y, fy
	}
	t.Lambda = math.Exp(x)
	return t
}

// saturated is a λ at which a typical contact passes an infection on many times over. Mean-field
// theory counts each time, and says nothing true from there on.
func (p *Propagator) saturated(period float64) float64 {
	const perContact, perPeriod = 50, 1000
	return max(perContact*period/p.lap.meanExposure, perPeriod/p.lap.meanWeight)
}

// ByPeriod returns thresholds, to about 10⁻³, against rising infectious periods in ticks: from some
// dozen laps down to a small part of one, or to the length of a contact. It needs no root: a
// rate per tick has one growth, and that gives the period at which it is the threshold.
func (p *Propagator) ByPeriod(ctx context.Context, averaged Threshold) (periods, lambdas []float64) {
	const (
		tolerance        = 1e-3
		slowest, fastest = 0.03, 3000 // laps, in infectious periods
		ratio            = 1.8        // of one rate to the last
	)
	contact := p.lap.meanExposure / p.lap.meanWeight
	for rate := averaged.Lambda * slowest / p.ticks; averaged.Defined() && ctx.Err() == nil; rate *= ratio {
		growth, doubt := p.growth(ctx, rate, func(float64) float64 { return tolerance })
		period := p.ticks / growth
		if doubt > 0 || growth > fastest || period < contact || rate*period > p.saturated(period) {
			break
		}
		periods, lambdas = append([]float64{period}, periods...), append([]float64{rate * period}, lambdas...)
	}
	return periods, lambdas
}

// growth returns the logarithm of the spectral radius of Π exp(rate·Aₜ). Unless it is good to the
// relative tolerance, doubt is its error.
//
// The leading vector can span hundreds of decades, so Arnoldi's method works on the ratios to a
// rough one. That comes from power steps, whose largest ratio falls towards the radius.
func (p *Propagator) growth(ctx context.Context, rate float64, tolerance func(ln float64) float64) (ln, doubt float64) {
	const (
		mostPowerSteps, mostSteps = 30, 600
		// From a growth of separated on, the next eigenvalue is usually far below.
		separated, smallBasis, usualBasis = 8, 4, 12
		// leastRatio keeps the parts that do not lead in the vector, since they may at the next rate.
		leastRatio = 1e-3
	)
	n := len(p.ln)
	ones, next := make([]float64, n), make([]float64, n)
	floats.AddConst(1, ones)
	bound := math.Inf(1)
	for step, last := 0, bound; step < mostPowerSteps && !(last-bound < math.Ln2); step++ {
		p.lap.run(ctx, rate, p.ln, ones)
		for v, ln := range p.ln {
			next[v] = max(p.lap.ln(v)-ln, 0)
		}
		last, bound = bound, floats.Max(next)
		floats.Add(p.ln, next)
		floats.AddConst(-floats.Max(p.ln), p.ln)
	}
	multiply := func(x, product []float64) {
		p.lap.run(ctx, rate, p.ln, x)
		for v, ln := range p.ln {
			product[v] = p.lap.over(v, ln+bound)
		}
	}
	allowed := func(value float64) float64 {
		ln := max(bound+math.Log(value), tiny)
		return tolerance(ln) * min(ln, separated)
	}
	root := perron{residual: math.Inf(1)}
	if bound > separated {
		root = arnoldiOf(ctx, multiply, n, smallBasis, smallBasis, allowed)
	}
	if root.residual > allowed(root.value) {
		root = arnoldiOf(ctx, multiply, n, usualBasis, mostSteps, allowed)
	}
	top := floats.Max(root.vector)
	if least := floats.Min(root.vector); -least > top {
		top = least
	}
	for v, x := range root.vector {
		p.ln[v] += math.Log(max(x/top, leastRatio))
	}
	if ln = max(bound+math.Log(root.value), tiny); !(root.residual <= allowed(root.value)) {
		doubt = root.residual / ln
	}
	return ln, doubt
}
