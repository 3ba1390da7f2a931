package lesson

import (
	"slices"

	"sislab/sim/measure"
	"sislab/sim/study"
	"sislab/web/chart"
)

func immunity() Lesson {
	const lambda = 0.1 // on the stars
	sizes := func(name, dynamics, method string) experiment {
		return experiment{name, `{"network": {"model": "ucm", "gamma": 4, "kmin": 3, "cutoff": "mean"}, "dynamics": {"model": "` + dynamics + `"},
			"method": "` + method + `", "sizes": [5000, 15000, 50000, 200000], "precision": 0.02, "effort": 0.12}`,
			`{"sizes": [10000, 100000, 1000000, 3000000], "precision": 0.01, "effort": 1}`}
	}
	stars := func(name, dynamics string) experiment {
		return experiment{name + " on stars", `{"network": {"model": "star"}, "dynamics": {"model": "` + dynamics + `"}, "sizes": [26, 101, 201, 401, 601, 801],
			"method": "lifespan", "lambdas": [0.1], "lifespan": {"runs": 4000, "to_extinction": true}}`, `{"lifespan": {"runs": 100000}}`}
	}
	doubling := func(experiment int) reading {
		return ratio(place{experiment, 5}.at(lambda, lifespan), place{experiment, 3}.at(lambda, lifespan))
	}
	overPair := func(experiment int) reading {
		largest := place{experiment, -1}
		return ratio(largest.peak(-1), largest.theory(func(t study.Thresholds) *float64 { return t.Of("pair") }))
	}
	return Lesson{
		Slug: "immunity", Title: "What immunity changes", Source: "Ferreira, Sander and Pastor-Satorras, 2015",
		Question: "If recovery protects, even for a while, do the hubs still erase the threshold?",
		Story: []string{
			"In SIS a hub that recovers is reinfected at once by the neighbours it has just infected, and so keeps the infection for a time exponential in its degree.",
			"Immunity breaks that loop. In SIRS the hub must wait until its immunity wanes, and by then its neighbours have mostly recovered, so its lifetime grows only as a power of its degree. In SIR it is infected just once.",
			"Hubs can then no longer reinfect each other from afar, and an epidemic needs the whole network. On the same networks with γ = 4, the threshold of SIS keeps falling with N. Those of SIRS and SIR follow the pair approximation, which levels off as ⟨k²⟩ does.",
		},
		Try: []Suggestion{
			{"Watch a wave of SIR pass, and leave the recovered behind.", `network={"model":"ucm","nodes":2000,"gamma":4,"kmin":3}&dynamics={"model":"sir"}&lambda=0.8`},
			{"In SIRS, lower the waning rate until the infection no longer survives its first wave.", `network={"model":"ucm","nodes":2000,"gamma":4,"kmin":3}&dynamics={"model":"sirs","waning":0.2}&lambda=0.8&speed=2`},
			{Text: "Open “SIR” and set γ = 2.5. With ⟨k²⟩ unbounded, does immunity still save the threshold?"},
		},
		PaperSize: "Up to 3 million nodes. We estimate ten minutes or more.",
		experiments: []experiment{
			sizes("SIS", "sis", "lifespan"), sizes("SIRS", "sirs", "lifespan"), sizes("SIR", "sir", "outbreak"), stars("SIS", "sis"), stars("SIRS", "sirs"),
		},
		claims: []claim{
			{"Power of N in the threshold of SIS", "BCPS Fig. 1", under(0, "below 0: it vanishes"), slope(0, "right"), ""},
			{"Power of N in the threshold of SIRS", "FSP", level("0: it stays"), slope(1, "right"),
				"At these sizes it still sinks towards its limit, as the peak sharpens and ⟨k²⟩ converges."},
			{"Power of N in the threshold of SIR", "Percolation", level("0: it stays"), slope(2, "right"), ""},
			{"Threshold of SIRS ÷ pair HMF, largest size", "Pair approximation", about("1"), overPair(1), ""},
			{"Threshold of SIR ÷ pair HMF, largest size", "Percolation", about("1"), overPair(2), ""},
			{"A star's lifetime, 800 leaves ÷ 400, SIS", "BCPS Eq. 20", over(2, "above 2: exponential"), doubling(3), ""},
			{"The same, SIRS", "FSP", under(2, "below 2: a small power"), doubling(4), ""},
		},
		charts: func(r results) []chart.Chart {
			return []chart.Chart{thresholdsWithImmunity(r[:3]), starsWithImmunity(r[3:])}
		},
	}
}

// thresholdsWithImmunity draws each dynamics' thresholds, and the one theory that follows them.
func thresholdsWithImmunity(r results) chart.Chart {
	sized := figure{id: "scaling-threshold", title: "Immunity levels it off"}
	c := sized.of(r...)
	c.Series, c.Notes = nil, []string{"Dashed: BCPS for SIS, and pair HMF for the others. Where pale, they are estimated from the model's typical degrees."}
	c.Help = "The same networks under each dynamics. The theories go on to sizes that nobody can simulate."
	for i, theory := range []string{"BCPS", "Pair HMF", "Pair HMF"} {
		for _, s := range sized.of(r[i]).Series {
			if s.Style == chart.Dots || s.Name == theory {
				s.Name, s.Color = r[i].Study.Name, chart.Nth(i)
				c.Series = append(c.Series, s)
			}
		}
	}
	return c
}

func starsWithImmunity(r results) chart.Chart {
	c := chart.Chart{
		ID: "star-lifetime", Title: "A hub's lifetime", Main: true, Empty: awaited,
		Help: "The mean time until an infection that starts at the hub of a star has died out, at λ = 0.1. A straight line is exponential growth.",
		X:    chart.Axis{Name: "Leaves", Symbol: "k", Zero: true}, Y: chart.Axis{Name: "Lifetime", Symbol: "τ", Log: true},
	}
	for i, result := range r {
		s := chart.Series{Name: result.Study.Name, Style: chart.Measured, Color: chart.Nth(i)}
		for _, curve := range result.Curves {
			if j := slices.IndexFunc(curve.Points, func(p measure.Point) bool { return lifespan(curve, p) != nil }); j >= 0 {
				p := curve.Points[j]
				s.Points = append(s.Points, chart.Point{X: float64(curve.Size - 1), Y: p.Lifespan.Mean, SE: value{Estimate: p.Lifespan}.se(), Hollow: !p.Converged})
			}
		}
		c.Series = append(c.Series, s)
	}
	return c
}
