package format_test

import (
	"bytes"
	"context"
	"math/rand/v2"
	"strconv"
	"testing"

	"sislab/sim/network/format"
)

// BenchmarkRead loads 10⁷ edges among 10⁶ nodes in random order, the worst for
// the caches, up to the finished graph.
func BenchmarkRead(b *testing.B) {
	const nodes, edges = 1_000_000, 10_000_000
	for _, c := range []struct {
		name, prefix string
		stride       uint64
		separator    byte
		more         string // behind the ends
	}{
		{"integers", "", 1, ' ', ""},
		{"sparse", "", 999_999_937, '\t', ""},
		{"strings", "user_", 7919, ',', ""},
		{"weights", "", 1, ' ', " 2.5"},
	} {
		b.Run(c.name, func(b *testing.B) {
			random := rand.New(rand.NewPCG(1, 2))
			file := make([]byte, 0, 32*edges)
			for range edges {
				for _, end := range []string{string(c.separator), c.more + "\n"} {
					file = append(strconv.AppendUint(append(file, c.prefix...), c.stride*random.Uint64N(nodes), 10), end...)
				}
			}
			b.SetBytes(int64(len(file)))
			b.ReportAllocs()
			for b.Loop() {
				g, _, err := format.Read(context.Background(), bytes.NewReader(file), format.Options{})
				if err != nil || g.Nodes() != nodes {
					b.Fatal(err)
				}
			}
		})
	}
}
