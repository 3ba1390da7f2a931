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
// Isolated nodes are left aside.
func Outliers(g *network.Graph) OutlierInfo { return outliersAmong(g.Classes(), true) }

// outliersAmong is Outliers for any whole numbers; degrees says that none can exceed the number of
// the other nodes.
func outliersAmong(classes []network.Class, degrees bool) OutlierInfo {
	if len(classes) == 0 || classes[0].Degree == 0 {
		return OutlierInfo{}
	}
	last := classes[len(classes)-1]
	nodes, most := last.First+last.Count, math.MaxFloat64
	if last.Degree == 0 {
		classes, nodes = classes[:len(classes)-1], last.First
	}
	if degrees {
		most = float64(max(nodes-1, classes[0].Degree))
	}
	info := OutlierInfo{ExpectedMax: min(expectedMax(classes, 0, nodes), most)}
	for i := 1; i < len(classes); i++ {
		count, above, below := classes[i].First, float64(classes[i-1].Degree), float64(classes[i].Degree)
		if count*count > nodes {
			break
		}
		if above < minGap*below || above < below+minSpread*math.Sqrt(below) {
			continue
		}
		if expected := min(expectedMax(classes, i, nodes), most); above >= minExcess*expected {
			info = OutlierInfo{Count: count, ExpectedMax: expected, Gap: above / below}
		}
	}
	return info
}

// expectedMax returns the median largest degree of a power-law tail fitted to
// the classes from first on, taken whole until they hold √N nodes, and 10 at
// least. Under P(k) ~ k^−γ the terms i·ln(kᵢ/kᵢ₊₁) of the ranked degrees are
// independent with mean 1/(γ−1): this is Hill's estimator.
func expectedMax(classes []network.Class, first, nodes int) float64 {
	skipped, sum := classes[first].First, 0.0
	for i := first; ; i++ {
		rank, degree := classes[i].First+classes[i].Count, float64(classes[i].Degree)
		next := degree
		if i+1 < len(classes) {
			next = float64(classes[i+1].Degree)
		}
		if fitted := rank - skipped; next == degree || fitted >= 10 && fitted*fitted >= nodes {
			border := (degree + next) / 2
			sum += float64(rank) * math.Log(degree/border)
			return border * math.Pow(float64(rank)/math.Ln2, sum/float64(fitted))
		}
		sum += float64(rank) * math.Log(degree/next)
	}
}

func outliers() strategy {
	return strategy{
		Group: param.Group{
			Name: "outliers", Title: "Outliers",
			Help: "Immunize the hubs that lie far above the expected largest degree, past a gap; nobody if there are none.",
			Fields: []param.Field{{
				Name: "count", Label: "At most", Kind: param.Integer, Help: "The most outliers to immunize; all if left out.",
			}, byField()},
		},
		describe: func(s Spec) string {
			if s.Count == 0 {
				return "Outliers" + s.by()
			}
			return "Up to " + s.amount("outlier") + s.by()
		},
		choose: func(_ context.Context, r request) ([]uint32, error) {
			first, count := r.hubs()
			if r.Count > 0 {
				count = min(count, r.Count)
			}
			return first(count), nil
		},
	}
}
