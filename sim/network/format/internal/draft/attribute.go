package draft

import (
	"bytes"
	"fmt"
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

// Attribute is a column of a table, or an attribute of the edges, that might hold weights or say
// which edges are none.
type Attribute struct {
	Name     string // may be empty in a table
	Number   int    // of the column, or in the order of the attributes; from 1
	Own      bool   // the format keeps its weights here
	Wanted   bool   // it may be chosen, so all its values are kept
	Meaning  Meaning
	Doubtful bool // it holds only yes and no, so it may say whether there is an edge
	Compared bool // a table keeps its rows by it

	// Default is the weight of an edge that has no value, where the format defines one.
	Default *float64

	column  bool      // it is one of a table
	entries bool      // it has no name in the file
	values  []float64 // by edge; NaN where there is none
	given   int       // values of any kind
	numbers int       // those that are numbers
	words   int       // those that are neither numbers, nor true or false, nor missing
	bad     edgeSet   // the edges whose value is no weight
	problem error     // the first of those

	commas, thousands int // values with a comma, and those of them with three digits behind it

	voids
	conditions []*Condition
}

// Column adds a column of a table. The parser says whether it is Own and Wanted.
func (d *Draft) Column(name string, number int) *Attribute {
	if i := slices.IndexFunc(d.attributes, func(a *Attribute) bool { return a.Name == name && (name != "" || a.Number == number) }); i >= 0 && d.parts != nil {
		d.attributes[i].Number = number
		return d.attributes[i] // from an earlier file of a bundle
	}
	d.attributes = append(d.attributes, &Attribute{Name: name, Number: number, Meaning: MeaningOf(name), column: true})
	return d.attributes[len(d.attributes)-1]
}

// Attribute returns the edges' attribute of that name, or nil for one that is of no use.
func (d *Draft) Attribute(name string) *Attribute {
	if i := slices.IndexFunc(d.attributes, func(a *Attribute) bool { return a.Name == name }); i >= 0 {
		return d.attributes[i]
	}
	a := &Attribute{Name: strings.Clone(name), Number: len(d.attributes) + 1}
	switch strings.ToLower(name) {
	case "id", "key", "networkx_key", "index", "label":
		if !a.isChosenBy(d.Keep.Weights) && !d.Asks(name) {
			return nil
		}
	case "weight", "value":
		a.Own = true
	}
	if len(d.attributes) >= mostAttributes && !a.Own && name != d.Keep.Weights && !d.Asks(name) {
		return nil
	}
	a.Wanted, a.Meaning = d.Keep.Weights == OwnWeights || a.isChosenBy(d.Keep.Weights) || d.holdsTimes(name), MeaningOf(name)
	d.attach(a, name)
	d.attributes = append(d.attributes, a)
	return a
}

// Entries returns the one attribute of a format whose weights have no name, as in a matrix.
func (d *Draft) Entries() *Attribute {
	a := d.Attribute("weight")
	if a.Default == nil {
		a.Default = new(1.0)
	}
	if !a.entries {
		d.attach(a, "value", "3") // as in a list of i j w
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

// Listens reports whether the attribute has a use for its value on that edge. Edges are counted
// from 0, in the order in which the draft gets them.
func (a *Attribute) Listens(edge int) bool {
	return a != nil && (a.column || a.takes(edge) || a.Meaning == Presence || a.Meaning == Strength || a.conditions != nil)
}

// Samples reports whether attributes of that edge are wanted as weights, times or conditions, or to be offered.
func (d *Draft) Samples(edge int) bool {
	return d.Keep.Weights != "" || d.Keep.Times != nil || d.Keep.Where != nil || edge < sampledEdges
}

func (a *Attribute) takes(edge int) bool { return a.Wanted || edge < sampledEdges }

// Give adds a value to an edge, as the file spells it. One that is no weight is an error only
// if the attribute is chosen in the end.
func (a *Attribute) Give(edge int, value []byte, line int) {
	if !a.Listens(edge) {
		return
	}
	if !a.takes(edge) && a.conditions == nil && text.PlainlyNotZero(value) {
		a.fill(edge)
		return
	}
	value = bytes.TrimSpace(value)
	for _, c := range a.conditions {
		c.judge(edge, value, line)
	}
	a.given++
	x, ok := text.Amount(value)
	switch word := string(value); {
	case ok && x != 0:
		a.fill(edge)
	case ok:
		a.add(&a.stated, edge, word, line)
	case strings.EqualFold(word, "NA"), strings.EqualFold(word, "N/A"), word == "#N/A", word == "<NA>":
		a.add(&a.stated, edge, word, line)
		a.na = true
	case word == "":
		a.add(&a.blank, edge, word, line)
		a.refuse(edge, line, "the weight is missing; fill it in, with 0 for no contact, or remove the edge")
		return
	default:
		if text.Missing(word) {
			a.add(&a.blank, edge, word, line)
		} else if a.fill(edge); a.takes(edge) {
			a.words++
		}
		a.refuse(edge, line, "the weight %s is not a number; correct it, with 0 for no contact, or remove the edge", quoted(value))
		return
	}
	if comma := bytes.IndexByte(value, ','); comma >= 0 {
		if a.commas++; len(value)-comma == len(",000") && value[0] != '0' {
			a.thousands++
		}
	}
	if ok && value[0] <= '9' {
		a.numbers++
	}
	a.keep(edge, x, line)
}

// quoted is a value that is put in quotes only if its message is written.
type quoted []byte

func (q quoted) String() string { return text.Quote([]byte(q)) }

// GiveNumber is Give for a value that has been parsed, and is not zero.
func (a *Attribute) GiveNumber(edge int, x float64, line int) {
	if a == nil {
		return
	}
	for _, c := range a.conditions {
		c.judge(edge, strconv.AppendFloat(nil, x, 'g', -1, 64), line)
	}
	a.given++
	a.numbers++
	a.fill(edge)
	a.keep(edge, x, line)
}

func (a *Attribute) keep(edge int, x float64, line int) {
	switch {
	case !a.takes(edge):
	case x < 0:
		a.refuse(edge, line, "the weight %v is negative, and a rate of infection cannot be; give such edges a positive weight, or keep only those where %s", x, Compare(a.called(), ">", "0"))
	case x > network.MaxWeight:
		a.refuse(edge, line, "the weight %v is above %g; divide all weights by one number", x, network.MaxWeight)
	case edge < len(a.values): // as when it changes in time
		a.values[edge] += x
	default:
		for len(a.values) < edge {
			a.values = append(a.values, math.NaN())
		}
		a.values = append(a.values, x)
	}
}

func (a *Attribute) refuse(edge, line int, format string, args ...any) {
	if !a.takes(edge) {
		return
	}
	if a.bad.add(edge); a.problem != nil {
		return
	}
	if a.problem = text.Errorf(line, format, args...); line == 0 {
		a.problem = fmt.Errorf("edge number %d: %w", edge+1, a.problem)
	}
}

// forget drops the values of edges that are left out, and any problem that lay in those alone.
func (a *Attribute) forget(omitted edgeSet) {
	for edge := range omitted.all() {
		if a.bad.remove(edge); edge < len(a.values) {
			a.values[edge] = math.NaN()
		}
	}
	if a.bad.len() == 0 {
		a.problem = nil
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
func (a *Attribute) numeric() bool { return a.numbers > 0 && 2*a.numbers >= a.words }

// Numeric returns the attributes that hold mostly numbers.
func (d *Draft) Numeric() []*Attribute {
	return slices.DeleteFunc(slices.Clone(d.attributes), func(a *Attribute) bool { return !a.numeric() })
}

// OwnAttribute returns the attribute that holds the format's weights, "weight" before any
// other; or else the only one with numbers; or nil.
func (d *Draft) OwnAttribute() *Attribute {
	var own *Attribute
	for _, a := range d.attributes {
		if a.Own && a.given > 0 && (own == nil || strings.EqualFold(a.Name, "weight")) {
			own = a
		}
	}
	if numeric := d.Numeric(); own == nil && len(numeric) == 1 && !d.InTable {
		return numeric[0]
	}
	return own
}
