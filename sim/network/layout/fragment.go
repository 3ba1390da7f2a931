package layout

import (
	"context"
	"math"
	"slices"
)

// fragment is a connected part of the drawing.
type fragment struct {
	members []int   // places in the drawing
	links   [][]int // neighbour lists, as places in members
	radius  float64 // of the disc around the origin that holds it, once placed
}

// fragments splits the drawing into its connected parts.
func fragments(links [][]int) []*fragment {
	var parts []*fragment
	local := slices.Repeat([]int{-1}, len(links))
	for root := range links {
		if local[root] >= 0 {
			continue
		}
		f := &fragment{members: []int{root}}
		local[root] = 0
		for i := 0; i < len(f.members); i++ {
			var neighbors []int
			for _, v := range links[f.members[i]] {
				if local[v] < 0 {
					local[v] = len(f.members)
					f.members = append(f.members, v)
				}
				neighbors = append(neighbors, local[v])
			}
			f.links = append(f.links, neighbors)
		}
		parts = append(parts, f)
	}
	return parts
}

// place lays the fragment's bodies out around the origin, at a density of about
// one per unit of area, so that all fragments share a scale.
func (f *fragment) place(ctx context.Context, all []body) error {
	bodies := make([]body, len(f.members))
	for i, member := range f.members {
		bodies[i] = all[member]
	}
	f.radius = math.Sqrt(charge(bodies) / math.Pi)
	if len(bodies) > 1 {
		project(f.links, bodies)
		if err := relax(ctx, f.links, bodies); err != nil {
			return err
		}
		rescale(bodies, f.radius*(1-1/math.Sqrt(float64(len(bodies)+2))))
	}
	for i, member := range f.members {
		all[member] = bodies[i]
	}
	return nil
}

// rescale centres the bodies and puts the farthest at the given distance.
func rescale(bodies []body, radius float64) {
	x, y := bounds(bodies, 0).centre()
	farthest := math.SmallestNonzeroFloat64
	for _, b := range bodies {
		farthest = max(farthest, math.Hypot(b.x-x, b.y-y))
	}
	for i, b := range bodies {
		bodies[i].x, bodies[i].y = (b.x-x)/farthest*radius, (b.y-y)/farthest*radius
	}
}

// pack leaves the largest fragment in the middle and sets the others, by falling
// size, on rings around it.
func pack(parts []*fragment, bodies []body) {
	const gap = 0.05
	slices.SortStableFunc(parts, func(a, b *fragment) int { return len(b.members) - len(a.members) })
	inner, rest := parts[0].radius+gap, parts[1:]
	for len(rest) > 0 {
		width := rest[0].radius + gap
		middle := inner + width
		var angles []float64
		used := 0.0
		for _, f := range rest {
			angle := 2 * math.Asin(min(1, (f.radius+gap)/middle))
			if used+angle > 2*math.Pi {
				break
			}
			angles, used = append(angles, used+angle/2), used+angle
		}
		for i, angle := range angles {
			sin, cos := math.Sincos(angle * 2 * math.Pi / used)
			for _, member := range rest[i].members {
				bodies[member].x += middle * cos
				bodies[member].y += middle * sin
			}
		}
		inner, rest = middle+width, rest[len(angles):]
	}
}
