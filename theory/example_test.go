package theory_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"sislab/theory"
)

// adjacency is the least that a graph has to be.
type adjacency [][]uint32

func (a adjacency) Nodes() int               { return len(a) }
func (a adjacency) Neighbors(v int) []uint32 { return a[v] }

func ExampleSolve() {
	square := adjacency{{1, 3}, {0, 2}, {1, 3}, {0, 2}}
	t, err := theory.Solve(context.Background(), square)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("QMF %.3f, pair QMF %.3f\n", t.QMF.Lambda, t.PairQMF.Lambda)
	fmt.Println("BCPS is undefined:", t.BCPS.Undefined)
	// Output:
	// QMF 0.500, pair QMF 1.000
	// BCPS is undefined: paths do not branch out (κ = ⟨k²⟩/⟨k⟩−1 = 1 is not above 1), so the network is not a small world
}

func ExampleHeterogeneous() {
	d := theory.DegreesFrom(map[int]int{4: 1000})
	fmt.Printf("threshold %.2f, ρ(0.5) = %.2f\n", theory.HMF(d).Lambda, theory.Heterogeneous(d, 0.5).Stationary().Rho)
	// Output: threshold 0.25, ρ(0.5) = 0.50
}

func ExampleLnStarLifetime() {
	fmt.Printf("a star of 1,000 leaves at λ = 0.1 stays infected for %.0f recovery times\n", math.Exp(theory.LnStarLifetime(1000, 0.1)))
	// Output: a star of 1,000 leaves at λ = 0.1 stays infected for 750 recovery times
}

func ExampleScaleFree() {
	s := theory.ScaleFree{Gamma: 3.5, KMin: 3}
	fmt.Println(s.Regime())
	fmt.Printf("ρ(0.15) = %.4f\n", s.Stationary(0.15).Rho)
	// Output:
	// a threshold at 0.111, and ρ ~ (λ−λc)^2
	// ρ(0.15) = 0.0538
}
