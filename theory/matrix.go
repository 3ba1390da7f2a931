package theory

import (
	"cmp"
	"context"
	"slices"
)

// matrix is a sparse matrix that is nowhere negative, in compressed rows. It is a [Weighted] graph.
type matrix struct {
	offsets []int
	columns []uint32
	values  []float64
}

func (m *matrix) Nodes() int               { return len(m.offsets) - 1 }
func (m *matrix) Neighbors(v int) []uint32 { return m.columns[m.offsets[v]:m.offsets[v+1]] }
func (m *matrix) Weights(v int) []float64  { return m.values[m.offsets[v]:m.offsets[v+1]] }

// matrixOf returns g's weights in units of the largest.
func matrixOf(g Graph, k kind) *matrix {
	m := &matrix{offsets: make([]int, g.Nodes()+1)}
	for v := range g.Nodes() {
		m.offsets[v+1] = m.offsets[v] + len(g.Neighbors(v))
	}
	m.columns, m.values = make([]uint32, 0, m.offsets[g.Nodes()]), make([]float64, 0, m.offsets[g.Nodes()])
	eachEdge(g, func(_, v int, weight float64) {
		m.columns, m.values = append(m.columns, uint32(v)), append(m.values, weight/k.most)
	})
	return m
}

// blank returns a matrix of zeros in the same places.
func (m *matrix) blank() *matrix {
	return &matrix{m.offsets, m.columns, make([]float64, len(m.values))}
}

// transposed returns the matrix with every edge turned round. Its rows ascend.
func (m *matrix) transposed() *matrix {
	next := make([]int, m.Nodes()+2)
	for _, v := range m.columns {
		next[v+2]++
	}
	for v := range m.Nodes() {
		next[v+2] += next[v+1]
	}
	t := &matrix{next[:m.Nodes()+1], make([]uint32, len(m.values)), make([]float64, len(m.values))}
	eachEdge(m, func(u, v int, weight float64) {
		t.columns[next[v+1]], t.values[next[v+1]] = uint32(u), weight
		next[v+1]++
	})
	return t
}

// counterparts returns, beside each entry, that of the edge the other way round, or 0.
func (m *matrix) counterparts() []float64 {
	t, back := m.transposed(), make([]float64, 0, len(m.values))
	eachEdge(m, func(u, v int, _ float64) {
		if i, found := slices.BinarySearch(t.Neighbors(u), uint32(v)); found {
			back = append(back, t.Weights(u)[i])
		} else {
			back = append(back, 0)
		}
	})
	return back
}

// strongParts returns the rows and columns of each strongly connected component that has a
// cycle, the largest first. Their eigenvalues are all those of m but 0.
func (m *matrix) strongParts(ctx context.Context) (parts []*block) {
	members := m.strongComponents(ctx)
	slices.SortStableFunc(members, func(a, b []uint32) int { return cmp.Compare(len(b), len(a)) })
	place := make([]uint32, m.Nodes()) // in the current part, from 1
	for _, nodes := range members {
		slices.Sort(nodes)
		for i, v := range nodes {
			place[v] = uint32(i + 1)
		}
		p := &matrix{offsets: []int{0}}
		for _, u := range nodes {
			eachEdgeOf(m, int(u), func(_, v int, weight float64) {
				if place[v] > 0 {
					p.columns, p.values = append(p.columns, place[v]-1), append(p.values, weight)
				}
			})
			p.offsets = append(p.offsets, len(p.values))
		}
		for _, v := range nodes {
			place[v] = 0
		}
		parts = append(parts, &block{weights: p, nodes: nodes})
	}
	return parts
}

// strongComponents returns those of two nodes or more, by Kosaraju's algorithm: in the reverse
// of the order in which a depth-first search leaves the nodes, each new one's component is what
// it reaches against the edges.
func (m *matrix) strongComponents(ctx context.Context) (components [][]uint32) {
	type frame struct{ node, next uint32 }
	var path []frame
	open, left := make([]bool, m.Nodes()), make([]uint32, 0, m.Nodes())
	for root := range open {
		if !open[root] {
			open[root], path = true, append(path, frame{node: uint32(root)})
		}
		for len(path) > 0 {
			f := &path[len(path)-1]
			neighbors := m.Neighbors(int(f.node))
			if int(f.next) == len(neighbors) {
				left, path = append(left, f.node), path[:len(path)-1]
				continue
			}
			w := neighbors[f.next]
			if f.next++; !open[w] {
				open[w], path = true, append(path, frame{node: w})
			}
		}
	}
	if ctx.Err() != nil {
		return nil
	}
	against, queue := m.transposed(), make([]uint32, 0, m.Nodes())
	for _, root := range slices.Backward(left) {
		start := len(queue)
		if open[root] {
			open[root], queue = false, append(queue, root)
		}
		for next := start; next < len(queue); next++ {
			for _, w := range against.Neighbors(int(queue[next])) {
				if open[w] {
					open[w], queue = false, append(queue, w)
				}
			}
		}
		if len(queue)-start > 1 {
			components = append(components, queue[start:])
		}
	}
	return components
}
