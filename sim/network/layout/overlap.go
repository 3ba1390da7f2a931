package layout

import (
	"cmp"
	"math"
	"slices"
)

// unitRadius returns the radius of a body of size 1: as large as the typical gap
// between neighbours allows, but neither a speck nor a blot in the whole picture.
func unitRadius(bodies []body) float64 {
	side := max(bounds(bodies, 0).side(), 1)
	room := make([]float64, len(bodies))
	for i, a := range bodies {
		least := side * side
		for j, b := range bodies {
			dx, dy, sizes := a.x-b.x, a.y-b.y, a.size+b.size
			if square := dx*dx + dy*dy; i != j && square < least*sizes*sizes {
				least = square / (sizes * sizes)
			}
		}
		room[i] = math.Sqrt(least)
	}
	slices.Sort(room)
	return min(max(0.8*room[len(room)/2], side/320), side/30)
}

// separate pushes overlapping bodies apart, the smaller of two the farther.
func separate(bodies []body, unit float64) {
	const (
		rounds = 40
		margin = 1.15
	)
	unit *= margin
	order := make([]*body, len(bodies))
	for i := range bodies {
		order[i] = &bodies[i]
	}
	left := func(b *body) float64 { return b.x - b.size*unit }
	for range rounds {
		slices.SortFunc(order, func(a, b *body) int { return cmp.Compare(left(a), left(b)) })
		for i, a := range order {
			for _, b := range order[i+1:] {
				if left(b) > a.x+a.size*unit {
					break
				}
				nudge(a, b, (a.size+b.size)*unit)
			}
		}
	}
}

// nudge moves a and b until they are at least the given distance apart.
func nudge(a, b *body, distance float64) {
	dx, dy := b.x-a.x, b.y-a.y
	square := dx*dx + dy*dy
	if square >= distance*distance || square == 0 {
		return
	}
	excess := distance/math.Sqrt(square) - 1
	share := b.size * b.size / (a.size*a.size + b.size*b.size)
	a.x, a.y = a.x-dx*excess*share, a.y-dy*excess*share
	b.x, b.y = b.x+dx*excess*(1-share), b.y+dy*excess*(1-share)
}
