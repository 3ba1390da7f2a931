package network

import "math"

// StrongComponents numbers the strongly connected parts of g, in each of which every node
// can reach every other, and returns each node's part and how many there are. An edge
// between parts always leads to the lower number. Without directions they are the
// components.
//
// The first call takes O(N+E) and about 20 bytes per node. The graph keeps the slice, which the
// caller must not change.
func (g *Graph) StrongComponents() (part []uint32, count int) {
	if g.Nodes() == 0 {
		return nil, 0
	}
	s := g.searched
	s.strongOnce.Do(func() { s.strong, s.strongCount = g.tarjan() })
	return s.strong, s.strongCount
}

// tarjan is that algorithm without recursion.
func (g *Graph) tarjan() (part []uint32, count int) {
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
func (g *Graph) Reach(from ...uint32) (queue []uint32) {
	seen := make([]bool, g.Nodes())
	visit := func(nodes []uint32) {
		for _, w := range nodes {
			if !seen[w] {
				seen[w], queue = true, append(queue, w)
			}
		}
	}
	next := 0
	for visit(from); next < len(queue); next++ {
		visit(g.Neighbors(int(queue[next])))
	}
	return queue
}
