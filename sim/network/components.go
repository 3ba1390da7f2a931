package network

// Components describes how a graph falls into connected parts.
type Components struct {
	Count int // isolated nodes included
	Giant int // nodes in the largest part
	OfHub int // nodes in the part that holds node 0
}

// Components counts the connected parts of g, in O(N+E).
func (g *Graph) Components() Components {
	var c Components
	g.eachComponent(func(nodes []uint32) {
		if c.Count == 0 {
			c.OfHub = len(nodes)
		}
		c.Count++
		c.Giant = max(c.Giant, len(nodes))
	})
	return c
}

// Giant returns the largest connected part of g.
func (g *Graph) Giant() *Graph {
	var giant, rest []uint32
	g.eachComponent(func(nodes []uint32) {
		if len(nodes) > len(giant) {
			giant, nodes = nodes, giant
		}
		rest = append(rest, nodes...)
	})
	return g.Without(rest)
}

// eachComponent visits the parts in the order of their largest hubs.
func (g *Graph) eachComponent(visit func(nodes []uint32)) {
	seen := make([]bool, g.Nodes())
	queue := make([]uint32, 0, g.Nodes())
	for root := range seen {
		if seen[root] {
			continue
		}
		seen[root] = true
		start := len(queue)
		queue = append(queue, uint32(root))
		for next := start; next < len(queue); next++ {
			for _, w := range g.Neighbors(int(queue[next])) {
				if !seen[w] {
					seen[w] = true
					queue = append(queue, w)
				}
			}
		}
		visit(queue[start:])
	}
}
