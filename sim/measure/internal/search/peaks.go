package search

import (
	"math"

	"sislab/sim/measure/internal/stats"
)

// peak is a maximum of the curve, looked at closely.
type peak struct {
	stats.Maximum
	fit    stats.PeakFit
	target float64 // the error wanted of its position

	broad     bool
	flat      bool // its top is a plateau, which more work would not narrow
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
	if height-se < math.Log(sharpRatio) || v.drawnOut(m) {
		p.broad = true
		p.target *= broadError
	}
	if low, high, ok := v.plateau(m); ok {
		p.flat, p.broad, p.fit.X, p.fit.Noise, p.fit.Bias = true, true, (low+high)/2, stats.UniformError(low, high), 0
		return p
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

func (v *survey) drawnOut(m stats.Maximum) bool {
	from, to := m.Window(v.curve, capDepth)
	return v.Varying && v.curve[m.Top].SE < levelEnd && v.curve[to].X-v.curve[from].X > math.Log(drawnOutWidth)
}

// plateau returns the ends in ln λ of a top that is one.
func (v *survey) plateau(m stats.Maximum) (low, high float64, ok bool) {
	if !v.Finite || v.curve[m.Top].SE >= flatDepth {
		return 0, 0, false
	}
	from, to := m.Window(v.curve, flatDepth)
	low, high = v.curve[from].X, v.curve[to].X
	return low, high, high-low > math.Log(flatWidth)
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
	highest, censored := 0.0, 0
	for i := first + 1; i < last; i++ {
		if highest = max(highest, pooled(i)); v.samples[i].Status == Censored {
			censored++
		}
	}
	// One long run censors a point by chance, and says little of where the peak is.
	if highest < sharpRatio*height || censored > 0 && censored < leastSupport {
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
