package layout

import (
	"context"
	"math"
	"slices"
)

// relax moves the bodies of a connected graph towards the balance of three forces:
// all repel each other as 1/d, edges pull as d², and a pull to the middle keeps
// loose ends in. An edge is the weaker the better connected both its ends
// are, or a dense core would collapse into a dot.
func relax(ctx context.Context, links [][]int, bodies []body) error {
	const rounds = 200
	// Repulsion and the pull to the middle alone would fill a disc of this radius
	// evenly. It is wide enough that long paths need not crumple.
	radius := max(0.5*math.Sqrt(charge(bodies)), 1.2*float64(diameter(links)))
	inward := charge(bodies) / (radius * radius)
	rescale(bodies, radius)
	step := radius / 10
	cooling := math.Pow(0.01, 1.0/rounds)
	var tree quadtree
	for range rounds {
		if err := ctx.Err(); err != nil {
			return err
		}
		tree.build(bodies)
		middle := tree.cells[0]
		for v, b := range bodies {
			fx, fy := tree.field(b.x, b.y)
			fx, fy = b.size*(fx-inward*(b.x-middle.x)), b.size*(fy-inward*(b.y-middle.y))
			stiffness := inward * b.size
			for _, u := range links[v] {
				dx, dy := bodies[u].x-b.x, bodies[u].y-b.y
				pull := strength(links, u, v) * math.Sqrt(dx*dx+dy*dy)
				fx, fy, stiffness = fx+pull*dx, fy+pull*dy, stiffness+pull
			}
			move := min(1/stiffness, step/math.Sqrt(fx*fx+fy*fy))
			bodies[v].x += move * fx
			bodies[v].y += move * fy
		}
		step *= cooling
	}
	return nil
}

func strength(links [][]int, u, v int) float64 {
	k := float64(min(len(links[u]), len(links[v])))
	return 4 / (k * math.Sqrt(k))
}

func charge(bodies []body) (sum float64) {
	for _, b := range bodies {
		sum += b.size
	}
	return sum
}

// diameter estimates the longest distance from below, by two searches.
func diameter(links [][]int) int {
	first := distances(links, 0)
	return slices.Max(distances(links, slices.Index(first, slices.Max(first))))
}
