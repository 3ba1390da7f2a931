package measure

import (
	"encoding/json"
	"math"
	"slices"

	"sislab/sim/param"
	"sislab/sim/sis"
)

// Initial says which nodes are infected at time 0. In JSON it is a fraction,
// "hub" or "random".
type Initial struct {
	Fraction float64 // of the nodes, drawn anew for each run
	Node     string  // or one node: "hub" or "random"
}

// MarshalJSON implements [json.Marshaler].
func (i Initial) MarshalJSON() ([]byte, error) {
	if i.Node != "" {
		return json.Marshal(i.Node)
	}
	return json.Marshal(i.Fraction)
}

// UnmarshalJSON implements [json.Unmarshaler].
func (i *Initial) UnmarshalJSON(data []byte) error {
	*i = Initial{}
	if json.Unmarshal(data, &i.Fraction) != nil && json.Unmarshal(data, &i.Node) != nil {
		return param.Errorf("trajectory.initial", `%s is not a start: give a fraction, "hub" or "random"`, data)
	}
	return nil
}

func (i Initial) check() error {
	switch {
	case i.Node == "hub" || i.Node == "random":
	case i.Node != "":
		return param.Errorf("initial", `%q is not a start: give a fraction, "hub" or "random"`, i.Node)
	case !(i.Fraction > 0 && i.Fraction <= 1):
		return param.Errorf("initial", "%g is not a share of the nodes: give a fraction above 0 and at most 1", i.Fraction)
	}
	return nil
}

// draw appends one run's first infected nodes to dst.
func (i Initial) draw(dst []uint32, nodes int, r *sis.Rand) []uint32 {
	if i.Node == "hub" {
		return append(dst, 0)
	}
	return sample(dst, nodes, max(1, int(math.Round(i.Fraction*float64(nodes)))), r)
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
