package format_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"sislab/sim/network"
	"sislab/sim/network/format"
)

func ExampleRead() {
	file := strings.NewReader("Weight;Target;Source\n0,5;Bob;Ann\n2;Ann;Bob\n1;Cy;Bob\n")
	g, report, err := format.Read(context.Background(), file, format.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Nodes(), "nodes,", g.Edges(), "edges, hub", g.Label(0))
	fmt.Println(report.Reading)
	fmt.Println(strings.Join(report.Notes, "\n"))
	// Output:
	// 3 nodes, 2 edges, hub Bob
	// Each row is an edge between columns 3 ("Source") and 2 ("Target"), going by their names.
	// Format: Edge list.
	// Merged the two directions of 1 edge listed both ways.
	// Ignored 3 weights: every edge counts the same.
}

func ExampleWriteEdgeList() {
	g, _, err := network.Build(4, []uint32{0, 1, 1, 2}, nil)
	if err == nil {
		err = format.WriteEdgeList(os.Stdout, g)
	}
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// # sislab edge list: 4 nodes, 2 edges
	// 1 0
	// 1 2
	// # isolated 3
}
