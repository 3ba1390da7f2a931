package study

import (
	"fmt"
	"slices"

	"sislab/sim/measure"
	"sislab/sim/study/internal/lists"
)

// averagePeaks averages peaks that were found on each network by itself, since
// averaging the curves would smear them. If the networks differ in how many they
// have, only the leftmost and the rightmost can be matched.
func averagePeaks(all []Realization) []measure.Peak {
	found := slices.DeleteFunc(slices.Clone(all), func(r Realization) bool { return len(r.Peaks) == 0 })
	if len(found) == 0 {
		return []measure.Peak{}
	}
	count, ranks := len(found[0].Peaks), []int{0, -1}
	if !slices.ContainsFunc(found, func(r Realization) bool { return len(r.Peaks) != count }) {
		ranks = make([]int, count)
		for i := range ranks {
			ranks[i] = i
		}
	}
	return lists.Each(ranks, func(rank int) measure.Peak {
		p := averagePeak(lists.Each(found, func(r Realization) measure.Peak { return r.Peaks[(rank+len(r.Peaks))%len(r.Peaks)] }))
		if len(found) < len(all) {
			p.Converged, p.Note = false, fmt.Sprintf("Only %d of %d realizations have a peak.", len(found), len(all))
		}
		return p
	})
}

func averagePeak(peaks []measure.Peak) measure.Peak {
	mean := func(of func(measure.Peak) *measure.Estimate) *measure.Estimate {
		return measure.Average(lists.Each(peaks, of))
	}
	position := mean(func(p measure.Peak) *measure.Estimate { return &measure.Estimate{Mean: p.Lambda, SE: &p.SE} })
	height := mean(func(p measure.Peak) *measure.Estimate { return &measure.Estimate{Mean: p.Height, SE: &p.HeightSE} })
	average := peaks[0]
	average.Lambda, average.SE, average.Height, average.HeightSE = position.Mean, *position.SE, height.Mean, *height.SE

	kinds, probed := map[string]int{}, 0
	for _, p := range peaks {
		if kinds[p.Kind]++; kinds[p.Kind] > kinds[average.Kind] {
			average.Kind, average.Evidence = p.Kind, p.Evidence
		}
		if !p.Converged {
			average.Converged, average.Note = false, p.Note
		}
		if p.Above != nil {
			probed++
		}
	}
	average.Evidence = fmt.Sprintf("It is %s in %d of %d realizations. In one: %s", average.Kind, kinds[average.Kind], len(peaks), average.Evidence)
	if 2*kinds[average.Kind] <= len(peaks) {
		average.Kind = measure.Unclear
	}
	if average.Above = nil; probed == len(peaks) {
		average.Above = &measure.Above{
			Lambda:        mean(func(p measure.Peak) *measure.Estimate { return &measure.Estimate{Mean: p.Above.Lambda} }).Mean,
			Rho:           mean(func(p measure.Peak) *measure.Estimate { return p.Above.Rho }),
			Participation: mean(func(p measure.Peak) *measure.Estimate { return p.Above.Participation }),
		}
	}
	return average
}

// averageOnsets averages each onset over the realizations, if all have it.
func averageOnsets(all []Realization) *measure.Onsets {
	average := func(of func(*measure.Onsets) *measure.Onset) *measure.Onset {
		var mean measure.Onset
		var positions []*measure.Estimate
		for i, r := range all {
			if r.Onsets == nil || of(r.Onsets) == nil {
				return nil
			}
			o := of(r.Onsets)
			if positions = append(positions, &measure.Estimate{Mean: o.Lambda, SE: &o.SE}); i == 0 {
				mean = *o
			} else if !o.Converged {
				mean.Converged, mean.Note = false, o.Note
			}
		}
		position := measure.Average(positions)
		mean.Lambda, mean.SE = position.Mean, *position.SE
		return &mean
	}
	if all[0].Onsets == nil {
		return nil
	}
	return &measure.Onsets{
		Lasting:    average(func(o *measure.Onsets) *measure.Onset { return o.Lasting }),
		Widespread: average(func(o *measure.Onsets) *measure.Onset { return o.Widespread }),
	}
}

// withoutMaps drops the maps, which would be most of a result with many realizations.
func (r Realization) withoutMaps() Realization {
	strip := func(p measure.Point) measure.Point {
		if p.Stationary != nil && p.Activity != nil {
			s, a := *p.Stationary, *p.Activity
			p.Stationary, s.Activity, a.Regions, a.Drawn = &s, &a, nil, nil
		}
		return p
	}
	r.Map, r.Points, r.Components = nil, lists.Each(r.Points, strip), slices.Clone(r.Components)
	for i, c := range r.Components {
		r.Components[i].Map, r.Components[i].Points = nil, lists.Each(c.Points, strip)
	}
	return r
}

// averagePoints reports false unless all realizations have the same λ.
func averagePoints(all []Realization) ([]measure.Point, bool) {
	for _, r := range all {
		if !slices.EqualFunc(r.Points, all[0].Points, func(a, b measure.Point) bool { return a.Lambda == b.Lambda }) {
			return nil, false
		}
	}
	points := make([]measure.Point, len(all[0].Points))
	for i := range points {
		points[i] = measure.AveragePoint(lists.Each(all, func(r Realization) measure.Point { return r.Points[i] }))
	}
	return points, true
}
