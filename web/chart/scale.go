package chart

import "math"

// scale is an axis's range, in logarithms if the axis is logarithmic.
type scale struct {
	lo, hi float64
	log    bool
}

const (
	margin   = 0.04 // of the range, left free at each end
	headroom = 0.14 // of the range, left free for labels
	reach    = 0.6  // of the range: how far the x axis stretches to take in a Line
	barReach = 0.15 // of the range: how far the y axis stretches for an error bar
)

func emptyScale(a Axis) scale { return scale{math.Inf(1), math.Inf(-1), a.Log} }

func (s scale) empty() bool { return s.lo > s.hi }

// shows reports whether v has a place on such an axis at all.
func (s scale) shows(v float64) bool { return !s.log || v > 0 }

func (s scale) position(v float64) float64 {
	if s.log {
		return math.Log10(max(v, math.SmallestNonzeroFloat64))
	}
	return v
}

// share returns how far along the axis v lies: from 0 to 1 if it is in range.
func (s scale) share(v float64) float64 { return (s.position(v) - s.lo) / (s.hi - s.lo) }

func (s scale) contains(v float64) bool { return s.share(v) >= -1e-9 && s.share(v) <= 1+1e-9 }

// near reports whether v lies within a share of the range from it.
func (s scale) near(v, share float64) bool {
	return s.hi <= s.lo || s.share(v) >= -share && s.share(v) <= 1+share
}

func (s *scale) include(v float64) {
	if s.shows(v) {
		s.lo, s.hi = min(s.lo, s.position(v)), max(s.hi, s.position(v))
	}
}

// padded adds margins, without crossing zero, and gives a single value a range.
func (s scale) padded(a Axis, top float64) scale {
	if s.empty() {
		return scale{0, 1, s.log}
	}
	if a.Zero {
		s.include(0)
	}
	span := s.hi - s.lo
	if span <= 1e-9*math.Abs(s.hi) {
		span = 10
		if !s.log && s.hi != 0 {
			span = 5 * math.Abs(s.hi)
		}
	}
	lo := s.lo - margin*span
	if !s.log && s.lo >= 0 {
		lo = max(lo, 0)
	}
	return scale{lo, s.hi + top*span, s.log}
}

// scales fits the axes to the data, and to the lines near it.
func (c Chart) scales() (x, y scale) {
	x, y = emptyScale(c.X), emptyScale(c.Y)
	var points []Point
	for _, guides := range []bool{false, true} {
		for _, s := range c.Series {
			for _, p := range s.Points {
				if s.Guide == guides && x.shows(p.X) && y.shows(p.Y) {
					points = append(points, p)
				}
			}
		}
		if len(points) > 0 {
			break
		}
	}
	top := margin
	for _, p := range points {
		x.include(p.X)
		y.include(p.Y)
		if p.Label != "" {
			top = headroom
		}
	}
	for _, p := range c.Peaks {
		y.include(p.Y)
		top = headroom
	}
	dataX, dataY := x, y
	for _, p := range points {
		for _, end := range []float64{p.Y - p.SE, p.Y + p.SE} {
			if dataY.near(end, barReach) && (end >= 0 || dataY.lo < 0) {
				y.include(end)
			}
		}
	}
	for _, l := range c.Lines {
		if l.drawn() && dataX.near(l.X, reach) {
			x.include(l.X)
		}
	}
	return x.padded(c.X, margin), y.padded(c.Y, top)
}

func (l Line) drawn() bool { return !l.Undefined && !l.Hidden }

// tick is a mark on an axis; a minor one has no label.
type tick struct {
	value float64
	label string
}

// ticks returns about n labelled ticks, and minor ones between them.
func (s scale) ticks(n int) []tick {
	switch {
	case !s.log:
		return linearTicks(s.lo, s.hi, n)
	case s.hi-s.lo < 0.9:
		return linearTicks(math.Pow(10, s.lo), math.Pow(10, s.hi), n-1)
	}
	var ticks []tick
	stride := int(math.Ceil((s.hi - s.lo) / float64(n+1)))
	few := s.hi-s.lo < 2.2
	for e := int(math.Floor(s.lo)); e <= int(math.Ceil(s.hi)); e++ {
		for m := 1; m < 10 && (m == 1 || stride == 1); m++ {
			t := tick{value: float64(m) * math.Pow10(e)}
			switch {
			case few && (m == 1 || m == 2 || m == 5):
				t.label = tickLabel(t.value, math.Pow10(e), s.lo < -3.3 || s.hi > 4.3)
			case m == 1 && e%stride == 0:
				t.label = power(e)
			}
			if s.contains(t.value) {
				ticks = append(ticks, t)
			}
		}
	}
	return ticks
}

func linearTicks(lo, hi float64, n int) (ticks []tick) {
	rough := (hi - lo) / float64(n)
	step, minors := math.Pow10(int(math.Floor(math.Log10(rough)))), 5
	switch ratio := rough / step; {
	case ratio > 7:
		step *= 10
	case ratio > 3:
		step *= 5
	case ratio > 1.4:
		step, minors = 2*step, 4
	}
	largest := max(math.Abs(lo), math.Abs(hi))
	minor := step / float64(minors)
	for i := int(math.Ceil(lo/minor - 1e-9)); i <= int(math.Floor(hi/minor+1e-9)); i++ {
		t := tick{value: float64(i) * minor}
		if i%minors == 0 {
			t.label = tickLabel(t.value, step, largest < 1e-3 || largest >= 1e5)
		}
		ticks = append(ticks, t)
	}
	return ticks
}

// tickLabel writes v with the digits that a step needs.
func tickLabel(v, step float64, scientific bool) string {
	switch {
	case v == 0:
		return "0"
	case !scientific:
		return fixed(v, -exponent(step))
	}
	e := exponent(v)
	return fixed(v/math.Pow10(e), e-exponent(step)) + "×" + power(e)
}
