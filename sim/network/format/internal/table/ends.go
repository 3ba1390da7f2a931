package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sislab/sim/network/format/internal/text"
)

// maxColumns is how many columns are considered when no name points to the ends.
const maxColumns = 16

// chooseEnds returns the two columns that hold the ends of the edges, and says why.
func (t *table) chooseEnds(columns []column) ([2]int, error) {
	asked := t.options.Layout
	switch {
	case len(t.options.Columns) > 0:
		ends, err := t.askedEnds()
		t.explain(ends, "as chosen")
		return ends, err
	case t.named.found:
		t.Unsure = len(t.named.rivals) > 0
		return t.explain(t.named.columns, "going by their names"), nil
	case asked == Contacts:
		if len(columns) < 3 {
			return [2]int{}, text.Errorf(t.body[0].line, "a contact list has a time and two nodes in each row; choose another format")
		}
		return t.explain([2]int{1, 2}, "after the time, as chosen"), nil
	case t.konect().found:
		return t.explain([2]int{0, 1}, "as in all KONECT files"), nil
	}
	candidates := t.candidates(columns)
	switch {
	case len(candidates) < 2 && len(t.header) > 1, t.listsNodes(candidates):
		return [2]int{}, fmt.Errorf("the header %s does not name two columns of nodes; call them source and target, or choose the columns",
			text.Quote(strings.Join(t.header, ", ")))
	case len(candidates) < 2:
		return [2]int{}, text.Errorf(t.body[0].line, "found %s where an edge's two nodes should be; separate them by a space, tab, comma or semicolon, or choose the columns",
			text.Quote(strings.Join(t.body[0].cells, " ")))
	case len(candidates) == 2:
		return t.explain(pair{a: candidates[0], b: candidates[1]}.columns(), "the only two that can hold nodes"), nil
	case asked != "" && t.header == nil:
		return t.explain(pair{a: candidates[0], b: candidates[1]}.columns(), "the first two, as in any edge list"), nil
	}
	return t.guessEnds(candidates), nil
}

func (t *table) explain(ends [2]int, why string) [2]int {
	t.Why = fmt.Sprintf("Each row is an edge between columns %s and %s, %s.", t.columnName(ends[0]), t.columnName(ends[1]), why)
	return ends
}

func (t *table) columnName(c int) string {
	if c < len(t.header) && t.header[c] != "" {
		return fmt.Sprintf("%d (%s)", c+1, text.Quote(t.header[c]))
	}
	return strconv.Itoa(c + 1)
}

func (t *table) askedEnds() (ends [2]int, err error) {
	if len(t.options.Columns) != 2 {
		return ends, fmt.Errorf("an edge has two ends, not %d; choose two columns", len(t.options.Columns))
	}
	widest := len(t.header)
	for _, r := range t.body {
		widest = max(widest, len(r.cells))
	}
	for i, name := range t.options.Columns {
		if n, err := strconv.Atoi(strings.TrimSpace(name)); err == nil && n >= 1 && n <= widest {
			ends[i] = n - 1
		} else if ends[i] = columnNamed(t.header, name); ends[i] < 0 {
			return [2]int{}, fmt.Errorf("there is no column %s; give a name from the header or a number from 1 to %d", text.Quote(name), widest)
		}
	}
	if ends[0] == ends[1] {
		return ends, errors.New("the two ends of an edge cannot be in the same column; choose two different ones")
	}
	return ends, nil
}

// listsNodes recognises the table of nodes that goes with a table of edges.
func (t *table) listsNodes(candidates []column) bool {
	if columnNamed(t.header, "id") < 0 || columnNamed(t.header, "label") < 0 && columnNamed(t.header, "name") < 0 {
		return false
	}
	best, _ := bestWordPair(slices.DeleteFunc(slices.Clone(candidates), func(c column) bool { return c.numeric }))
	return !best.linked() || best.loops > len(t.body)/2
}

// candidates returns the columns that could hold nodes.
func (t *table) candidates(columns []column) []column {
	filled := slices.DeleteFunc(slices.Clone(columns), func(c column) bool {
		return len(c.values) == 0 || c.index == t.weightColumn() || t.isChosenTime(c.index) || c.index >= 2 && share(c.cells, func(cell string) bool { return cell != "" }) < 0.5
	})
	candidates := slices.DeleteFunc(slices.Clone(filled), func(c column) bool {
		if c.index < len(t.header) {
			name := plainName(t.header[c.index])
			if isAttribute(name) && (len(name) > 1 || len(filled) > 2) || (name == "" || name == "id") && c.counter && len(filled) > 2 {
				return true
			}
		}
		return c.measured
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
