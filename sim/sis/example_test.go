package sis_test

import (
	"context"
	"fmt"
	"math"

	"sislab/sim/network/generate"
	"sislab/sim/sis"
)

// On a complete graph of N nodes, the endemic density is close to 1 − 1/(λN).
func ExampleKernel() {
	g, err := generate.Spec{Model: "complete", Nodes: 500}.Generate(context.Background(), 1)
	if err != nil {
		panic(err)
	}
	k := sis.NewKernel(g)
	k.Start(0.008, 1)
	k.Set([]uint32{0, 1, 2, 3, 4, 5, 6, 7, 8, 9})
	k.Run(20, math.MaxInt64) // forget the start

	var m sis.Moments
	k.Average(500, math.MaxInt64, &m)
	fmt.Printf("ρ = %.2f\n", m.N/m.Time/500)
	// Output: ρ = 0.75
}

// One run shows on which side of the threshold, here 0.2026, each λ lies.
func ExampleCoupled() {
	g, err := generate.Spec{Model: "regular", Nodes: 2000, Degree: 6}.Generate(context.Background(), 1)
	if err != nil {
		panic(err)
	}
	lambdas := []float64{0.1, 0.15, 0.3, 0.4}
	all := make([]uint32, g.Nodes())
	for v := range all {
		all[v] = uint32(v)
	}
	c := sis.NewCoupled(g)
	c.Start(lambdas, 1)
	c.Set(all)
	c.Run(100, math.MaxInt64)

	counts := make([]int, len(lambdas))
	c.Counts(counts)
	for i, count := range counts {
		fmt.Printf("λ = %v: endemic %v\n", lambdas[i], count > 0)
	}
	// Output:
	// λ = 0.1: endemic false
	// λ = 0.15: endemic false
	// λ = 0.3: endemic true
	// λ = 0.4: endemic true
}
