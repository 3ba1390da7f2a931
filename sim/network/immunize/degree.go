package immunize

import (
	"cmp"
	"context"

	"sislab/sim/param"
)

// byDegree goes by the degrees, or the strengths, of the intact network.
func byDegree() strategy {
	return strategy{
		Group: param.Group{
			Name: "degree", Title: "Highest degree", Fields: append(amountFields(), byField()),
			Help: "Immunize the nodes with the most neighbours, or the largest by another measure.",
		},
		needs: anAmount,
		describe: func(s Spec) string {
			switch {
			case s.Count == 1:
				return "Top hub" + s.by()
			case s.Fraction > 0:
				return "Top " + s.amount("") + cmp.Or(s.by(), " by degree")
			}
			return "Top " + s.amount("hub") + s.by()
		},
		choose: func(_ context.Context, r request) ([]uint32, error) {
			first, _ := r.hubs()
			return first(r.Count), nil
		},
	}
}

// firstNodes returns the n largest hubs, since nodes are numbered by falling degree.
func firstNodes(n int) []uint32 {
	nodes := make([]uint32, n)
	for v := range nodes {
		nodes[v] = uint32(v)
	}
	return nodes
}
