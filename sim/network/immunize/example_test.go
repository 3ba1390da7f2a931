package immunize_test

import (
	"context"
	"fmt"
	"log"

	"sislab/sim/network/generate"
	"sislab/sim/network/immunize"
)

func ExampleSpec_Choose() {
	ctx := context.Background()
	g, err := generate.Spec{Model: "ucm", Nodes: 5000, Hubs: []int{900, 700}}.Generate(ctx, 1)
	if err != nil {
		log.Fatal(err)
	}
	chosen, err := immunize.Spec{Strategy: "outliers"}.Choose(ctx, g, 1, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, v := range chosen {
		fmt.Println("immunize a hub of degree", g.Degree(int(v)))
	}
	fmt.Println(g.Without(chosen).Nodes(), "nodes are left")
	// Output:
	// immunize a hub of degree 900
	// immunize a hub of degree 700
	// 4998 nodes are left
}
