package stats

import (
	"cmp"
	"math"
	"slices"
)

// Point is a measured point of a curve, with the standard error of Y. The curves
// here are on logarithmic axes, so differences are ratios and errors are relative.
type Point struct{ X, Y, SE float64 }

// Maximum is a stretch of a curve from one valley over a top to the next valley,
// as indices of its points.
type Maximum struct{ Left, Top, Right int }

// Rough is the error from which a point rests on a few rare events, and is far from
// normal in the logarithm.
const Rough = 0.3

// leastRise is added to every error bar, so that no rounding makes a maximum.
const leastRise = 0.01

// Clear reports whether a's error bar lies wholly above b's, when both are
// stretched to z standard errors.
func Clear(a, b Point, z float64) bool { return a.lower(z) > b.upper(z) }

func (p Point) lower(z float64) float64 { return p.Y - z*p.SE - leastRise }
func (p Point) upper(z float64) float64 { return p.Y + z*p.SE + leastRise }

// Maxima finds the tops that are [Clear] of a point on each side. An end of the
// curve can thus never be one.
func Maxima(curve []Point, z float64) (maxima []Maximum) {
	valley, top := 0, -1
	for i, p := range curve {
		switch {
		case top < 0 && p.upper(z) < curve[valley].upper(z):
			valley = i
			if len(maxima) > 0 {
				maxima[len(maxima)-1].Right = i
			}
		case top < 0 && Clear(p, curve[valley], z), top >= 0 && p.lower(z) > curve[top].lower(z):
			top = i
		case top >= 0 && Clear(curve[top], p, z):
			maxima = append(maxima, Maximum{valley, top, i})
			valley, top = i, -1
		}
	}
	for i, m := range maxima {
		// The highest point by one standard error is a better centre than the surest.
		for j := m.Left + 1; j < m.Right; j++ {
			if best := curve[maxima[i].Top]; curve[j].lower(1) > best.lower(1) && curve[j].SE <= max(Rough, best.SE) {
				maxima[i].Top = j
			}
		}
	}
	return maxima
}

// Col returns the higher of the valleys that lie between the i-th of the maxima and
// its neighbours, or −1 if it has none. The outer valleys do not count: the curve is
// taken to fall on beyond them.
func Col(curve []Point, maxima []Maximum, i int) int {
	m, first, last := maxima[i], i == 0, i == len(maxima)-1
	switch {
	case first && last:
		return -1
	case last || !first && curve[m.Left].Y > curve[m.Right].Y:
		return m.Left
	}
	return m.Right
}

// Prominence is how far the top of the i-th maximum stands above its [Col], and the
// error of that. It is infinite for a lone maximum.
func Prominence(curve []Point, maxima []Maximum, i int) (height, se float64) {
	col := Col(curve, maxima, i)
	if col < 0 {
		return math.Inf(1), 0
	}
	high, low := pooled(curve, maxima[i].Top), pooled(curve, col)
	return high.Y - low.Y, math.Hypot(high.SE, low.SE)
}

// pooled returns the weighted mean of a point and of the neighbours that agree with it.
// A top or a valley alone would be too extreme, having been chosen for that.
func pooled(curve []Point, at int) Point {
	const agreement = 1.5 // in standard errors of the difference
	p := Point{X: curve[at].X}
	add := func(q Point) { p.Y, p.SE = p.Y+q.Y/Square(q.SE), p.SE+1/Square(q.SE) }
	add(curve[at])
	for _, direction := range []int{-1, 1} {
		for i := at + direction; i >= 0 && i < len(curve); i += direction {
			if math.Abs(curve[i].Y-curve[at].Y) > agreement*math.Hypot(min(curve[i].SE, curve[at].SE), curve[at].SE) {
				break
			}
			add(curve[i])
		}
	}
	return Point{p.X, p.Y / p.SE, 1 / math.Sqrt(p.SE)}
}

// Prominent splits the [Maxima] of a curve by their topographic prominence, less
// half a standard error. Of those whose top is [Rough], only the highest can be
// major. A minor one becomes part of the slope of its neighbour across the col, so that it does
// not make that neighbour look minor too.
func Prominent(curve []Point, maxima []Maximum, least float64) (major, minor []Maximum) {
	major = slices.Clone(maxima)
	for len(major) > 1 {
		highest := slices.MaxFunc(major, func(a, b Maximum) int { return cmp.Compare(curve[a.Top].lower(1), curve[b.Top].lower(1)) })
		heights := make([]float64, len(major))
		for i := range major {
			height, se := Prominence(curve, major, i)
			if heights[i] = height - se/2; curve[major[i].Top].SE > Rough && major[i] != highest {
				heights[i] = math.Inf(-1)
			}
		}
		if slices.Min(heights) >= least {
			break
		}
		i := slices.Index(heights, slices.Min(heights))
		if Col(curve, major, i) == major[i].Left {
			major[i-1].Right = major[i].Right
		} else {
			major[i+1].Left = major[i].Left
		}
		minor = append(minor, major[i])
		major = slices.Delete(major, i, i+1)
	}
	return major, minor
}

// Window returns the points around the top that lie less than drop below it,
// within their errors, and at least the top's two neighbours.
func (m Maximum) Window(curve []Point, drop float64) (from, to int) {
	within := func(i int) bool { return curve[m.Top].Y-curve[i].Y <= drop+min(curve[i].SE, Rough) }
	from, to = m.Top-1, m.Top+1
	for from > m.Left && within(from) && within(from-1) {
		from--
	}
	for to < m.Right && within(to) && within(to+1) {
		to++
	}
	return from, to
}
