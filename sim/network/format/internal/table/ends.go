package table

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sislab/sim/network/format/internal/text"
)

// maxColumns is how many columns are considered when no name points to the ends.
const maxColumns = 16

// partMark joins the columns of an end that takes several, in a choice such as h1+m1.
const partMark = "+"

// ends says where a row holds the two ends of its edge: each in one column or several, or both
// in the same one.
type ends struct {
	parts  [2][]int
	why    string
	unsure bool
}

func between(a, b int, why string) ends { return ends{parts: [2][]int{{a}, {b}}, why: why} }

func (e ends) inOneColumn() bool { return slices.Equal(e.parts[0], e.parts[1]) }
func (e ends) plain() bool       { return len(e.parts[0])+len(e.parts[1]) == 2 && !e.inOneColumn() }
func (e ends) columns() []int    { return slices.Compact(slices.Concat(e.parts[0], e.parts[1])) }

// choice returns the option Columns that picks these ends.
func (e ends) choice() (names []string) {
	for _, parts := range e.parts {
		names = append(names, joined(parts, partMark, func(c int) string { return strconv.Itoa(c + 1) }))
	}
	return names
}

func joined(columns []int, mark string, name func(int) string) string {
	var names []string
	for _, c := range columns {
		names = append(names, name(c))
	}
	return strings.Join(names, mark)
}

func (t *table) describeEnds(e ends) string {
	if e.inOneColumn() {
		return "the two nodes in column " + t.columnName(e.parts[0][0])
	}
	return fmt.Sprintf("columns %s and %s", joined(e.parts[0], " with ", t.columnName), joined(e.parts[1], " with ", t.columnName))
}

// of returns the ids in a row, unless the ends are plain. kind is the row's kind of interaction, if it has one.
func (e ends) of(cells [][]byte, kind []byte) (a, b []byte) {
	if e.inOneColumn() {
		return splitEdgeName(cellAt(cells, e.parts[0][0]), kind)
	}
	id := func(parts []int) (id []byte) {
		for i, c := range parts {
			cell := cellAt(cells, c)
			if len(cell) == 0 || isMark(string(cell)) {
				return nil
			}
			if i > 0 {
				id = append(id, '/')
			}
			id = append(id, plainID(string(cell))...)
		}
		return id
	}
	return id(e.parts[0]), id(e.parts[1])
}

// splitEdgeName cuts "A (kind) B". Names may have brackets too, so the kind is used if it is known.
func splitEdgeName(name, kind []byte) (a, b []byte) {
	if a, b, ok := bytes.Cut(name, slices.Concat([]byte(" ("), kind, []byte(") "))); ok {
		return a, b
	}
	a, rest, _ := bytes.Cut(name, []byte(" ("))
	_, b, _ = bytes.Cut(rest, []byte(") "))
	return a, b
}

// chooseEnds takes the person's choice where there is one, and else goes by the rules.
func (t *table) chooseEnds(columns []column) (ends, error) {
	if len(t.options.Columns) > 0 {
		return t.askedEnds()
	}
	e, asked := t.endEvidence(columns), t.options.Layout
	switch first := t.options.First; {
	case t.named.found:
	case first != nil && first.ends.parts[0] != nil:
		return ends{parts: first.ends.parts, why: "as in the first file"}, nil
	case asked == Contacts && len(columns) < len("tij"):
		return ends{}, text.Errorf(t.body[0].line, "a contact list has a time and two nodes in each row; choose another format")
	case asked == Contacts:
		return between(1, 2, "after the time, as chosen"), nil
	case asked != "" && t.header == nil && len(e.candidates) > 2 && !t.konect().found:
		return between(e.candidates[0].index, e.candidates[1].index, "the first two, as in any edge list"), nil
	}
	found, ok := decide(endRules(), e, &t.trail)
	switch {
	case ok:
		return found, nil
	case len(t.header) > 1:
		return found, fmt.Errorf("the header %s does not name two columns of nodes; call them source and target, or choose the columns",
			text.Quote(strings.Join(t.header, ", ")))
	}
	return found, text.Errorf(t.body[0].line, "found %s where an edge's two nodes should be; separate them by a space, tab, comma or semicolon, or choose the columns",
		text.Quote(strings.Join(t.body[0].cells, " ")))
}

func (t *table) columnName(c int) string {
	if c < len(t.header) && t.header[c] != "" {
		return fmt.Sprintf("%d (%s)", c+1, text.Quote(t.header[c]))
	}
	return strconv.Itoa(c + 1)
}

func (t *table) askedEnds() (ends, error) {
	e := ends{why: "as chosen"}
	if len(t.options.Columns) != 2 {
		return e, fmt.Errorf("an edge has two ends, not %d; choose two columns, join those of one end as in h1+m1, or choose the format %s for a node and its neighbours", len(t.options.Columns), Adjacency)
	}
	for i, name := range t.options.Columns {
		names := []string{name}
		if columnNamed(t.header, name) < 0 {
			names = strings.Split(name, partMark)
		}
		var err error
		if e.parts[i], err = t.askedColumns(names); err != nil {
			return e, err
		}
	}
	if e.inOneColumn() && !t.holdsEdgeNames(e.parts[0][0]) {
		return e, errors.New("the two ends of an edge cannot be in the same column; choose two different ones")
	}
	return e, nil
}

func (t *table) askedColumns(names []string) (columns []int, err error) {
	widest := len(t.header)
	for _, r := range t.body {
		widest = max(widest, len(r.cells))
	}
	for _, name := range names {
		n, err := strconv.Atoi(strings.TrimSpace(name))
		if err != nil || n < 1 || n > widest {
			n = 1 + columnNamed(t.header, name)
		}
		if n == 0 {
			return nil, fmt.Errorf("there is no column %s; give a name from the header or a number from 1 to %d", text.Quote(name), widest)
		}
		columns = append(columns, n-1)
	}
	return columns, nil
}

// candidates returns the columns that could hold nodes.
func (t *table) candidates(columns []column) []column {
	filled := slices.DeleteFunc(slices.Clone(columns), func(c column) bool {
		mostlyEmpty := c.index >= 2 && majority(c.cells, func(cell string) bool { return cell == "" })
		return len(c.values) == 0 || mostlyEmpty || c.index == t.weightColumn() || t.isChosenTime(c.index)
	})
	candidates := slices.DeleteFunc(slices.Clone(filled), func(c column) bool {
		if c.index >= len(t.header) {
			return c.measured
		}
		name, spare := plainName(t.header[c.index]), len(filled) > 2
		numbersRows := (name == "" || name == "id") && c.counter
		return c.measured || isAttribute(name) && (len(name) > 1 || spare) || numbersRows && spare
	})
	if t.header == nil && len(candidates) < 2 && len(filled) >= 2 && filled[0].numeric && filled[1].numeric && pairOf(filled[0], filled[1]).linked() {
		return filled[:2] // ids such as 1.1 and 1.2
	}
	// A third column that never changes says nothing; a first or second may be a hub.
	for i := len(candidates) - 1; i >= 2; i-- {
		a, b := candidates[0], candidates[1]
		firstTwoVary := len(a.values) > 1 && len(b.values) > 1 && !timeLike(a, b)
		if c := candidates[i]; len(c.values) == 1 && len(t.body) > 2 && (firstTwoVary || c.cells[0] == "1") {
			candidates = slices.Delete(candidates, i, i+1)
		}
	}
	return candidates
}
