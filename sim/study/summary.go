package study

import (
	"context"
	"fmt"
	"reflect"
	"slices"

	"sislab/sim/internal/dynamics"
	"sislab/sim/network"
	"sislab/sim/network/immunize"
	"sislab/sim/study/internal/lists"
	"sislab/sim/study/internal/predict"
	"sislab/theory"
)

// listedHubs is how many of the best-connected nodes a summary names.
const listedHubs = 100

// Summarize describes g and computes its thresholds for SIS.
func Summarize(ctx context.Context, g *network.Graph) (*Summary, error) {
	return Study{}.Summarize(ctx, g)
}

// Summarize describes g and computes its thresholds for the study's dynamics. The rest of the
// study may be left out.
func (s Study) Summarize(ctx context.Context, g *network.Graph) (*Summary, error) {
	if err := s.completeDynamics(); err != nil {
		return nil, err
	}
	if err := s.suitsGraph(g); err != nil {
		return nil, err
	}
	wiring, err := describe(ctx, g)
	if err != nil {
		return nil, err
	}
	return s.withTheory(ctx, g, wiring)
}

func (s Study) suitsGraph(g *network.Graph) error {
	if g.Record() == nil {
		return nil
	}
	return s.suitsRecord()
}

// describe returns a summary that lacks all that takes an eigenvalue.
func describe(ctx context.Context, g *network.Graph) (*Summary, error) {
	if _, err := g.Parts(ctx); err != nil {
		return nil, err
	}
	components, outliers, d := g.Components(), immunize.Outliers(g), predict.DegreesOf(g)
	s := &Summary{
		Nodes: g.Nodes(), Edges: g.Edges(), Kmax: d.Max(), MeanK: d.Moment(1), MeanK2: d.Moment(2),
		GiantNodes: components.Giant, Components: components.Count,
		Outliers: outliers.Count, ExpectedKmax: outliers.ExpectedMax,
		Notes: []string{}, Degrees: []DegreeCount{}, Hubs: []Hub{}, Caveats: map[string]string{},
	}
	if s.Components > 1 {
		s.Notes = append(s.Notes, fmt.Sprintf("The network has %d components; the largest holds %d of its %d nodes.", s.Components, s.GiantNodes, s.Nodes))
	}
	s.describeEdges(g)
	for _, c := range d {
		s.Degrees = append(s.Degrees, DegreeCount{K: c.Degree, Nodes: c.Count})
	}
	for v := range min(g.Nodes(), listedHubs) {
		s.Hubs = append(s.Hubs, Hub{Label: g.Label(v), Degree: g.Degree(v)})
	}
	return s, nil
}

// own returns a copy of a network's description, for the study to add to.
func (s Study) own(wiring *Summary) *Summary {
	own := *wiring
	if own.Notes, own.Hubs = slices.Clone(own.Notes), slices.Clone(own.Hubs); s.model() != (Study{}).model() {
		own.Dynamics = s.Dynamics
	}
	return &own
}

// beforeTheory returns the summary that stands in a result until the thresholds are there.
func (s Study) beforeTheory(wiring *Summary) *Summary {
	own := s.own(wiring)
	own.Pending, own.Notes = true, append(own.Notes, "The theories' thresholds have not been computed yet.")
	return own
}

func (s Study) withTheory(ctx context.Context, g *network.Graph, wiring *Summary) (*Summary, error) {
	solution, err := predict.Solve(ctx, g, s.spec())
	if err != nil {
		return nil, err
	}
	own, solved := s.own(wiring), solution.Spectrum
	if own.setThresholds(solution, s.spec().Row()); !solved.QMF.Defined() {
		return own, nil
	}
	own.Eigenvector = &Eigenvector{Value: 1 / solved.QMF.Lambda, IPR: solved.IPR}
	for _, w := range solved.Heaviest {
		h := Hub{Label: g.Label(w.Node), Degree: g.Degree(w.Node), Weight: w.Share}
		if own.Eigenvector.Top = append(own.Eigenvector.Top, h); w.Node < len(own.Hubs) {
			own.Hubs[w.Node] = h
		}
	}
	return own, nil
}

// Of returns the threshold with that key in JSON, or nil.
func (t Thresholds) Of(key string) *float64 {
	if field := t.field(key); field != nil {
		return *field
	}
	return nil
}

func (t *Thresholds) field(key string) **float64 {
	for field, value := range reflect.ValueOf(t).Elem().Fields() {
		if field.Tag.Get("json") == key {
			return value.Addr().Interface().(**float64)
		}
	}
	return nil
}

func thresholdsOf(solved predict.Solution) (t Thresholds) {
	for key, value := range solved.ByKey {
		if value.Defined() {
			*t.field(key) = &value.Lambda
		}
	}
	return t
}

// setThresholds gives each theory's value or says why it has none. That one is for another
// dynamics is no news, and gets no note.
func (s *Summary) setThresholds(solved predict.Solution, row dynamics.Row) {
	s.Thresholds, s.Caveats = thresholdsOf(solved), map[string]string{}
	for _, th := range predict.Theories {
		th, value := th.On(s.edges()), solved.ByKey[th.Key]
		switch _, applies := th.Formula(row, s.edges()); {
		case th.Misfit(s.edges()) != "":
			s.Caveats[th.Key] = th.Name + " does not apply: " + th.Misfit(s.edges()) + "."
			continue
		case !applies:
			s.Caveats[th.Key] = th.Name + " does not apply to " + row.Title + "."
			continue
		case !value.Defined():
			if s.Caveats[th.Key] = th.Name + " is undefined: " + value.Undefined + "."; s.Strong != nil && s.Strong.Components == 0 {
				continue // one note says it for all
			}
		case value.Caveat != "":
			s.Caveats[th.Key] = th.Name + ": " + value.Caveat + "."
		default:
			continue
		}
		s.Notes = append(s.Notes, s.Caveats[th.Key])
	}
}

// Theories returns those that the thresholds were computed by.
func (s *Summary) Theories() []TheoryRow {
	return theoriesFor(Study{Dynamics: s.Dynamics}.spec().Row(), s.edges())
}

func (s *Summary) degrees() theory.Degrees {
	return lists.Each(s.Degrees, func(c DegreeCount) theory.Class { return theory.Class{Degree: c.K, Count: c.Nodes} })
}
