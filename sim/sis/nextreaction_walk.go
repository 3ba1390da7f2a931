package sis

import "math"

// scannedEdges are so few that to pass them one by one is faster than to skip.
const scannedEdges = 24

// lineLength returns that of the line along which walk looks for a node's first attempt. With a
// variate beyond it, walk finds none.
func lineLength(weights []float64) (length float64) {
	if len(weights) > scannedEdges {
		return weights[0] * float64(len(weights))
	}
	for _, weight := range weights {
		length += weight
	}
	return length
}

// walk lists in k.attempts those of a node's edges whose first wait ends before that time. x is
// an exponential variate.
//
// Lay the edges end to end, each as long as its weight and standing for the whole span of time.
// Attempts are then a Poisson process along that line, and the first point on an edge gives its
// wait. On a long line the edges are first padded to the weight of the current one, which is the
// largest that is left, so that a division finds the point's edge (Miller and Hagberg 2011). A
// point in the padding is no attempt.
func (k *NextReaction) walk(v uint32, until, x float64) {
	first, degree := int(k.nodes[v].edge), k.degree(v)
	weights, rate := k.weights[first:first+degree], k.lambda*k.share(degree)
	duration := until - k.now
	spacing := 1 / (rate * duration)
	x = float64(x * spacing)
	for i := 0; i < len(weights); i++ {
		left := len(weights) - i
		if x >= weights[i]*float64(left) {
			return
		}
		if left > scannedEdges && x >= weights[i] {
			skipped := min(int(x/weights[i]), left-1)
			if x, i = max(x-float64(float64(skipped)*weights[i]), 0), i+skipped; x >= weights[i] {
				x = float64(k.rand.Exp() * spacing)
				continue
			}
		}
		if !(x < weights[i]) {
			x -= weights[i]
			continue
		}
		k.attempts = append(k.attempts, reaction{float64(duration * (x / weights[i])), until, 1 / (rate * weights[i]), between(v, k.adj[first+i])})
		x = float64(k.rand.Exp() * spacing)
	}
}

// walker is a walk from midnight on, between two of its points.
type walker struct {
	x, padded, spacing float64 // the next point, on a line of edges of that length; the mean gap
	until              float64
	source, edge, end  uint32
}

// walkTogether ends the crowd's walks, and asks for their targets. They take turns, a point each,
// so that their cache misses overlap.
func (k *NextReaction) walkTogether() {
	d := &k.crowd
	for walkers := d.advance(d.walkers); len(walkers) > 0; walkers = d.advance(walkers) {
		prefetch(k.weights, d.places)
		landed, found := spare(&d.landed, len(walkers)), 0
		for i := range walkers {
			w := &walkers[i]
			duration, weight := w.until-d.midnight, k.weights[w.edge]
			perWeight := duration / weight
			landed[found] = reaction{w.x * perWeight, w.until, w.spacing * perWeight, between(w.source, w.edge)}
			found += bit(w.x < weight)
			w.x, w.padded, w.edge = k.rand.Exp()*w.spacing, weight, w.edge+1
		}
		d.landed = d.landed[:len(d.landed)+found]
	}
	prefetch(k.adj, d.targetsOf(d.landed))
	listed := len(k.attempts)
	for _, r := range d.landed {
		r.nodes = between(r.source(), k.adj[r.target()])
		k.attempts = append(k.attempts, r)
	}
	prefetch(k.nodes, d.targetsOf(k.attempts[listed:]))
	d.walkers, d.landed = d.walkers[:0], d.landed[:0]
}

// advance moves each walker to the edge of its next point, and lists those edges in d.places. It
// returns the walkers that have such a point.
func (d *crowd) advance(walkers []walker) []walker {
	d.places = d.places[:0]
	edges, kept := spare(&d.places, len(walkers)), 0
	for _, w := range walkers {
		left := w.end - w.edge
		skipped := uint32(earlier(w.x/w.padded, float64(left)))
		w.x, w.edge = math.Abs(w.x-float64(float64(skipped)*w.padded)), w.edge+skipped
		walkers[kept], edges[kept] = w, w.edge
		kept += bit(skipped < left)
	}
	d.places = edges[:kept]
	return walkers[:kept]
}
