package immunize

import (
	"context"
	"math"

	"sislab/sim/network"
	"sislab/sim/param"
)

// OutlierInfo says which hubs stand apart from the degree distribution.
type OutlierInfo struct {
	Count       int     `json:"count"`        // the outliers are the nodes 0…Count−1
	ExpectedMax float64 `json:"expected_max"` // the largest degree that the other nodes' tail leads one to expect
	Gap         float64 `json:"gap"`          // the smallest outlier's degree over the next one; 0 without outliers
}

// What makes an outlier. Under a pure power law with γ = 3.5, about one network
// in five has a hub that passes.
const (
	minExcess = 1.5 // times the expected maximum
	minGap    = 1.3 // times the next degree
	minSpread = 3   // Poisson deviations above the next degree, which rules out small degrees' own steps
)

// Outliers finds the hubs whose degree lies far above the expected maximum,
// past a gap (Mata and Ferreira), among the √N largest. They are the largest set
// of top hubs of which the smallest has 1.5 times the expected maximum and
// exceeds the next degree k by the factor 1.3 and by 3√k. The expected maximum
// comes from a power law fitted to the √N nodes that follow the set.
func Outliers(g *network.Graph) OutlierInfo {
	info := OutlierInfo{ExpectedMax: expectedMax(g, 0)}
	classes := g.Classes()
	for i := 1; i < len(classes) && classes[i].Degree > 0; i++ {
		count, above, below := classes[i].First, float64(classes[i-1].Degree), float64(classes[i].Degree)
		if count*count > g.Nodes() {
			break
		}
		if above < minGap*below || above < below+minSpread*math.Sqrt(below) {
			continue
		}
		if expected := expectedMax(g, count); above >= minExcess*expected {
			info = OutlierInfo{Count: count, ExpectedMax: expected, Gap: above / below}
		}
	}
	return info
}

// expectedMax returns the median largest degree of a power-law tail fitted
// without the top skip nodes. Under P(k) ~ k^−γ the terms i·ln(kᵢ/kᵢ₊₁) of the
// ranked degrees are independent with mean 1/(γ−1): this is Hill's estimator.
func expectedMax(g *network.Graph, skip int) float64 {
	linked := g.Nodes()
	if classes := g.Classes(); len(classes) > 0 && classes[len(classes)-1].Degree == 0 {
		linked = classes[len(classes)-1].First
	}
	last := min(skip+max(int(math.Sqrt(float64(linked))), 10), linked) // a rank, counted from 1
	if last == 0 {
		return 0
	}
	sum := 0.0
	for rank := skip + 1; rank < last; rank++ {
		sum += float64(rank) * math.Log(float64(g.Degree(rank-1))/float64(g.Degree(rank)))
	}
	exponent := sum / float64(max(last-skip-1, 1))
	return min(float64(g.Degree(last-1))*math.Pow(float64(last)/math.Ln2, exponent), float64(linked-1))
}

func outliers() strategy {
	return strategy{
		Group: param.Group{
			Name: "outliers", Title: "Outliers",
			Help: "Immunize the hubs that lie far above the expected largest degree, past a gap; nobody if there are none.",
			Fields: []param.Field{{
				Name: "count", Label: "At most", Kind: param.Integer, Help: "The most outliers to immunize; all if left out.",
			}},
		},
		describe: func(s Spec) string {
			if s.Count == 0 {
				return "Outliers"
			}
			return "Up to " + s.amount("outlier")
		},
		choose: func(_ context.Context, r request) ([]uint32, error) {
			count := Outliers(r.g).Count
			if r.Count > 0 {
				count = min(count, r.Count)
			}
			return firstNodes(count), nil
		},
	}
}
