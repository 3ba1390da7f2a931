package measure

import (
	"fmt"
	"math"
)

// evenParticipation returns the Φ that an infection of prevalence rho has if it
// spreads over the giant component as heterogeneous mean-field theory says,
// with ρₖ = ak/(1+ak).
func (q *qs) evenParticipation(rho float64) float64 {
	infected := rho * float64(q.Population) * float64(q.nodes) / float64(q.giant)
	var sum, squares float64
	for low, high := math.Log(1e-12), math.Log(1e6); high-low > 1e-3; {
		middle := (low + high) / 2
		a := math.Exp(middle)
		sum, squares = 0, 0
		for _, b := range q.roster.bins {
			x := a * b.degree / (1 + a*b.degree)
			sum += x * float64(b.nodes)
			squares += x * x * float64(b.nodes)
		}
		if sum < infected {
			low = middle
		} else {
			high = middle
		}
	}
	return min(sum*sum/squares, float64(q.giant)) / float64(q.Population)
}

// spread is a point's Φ as a share of that of an even spread, or NaN.
func (q *qs) spread(p Point) float64 {
	if p.Rho == nil || p.Participation == nil {
		return math.NaN()
	}
	return p.Participation.Mean / q.evenParticipation(p.Rho.Mean)
}

// justAbove picks, from the readings between a peak of χ and the next valley, the
// first that lies 4% above the peak with χ halved, or 25% above it; or else the last.
func justAbove(peak Peak, above []reading) (p Point) {
	for _, r := range above {
		if r.point.Stationary == nil || r.point.Participation == nil {
			continue
		}
		if p = r.point; p.Lambda > 1.04*peak.Lambda && r.value.Mean < peak.Height/2 || p.Lambda > 1.25*peak.Lambda {
			break
		}
	}
	return p
}

// classify judges a peak by how evenly the infection is spread at a point just
// above it. last says that no other peak follows.
func (q *qs) classify(p Point, last bool) (kind, evidence string) {
	if p.Stationary == nil || math.IsNaN(q.spread(p)) {
		return Unclear, "Φ has not been measured above it."
	}
	spread := q.spread(p)
	evidence = fmt.Sprintf("Just above it, at λ = %.3g, the activity rests on about %.0f nodes (Φ = %.2g), %.2g%% of what an even spread gives",
		p.Lambda, p.Participation.Mean*float64(q.Population), p.Participation.Mean, min(100*spread, 99))
	// With no later peak to mark the endemic transition, an uneven spread is not
	// enough: the activity must be confined to a hub's surroundings, or less.
	confined := spread < 0.05 || p.Participation.Mean*float64(q.Population) < 10*float64(q.roster.hubs[0].Degree)
	switch {
	case spread < 0.5 && (confined || !last):
		if a := p.Activity; a != nil && a.Nodes[0].Rho > 0 {
			evidence += fmt.Sprintf("; node %s, of degree %d, is infected %.0f%% of the time", a.Nodes[0].Label, a.Nodes[0].Degree, 100*a.Nodes[0].Rho)
		}
		return Localized, evidence + "."
	case spread >= 0.5:
		return Endemic, evidence + "."
	}
	return Unclear, evidence + ": compare sizes to decide."
}
