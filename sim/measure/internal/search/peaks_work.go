package search

import (
	"math"
	"slices"

	"sislab/sim/measure/internal/stats"
)

func (r *round) pursuePeaks() {
	for i := range r.peaks {
		switch p, r := r.examine(i), r.near(r.index[r.peaks[i].Top]); {
		case p.flat:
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
	// Those that have a value wait until the others have had as much.
	ahead := 0.0
	for i := p.first; i <= p.last; i++ {
		if s := r.samples[i]; (r.disputed(i) || !s.Value.known()) && s.Events < most && s.Status != Final && !r.givenUp(i) {
			r.grow(i, most)
			ahead = max(ahead, s.Events)
		}
	}
	for i := p.first; i <= p.last; i++ {
		if s := r.samples[i]; (s.Status != Converged || s.Value.Error > levelEnd) && (ahead == 0 || growth*s.Events <= ahead) {
			r.grow(i, most)
		}
	}
}

// sharpen adds the points that a peak lacks, and evens out and raises the work on
// those that place it.
func (r *round) sharpen(p peak) {
	from, to := r.workWindow(p)
	window := r.samples[from : to+1]
	events := r.usualWork(p, window)
	switch {
	case p.broad && r.Lambdas == nil && totalEvents(window) > broadPatience*r.patience:
		r.settle(p) // it has had its share
		return
	case r.tooDear(p):
		return
	case events < r.shape/growth && r.curve[p.Top].SE < shapeError:
		p.target = r.precision // even a broad peak gets that while it is cheap
	}
	mending, short := r.mend(p, events), r.shortfall(p)
	switch {
	case short <= 1:
		return
	case mending && p.fit.Noise < p.target:
		return // the new points may be all that it lacks
	case p.fit.SE() <= p.target && r.settle(p):
		return
	}
	factor := p.growth(short, mending || totalEvents(window) > dearPeak*r.shape)
	for i := from; i <= to; i++ {
		if r.places(p, r.samples[i]) {
			r.raise(i, factor*events)
		}
	}
	// A top that is ahead of the others is not left to wait for them.
	top := r.index[p.Top]
	r.raise(top, min(carefulGrowth*r.samples[top].Events, factor*factor*events))
}

// usualWork returns the events that the samples on a peak have had. Small outbreaks are cheap, so
// among those one flank is precise with little work, and is no measure of the rest.
func (v *survey) usualWork(p peak, window []Sample) float64 {
	if v.Finite {
		if needy := slices.DeleteFunc(slices.Clone(window), func(s Sample) bool { return !v.places(p, s) }); len(needy) > 0 {
			return medianEvents(needy)
		}
	}
	return medianEvents(window)
}

// tooDear reports that a peak is placed roughly, and that a trap or a record makes each sample so long
// that it is not chased further. It is then left as not converged.
func (v *survey) tooDear(p peak) bool {
	from, to := v.workWindow(p)
	spent := totalEvents(v.samples[from : to+1])
	dear := v.Traps && spent > v.dear || v.Varying && spent > v.dearRecord
	return dear && v.Lambdas == nil && p.fit.SE() < broadError*v.precision
}

// workWindow returns the first and the last sample that may get a peak's work.
func (v *survey) workWindow(p peak) (from, to int) {
	relief := v.curve[p.Top].Y - min(v.curve[p.Left].Y, v.curve[p.Right].Y)
	from, to = p.Window(v.curve, min(workDepth, relief/2))
	return v.index[min(from, p.fit.From)], v.index[max(to, p.fit.To)]
}

// growth is the factor by which the work on a peak grows in this round.
func (p peak) growth(shortfall float64, careful bool) float64 {
	switch {
	case careful:
		return carefulGrowth
	case p.broad:
		return leastPeakGrowth // so as not to overshoot its patience
	}
	// Work lessens the bias too, by allowing a narrower window, but nothing says how fast.
	return stats.Clamp(shortfall*stats.Square(p.fit.Noise/p.fit.SE()), leastPeakGrowth, mostPeakGrowth)
}

// places reports that more work on a sample would help to place a peak. It would not
// where that is much more precise than the top already, or far down a noisy flank.
func (v *survey) places(p peak, s Sample) bool {
	top := v.curve[p.Top]
	if s.Value.known() && top.SE < stats.Rough && top.Y-math.Log(s.Value.Mean) > footDepth && s.Value.Error > levelEnd {
		return false
	}
	return s.Status != Converged || s.Value.Error > preciseEnough*top.SE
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

func medianEvents(samples []Sample) float64 {
	events := make([]float64, len(samples))
	for i, s := range samples {
		events[i] = s.Events
	}
	slices.Sort(events)
	return events[len(events)/2]
}

// shortfall is the factor by which the work on a peak must grow; at most 1 if it
// has enough. Its top must have converged too, since drift can fake a peak.
func (v *survey) shortfall(p peak) float64 {
	short := stats.Square(p.fit.SE() / p.target)
	gridFinal := v.Lambdas != nil || len(v.samples) >= mostPoints
	if p.fit.Bias > tolerableBias*p.target && (gridFinal || p.fit.Noise < overPrecise*p.target) {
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

func (v *survey) heightTarget() float64 { return heightError * v.precision }

// pursueSuspects works on the tops and valleys that decide whether a maximum is a
// peak: those of uncertain bumps, and those of peaks that may be mere shoulders.
func (r *round) pursueSuspects() {
	decide := func(j int) { r.grow(r.index[j], suspectPatience*r.at(r.index[j]).patience) }
	for _, m := range r.suspects() {
		if r.curve[m.Top+1].X-r.curve[m.Top-1].X > suspectGap && r.curve[m.Top].SE < stats.Rough {
			r.halveWidest(m.Top-1, m.Top+1, r.first) // its true top may lie between the points
		}
		for _, j := range []int{m.Left, m.Right} {
			if j == m.col || !stats.Clear(r.curve[m.Top], r.curve[j], certain) {
				decide(j)
			}
		}
		decide(m.Top)
		if slices.ContainsFunc(r.bumps, func(b stats.Maximum) bool { return b.Top == m.Top }) {
			// It is there for certain, and its height is that of its neighbours too.
			r.grow(r.index[m.Top], growth*suspectPatience*r.at(r.index[m.Top]).patience)
			decide(m.Top - 1)
			decide(m.Top + 1)
		}
	}
	for i, m := range r.peaks {
		if height, se := stats.Prominence(r.curve, r.peaks, i); height-certain*se < math.Log(peakRatio) {
			decide(m.Top)
			decide(stats.Col(r.curve, r.peaks, i))
		}
	}
}
