package lab

import "math"

// mostSlots are those of the strongest node. The slot that a far weaker one wastes is then a
// millionth of that node's rate.
const mostSlots = 1 << 20

// extent returns the weight over which a node's attempts are drawn: its strength or, if it has
// few contacts, its heaviest edge for each.
func (e *Epidemic) extent(v int) float64 {
	if weights := e.graph.Weights(v); e.rule.ContactLimit > 0 && len(weights) > 0 {
		return weights[0] * float64(e.rule.Contacts(len(weights)))
	}
	return e.graph.Out().Strength(v)
}

// weighSlots gives each node enough slots to cover its extent.
func (e *Epidemic) weighSlots() {
	largest, slots := 0.0, make([]int32, e.graph.Nodes())
	for v := range slots {
		largest = max(largest, e.extent(v))
	}
	e.unit = largest / mostSlots
	for v := 0; v < len(slots) && e.unit > 0; v++ {
		slots[v] = int32(math.Ceil(e.extent(v) / e.unit))
	}
	e.active.weight = func(v uint32) int { return int(slots[v]) }
}

// attemptByWeight is attempt for a point in one of the node's slots. With its edges laid end to
// end, heaviest first, the point lies on one of them or beyond.
func (e *Epidemic) attemptByWeight(from uint32, slot int) {
	neighbors, weights := e.graph.Neighbors(int(from)), e.graph.Weights(int(from))
	x := float64((float64(slot) + e.rand.Float64()) * e.unit)
	if e.rule.ContactLimit == 0 {
		for i, weight := range weights {
			if x < weight {
				e.pass(from, neighbors[i], e.running)
				return
			}
			x -= weight
		}
		return
	}
	if x >= e.extent(int(from)) {
		return
	}
	// The contact goes to any neighbour alike, and succeeds in proportion to that edge's weight.
	x /= float64(e.rule.Contacts(len(weights)))
	i := e.rand.IntN(len(neighbors))
	if x < weights[i] {
		e.pass(from, neighbors[i], e.running)
	}
	if e.immune[neighbors[i]] {
		if other, ok := e.redirect(from); ok && x < weights[other] {
			e.pass(from, neighbors[other], Main)
		}
	}
}
