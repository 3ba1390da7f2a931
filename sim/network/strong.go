package network

import "math"

// StrongComponents numbers the strongly connected parts of g, in each of which every node
// can reach every other, and returns each node's part and how many there are. An edge
// between parts always leads to the lower number. Without directions they are the
// components.
//
// It is Tarjan's algorithm without recursion, in O(N+E) and about 20 bytes per node.
func (g *Graph) StrongComponents() (part []uint32, count int) {
	const done = math.MaxUint32
	type frame struct{ node, next, entered uint32 }
	var (
		path []frame
		open []uint32 // visited, and not yet in a part
		time uint32
	)
	part = make([]uint32, g.Nodes())
	low := make([]uint32, g.Nodes()) // the earliest open node that it is known to reach; 0 until visited
	enter := func(v uint32) {
		time++
		low[v], open, path = time, append(open, v), append(path, frame{v, 0, time})
	}
	for root := range low {
		if low[root] == 0 {
			enter(uint32(root))
		}
		for len(path) > 0 {
			f := &path[len(path)-1]
			if neighbors := g.Neighbors(int(f.node)); int(f.next) < len(neighbors) {
				if w := neighbors[f.next]; low[w] == 0 {
					enter(w)
				} else {
					low[f.node], f.next = min(low[f.node], low[w]), f.next+1
				}
				continue
			}
			if low[f.node] == f.entered {
				for ; low[f.node] != done; open = open[:len(open)-1] {
					part[open[len(open)-1]], low[open[len(open)-1]] = uint32(count), done
				}
				count++
			}
			path = path[:len(path)-1]
		}
	}
	return part, count
}

// Reach returns the given nodes and all that edges lead to from them, nearest first.
func (g *Graph) Reach(from ...uint32) []uint32 {
	return flood(nil, make([]bool, g.Nodes()), from, g.lists)
}

// flood appends to queue the nodes that the lists lead to from the roots, breadth first, and
// marks them as seen. It does not pass through those seen before.
func flood(queue []uint32, seen []bool, roots []uint32, lists ...Lists) []uint32 {
	visit := func(nodes []uint32) {
		for _, w := range nodes {
			if !seen[w] {
				seen[w], queue = true, append(queue, w)
			}
		}
	}
	next := len(queue)
	for visit(roots); next < len(queue); next++ {
		for _, l := range lists {
			visit(l.Neighbors(int(queue[next])))
		}
	}
	return queue
}
