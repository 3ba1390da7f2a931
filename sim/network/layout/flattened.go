package layout

import (
	"context"
	"slices"

	"sislab/sim/network"
)

// drawFlattened places the nodes as on the flattened graph, so that weights and directions move
// none of them, and lists g's own edges among them.
func drawFlattened(ctx context.Context, g *network.Graph) (*Drawing, error) {
	flat := g.Flattened(0)
	placed, err := Draw(ctx, flat)
	if err != nil {
		return nil, err
	}
	places := make(map[int]int, len(placed.Nodes)) // by origin
	for i, v := range placed.Nodes {
		places[flat.Origin(int(v))] = i
	}
	d := &Drawing{Hubs: placed.Hubs}
	for v := range g.Nodes() {
		if i, drawn := places[g.Origin(v)]; drawn {
			d.Nodes, d.X, d.Y, d.Radius = append(d.Nodes, uint32(v)), append(d.X, placed.X[i]), append(d.Y, placed.Y[i]), append(d.Radius, placed.Radius[i])
		}
	}
	for source, u := range d.Nodes {
		for i, v := range g.Neighbors(int(u)) {
			if target, drawn := slices.BinarySearch(d.Nodes, v); drawn && (g.Directed() || u < v) {
				if d.Edges = append(d.Edges, [2]uint16{uint16(source), uint16(target)}); g.Weighted() {
					d.Weights = append(d.Weights, g.Weights(int(u))[i])
				}
			}
		}
	}
	return d, nil
}
