package generate_test

import (
	"context"
	"fmt"
	"log"

	"sislab/sim/network/generate"
)

func ExampleSpec_Generate() {
	spec := generate.Spec{Model: "ucm", Nodes: 20000, Gamma: 3.5, Hubs: []int{1500}}
	g, err := spec.Generate(context.Background(), 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(spec)
	fmt.Println("degrees from", g.Degree(g.Nodes()-1), "to", g.Degree(0))
	// Output:
	// Configuration model, N = 20,000, γ = 3.5, a hub of 1,500
	// degrees from 3 to 1500
}

func ExampleSpec_Complete() {
	_, err := generate.Spec{Model: "regular", Nodes: 101, Degree: 3}.Complete()
	fmt.Println(err)
	// Output: degree: 101 nodes of degree 3 would leave one edge with a single end: make either number even
}
