package search

import (
	"math"
	"slices"

	"sislab/sim/measure/internal/stats"
)

// survey is what the samples show at one moment.
type survey struct {
	Search
	scale
	stage   int
	samples []Sample
	unmixed int // how many are Unmixed after much work

	curve []stats.Point // the values that can be trusted, on logarithmic axes
	index []int         // of each one's sample

	peaks, bumps []stats.Maximum // the certain maxima, with and without the prominence of a peak
}

func (s Search) survey(st State, samples []Sample) *survey {
	v := &survey{Search: s, scale: s.scale(st.Stage, 0), stage: st.Stage, samples: samples}
	for i, sample := range samples {
		if sample.Status == Unmixed && sample.Events >= trappedPatience*v.at(i).patience {
			v.unmixed++
		}
		if s.Peaks && sample.Lambda > 0 && sample.Value.known() && !v.disputed(i) {
			v.curve, v.index = append(v.curve, v.point(i)), append(v.index, i)
		}
	}
	v.peaks, v.bumps = stats.Prominent(v.curve, stats.Maxima(v.curve, certain), math.Log(peakRatio))
	return v
}

// at returns the survey with the work that suits sample i.
func (v *survey) at(i int) *survey {
	local := *v
	local.scale = v.Search.scale(v.stage, v.samples[i].Infected)
	return &local
}

func (v *survey) x(i int) float64 { return math.Log(v.samples[i].Lambda) }

// point returns a sample's value on logarithmic axes.
func (v *survey) point(i int) stats.Point {
	const leastError = 1e-6 // a fit divides by it
	return stats.Point{X: v.x(i), Y: math.Log(v.samples[i].Value.Mean), SE: max(v.samples[i].Value.Error, leastError)}
}

// gap is the distance in ln λ from sample i to the next.
func (v *survey) gap(i int) float64 { return v.x(i+1) - v.x(i) }

// disputed reports that a sample's chains disagree. One that lies between two
// trapped ones is disputed too, since its own may agree by luck.
func (v *survey) disputed(i int) bool {
	trapped := func(i int) bool { return i >= 0 && i < len(v.samples) && v.samples[i].Status == Trapped }
	return v.samples[i].Status >= Unmixed || trapped(i-1) && trapped(i+1)
}

// givenUp reports that a sample is to get no more work, although it has no value.
func (v *survey) givenUp(i int) bool {
	return v.samples[i].Status == Censored || v.disputed(i) && v.samples[i].Events >= v.patienceWith(i)
}

// patienceWith is the work after which a disputed sample is given up. Chains that have
// settled apart would need work that grows exponentially with the size of their domains.
// Those that are still on the move may be switching between such states, and mix in the
// end; and where there is no trap they are merely slow, and are never given up.
func (v *survey) patienceWith(i int) float64 {
	v = v.at(i)
	events := max(trappedPatience*v.patience, v.mixing)
	if v.samples[i].Status == Unmixed {
		if !v.Traps {
			return math.Inf(1)
		}
		events = max(stats.Clamp(sharedPatience/float64(max(v.unmixed, 1)), trappedPatience, unmixedPatience)*v.patience, growth*v.mixing)
	}
	if v.Lambdas != nil {
		events *= namedPatience
	}
	return events
}

// anyBetween reports whether a sample strictly between two others satisfies is.
func anyBetween(from, to int, is func(i int) bool) bool {
	for i := from + 1; i < to; i++ {
		if is(i) {
			return true
		}
	}
	return false
}

// suspect is a bump that is not certain, but whose prominence may turn out to be a peak's.
type suspect struct {
	stats.Maximum
	col int // see [stats.Col]
}

func (v *survey) suspects() (found []suspect) {
	maxima := stats.Maxima(v.curve, suspected)
	for i, m := range maxima {
		holds := func(peak stats.Maximum) bool { return m.Left < peak.Top && peak.Top < m.Right }
		if v.curve[m.Top].SE > stats.Rough && len(v.peaks) > 0 {
			continue
		}
		if height, se := stats.Prominence(v.curve, maxima, i); height+se/2 >= math.Log(peakRatio) && !slices.ContainsFunc(v.peaks, holds) {
			found = append(found, suspect{m, stats.Col(v.curve, maxima, i)})
		}
	}
	return found
}
