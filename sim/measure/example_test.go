package measure_test

import (
	"context"
	"fmt"
	"log"

	"sislab/sim/measure"
	"sislab/sim/network/generate"
)

func ExampleRun() {
	ctx := context.Background()
	star, err := generate.Spec{Model: "star", Nodes: 11}.Generate(ctx, 1)
	if err != nil {
		log.Fatal(err)
	}
	found, err := measure.Run(ctx, star, measure.Plan{Method: "qs", Lambdas: []float64{0.5}})
	if err != nil {
		log.Fatal(err)
	}
	p := found.Points[0]
	fmt.Printf("ρ = %.2f, converged: %v\n", p.Rho.Mean, p.Converged)
	// Output: ρ = 0.28, converged: true
}
