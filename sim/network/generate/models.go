package generate

import (
	"context"
	"reflect"
	"slices"
	"strings"

	"sislab/sim/network"
	"sislab/sim/param"
)

// model is all that the package knows about one kind of network. Its functions
// get a Spec with the defaults filled in and, after check, a valid one.
type model struct {
	param.Group
	random   bool
	temporal bool                                       // it has a record; its size then counts contacts for edges, and it has no degrees
	bytes    func(s Spec, nodes, edges float64) float64 // the peak while building
	check    func(*Spec) error                          // may round Nodes to a size that exists
	size     func(Spec) (nodes int, edges float64)
	degrees  func(Spec) map[int]int
	describe func(Spec) string
	build    func(context.Context, Spec, source) (*network.Graph, error)
}

// bytesPer gives a model's peak memory. An edge list and [network.Build] on it
// take 16 bytes per node and 16 per edge.
func bytesPer(node, edge float64) func(Spec, float64, float64) float64 {
	return func(_ Spec, nodes, edges float64) float64 { return node*nodes + edge*edges }
}

func models() []model {
	return []model{
		configuration(),
		erdosRenyi(),
		wattsStrogatz(),
		barabasiAlbert(),
		regular(),
		doubleRegular(),
		star(),
		flower(),
		lattice(),
		complete(),
		activityDriven(),
	}
}

// Models describes the models and their settings.
func Models() []param.Group {
	var groups []param.Group
	for _, m := range models() {
		groups = append(groups, m.Group)
	}
	return groups
}

func modelNamed(name string) (model, error) {
	var names []string
	for _, m := range models() {
		if m.Name == name {
			return m, nil
		}
		names = append(names, m.Name)
	}
	if name == "" {
		return model{}, param.Errorf("model", "no model is given: choose one of %s", strings.Join(names, ", "))
	}
	return model{}, param.Errorf("model", "there is no model %q: choose one of %s", name, strings.Join(names, ", "))
}

// maxResolvedNodes keeps the arithmetic of sizes far from overflow.
const maxResolvedNodes = 1e10

// resolve is Complete without the limits of a graph in memory.
func (s Spec) resolve() (model, Spec, error) {
	m, err := modelNamed(s.Model)
	if err != nil {
		return m, s, err
	}
	if err := m.fill(&s); err != nil {
		return m, s, err
	}
	switch {
	case s.Nodes == 0 && s.Generation == 0:
		return m, s, param.Errorf("nodes", "the number of nodes is missing or 0: give one, such as 10000")
	case s.Nodes < 0:
		return m, s, param.Errorf("nodes", "a network cannot have %d nodes: give a positive number, such as 10000", s.Nodes)
	case s.Nodes > maxResolvedNodes:
		return m, s, param.Errorf("nodes", "%s nodes are too many: the most is %s", grouped(s.Nodes), grouped(network.MaxNodes))
	}
	err = m.check(&s)
	return m, s, err
}

// fill gives the model's unset settings their defaults, and refuses the
// settings of other models.
func (m model) fill(s *Spec) error {
	if len(s.Hubs) == 0 {
		s.Hubs = nil
	}
	for field, value := range reflect.ValueOf(s).Elem().Fields() {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		if name == "model" || name == "nodes" {
			continue
		}
		i := slices.IndexFunc(m.Fields, func(f param.Field) bool { return f.Name == name })
		switch {
		case i < 0 && !value.IsZero():
			return param.Errorf(name, "the model %q has no such setting: remove it (its settings are %s)", m.Name, m.fieldNames())
		case i >= 0 && value.IsZero() && m.Fields[i].Default != nil:
			if value.Kind() == reflect.Pointer {
				value.Set(reflect.New(field.Type.Elem()))
				value = value.Elem()
			}
			value.Set(reflect.ValueOf(m.Fields[i].Default).Convert(value.Type()))
		}
	}
	return nil
}

func (m model) fieldNames() string {
	var names []string
	for _, f := range m.Fields {
		names = append(names, f.Name)
	}
	return strings.Join(names, ", ")
}

// nodesField suggests a size for a form; a Spec must state its own.
func nodesField(suggested int, help string) param.Field {
	return param.Field{Name: "nodes", Label: "Nodes N", Help: help, Kind: param.Integer, Default: suggested}
}

func needNodes(s *Spec, least int) error {
	if s.Nodes < least {
		return param.Errorf("nodes", "this model needs at least %d nodes, not %d", least, s.Nodes)
	}
	return nil
}

// typicalCounts turns tail(k), the probability of a degree of k or more, into
// the counts of [Spec.ExpectedDegrees] for degrees from kmin to kmax. It skips
// the degrees that nobody has by bisection.
func typicalCounts(nodes, kmin, kmax int, tail func(k int) float64) map[int]int {
	counts := map[int]int{}
	var split func(low, high, fromLow, fromHigh int) // nodes of degree ≥ low and ≥ high
	split = func(low, high, fromLow, fromHigh int) {
		switch {
		case fromLow == fromHigh:
		case high == low+1:
			counts[low] = fromLow - fromHigh
		default:
			middle := (low + high) / 2
			from := min(max(int(float64(float64(nodes)*tail(middle))+0.5), fromHigh), fromLow)
			split(low, middle, fromLow, from)
			split(middle, high, from, fromHigh)
		}
	}
	split(kmin, kmax+1, nodes, 0)
	return counts
}
