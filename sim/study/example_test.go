package study_test

import (
	"context"
	"fmt"
	"log"

	"sislab/sim/study"
)

func Example() {
	s, err := study.Parse([]byte(`{
		"network": {"model": "star", "nodes": 101},
		"method": "lifespan", "lambdas": [0.1], "lifespan": {"runs": 1000}
	}`))
	if err != nil {
		log.Fatal(err)
	}
	result, err := study.NewEngine(study.Config{}).Run(context.Background(), s)
	if err != nil {
		log.Fatal(err)
	}
	curve := result.Curves[0]
	point := curve.Points[0]
	fmt.Printf("QMF threshold %.2f, %d runs\n", *curve.Network.Thresholds.QMF, point.Finite+point.Endemic)
	// Output: QMF threshold 0.10, 1000 runs
}

func ExampleParse() {
	_, err := study.Parse([]byte(`{"network": {"model": "ucm", "nodes": 1e4, "gama": 2.7}, "method": "qs"}`))
	fmt.Println(err)
	// Output: network.gama: unknown field "gama": did you mean "gamma"?
}
