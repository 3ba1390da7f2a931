package network

// Components describes how a graph falls into connected parts, whichever way its edges lead.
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
	lists := []Lists{g.lists}
	if g.directed {
		lists = append(lists, g.In())
	}
	for root := range seen {
		if start := len(queue); !seen[root] {
			queue = flood(queue, seen, []uint32{uint32(root)}, lists...)
			visit(queue[start:])
		}
	}
}

// Isolated returns the nodes that no edge leaves or arrives at.
func (g *Graph) Isolated() (nodes []uint32) {
	var reached []bool
	if g.directed {
		reached = make([]bool, g.Nodes())
		for _, v := range g.lists.adj {
			reached[v] = true
		}
	}
	for v := range g.Nodes() {
		if g.Degree(v) == 0 && (reached == nil || !reached[v]) {
			nodes = append(nodes, uint32(v))
		}
	}
	return nodes
}
