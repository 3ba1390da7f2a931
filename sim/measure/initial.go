package measure

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"sislab/sim/param"
	"sislab/sim/sis"
)

// Initial says which nodes are infected at time 0. In JSON it is a fraction,
// "hub", "random" or a list of labels.
type Initial struct {
	Fraction float64   // of the nodes, drawn anew for each run
	Node     string    // or one node: "hub" or "random"
	Labels   *[]string // or the nodes that bear these; a pointer, so that starts can be compared
}

const startChoices = `give a fraction, "hub", "random" or a list of node labels such as ["Ann", "17"]`

// MarshalJSON implements [json.Marshaler].
func (i Initial) MarshalJSON() ([]byte, error) {
	switch {
	case i.Labels != nil:
		return json.Marshal(*i.Labels)
	case i.Node != "":
		return json.Marshal(i.Node)
	}
	return json.Marshal(i.Fraction)
}

// UnmarshalJSON implements [json.Unmarshaler]. A label may be written as a number.
func (i *Initial) UnmarshalJSON(data []byte) error {
	*i = Initial{}
	if json.Unmarshal(data, &i.Fraction) == nil || json.Unmarshal(data, &i.Node) == nil {
		return nil
	}
	var items []any
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	err, labels := decoder.Decode(&items), []string{}
	for _, item := range items {
		switch item.(type) {
		case string, json.Number:
			labels = append(labels, fmt.Sprint(item))
		}
	}
	if err != nil || len(labels) < len(items) {
		return param.Errorf("initial", "%.60s is not a start: %s", data, startChoices)
	}
	i.Labels = &labels
	return nil
}

func (i Initial) check() error {
	switch {
	case i.Labels != nil && len(*i.Labels) == 0:
		return param.Errorf("initial", "the list is empty: name at least one node")
	case i.Labels != nil || i.Node == "hub" || i.Node == "random":
	case i.Node != "":
		return param.Errorf("initial", "%.60q is not a start: %s", i.Node, startChoices)
	case !(i.Fraction > 0 && i.Fraction <= 1):
		return param.Errorf("initial", "%g is not a share of the nodes: give a fraction above 0 and at most 1", i.Fraction)
	}
	return nil
}

// checkFixed is check for a method whose runs all start alike. Its start may be nil.
func (i *Initial) checkFixed() error {
	switch {
	case i == nil:
		return nil
	case i.Labels == nil && i.Node != "hub":
		return param.Errorf("initial", `every run of this method starts alike: give "hub" or a list of node labels such as ["Ann"]`)
	}
	return i.check()
}

// draw returns one run's first infected nodes, which last until the next call.
func (s *step) draw(i Initial) []uint32 {
	switch nodes := s.graph.Nodes(); {
	case i.Labels != nil:
		s.nodes = append(s.nodes[:0], s.Named...)
	case i.Node == "hub":
		s.nodes = append(s.nodes[:0], s.hub())
	default:
		s.nodes = sample(s.nodes[:0], nodes, max(1, int(math.Round(i.Fraction*float64(nodes)))), &s.rand)
	}
	return s.nodes
}

// sample fills the empty dst with k of the nodes 0…n−1, every set equally likely.
func sample(dst []uint32, n, k int, r *sis.Rand) []uint32 {
	dst = slices.Grow(dst, k+1)
	if k < n/32 {
		for len(dst) < k {
			for len(dst) < k {
				dst = append(dst, uint32(r.IntN(n)))
			}
			slices.Sort(dst)
			dst = slices.Compact(dst)
		}
		return dst
	}
	dst = dst[:k+1]
	for v, taken := 0, 0; taken < k; v++ {
		dst[taken] = uint32(v)
		if r.IntN(n-v) < k-taken {
			taken++
		}
	}
	return dst[:k]
}
