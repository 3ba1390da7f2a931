package study

import (
	"fmt"

	"sislab/sim/measure"
	"sislab/sim/param"
	"sislab/sim/study/internal/predict"
)

var outbreakMethod = method{
	MethodRow: MethodRow{Simulates: true, Peaks: true, Levels: true, Group: param.Group{
		Name: "outbreak", Title: "Outbreak sizes, Δ(λ)",
		Help: "Runs outbreaks to their end and counts whom they reach; the variability Δ of their sizes peaks at the threshold.",
		Fields: searchFields(
			param.Field{Name: "outbreak.runs", Label: "Runs per λ", Kind: param.Integer, Expert: true,
				Help: "Outbreaks at each λ. Left empty, the work goes where the peak needs it."},
			anyStart("outbreak.initial", "random"),
			param.Field{Name: "outbreak.large", Label: "Large from", Kind: param.Number, Default: measure.DefaultShare, Expert: true,
				Help: "An outbreak counts as large once it has reached this share of the nodes: 0.05 is 5%."}),
	}},
	block:   blockOf("outbreak", func(s *Study) **measure.Outbreak { return &s.Outbreak }, func(p *measure.Plan) *measure.Outbreak { return &p.Outbreak }),
	lambdas: searchedLambdas,
}

// belowBound warns of a peak of Δ that lies clearly where theory rules out a transition.
func (s Study) belowBound(j job, peaks []measure.Peak) []string {
	const clearly = 0.95
	if s.Method != "outbreak" || len(peaks) == 0 {
		return nil
	}
	bound := predict.LowerBound(j.summary.edges(), j.summary.Thresholds.Of)
	if peaks[0].Lambda+3*peaks[0].SE > clearly*bound {
		return nil
	}
	return []string{fmt.Sprintf("Δ peaks at λ = %.3g, but outbreaks cannot sustain themselves below about %.2g. "+
		"Their sizes vary there because the network is small, or because a few reach a large hub.", peaks[0].Lambda, bound)}
}
