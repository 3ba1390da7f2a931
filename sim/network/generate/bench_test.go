package generate

import (
	"strconv"
	"testing"
)

// BenchmarkGenerate also reports the estimate of PeakBytes, to set beside the
// bytes allocated. With -short it stops at 10⁶ nodes.
func BenchmarkGenerate(b *testing.B) {
	run := func(name string, s Spec) {
		b.Run(name+"/"+strconv.Itoa(s.Nodes), func(b *testing.B) {
			if s.Nodes > 1e6 && testing.Short() {
				b.Skip()
			}
			b.ReportAllocs()
			for b.Loop() {
				if _, err := s.Generate(b.Context(), 1); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(s.PeakBytes()), "estimated-B")
		})
	}
	for _, nodes := range []int{1e4, 1e6, 1e7, 1e8} {
		run("ucm", Spec{Model: "ucm", Nodes: nodes})
	}
	for _, name := range []string{"er", "ws", "ba", "regular", "drrn", "star", "flower", "lattice"} {
		run(name, Spec{Model: name, Nodes: 1e6})
	}
	run("ucm2.05", Spec{Model: "ucm", Nodes: 1e5, Gamma: 2.05, Cutoff: Natural})
	run("fullhub", Spec{Model: "ucm", Nodes: 1e5, Hubs: []int{1e5 - 1}})
	run("dense", Spec{Model: "regular", Nodes: 2000, Degree: 1000})
}
