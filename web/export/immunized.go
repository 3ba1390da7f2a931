package export

import (
	"encoding/csv"
	"io"
	"strconv"

	"sislab/sim/study"
)

// WriteImmunized writes CSV with a row for each node that is immunized and each link that is cut, in the
// order in which they were chosen.
func WriteImmunized(w io.Writer, variants []study.Immunized) error {
	rows := [][]string{{"variant", "rank", "node", "other_end"}}
	for _, v := range variants {
		name := text(v.Spec.String())
		for i, label := range v.Labels {
			rows = append(rows, []string{name, strconv.Itoa(i + 1), text(label), ""})
		}
		for i, ends := range v.Links {
			rows = append(rows, []string{name, strconv.Itoa(i + 1), text(ends[0]), text(ends[1])})
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// ListedImmunized returns what the first network of each of a result's variants lost, and whether the result lists
// all of that. If not, [study.Claim.Immunized] does.
func ListedImmunized(r *study.Result) (variants []study.Immunized, complete bool) {
	complete = true
	for _, c := range r.Curves {
		if c.Variant == len(variants) {
			variants = append(variants, c.Immunized)
			complete = complete && c.Network != nil && len(c.Immunized.Labels) == c.Immunized.Count && len(c.Immunized.Links) == c.Immunized.Cut
		}
	}
	return variants, complete && len(variants) > 0
}
