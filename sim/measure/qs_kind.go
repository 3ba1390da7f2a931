package measure

import (
	"fmt"
	"math"
	"slices"
)

// evenParticipation returns the Φ that an infection of prevalence rho has if it
// spreads over the component as heterogeneous mean-field theory says, with
// ρₖ = ak/(1+ak). With weights or directions, k is the weight that reaches a node. It finds a
// by bisection.
func (q qs) evenParticipation(rho float64) float64 {
	const leastPressure, mostPressure, tolerance = 1e-12, 1e6, 1e-3
	bins := q.outline.Exposures
	if bins == nil {
		bins = q.outline.Bins
	}
	var sum, squares float64
	for low, high := math.Log(leastPressure), math.Log(mostPressure); high-low > tolerance; {
		middle := (low + high) / 2
		a := math.Exp(middle)
		sum, squares = 0, 0
		for _, b := range bins {
			x := a * b.Degree / (1 + a*b.Degree)
			sum += x * float64(b.Nodes)
			squares += x * x * float64(b.Nodes)
		}
		if sum < rho*float64(q.Population) {
			low = middle
		} else {
			high = middle
		}
	}
	return sum * sum / squares / float64(q.Population)
}

// spread is a point's Φ as a share of that of an even spread, or NaN.
func (q qs) spread(p Point) float64 {
	if p.Stationary == nil || p.Rho == nil || p.Participation == nil {
		return math.NaN()
	}
	return p.Participation.Mean / q.evenParticipation(p.Rho.Mean)
}

// A point is just above a peak of χ if it lies nearlyAbove it with χ halved, or
// wellAbove it.
const nearlyAbove, wellAbove = 1.04, 1.25

// justAbove picks the first such point of a peak's flank that has Φ, or else the last.
func justAbove(peak Peak, flank []Point) (p Point) {
	for _, candidate := range flank {
		if candidate.Stationary == nil || candidate.Participation == nil || candidate.Chi == nil {
			continue
		}
		if p = candidate; p.Lambda > nearlyAbove*peak.Lambda && p.Chi.Mean < peak.Height/2 || p.Lambda > wellAbove*peak.Lambda {
			break
		}
	}
	return p
}

// A peak is endemic if the spread just above it is at least endemicSpread. With less
// it is localized if a later peak marks the endemic transition. If none does, the
// activity must also be confined: to confinedSpread, or to hubReach times the largest
// degree, which is a hub's surroundings.
const endemicSpread, confinedSpread, hubReach = 0.5, 0.05, 10

// classify judges a peak by how evenly the infection is spread at a point just
// above it. last says that no other peak follows.
func (q qs) classify(p Point, last bool) (kind, evidence string) {
	spread := q.spread(p)
	if math.IsNaN(spread) {
		return Unclear, "Φ has not been measured above it."
	}
	nodes := p.Participation.Mean * float64(q.Population)
	evidence = fmt.Sprintf("Just above it, at λ = %.3g, the activity rests on about %.0f nodes (Φ = %.2g), %.2g%% of what an even spread gives",
		p.Lambda, nodes, p.Participation.Mean, min(100*spread, 99))
	switch {
	case spread >= endemicSpread:
		return Endemic, evidence + "."
	case last && spread >= confinedSpread && nodes >= hubReach*float64(q.outline.Watched[0].Degree):
		return Unclear, evidence + ": more than one domain, but not the whole network."
	}
	if a := p.Activity; a != nil && a.Nodes[0].Rho > 0 {
		evidence += fmt.Sprintf("; node %s, of degree %d, is infected %.0f%% of the time", a.Nodes[0].Label, a.Nodes[0].Degree, 100*a.Nodes[0].Rho)
	}
	return Localized, evidence + "."
}

// A [Domain] has namedNodes labels. Nodes with tiedActivity of the highest are level with it
// within the noise, and the best connected of them come first, so that seeds agree on a name.
const namedNodes, tiedActivity = 5, 0.9

// domain says where the infection lives at a point, or is nil if that is not known.
func (q qs) domain(p Point) *Domain {
	if p.Stationary == nil || p.Participation == nil || p.Activity == nil {
		return nil
	}
	d := &Domain{Nodes: max(1, int(math.Round(p.Participation.Mean*float64(q.Population))))}
	nodes := slices.Clone(p.Activity.Nodes)
	ties := 0
	for ties < len(nodes) && nodes[ties].Rho >= tiedActivity*nodes[0].Rho {
		ties++
	}
	slices.SortStableFunc(nodes[:ties], func(a, b NodeActivity) int { return b.Degree - a.Degree })
	if hub := q.outline.Watched[0]; d.Nodes >= q.outline.Nodes && ties == len(nodes) { // all are alike, as in a clique
		nodes = slices.DeleteFunc(nodes, func(n NodeActivity) bool { return n.Label == hub.Label })
		nodes = slices.Insert(nodes, 0, NodeActivity{Label: hub.Label})
	}
	for _, n := range nodes[:min(namedNodes, len(nodes), d.Nodes)] {
		d.Labels = append(d.Labels, n.Label)
	}
	return d
}
