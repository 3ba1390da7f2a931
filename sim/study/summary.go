package study

import (
	"context"
	"fmt"
	"math"

	"sislab/sim/measure"
	"sislab/sim/network"
	"sislab/sim/network/immunize"
	"sislab/theory"
)

// listedHubs is how many of the best-connected nodes a summary names.
const listedHubs = 100

// Summarize describes g and computes its five thresholds.
func Summarize(ctx context.Context, g *network.Graph) (*Summary, error) {
	components, outliers := g.Components(), immunize.Outliers(g)
	solved, err := theory.Solve(ctx, g)
	if err != nil {
		return nil, err
	}
	d := solved.Degrees
	s := &Summary{
		Nodes: g.Nodes(), Edges: g.Edges(), Kmax: d.Max(), MeanK: d.Moment(1), MeanK2: d.Moment(2),
		GiantNodes: components.Giant, Components: components.Count,
		Outliers: outliers.Count, ExpectedKmax: outliers.ExpectedMax,
		Notes: []string{}, Degrees: []DegreeCount{}, Hubs: []Hub{},
	}
	if s.Components > 1 {
		s.Notes = append(s.Notes, fmt.Sprintf("The network has %d components; the largest holds %d of its %d nodes.", s.Components, s.GiantNodes, s.Nodes))
	}
	s.setThresholds(solved)
	for _, c := range d {
		s.Degrees = append(s.Degrees, DegreeCount{K: c.Degree, Nodes: c.Count})
	}
	hub := func(v int) Hub { return Hub{Label: g.Label(v), Degree: g.Degree(v)} }
	for v := range min(g.Nodes(), listedHubs) {
		s.Hubs = append(s.Hubs, hub(v))
	}
	if solved.QMF.Defined() {
		s.Eigenvector = &Eigenvector{Value: 1 / solved.QMF.Lambda, IPR: solved.IPR}
		for _, w := range solved.Heaviest {
			h := hub(w.Node)
			h.Weight = w.Share
			s.Eigenvector.Top = append(s.Eigenvector.Top, h)
			if w.Node < len(s.Hubs) {
				s.Hubs[w.Node] = h
			}
		}
	}
	return s, nil
}

// theories lists the five thresholds once, for the code that treats them alike.
var theories = []struct {
	key, name string
	solved    func(theory.Thresholds) theory.Threshold
	field     func(*Thresholds) **float64
}{
	{"hmf", "HMF", func(t theory.Thresholds) theory.Threshold { return t.HMF }, func(t *Thresholds) **float64 { return &t.HMF }},
	{"sir", "SIR", func(t theory.Thresholds) theory.Threshold { return t.SIR }, func(t *Thresholds) **float64 { return &t.SIR }},
	{"qmf", "QMF", func(t theory.Thresholds) theory.Threshold { return t.QMF }, func(t *Thresholds) **float64 { return &t.QMF }},
	{"pqmf", "Pair QMF", func(t theory.Thresholds) theory.Threshold { return t.PairQMF }, func(t *Thresholds) **float64 { return &t.PQMF }},
	{"bcps", "BCPS", func(t theory.Thresholds) theory.Threshold { return t.BCPS }, func(t *Thresholds) **float64 { return &t.BCPS }},
}

func thresholdsOf(solved theory.Thresholds) (t Thresholds) {
	for _, th := range theories {
		if value := th.solved(solved); value.Defined() {
			*th.field(&t) = &value.Lambda
		}
	}
	return t
}

func (s *Summary) setThresholds(solved theory.Thresholds) {
	s.Thresholds, s.Caveats = thresholdsOf(solved), map[string]string{}
	for _, th := range theories {
		switch value := th.solved(solved); {
		case !value.Defined():
			s.Caveats[th.key] = th.name + " is undefined: " + value.Undefined + "."
		case value.Caveat != "":
			s.Caveats[th.key] = th.name + ": " + value.Caveat + "."
		default:
			continue
		}
		s.Notes = append(s.Notes, s.Caveats[th.key])
	}
}

func (s *Summary) degrees() theory.Degrees {
	d := make(theory.Degrees, len(s.Degrees))
	for i, c := range s.Degrees {
		d[i] = theory.Class{Degree: c.K, Count: c.Nodes}
	}
	return d
}

// guide brackets the threshold between QMF, a rigorous lower bound, and the
// larger of the pair approximations. Both ends are rounded, so that the last
// digits of an eigenvalue, which may differ between platforms, change no result.
func (s *Summary) guide() measure.Guide {
	if s.Eigenvector == nil {
		return measure.Guide{Low: 1, High: 1}
	}
	low := *s.Thresholds.QMF
	high := low
	for _, t := range []*float64{s.Thresholds.PQMF, s.Thresholds.SIR} {
		if t != nil {
			high = max(high, min(*t, 12*low))
		}
	}
	coarse := func(x float64) float64 { return math.Exp2(math.Round(64*math.Log2(x)) / 64) }
	return measure.Guide{Low: coarse(low), High: coarse(high)}
}
