package immunize

import (
	"context"
	"math"
	"slices"

	"sislab/sim/network"
	"sislab/sim/param"
)

// Spec names a strategy and how much of it. The zero Spec immunizes nobody.
type Spec struct {
	Strategy string   `json:"strategy"`
	Count    int      `json:"count,omitempty"`
	Fraction float64  `json:"fraction,omitempty"` // of all nodes, in place of Count; at least one node
	Nodes    Labels   `json:"nodes,omitempty"`
	Links    []Labels `json:"links,omitempty"` // each the two ends of one
	// By ranks the hubs: "degree" (the default), "in_degree", "strength" or "in_strength". With
	// directions, the degree and the strength are those of the edges that leave a node.
	By string `json:"by,omitempty"`
}

// Complete checks all that can be checked without the network. Its errors are
// of type [*param.Error].
func (s Spec) Complete() (Spec, error) {
	if len(s.Nodes) == 0 {
		s.Nodes = nil
	}
	if len(s.Links) == 0 {
		s.Links = nil
	}
	if s.Strategy == "" && s.Count == 0 && s.Fraction == 0 && s.Nodes == nil && s.Links == nil {
		s.Strategy = "none"
	}
	st, err := strategyNamed(s.Strategy)
	if err != nil {
		return Spec{}, err
	}
	var given []string
	for i, set := range []bool{s.Count != 0, s.Fraction != 0, s.Nodes != nil, s.Links != nil} {
		if set {
			given = append(given, [...]string{"count", "fraction", "nodes", "links"}[i])
		}
	}
	if _, err := measureNamed(s.By); err != nil {
		return Spec{}, err
	}
	settings := given
	if s.By == measures[0].name {
		s.By = "" // naming the default changes no result
	} else if s.By != "" {
		settings = append(settings, "by")
	}
	for _, name := range settings {
		if !slices.ContainsFunc(st.Fields, func(f param.Field) bool { return f.Name == name }) {
			return Spec{}, param.Errorf(name, "the strategy %q has no such setting: remove it, or choose another strategy", st.Name)
		}
	}
	switch {
	case slices.ContainsFunc(s.Links, func(ends Labels) bool { return len(ends) != 2 }):
		return Spec{}, param.Errorf("links", `a link has two ends: give pairs of labels, such as [["Ann", "Bob"]]`)
	case s.Count < 0:
		return Spec{}, param.Errorf("count", "%d is not a count: use 1 or more", s.Count)
	case !(s.Fraction >= 0 && s.Fraction < 1):
		return Spec{}, param.Errorf("fraction", "%v is out of range: use a share above 0 and below 1, such as 0.05 for 5%%", s.Fraction)
	case len(given) > 1:
		return Spec{}, param.Errorf("fraction", "both a count and a fraction are given: keep one")
	case len(given) == 0 && st.needs != "":
		return Spec{}, param.Errorf(st.Fields[0].Name, "the strategy %q needs %s; to immunize nobody, use \"none\"", st.Name, st.needs)
	}
	return s, nil
}

// String describes s in a few words, such as "Top 3 hubs".
func (s Spec) String() string {
	complete, err := s.Complete()
	if err != nil {
		return s.Strategy
	}
	st, _ := strategyNamed(complete.Strategy)
	return st.describe(complete)
}

// Choose returns the nodes of g to remove, in order of removal. For one seed a
// smaller count gives a prefix of a larger one, except under "core", where
// more hubs mean fewer nodes removed.
//
// leading returns the leading eigenvector of a graph's adjacency matrix, or with directions
// the root of the product of the left and the right one; only "eigenvector" calls it. An unknown label, or a choice that would leave no
// node, is a [*param.Error].
func (s Spec) Choose(ctx context.Context, g *network.Graph, seed uint64,
	leading func(context.Context, *network.Graph) ([]float64, error),
) ([]uint32, error) {
	s, err := s.Complete()
	st, _ := strategyNamed(s.Strategy)
	if err != nil || st.choose == nil {
		return nil, err
	}
	field := "count"
	if s.Fraction > 0 {
		field, s.Count = "fraction", max(1, int(math.Round(s.Fraction*float64(g.Nodes()))))
	}
	if s.Count > 0 && s.Count >= g.Nodes() {
		return nil, param.Errorf(field, "%d of the network's %d nodes would leave nobody to infect: choose at most %d",
			s.Count, g.Nodes(), max(g.Nodes()-1, 0))
	}
	chosen, err := st.choose(ctx, request{s, g, seed, leading})
	if err != nil {
		return nil, err
	}
	if len(chosen) > 0 && len(chosen) == g.Nodes() {
		return nil, param.Errorf(st.Fields[0].Name, "this would immunize all %d nodes and leave nobody to infect: "+
			"choose fewer, or another strategy", g.Nodes())
	}
	return chosen, nil
}
