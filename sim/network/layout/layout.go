// Package layout places a network's nodes in the plane, for people to look at.
//
// Each connected fragment starts from a projection of its graph distances and is
// relaxed by springs and Barnes–Hut repulsion. The fragments are then packed around
// the largest, and nodes that overlap are moved apart. Nothing is random: a graph
// always gets the same drawing.
package layout

import (
	"context"
	"math"

	"sislab/sim/network"
)

// MaxNodes and MaxEdges bound a drawing. Of a larger network, [Draw] draws a part.
const (
	MaxNodes = 3000
	MaxEdges = 25000
)

// Drawing is a picture of a network or of a part of it, within the square [−1, 1]².
type Drawing struct {
	Nodes   []uint32 // the graph's numbers of the nodes drawn, rising
	X, Y    []float64
	Radius  []float64   // grows with the node's degree in the whole network
	Edges   [][2]uint16 // indices into Nodes; with directions, of the source and the target
	Weights []float64   // beside Edges; nil without any
	Hubs    int         // if only a part is drawn, how many hubs it surrounds; else 0
}

// body is a node in the plane.
type body struct {
	x, y float64
	size float64 // its radius relative to the smallest possible, and its charge
}

// Draw lays g out, in O(n log n + e) for n nodes and e edges drawn. Its only error
// is that of ctx.
func Draw(ctx context.Context, g *network.Graph) (*Drawing, error) {
	if g.Directed() || g.Weighted() {
		return drawFlattened(ctx, g)
	}
	d := &Drawing{}
	d.Nodes, d.Hubs = choose(g)
	links := induced(g, d.Nodes)
	for u, neighbors := range links {
		for _, v := range neighbors {
			if u < v {
				d.Edges = append(d.Edges, [2]uint16{uint16(u), uint16(v)})
			}
		}
	}

	bodies := make([]body, len(d.Nodes))
	for i, v := range d.Nodes {
		bodies[i].size = sizeOf(g.Degree(int(v)), g.Degree(0), g.Degree(g.Nodes()/2))
	}
	parts := fragments(links)
	for _, f := range parts {
		if err := f.place(ctx, bodies); err != nil {
			return nil, err
		}
	}
	pack(parts, bodies)
	unit := unitRadius(bodies)
	separate(bodies, unit)
	d.fit(bodies, unit)
	return d, nil
}

// sizeOf makes a node's area follow its degree, more gently where the largest hub
// would otherwise cover its neighbours.
func sizeOf(degree, largest, median int) float64 {
	const biggest = 5.5
	typical := float64(max(median, 1))
	ratio := max(float64(degree), typical/2) / typical
	power := 0.5
	if span := float64(largest) / typical; span > biggest*biggest {
		power = math.Log(biggest) / math.Log(span)
	}
	return math.Pow(ratio, power)
}

// fit centres the bodies and scales them into the drawing's square.
func (d *Drawing) fit(bodies []body, unit float64) {
	box := bounds(bodies, unit)
	x, y := box.centre()
	scale := 2 / box.side()
	for _, b := range bodies {
		d.X = append(d.X, (b.x-x)*scale)
		d.Y = append(d.Y, (b.y-y)*scale)
		d.Radius = append(d.Radius, b.size*unit*scale)
	}
}

// box is a rectangle along the axes.
type box struct{ left, right, low, high float64 }

// bounds returns the box around discs of radius size·unit.
func bounds(bodies []body, unit float64) box {
	r := box{math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)}
	for _, b := range bodies {
		reach := b.size * unit
		r = box{min(r.left, b.x-reach), max(r.right, b.x+reach), min(r.low, b.y-reach), max(r.high, b.y+reach)}
	}
	return r
}

func (r box) centre() (x, y float64) { return (r.left + r.right) / 2, (r.low + r.high) / 2 }

func (r box) side() float64 { return max(r.right-r.left, r.high-r.low) }
