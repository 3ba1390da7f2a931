package measure

import (
	"math"
	"slices"

	"sislab/sim/measure/internal/search"
	"sislab/sim/measure/internal/stats"
)

const (
	// nearRatio is how far above the largest component's onset another's still matters.
	nearRatio = 1.1
	// mostFollowed is how many other components get a curve. If more matter, as in a
	// network that is all fragments, only the one that lasts first does.
	mostFollowed = 4
	// roughPrecision is that of an onset which only decides what matters.
	roughPrecision = 0.02
	screenDigits   = 4
)

// The screens, by their place among the lanes.
const (
	screenLasting    = iota // every other component, near where the largest lasts
	screenWidespread        // those that could be widespread, where the largest is
	screenFirst             // from here on, bisections for the one that lasts first
)

// screen plans the rounds that find the other components that matter, and returns
// them once there are no more. They are chosen once, and refinements keep them.
func (f *finder) screen(st *state) (others []int, more bool) {
	if f.named.nodes != nil { // their component is the one that was asked about
		return nil, false
	}
	largest, _ := f.curve(st, 0)
	screens := screensOf(st)
	if len(screens) == 0 {
		return nil, f.openScreens(largest)
	}
	first := screens[screenLasting].Lasting
	if len(first) > mostFollowed {
		// No component lasts at low, and all of first do at high.
		low, high := 1/f.growthBound(largest.outline.Rival), screens[screenLasting].Lambda
		for _, s := range screens[screenFirst:] {
			if len(s.Lasting) > 0 {
				first, high = s.Lasting, s.Lambda
			} else {
				low = s.Lambda
			}
		}
		if len(first) > 1 && math.Log(high/low) > DefaultPrecision {
			f.openScreen(st, screen{Lambda: math.Sqrt(low * high), Among: first})
			return nil, true
		}
		first = first[:1]
	}
	large := screens[screenWidespread].Lasting
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(first, large[:min(len(large), mostFollowed)])))), false
}

func screensOf(st *state) (screens []screen) {
	for _, l := range st.Lanes {
		if l.Place.Role == screening {
			screens = append(screens, l.Work.(screen))
		}
	}
	return screens
}

// openScreens opens the first two screens, or plans a round that they need first. It
// reports false if there is nothing to screen: no infection lasts or peaks below 1/Λ₁.
func (f *finder) openScreens(largest curve) bool {
	samples := largest.Samples()
	if f.growthBound(largest.outline.Rival)*nearRatio*samples[len(samples)-1].Lambda <= 1 {
		return false
	}
	onsets := largest.outcome().Onsets
	if !f.placesLasting(onsets) {
		lasting := largest.lastingAlone()
		if lasting.next() {
			return true
		}
		later := onsets[min(len(onsets), 1):]
		samples, onsets = lasting.Samples(), append(lasting.outcome().Onsets, later...)
	}
	at := func(onset *search.Position) float64 {
		if onset == nil {
			return samples[len(samples)-1].Lambda
		}
		return onset.Lambda
	}
	f.openScreen(largest.st, screen{Lambda: nearRatio * at(onsets[0])})
	large := screen{Done: true}
	if len(onsets) > 1 {
		large = screen{Lambda: at(onsets[1]), Above: int(*f.QS.Share * float64(f.Population))}
	}
	f.openScreen(largest.st, large)
	return true
}

// placesLasting reports that a curve's onsets give the lasting one as well as a search for
// it alone would. Set times or a set grid may not.
func (f *finder) placesLasting(onsets []*search.Position) bool {
	if len(onsets) == 0 || onsets[0] == nil {
		return false
	}
	return !f.quota && f.Lambdas == nil || onsets[0].SE <= roughPrecision*onsets[0].Lambda
}

// lastingAlone returns a search for nothing but the lasting onset of the curve's
// component, for when the curve does not give it.
func (c curve) lastingAlone() curve {
	q := c.plan.stationaryIn(c.outline)
	c.at.Role, c.method = untilLasting, q
	c.search = search.Search{
		Low: c.search.Low, High: c.search.High, Nodes: c.search.Nodes, Traps: c.search.Traps,
		Precision: roughPrecision, Effort: c.search.Effort, Crossings: q.crossings()[:1],
	}
	return c
}

func (f *finder) openScreen(st *state, s screen) {
	s.Lambda, s.Horizon = stats.Round(s.Lambda, screenDigits), *f.QS.Horizon
	st.Lanes = append(st.Lanes, f.laneAt(place{Role: screening}, s.Lambda, len(screensOf(st)), s))
}
