package network_test

import (
	"fmt"
	"log"

	"sislab/sim/network"
)

func ExampleBuild() {
	labels := []string{"ann", "bob", "cat", "dan"}
	g, dropped, err := network.Build(len(labels), []uint32{0, 2, 1, 2, 2, 3, 0, 1, 2, 0}, labels)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Edges(), "edges,", dropped.Duplicates, "repeat dropped")
	fmt.Println("the hub is", g.Label(0))
	fmt.Println(g.Without([]uint32{0}).Components().Count, "parts without it")
	// Output:
	// 4 edges, 1 repeat dropped
	// the hub is cat
	// 2 parts without it
}
