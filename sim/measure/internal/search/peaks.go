package search

import (
	"math"
	"slices"

	"sislab/sim/measure/internal/stats"
)

// peak is a maximum of the curve, looked at closely.
type peak struct {
	stats.Maximum
	fit    stats.PeakFit
	target float64 // the error wanted of its position

	broad     bool
	supported bool // enough neighbouring points stand high on it

	// An open peak's top may lie among samples without a value, anywhere from the first
	// to the last. It is hidden if some of them were given up.
	open, hidden bool
	first, last  int
}

func (v *survey) examine(i int) peak {
	m := v.peaks[i]
	height, se := stats.Prominence(v.curve, v.peaks, i)
	p := peak{Maximum: m, fit: stats.FitPeak(v.curve, m, height), target: v.precision, supported: v.support(m) >= leastSupport}
	if height-se < math.Log(sharpRatio) {
		p.broad = true
		p.target *= broadError
	}
	first, openLeft := v.bound(m, -1)
	last, openRight := v.bound(m, +1)
	if p.open = openLeft || openRight; !p.open {
		return p
	}
	// On a side where it is measured, the curve has fallen before the bound.
	if !openLeft {
		first++
	} else if !openRight {
		last--
	}
	first, last = v.widestDispute(first, last, v.samples[v.index[m.Top]].Value.Mean)
	p.first, p.last, p.hidden = first, last, anyBetween(first, last, v.givenUp)
	low, high := v.x(first), v.x(last)
	p.fit = stats.PeakFit{X: (low + high) / 2, Y: v.curve[m.Top].Y, Noise: stats.UniformError(low, high), YSE: v.curve[m.Top].SE}
	return p
}

// bound returns the nearest sample in the given direction that is certainly below
// the top, and whether one without a value comes before it. Disputed samples can
// bound a peak, though never make one: pooling chains only raises their value.
func (v *survey) bound(m stats.Maximum, direction int) (i int, open bool) {
	for i = v.index[m.Top] + direction; i > v.index[m.Left] && i < v.index[m.Right]; i += direction {
		s := v.samples[i]
		if s.Value.known() && s.Status != Censored && stats.Clear(v.curve[m.Top], v.point(i), certain) {
			break
		}
		open = open || !s.Value.known() || v.disputed(i)
	}
	return i, open
}

// widestDispute narrows the bounds of an open peak to where its chains differ most, if
// that is far more than the height that it is known to have. Their pooled value is
// no measure of the peak, but the true one can only be high where that is.
func (v *survey) widestDispute(first, last int, height float64) (from, to int) {
	pooled := func(i int) float64 {
		switch s := v.samples[i]; s.Status {
		case Censored:
			return math.Inf(1)
		case Trapped, Unmixed:
			return s.Value.Mean
		}
		return 0
	}
	highest := 0.0
	for i := first + 1; i < last; i++ {
		highest = max(highest, pooled(i))
	}
	if highest < sharpRatio*height {
		return first, last
	}
	for pooled(first+1) < highest/disputeRatio {
		first++
	}
	for pooled(last-1) < highest/disputeRatio {
		last--
	}
	return first, last
}

// support counts the neighbouring points around a top that lie in the upper half
// between it and the higher valley, within their errors, and clear of that valley.
func (v *survey) support(m stats.Maximum) (points int) {
	valley := v.curve[m.Left]
	if v.curve[m.Right].Y > valley.Y {
		valley = v.curve[m.Right]
	}
	high := func(p stats.Point) bool {
		return p.Y+p.SE > (v.curve[m.Top].Y+valley.Y)/2 && stats.Clear(p, valley, 0)
	}
	for j := m.Top; j > m.Left && high(v.curve[j]); j-- {
		points++
	}
	for j := m.Top + 1; j < m.Right && high(v.curve[j]); j++ {
		points++
	}
	return points
}

func (r *round) pursuePeaks() {
	for i := range r.peaks {
		switch p := r.examine(i); {
		case p.hidden:
			r.narrowHidden(p)
		case p.open:
			r.uncover(p)
		default:
			r.sharpen(p)
		}
	}
}

// narrowHidden halves the outermost gaps of a hidden peak's bounds.
func (r *round) narrowHidden(p peak) {
	for _, i := range []int{p.first, p.last - 1} {
		if r.gap(i) > max(edgeGap, edgeShare*(r.x(p.last)-r.x(p.first))) {
			r.halve(i, r.first)
		}
	}
}

// uncover works on the samples among which an open peak's top may lie.
func (r *round) uncover(p peak) {
	most := math.Inf(1)
	if r.Traps {
		most = max(suspectPatience*r.patience, growth*r.mixing)
	}
	for i := p.first; i <= p.last; i++ {
		if s := r.samples[i]; s.Status != Converged || s.Value.Error > levelEnd {
			r.grow(i, most)
		}
	}
}

// sharpen adds the points that a peak lacks, and evens out and raises the work on
// those that place it.
func (r *round) sharpen(p peak) {
	relief := r.curve[p.Top].Y - min(r.curve[p.Left].Y, r.curve[p.Right].Y)
	from, to := p.Window(r.curve, min(workDepth, relief/2))
	from, to = r.index[min(from, p.fit.From)], r.index[max(to, p.fit.To)]
	events := medianEvents(r.samples[from : to+1])
	if p.broad && r.Lambdas == nil && totalEvents(r.samples[from:to+1]) > broadPatience*r.patience {
		r.settle(p)
		return
	}
	if events < r.shape/growth && r.curve[p.Top].SE < shapeError {
		p.target = r.precision // even a broad peak gets that while it is cheap
	}
	mending, short := r.mend(p, min(events, r.mendingEvents(p))), r.shortfall(p)
	if short <= 1 {
		return
	}
	// Work lessens the bias too, by allowing a narrower window, but nothing says how fast.
	factor := stats.Clamp(short*stats.Square(p.fit.Noise/p.fit.SE()), leastPeakGrowth, mostPeakGrowth)
	if mending {
		if factor = mendingGrowth; p.fit.Noise < p.target {
			return // the new points may be all that it lacks
		}
	} else if p.broad {
		factor = leastPeakGrowth // so as not to overshoot its patience
	}
	if p.fit.SE() <= p.target && r.settle(p) {
		return
	}
	for i := from; i <= to; i++ {
		if r.places(p, r.samples[i]) {
			r.raise(i, factor*events)
		}
	}
	r.raise(r.index[p.Top], min(mendingGrowth*r.samples[r.index[p.Top]].Events, factor*factor*events))
}

// places reports that more work on a sample would help to place a peak. It would not
// where that is far more precise than the top already, or far down a noisy flank.
func (v *survey) places(p peak, s Sample) bool {
	top := v.curve[p.Top]
	if s.Value.known() && top.SE < stats.Rough && top.Y-math.Log(s.Value.Mean) > footDepth && s.Value.Error > levelEnd {
		return false
	}
	return s.Status != Converged || s.Value.Error > overPrecise*top.SE
}

// settle works on a peak's top alone if that has not converged, and reports whether so.
func (r *round) settle(p peak) bool {
	top, most := r.index[p.Top], math.Inf(1)
	if p.broad {
		most = growth * suspectPatience * r.patience
	}
	if r.samples[top].Status == Rough {
		r.grow(top, most)
	}
	return r.samples[top].Status == Rough
}

// mendingEvents is the most that a new point starts with.
func (v *survey) mendingEvents(p peak) float64 {
	if p.broad {
		return trappedPatience * v.patience
	}
	return math.Inf(1)
}

func totalEvents(samples []Sample) (total float64) {
	for _, s := range samples {
		total += s.Events
	}
	return total
}

func medianEvents(samples []Sample) float64 {
	events := make([]float64, len(samples))
	for i, s := range samples {
		events[i] = s.Events
	}
	slices.Sort(events)
	return events[len(events)/2]
}

// mend adds the points that a peak lacks, and reports whether there are any.
func (r *round) mend(p peak, events float64) bool {
	from, to := p.Window(r.curve, gridDepth)
	switch {
	case r.curve[p.Top].SE > stats.Rough && p.fit.To-p.fit.From+1 >= broadPoints, p.broad && r.curve[p.Top].SE > levelEnd:
		return false
	case !p.supported:
		return r.halveWidest(p.Top-1, p.Top+1, events)
	case p.fit.SE() < overPrecise*p.target && p.fit.YSE < r.heightTarget():
		return false
	case p.fit.Bias > max(p.fit.Noise, tolerableBias*p.target) && !r.Quota:
		from, to = max(p.fit.From, min(from, p.Top-2)), min(p.fit.To, max(to, p.Top+2))
		return (to-from+1 < peakPoints || r.curve[p.Top].SE < preciseTop) && r.halveWidest(from, to, events)
	case p.fit.SE() < p.target && to-from+1 >= broadPoints, to-from+1 >= peakPoints, p.broad && to-from+1 >= broadPoints:
		return false
	}
	if from > p.Left && r.curve[p.Top].Y-r.curve[from].Y < capDepth {
		from--
	}
	if to < p.Right && r.curve[p.Top].Y-r.curve[to].Y < capDepth {
		to++
	}
	return r.halveWidest(from, to, events)
}

// halveWidest halves the gaps between two points of the curve that are nearer to
// the widest than to half of it, and reports whether it could.
func (r *round) halveWidest(from, to int, events float64) (opened bool) {
	widest := 0.0
	for i := r.index[from]; i < r.index[to]; i++ {
		widest = max(widest, r.gap(i))
	}
	for i := r.index[from]; i < r.index[to]; i++ {
		if r.gap(i) > widest/math.Sqrt2 && !r.disputed(i) && !r.disputed(i+1) {
			opened = r.halve(i, events) || opened
		}
	}
	return opened
}

// shortfall is the factor by which the work on a peak must grow; at most 1 if it
// has enough. Its top must have converged too, since drift can fake a peak.
func (v *survey) shortfall(p peak) float64 {
	short := stats.Square(p.fit.SE() / p.target)
	if p.fit.Bias > tolerableBias*p.target && (v.Lambdas != nil || len(v.samples) >= mostPoints || p.fit.Noise < overPrecise*p.target) {
		short = stats.Square(p.fit.Noise / p.target) // only a finer grid would help the rest
	}
	if v.samples[v.index[p.Top]].Status == Rough {
		short = max(short, growth)
	}
	if v.Heights && v.Lambdas == nil {
		short = max(short, stats.Square(p.fit.YSE/v.heightTarget()))
	}
	return short
}

func (v *survey) heightTarget() float64 {
	if v.Heights {
		return followedHeightError * v.precision
	}
	return heightError * v.precision
}

// pursueSuspects works on the tops and valleys that decide whether a maximum is a
// peak: those of uncertain bumps, and those of peaks that may be mere shoulders.
func (r *round) pursueSuspects() {
	decide := func(j int) { r.grow(r.index[j], suspectPatience*r.patience) }
	for _, m := range r.suspects() {
		if r.curve[m.Top+1].X-r.curve[m.Top-1].X > 1.5*math.Log(gridStep) && r.curve[m.Top].SE < stats.Rough {
			r.halveWidest(m.Top-1, m.Top+1, r.first) // its true top may lie between the points
		}
		for _, j := range []int{m.Left, m.Right} {
			if j == m.col || !stats.Clear(r.curve[m.Top], r.curve[j], certain) {
				decide(j)
			}
		}
		decide(m.Top)
	}
	for i, m := range r.peaks {
		if height, se := stats.Prominence(r.curve, r.peaks, i); height-certain*se < math.Log(peakRatio) {
			decide(m.Top)
			decide(stats.Col(r.curve, r.peaks, i))
		}
	}
}
