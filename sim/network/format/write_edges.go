package format

import (
	"cmp"
	"iter"
	"math"
	"strconv"

	"sislab/sim/network"
	"sislab/sim/network/format/internal/syntax"
)

// edge is an edge or a contact as it is written.
type edge struct {
	source, target int
	values         []string // beside valueNames, until the next edge
}

// valueNames names the numbers that each of g's edges has. Times are in seconds where their unit is known.
func valueNames(g *network.Graph) (names []string) {
	r := g.Record()
	if r != nil {
		names = syntax.TimeNames(r.Unit > 0)
	}
	if r == nil && g.Weighted() || r != nil && r.Weighted() {
		names = append(names, syntax.WeightName)
	}
	return names
}

// edges yields each edge or contact once.
func edges(g *network.Graph) iter.Seq[edge] {
	if r := g.Record(); r != nil {
		return contacts(r)
	}
	return func(yield func(edge) bool) {
		var values []string
		for u := range g.Nodes() {
			for i, v := range g.Neighbors(u) {
				if !g.Directed() && u > int(v) {
					continue
				}
				if g.Weighted() {
					values = append(values[:0], spellNumber(g.Weights(u)[i]))
				}
				if !yield(edge{u, int(v), values}) {
					return
				}
			}
		}
	}
}

func contacts(r *network.Record) iter.Seq[edge] {
	// Times are kept to the digits that a sum and a product leave intact, and none is negative.
	const digits = 15
	time := func(tick uint32) string {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat((max(r.Origin, 0)+float64(tick)*r.Tick)*cmp.Or(r.Unit, 1), 'g', digits, 64), 64)
		return spellNumber(rounded)
	}
	return func(yield func(edge) bool) {
		var values []string
		for m := range r.Chronological() {
			if values = append(values[:0], time(m.Start), time(m.End)); r.Weighted() {
				values = append(values, spellNumber(m.Weight))
			}
			if !yield(edge{int(m.From), int(m.To), values}) {
				return
			}
		}
	}
}

// spellNumber writes counts in full, and others in the shorter of the two notations, with as
// many digits as restore them.
func spellNumber(x float64) string {
	if x < 1<<53 && x == math.Trunc(x) {
		return strconv.FormatInt(int64(x), 10)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}
