package measure

import (
	"slices"

	"sislab/sim/network"
)

// firstWidth is the time that a batch spans at first, without a set averaging time.
const firstWidth = 4

// qs is the quasi-stationary method of de Oliveira and Dickman, as Mata and
// Ferreira use it. The threshold is a peak of χ(λ).
type qs struct {
	Plan
	nodes, giant int
	roster       roster
}

func newQS(p Plan, g *network.Graph) (method, error) {
	var err error
	if p.QS, err = p.QS.Complete(); err != nil {
		return nil, err
	}
	q := qsOn(p, g, g.Components().Giant)
	s := newSearch(p, g, q, "χ")
	s.fixed, s.witness, s.probed = p.QS.Average != nil, q, p.QS.Above != nil
	return s, nil
}

func qsOn(p Plan, g *network.Graph, giant int) *qs {
	return &qs{Plan: p, nodes: g.Nodes(), giant: giant, roster: rosterOf(g)}
}

func (q *qs) open() []work {
	t, lanes := twins{Relax: -1, Width: firstWidth}, 2
	if q.nodes > 200_000 {
		lanes = 1 // relaxing is most of the cost
	}
	if q.QS.Relax != nil {
		t.Relax = *q.QS.Relax
	}
	if average := q.QS.Average; average != nil {
		if t.Relax < 0 {
			t.Relax = *average / 8
		}
		lanes = int(clamp(*average/(16*t.Relax), 1, 4))
		t.Average = *average / float64(2*lanes)
		t.Width = t.Average / mostBatches
		for t.Width < firstWidth && t.Width < t.Average/4 {
			t.Width *= 2
		}
	}
	return slices.Repeat([]work{t}, lanes)
}

// deep reports that the last reading lies so far into the endemic phase that no
// peak is left to find beyond it: a quarter of the giant component is infected,
// or the infection has spread over the network and χ has fallen far.
func (q *qs) deep(upTo []reading) bool {
	last := upTo[len(upTo)-1].point
	if last.Rho == nil {
		return false
	}
	share := last.Rho.Mean * float64(q.Population) / float64(q.giant)
	if share >= 0.25 {
		return true
	}
	if last.Chi == nil || share < 0.02 || q.spread(last) < 0.7 {
		return false
	}
	// The fall must be unbroken: a valley on the way means another hill after it.
	for _, r := range slices.Backward(upTo[:len(upTo)-1]) {
		switch {
		case r.value == nil:
		case r.value.Mean <= last.Chi.Mean:
			return false
		case r.value.Mean > 4*last.Chi.Mean:
			return true
		}
	}
	return false
}
