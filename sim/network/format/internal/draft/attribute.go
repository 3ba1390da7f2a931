package draft

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"

	"sislab/sim/network"
	"sislab/sim/network/format/internal/text"
)

// The choices of weights that name no attribute.
const (
	OwnWeights = "auto"
	RowCounts  = "count"
)

const (
	// sampledEdges have their attributes read even when no weights are wanted, so that these can be offered.
	sampledEdges = 100_000
	// mostAttributes bounds those that are offered, and so their memory.
	mostAttributes = 32
)

// Attribute is a column of a table, or an attribute of the edges, that might hold weights.
type Attribute struct {
	Name   string // may be empty in a table
	Number int    // of the column, or in the order of the attributes; from 1
	Own    bool   // the format keeps its weights here
	Wanted bool   // it may be chosen, so all its values are kept

	// Default is the weight of an edge that has no value, where the format defines one.
	Default *float64

	entries bool      // it has no name in the file
	values  []float64 // by edge; NaN where there is none
	numbers int       // values that are numbers
	bad     int       // values that are no weights
	problem error     // the first of those

	commas, thousands int // values with a comma, and those of them with three digits behind it
}

// Column adds a column of a table. The parser says whether it is Own and Wanted.
func (d *Draft) Column(name string, number int) *Attribute {
	if i := slices.IndexFunc(d.attributes, func(a *Attribute) bool { return a.Name == name && a.Number == number }); i >= 0 {
		return d.attributes[i] // from an earlier file of a bundle
	}
	d.attributes = append(d.attributes, &Attribute{Name: name, Number: number})
	return d.attributes[len(d.attributes)-1]
}

// Attribute returns the edges' attribute of that name, or nil for one that holds no weights.
func (d *Draft) Attribute(name string) *Attribute {
	if i := slices.IndexFunc(d.attributes, func(a *Attribute) bool { return a.Name == name }); i >= 0 {
		return d.attributes[i]
	}
	a := &Attribute{Name: strings.Clone(name), Number: len(d.attributes) + 1}
	switch strings.ToLower(name) {
	case "id", "key", "networkx_key", "index", "label":
		if !a.isChosenBy(d.Keep.Weights) {
			return nil
		}
	case "weight", "value":
		a.Own = true
	}
	if a.Wanted = d.Keep.Weights == OwnWeights || a.isChosenBy(d.Keep.Weights) || d.holdsTimes(name); len(d.attributes) >= mostAttributes && !a.Own && name != d.Keep.Weights {
		return nil
	}
	d.attributes = append(d.attributes, a)
	return a
}

// Entries returns the one attribute of a format whose weights have no name, as in a matrix.
func (d *Draft) Entries() *Attribute {
	a := d.Attribute("weight")
	if a.Default == nil {
		a.Default = new(1.0)
	}
	a.entries = true
	return a
}

func (a *Attribute) isChosenBy(choice string) bool {
	return NamesAttribute(choice) && (strings.EqualFold(a.Name, choice) || strconv.Itoa(a.Number) == choice)
}

// Weighs reports whether an attribute is the one whose values are to be the weights, as far as
// its name tells.
func (d *Draft) Weighs(a *Attribute) bool {
	return a.Own && d.Keep.Weights == OwnWeights || a.isChosenBy(d.Keep.Weights)
}

// NamesAttribute reports whether a choice of weights is a name or a number.
func NamesAttribute(choice string) bool {
	return choice != "" && choice != OwnWeights && choice != RowCounts
}

// Samples reports whether any attribute of that edge could be kept. Edges are counted from 0,
// in the order in which the draft gets them.
func (d *Draft) Samples(edge int) bool {
	return d.Keep.Weights != "" || d.Keep.Times != nil || edge < sampledEdges
}

func (a *Attribute) takes(edge int) bool { return a != nil && (a.Wanted || edge < sampledEdges) }

// Give adds a value to an edge, as the file spells it. One that is no weight is an error only
// if the attribute is chosen in the end.
func (a *Attribute) Give(edge int, value []byte, line int) {
	if !a.takes(edge) {
		return
	}
	value = bytes.TrimSpace(value)
	x, ok := text.Number(value)
	switch comma := bytes.IndexByte(value, ','); {
	case len(value) == 0:
		a.refuse(line, "the weight is missing; fill it in, with 0 for no contact, or remove the edge")
	case !ok:
		a.refuse(line, "the weight %s is not a number; correct it, with 0 for no contact, or remove the edge", text.Quote(value))
	case comma >= 0:
		if a.commas++; len(value)-comma == len(",000") && value[0] != '0' {
			a.thousands++
		}
		fallthrough
	default:
		a.GiveNumber(edge, x, line)
	}
}

// GiveNumber is Give for a value that has been parsed.
func (a *Attribute) GiveNumber(edge int, x float64, line int) {
	if !a.takes(edge) {
		return
	}
	switch a.numbers++; {
	case x < 0:
		a.refuse(line, "the weight %v is negative, and a rate of infection cannot be; remove such edges or give them a positive weight", x)
	case x > network.MaxWeight:
		a.refuse(line, "the weight %v is above %g; divide all weights by one number", x, network.MaxWeight)
	case edge < len(a.values): // as when it changes in time
		a.values[edge] += x
	default:
		for len(a.values) < edge {
			a.values = append(a.values, math.NaN())
		}
		a.values = append(a.values, x)
	}
}

func (a *Attribute) refuse(line int, format string, args ...any) {
	if a.bad++; a.bad == 1 {
		a.problem = text.Errorf(line, format, args...)
	}
}

// Choice returns the choice of weights that picks the attribute.
func (a *Attribute) Choice() string {
	if a.entries {
		return OwnWeights
	}
	if _, numeric := text.Number(a.Name); numeric || !NamesAttribute(a.Name) {
		return strconv.Itoa(a.Number)
	}
	return a.Name
}

// Title names the attribute in a sentence.
func (a *Attribute) Title() string {
	if a.entries {
		return "the file's values"
	}
	if a.Name == "" {
		return "column " + strconv.Itoa(a.Number)
	}
	return text.Quote(a.Name)
}

// Sample returns the positive values among the first edges, and what is wrong with the first
// value that is no weight.
func (a *Attribute) Sample() ([]float64, error) {
	first := slices.Clone(a.values[:min(len(a.values), sampledEdges)])
	return slices.DeleteFunc(first, func(x float64) bool { return !(x > 0) }), a.problem
}

// numeric reports whether the attribute holds mostly numbers.
func (a *Attribute) numeric() bool { return a.numbers > 0 && 2*a.numbers >= a.bad }

// Numeric returns the attributes that hold mostly numbers.
func (d *Draft) Numeric() []*Attribute {
	return slices.DeleteFunc(slices.Clone(d.attributes), func(a *Attribute) bool { return !a.numeric() })
}

// OwnAttribute returns the attribute that holds the format's weights, "weight" before any
// other; or else the only one with numbers; or nil.
func (d *Draft) OwnAttribute() *Attribute {
	var own *Attribute
	for _, a := range d.attributes {
		if a.Own && a.numbers+a.bad > 0 && (own == nil || strings.EqualFold(a.Name, "weight")) {
			own = a
		}
	}
	if numeric := d.Numeric(); own == nil && len(numeric) == 1 && !d.InTable {
		return numeric[0]
	}
	return own
}
