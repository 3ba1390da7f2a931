package layout_test

import (
	"context"
	"fmt"

	"sislab/sim/network/generate"
	"sislab/sim/network/layout"
)

func ExampleDraw() {
	ctx := context.Background()
	star, _ := generate.Spec{Model: "star", Nodes: 10}.Generate(ctx, 1)
	d, _ := layout.Draw(ctx, star)
	fmt.Printf("%d nodes, %d edges; the hub is %.0f times as wide as a leaf\n", len(d.Nodes), len(d.Edges), d.Radius[0]/d.Radius[1])
	// Output: 10 nodes, 9 edges; the hub is 3 times as wide as a leaf
}
