package search

import (
	"cmp"
	"math"
	"slices"
)

// Crossover is a shoulder on the slope of a peak: the curve stays level from one λ to
// another, or has a bump there that is too low for a peak. It is never worked on.
type Crossover struct{ From, To, Height float64 }

func (v *survey) crossovers() (found []Crossover) {
	add := func(from, to int) {
		c := Crossover{From: v.samples[v.index[from]].Lambda, To: v.samples[v.index[to]].Lambda}
		for _, p := range v.curve[from : to+1] {
			c.Height += math.Exp(p.Y) / float64(to-from+1)
		}
		if !slices.ContainsFunc(found, func(o Crossover) bool { return o.From < c.To && c.From < o.To }) {
			found = append(found, c)
		}
	}
	for _, m := range v.peaks {
		for _, slope := range [][2]int{{m.Top, m.Left}, {m.Top, m.Right}} {
			if from, to, ok := v.shoulder(slope[0], slope[1]); ok {
				add(from, to)
			}
		}
	}
	for _, m := range v.bumps {
		if v.support(m) >= leastSupport && v.curve[m.Top].SE < levelEnd {
			add(m.Window(v.curve, math.Log(peakRatio)/2))
		}
	}
	slices.SortFunc(found, func(a, b Crossover) int { return cmp.Compare(a.From, b.From) })
	return found
}

// shoulder returns the widest level stretch between a top and a valley, if it is wide
// enough, and lies well below the one and above the other.
func (v *survey) shoulder(top, valley int) (from, to int, ok bool) {
	widest, step := math.Log(shoulderWidth), math.Log(peakRatio)
	for i := min(top, valley); i < max(top, valley); i++ {
		low, high := math.Inf(1), math.Inf(-1) // of the error bars' near ends
		for j := i; j <= max(top, valley) && (j == i || v.index[j] == v.index[j-1]+1); j++ {
			p := v.curve[j]
			if low, high = min(low, p.Y+p.SE), max(high, p.Y-p.SE); high-low > math.Log(shoulderRatio) || p.SE > deepError {
				break
			}
			level := (low + high) / 2
			between := v.curve[top].Y-level > step && level-v.curve[valley].Y > step
			if width := p.X - v.curve[i].X; width > widest && j-i >= leastSupport && between {
				from, to, ok, widest = i, j, true, width
			}
		}
	}
	return from, to, ok
}
