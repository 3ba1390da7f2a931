package lab_test

import (
	"context"
	"fmt"

	"sislab/sim/lab"
	"sislab/sim/network/generate"
)

// Immunizing a star's hub ends an epidemic that goes on in the twin.
func Example() {
	star, _ := generate.Spec{Model: "star", Nodes: 500}.Generate(context.Background(), 1)
	e := lab.New(star, 1)
	e.Lambda = 0.5
	e.Seed(100)
	e.Split(true)
	e.Immunize([]uint32{0})
	e.Advance(30, 1e6)
	main, twin := e.Counts()
	fmt.Println(main, twin > 0)
	// Output: 0 true
}
