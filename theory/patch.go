package theory

import (
	"context"
	"math"
	"slices"
)

// patch is the surroundings of a graph's hubs. The top eigenvalue of a·A − b·diag(k) is caught between
// two bounds that need nothing else, and the patch grows until those meet.
//
// Any vector on the patch gives a lower bound θ. For the upper one, each edge to a node v outside is
// split by 2xᵤxᵥ ≤ t·xᵤ² + xᵥ²/t, with t such that v's row adds up to θ. No eigenvalue is then above both θ
// and that of the patch with a·t added to u's diagonal. That needs every node outside to have a row sum below θ.
type patch struct {
	g       Graph
	degrees Degrees
	room    int // for more edge ends; negative once the patch has been given up
	least   int // every node of that degree or more is in it

	nodes []uint32
	place []int32   // by node of g: its place from 1, or outside, minus its number of edges to the patch
	x     []float64 // the latest vector
}

const (
	// A patch is given up at one in patchShare of the edge ends, or after patchRounds: solving the
	// whole graph then costs less.
	patchShare, patchRounds = 3, 40
	// Nodes are taken in if their row sum is above roomyRow of θ, once any outside is above crampedRow.
	roomyRow, crampedRow = 0.75, 0.9
)

func newPatch(g Graph, d Degrees) *patch {
	p := &patch{g: g, degrees: d, least: math.MaxInt}
	p.room = p.spare()
	return p
}

// spare is the room of an empty patch.
func (p *patch) spare() int { return int(p.degrees.sum(1)) / patchShare }

// bound is a matrix, and a value that its top eigenvalue is expected to have.
type bound struct {
	op      operator
	value   float64
	reached bool // by some vector
}

func (p *patch) leading(ctx context.Context) (Eigenpair, bool) {
	b, ok := p.solve(ctx, bound{op: operator{a: 1}, value: math.Sqrt(float64(p.degrees.Max()))}, func(b bound, f pairForm) bound {
		return bound{b.op, max(b.value, f.adjacency), true}
	})
	if !ok {
		return Eigenpair{}, false
	}
	vector := make([]float64, p.g.Nodes())
	for i, x := range p.x {
		vector[p.nodes[i]] = math.Abs(x)
	}
	return Eigenpair{Value: b.value, Vector: vector}, true
}

// pairQMF alternates between the top vector at λ and the λ at which that gives 0, as [lanczos.pairQMF] does.
func (p *patch) pairQMF(ctx context.Context, leading float64) (lambda float64, ok bool) {
	if 3*p.room < 2*p.spare() { // its vector reaches a step further than that of QMF
		return 0, false
	}
	lambda = firstPairGuess(leading)
	_, ok = p.solve(ctx, bound{op: pairOperator(lambda), value: 1}, func(_ bound, f pairForm) bound {
		lambda = min(f.root(), pairStride*lambda)
		return bound{pairOperator(lambda), 1, lambda == f.root()}
	})
	return lambda, ok
}

// solve improves the bound from each new vector, until a run that starts afresh finds nothing above it.
func (p *patch) solve(ctx context.Context, b bound, improve func(bound, pairForm) bound) (bound, bool) {
	const firstTolerance, sharper = 1e-3, 30 // a run's residual is that much below what the last one left open
	tolerance, start := firstTolerance, p.x
	for range patchRounds {
		if !p.takeHubs(ctx, b) {
			break
		}
		m, leaks := p.matrix(ctx, b)
		if ctx.Err() != nil {
			break
		}
		if start != nil {
			start = append(start, make([]float64, len(p.nodes)-len(start))...)
		}
		l := newLanczos(ctx, m)
		r, err := l.top(ctx, operator{a: 1}, start, tolerance, l.stepLimit())
		if err != nil || r.caveat() != "" {
			break
		}
		open := r.value/b.value - 1
		if b.reached && open <= accuracy && start == nil && tolerance == accuracy {
			return b, true
		}
		if p.x = make([]float64, len(p.nodes)); l.vector(ctx, operator{a: 1}, start, r, p.x) != nil {
			break
		}
		b, tolerance, start = improve(b, p.form(m)), min(max(math.Abs(open)/sharper, accuracy), tolerance), p.x
		if !p.grow(leaks, b.value) && math.Abs(open) <= math.Sqrt(accuracy)/sharper {
			tolerance, start = accuracy, nil
		}
	}
	p.room = -1
	return b, false
}

// takeHubs adds the nodes whose rows are too heavy to stay outside, and reports whether there is room.
func (p *patch) takeHubs(ctx context.Context, b bound) bool {
	fits := b.value / (b.op.a - b.op.b)
	if p.room < 0 || float64(p.least-1) <= crampedRow*fits {
		return p.room >= 0
	}
	least, ends := min(int(roomyRow*fits)+1, p.degrees.Max()), 0
	for _, c := range p.degrees {
		if least <= c.Degree && c.Degree < p.least {
			ends += c.Count * c.Degree
		}
	}
	if ends > p.room {
		return false
	}
	if p.least = least; p.place == nil {
		p.place = make([]int32, p.g.Nodes())
	}
	for v := range p.place {
		if v%blockRows == 0 && ctx.Err() != nil {
			return false
		}
		if len(p.g.Neighbors(v)) >= least {
			p.take(uint32(v))
		}
	}
	return true
}

func (p *patch) take(v uint32) {
	if p.place[v] > 0 {
		return
	}
	neighbors := p.g.Neighbors(int(v))
	p.nodes, p.room = append(p.nodes, v), p.room-len(neighbors)
	p.place[v] = int32(len(p.nodes))
	for _, w := range neighbors {
		if p.place[w] <= 0 {
			p.place[w]--
		}
	}
}

// matrix returns that of the upper bound, with each row's diagonal last, and what the edges that leave add to it.
func (p *patch) matrix(ctx context.Context, b bound) (m *matrix, leaks []float64) {
	m, leaks = &matrix{offsets: []int{0}}, make([]float64, len(p.nodes))
	a := b.op.a
	for i, u := range p.nodes {
		if i%blockRows == 0 && ctx.Err() != nil {
			return nil, nil
		}
		neighbors := p.g.Neighbors(int(u))
		for _, v := range neighbors {
			if place := p.place[v]; place > 0 {
				m.columns, m.values = append(m.columns, uint32(place-1)), append(m.values, a)
			} else {
				degree, joined := float64(len(p.g.Neighbors(int(v)))), float64(-place)
				leaks[i] += a * a * joined / (b.value + b.op.b*degree - a*(degree-joined))
			}
		}
		m.columns, m.values = append(m.columns, uint32(i)), append(m.values, leaks[i]-b.op.b*float64(len(neighbors)))
		m.offsets = append(m.offsets, len(m.values))
	}
	return m, leaks
}

func (p *patch) form(m *matrix) (f pairForm) {
	for i, x := range p.x {
		row := m.Neighbors(i)
		for _, j := range row[:len(row)-1] {
			f.adjacency += x * p.x[j]
		}
		f.degree += x * x * float64(len(p.g.Neighbors(int(p.nodes[i]))))
	}
	return f
}

// grow takes in the neighbours of the nodes that keep the bounds apart, and reports whether there were any.
func (p *patch) grow(leaks []float64, value float64) bool {
	// Each step outwards shrinks the gap about a hundredfold, so the nodes that make up less of it can wait.
	const negligible = 0.01
	gaps, total := make([]float64, len(leaks)), 0.0
	for i, leak := range leaks {
		gaps[i] = leak * p.x[i] * p.x[i]
		total += gaps[i]
	}
	if total <= accuracy/2*value {
		return false
	}
	spare, least := max(accuracy/4*value, negligible*total), 0.0
	for _, least = range slices.Sorted(slices.Values(gaps)) {
		if spare -= least; spare < 0 {
			break
		}
	}
	for i := 0; i < len(gaps) && p.room >= 0; i++ {
		if gaps[i] >= least || leaks[i] > crampedRow*value { // or it would be the top of the next round, for its leak alone
			for _, v := range p.g.Neighbors(int(p.nodes[i])) {
				p.take(v)
			}
		}
	}
	return true
}
