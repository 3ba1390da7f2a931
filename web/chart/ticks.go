package chart

import "math"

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
			case m == 1 && s.lo > -1 && s.hi < 4:
				t.label = tickLabel(t.value, t.value, false)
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
