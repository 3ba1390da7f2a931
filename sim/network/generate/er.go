package generate

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/mathext"

	"sislab/sim/network"
	"sislab/sim/param"
)

// erdosRenyi is G(N, p) with p = ⟨k⟩/(N−1).
func erdosRenyi() model {
	return model{
		Group: param.Group{
			Name: "er", Title: "Erdős–Rényi",
			Help: "Every pair of nodes is linked with the same small probability.",
			Fields: []param.Field{
				nodesField(10000, "How many nodes the network has, isolated ones included."),
				{Name: "mean_degree", Label: "Mean degree", Kind: param.Number, Default: 5.0,
					Help: "How many neighbours a node has on average."},
			},
		},
		random: true,
		bytes:  bytesPer(16, 16),
		check: func(s *Spec) error {
			if err := needNodes(s, 2); err != nil {
				return err
			}
			if !(s.MeanDegree > 0 && s.MeanDegree <= Real(s.Nodes-1)) {
				return param.Errorf("mean_degree", "%v is out of range: use a value above 0 and at most N−1 = %s",
					asWritten(s.MeanDegree), grouped(s.Nodes-1))
			}
			return nil
		},
		size: sizeFromMeanDegree,
		degrees: func(s Spec) map[int]int {
			p := float64(s.MeanDegree) / float64(s.Nodes-1)
			return typicalCounts(s.Nodes, 0, s.Nodes-1, func(k int) float64 { return binomialTail(s.Nodes-1, p, k) })
		},
		describe: func(s Spec) string {
			return fmt.Sprintf("Erdős–Rényi, N = %s, ⟨k⟩ = %v", grouped(s.Nodes), s.MeanDegree)
		},
		build: buildErdosRenyi,
	}
}

func sizeFromMeanDegree(s Spec) (nodes int, edges float64) {
	return s.Nodes, float64(s.Nodes) * float64(s.MeanDegree) / 2
}

// binomialTail returns the probability of k or more successes in n trials.
func binomialTail(n int, p float64, k int) float64 {
	switch {
	case k <= 0:
		return 1
	case k > n:
		return 0
	}
	return mathext.RegIncBeta(float64(k), float64(n-k+1), p)
}

// buildErdosRenyi walks through the pairs v < u and jumps from one edge to the
// next by a geometric number of them.
func buildErdosRenyi(ctx context.Context, s Spec, src source) (*network.Graph, error) {
	_, edges := sizeFromMeanDegree(s)
	ends := edgeList(int(edges + 8*math.Sqrt(edges)))
	rate := missRate(float64(s.MeanDegree) / float64(s.Nodes-1))
	for u, v := 1, -1; !src.Stop(1); {
		jump := -ln(1-float64(src.Float64())) / rate
		if !(jump < 1<<62) {
			break
		}
		for v += 1 + int(jump); v >= u && u < s.Nodes; u++ {
			v -= u
		}
		if u == s.Nodes {
			break
		}
		ends = append(ends, uint32(u), uint32(v))
	}
	return fromEnds(ctx, s.Nodes, ends)
}

// missRate returns −ln(1−p), without the rounding of 1−p for small p.
func missRate(p float64) float64 {
	switch q := 1 - p; q {
	case 0:
		return math.Inf(1)
	case 1:
		return p
	default:
		return -ln(q) * p / (1 - q)
	}
}
