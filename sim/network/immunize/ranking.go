package immunize

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"sislab/sim/network"
	"sislab/sim/param"
)

// measure is a way to rank the hubs.
type measure struct {
	name, title       string
	inward, byWeights bool
}

// measures is the table; the first is the order of a graph's own nodes.
var measures = []measure{
	{"degree", "degree", false, false},
	{"in_degree", "in-degree", true, false},
	{"strength", "strength", false, true},
	{"in_strength", "in-strength", true, true},
}

func measureNamed(name string) (measure, error) {
	var names []string
	for _, m := range measures {
		if m.name == cmp.Or(name, measures[0].name) {
			return m, nil
		}
		names = append(names, m.name)
	}
	return measure{}, param.Errorf("by", "%q is no way to rank hubs: give one of %s", name, strings.Join(names, ", "))
}

func byField() param.Field {
	f := param.Field{
		Name: "by", Label: "Hubs by", Kind: param.Choice, Default: measures[0].name,
		Help: "Strength is the sum of a node's weights. With directions, degree and strength count the edges that leave it.",
	}
	for _, m := range measures {
		f.Choices = append(f.Choices, param.Option{Value: m.name, Label: strings.ToUpper(m.title[:1]) + m.title[1:]})
	}
	return f
}

// by returns " by strength" and the like, or nothing for the degree.
func (s Spec) by() string {
	if m, _ := measureNamed(s.By); m != measures[0] {
		return " by " + m.title
	}
	return ""
}

// Ranking orders a graph's nodes by one measure of their size.
type Ranking struct {
	By, Title string    // as a [Spec] names it, and as people do
	Nodes     []uint32  // largest first, ties by number
	Values    []float64 // beside Nodes
	// Outliers are the first of Nodes. For them a strength counts in mean weights, as if it were a degree.
	Outliers OutlierInfo
}

// Rankings returns one for each measure that differs from the others on g, in O(N log N + E).
// A plain graph has only its degrees, which are the order of its nodes, and gets none.
func Rankings(g *network.Graph) (all []Ranking) {
	for _, m := range measures {
		if (g.Directed() || !m.inward) && (g.Weighted() || !m.byWeights) && (g.Directed() || g.Weighted()) {
			all = append(all, m.rank(g))
		}
	}
	return all
}

func (m measure) rank(g *network.Graph) Ranking {
	r, lists, unit := Ranking{By: m.name, Title: m.title, Nodes: firstNodes(g.Nodes())}, g.Out(), 1.0
	if m.inward {
		lists = g.In()
	} else if g.Directed() {
		r.Title = "out-" + m.title
	}
	values := make([]float64, g.Nodes())
	for v := range values {
		if values[v] = float64(len(lists.Neighbors(v))); m.byWeights {
			values[v] = lists.Strength(v)
		}
	}
	if m.byWeights {
		_, unit, _ = g.WeightRange()
	}
	slices.SortFunc(r.Nodes, func(u, v uint32) int { return cmp.Or(cmp.Compare(values[v], values[u]), cmp.Compare(u, v)) })
	var classes []network.Class
	for i, v := range r.Nodes {
		r.Values = append(r.Values, values[v])
		if degree := int(math.Round(values[v] / unit)); i == 0 || degree < classes[len(classes)-1].Degree {
			classes = append(classes, network.Class{Degree: degree, First: i})
		}
		classes[len(classes)-1].Count++
	}
	r.Outliers = outliersAmong(classes, !m.byWeights || !g.Weighted())
	r.Outliers.ExpectedMax *= unit
	return r
}

// hubs returns a list of the largest nodes by the request's measure, and how many are outliers.
func (r request) hubs() (first func(n int) []uint32, outliers int) {
	m, _ := measureNamed(r.By)
	if m == measures[0] {
		return firstNodes, Outliers(r.g).Count
	}
	ranking := m.rank(r.g)
	return func(n int) []uint32 { return slices.Clone(ranking.Nodes[:n]) }, ranking.Outliers.Count
}
