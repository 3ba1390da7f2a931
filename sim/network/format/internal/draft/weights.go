package draft

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"sislab/sim/network/format/internal/text"
)

// weights returns the weight of each edge as the draft was asked to keep them, or nil.
func (d *Draft) weights(omitted edgeSet) ([]float64, error) {
	switch d.Keep.Weights {
	case "":
		return nil, nil
	case RowCounts:
		d.Notef("Took each edge's weight from the number of times that it is listed.")
		if i := slices.IndexFunc(d.attributes, func(a *Attribute) bool { return strings.EqualFold(a.Name, RowCounts) }); i >= 0 {
			d.Doubtf("For the values under %s in place of the number of rows, choose the weights %d.", d.attributes[i].Title(), d.attributes[i].Number)
		}
		return append([]float64{}, slices.Repeat([]float64{1}, d.edges)...), nil
	}
	a := d.weighing()
	if a == nil {
		return nil, d.noWeights()
	}
	if a.problem != nil {
		if bad := a.bad.len(); bad > 1 {
			return nil, fmt.Errorf("%w (%s of %s cannot be used)", a.problem, text.Count(bad, "value"), a.Title())
		}
		return nil, a.problem
	}
	d.Notef("Took the weights from %s.", a.Title())
	if slices.Contains(distanceNames, strings.ToLower(a.Name)) {
		d.Doubtf("A larger weight spreads the infection faster, so check that %s is not a distance.", a.Title())
	}
	if a.commas > 0 && a.thousands == a.commas {
		d.Doubtf("Took the comma in weights such as 1,234 as a decimal point; if it marks thousands, save the file without it.")
	}
	return d.withDefaults(a, omitted), nil
}

// weighing returns the attribute that is to give the weights, or nil.
func (d *Draft) weighing() *Attribute {
	choice := d.Keep.Weights
	if choice == OwnWeights {
		return d.OwnAttribute()
	}
	for _, a := range d.attributes {
		if a.Wanted && NamesAttribute(choice) && (d.InTable || a.isChosenBy(choice)) && (a.given > 0 || a.Default != nil) {
			return a
		}
	}
	return nil
}

func (d *Draft) noWeights() error {
	choice := d.Keep.Weights
	var others []string
	for _, a := range d.Numeric() {
		others = append(others, text.Quote(a.Choice()))
	}
	mend := `choose "count" to weigh an edge by how often it is listed`
	if len(others) > 0 {
		mend = "choose " + strings.Join(others, " or ") + `, or "count" for how often an edge is listed`
	}
	if choice == OwnWeights {
		return errors.New("nothing in the file is marked as its weights; " + mend)
	}
	return fmt.Errorf("the edges have no column or attribute %s; %s", text.Quote(choice), mend)
}

// withDefaults returns the attribute's values with those that are absent filled in.
func (d *Draft) withDefaults(a *Attribute, omitted edgeSet) []float64 {
	usual, note := 1.0, d.Doubtf
	if a.Default != nil {
		usual, note = *a.Default, d.Notef
	}
	weights, absent := make([]float64, d.edges), 0
	for edge := range weights {
		if edge < len(a.values) && !math.IsNaN(a.values[edge]) {
			weights[edge] = a.values[edge]
		} else if !omitted.has(edge) {
			weights[edge] = usual
			absent++
		}
	}
	if absent > 0 {
		note("Gave the weight %g to %s without one.", usual, text.Count(absent, "edge"))
	}
	return weights
}
