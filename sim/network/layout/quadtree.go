package layout

// quadtree sums the repulsion of n bodies at a point in O(log n), by taking a
// distant cell for one body (Barnes and Hut, 1986). Cells lie in depth-first order
// in one slice that is reused, so a walk needs no stack and a rebuild no memory.
type quadtree struct {
	cells  []cell
	bodies []body // a copy, reordered by cell
}

type cell struct {
	x, y, charge float64 // the centre of charge, and the total
	side         float64 // 0 for a leaf
	next         int     // the first cell that is not inside this one
}

func (t *quadtree) build(bodies []body) {
	t.cells, t.bodies = t.cells[:0], append(t.bodies[:0], bodies...)
	r := bounds(bodies, 0)
	x, y := r.centre()
	t.add(t.bodies, x, y, r.side(), 0)
}

// add appends the square around (x, y) that holds the bodies, and its descendants.
func (t *quadtree) add(bodies []body, x, y, side float64, depth int) {
	const deepest = 24 // bodies that coincide cannot be told apart
	if len(bodies) == 0 {
		return
	}
	var c cell
	for _, b := range bodies {
		c.x, c.y, c.charge = c.x+b.x*b.size, c.y+b.y*b.size, c.charge+b.size
	}
	c.x, c.y = c.x/c.charge, c.y/c.charge
	at := len(t.cells)
	t.cells = append(t.cells, c)
	if len(bodies) > 1 && depth < deepest {
		t.cells[at].side = side
		left, right := split(bodies, func(b body) bool { return b.x < x })
		for i, half := range [][]body{left, right} {
			low, high := split(half, func(b body) bool { return b.y < y })
			middle := x + (float64(i)-0.5)*side/2
			t.add(low, middle, y-side/4, side/2, depth+1)
			t.add(high, middle, y+side/4, side/2, depth+1)
		}
	}
	t.cells[at].next = len(t.cells)
}

// split reorders bodies into those that are first and the others.
func split(bodies []body, first func(body) bool) (yes, no []body) {
	n := 0
	for i, b := range bodies {
		if first(b) {
			bodies[i], bodies[n] = bodies[n], b
			n++
		}
	}
	return bodies[:n], bodies[n:]
}

// field returns Σ charge·r/|r|² at a point. A body at the point adds nothing.
func (t *quadtree) field(x, y float64) (fx, fy float64) {
	const (
		opening   = 0.9 // the largest side/distance at which a cell counts as one body
		softening = 1e-6
	)
	for i := 0; i < len(t.cells); {
		c := &t.cells[i]
		dx, dy := x-c.x, y-c.y
		square := dx*dx + dy*dy + softening
		if c.side*c.side > opening*opening*square {
			i++
			continue
		}
		push := c.charge / square
		fx, fy, i = fx+push*dx, fy+push*dy, c.next
	}
	return fx, fy
}
