package study

import (
	"context"
	"math"
	"slices"

	"sislab/sim/measure"
	"sislab/sim/network"
	"sislab/sim/network/layout"
	"sislab/sim/param"
	"sislab/sim/study/internal/lists"
)

// Drawing is the network before immunization, on which all curves of a study that is drawn show
// where the infection lives. Of a large one it holds the hubs and the dense domains, with their surroundings.
type Drawing struct {
	Nodes []DrawnNode `json:"nodes"`
	Links [][2]int    `json:"links"` // between Nodes; of a dense network, each one's strongest
}

// DrawnNode is a disc in the square [−1, 1]².
type DrawnNode struct {
	Label  string  `json:"label"`
	Degree int     `json:"degree"`
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Radius float64 `json:"radius"`
}

// So many nodes and links can be told apart on a map that shares its row with others. More links
// than are shown shape the layout.
const drawnNodes, shownLinks, placingLinks = 500, 1500, 10_000

func (s *Study) checkDrawn() error {
	switch {
	case !s.Drawn:
	case s.Method != "qs":
		return param.Errorf("drawn", `only the method "qs" measures where an infection lives: choose that, or remove this`)
	case len(s.Sizes) > 1:
		return param.Errorf("drawn", "all curves share one drawing, and there are %d sizes: keep one, or remove this", len(s.Sizes))
	}
	return nil
}

func (b *built) draw(ctx context.Context) (*Drawing, error) {
	return b.drawing.get(ctx, func() (*Drawing, error) {
		nodes, err := measure.NodesToDraw(ctx, b.graph, drawnNodes)
		if err != nil {
			return nil, err
		}
		links := linksAmong(b.graph, nodes)
		var ends []uint32
		for _, l := range links {
			ends = append(ends, uint32(l[0]), uint32(l[1]))
		}
		part, _, err := network.Build(len(nodes), ends, nil)
		if err != nil {
			return nil, err
		}
		placed, err := layout.Draw(ctx, part)
		if err != nil {
			return nil, err
		}
		d := &Drawing{Nodes: make([]DrawnNode, len(nodes)), Links: links[:min(len(links), shownLinks)]}
		coarse := func(x float64) float64 { return math.Round(x*1e3) / 1e3 }
		for i, v := range placed.Nodes {
			at := part.Origin(int(v))
			node := int(nodes[at])
			d.Nodes[at] = DrawnNode{b.graph.Label(node), b.graph.Degree(node), coarse(placed.X[i]), coarse(placed.Y[i]), coarse(placed.Radius[i])}
		}
		return d, nil
	})
}

// linksAmong returns up to placingLinks among rising nodes, by their places: each one's first, then each one's second, and so on.
func linksAmong(g *network.Graph, nodes []uint32) [][2]int {
	own := lists.Each(nodes, func(u uint32) (places []int) {
		for _, v := range g.Neighbors(int(u)) {
			if at, drawn := slices.BinarySearch(nodes, v); drawn {
				places = append(places, at)
			}
		}
		return places
	})
	links, listed := [][2]int{}, map[[2]int]bool{}
	for rank := range nodes {
		for i, places := range own {
			if rank >= len(places) {
				continue
			}
			if l := [2]int{min(i, places[rank]), max(i, places[rank])}; !listed[l] && len(links) < placingLinks {
				links, listed[l] = append(links, l), true
			}
		}
	}
	return links
}

// locate returns each drawn node's number in what an immunization has left, or −1, and notes in im what is gone.
func (d *Drawing) locate(left *network.Graph, im *Immunized) []int {
	nodes := left.Find(lists.Each(d.Nodes, func(n DrawnNode) string { return n.Label })...)
	for i, v := range nodes {
		if v < 0 {
			im.DrawnNodes = append(im.DrawnNodes, i)
		}
	}
	leads := func(u, v int) bool { return slices.Contains(left.Neighbors(u), uint32(v)) }
	for i, l := range d.Links {
		if u, v := nodes[l[0]], nodes[l[1]]; im.Cut > 0 && !leads(v, u) && !leads(u, v) {
			im.DrawnLinks = append(im.DrawnLinks, i)
		}
	}
	return nodes
}
