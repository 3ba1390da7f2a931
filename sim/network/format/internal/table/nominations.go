package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sislab/sim/network/format/internal/text"
)

// defaultStems are those of the names that programs give to columns without one.
const defaultStems = "v x var col column field level unnamed"

// hasNominations recognises a survey, in which each person names some others under friend1,
// friend2 and so on. Two such columns may also be the ends of an edge, after its id.
func (t *table) hasNominations() (reader, bool) {
	named := numberedSeries(t.header)
	if len(named) < 2 || t.named.plain || t.options.Columns != nil || t.wantsTimes() || t.weightColumn() >= 0 {
		return nil, false
	}
	first := describe(t.body, named[0])
	for c := range min(named[0], maxColumns) {
		person, name := describe(t.body, c), plainName(t.header[c])
		p := pairOf(person, first)
		if name == "" || isAttribute(name) || !p.namesSameNodes() || len(person.values) < len(t.body)/mostWaves {
			continue
		}
		lastIsOptional := slices.Contains(describe(t.body, named[len(named)-1]).cells, "")
		sure := len(named) > 2 || lastIsOptional || name != "id" && isColumnName(name) && !person.counter
		if !sure && (p.loops > 0 || !p.sameIDs() || !isNominee(t.header[named[0]])) {
			continue
		}
		t.Unsure = !sure
		return func(rows *scanner) error { return t.readNominations(rows, c, named) }, true
	}
	return nil, false
}

// mostWaves is how often one person may have answered.
const mostWaves = 4

func isNominee(name string) bool {
	return slices.ContainsFunc(text.Words(name), func(word string) bool {
		return among("friend alter nominee nomination neighbour neighbor peer choice", word)
	})
}

// numberedSeries returns the columns of the first name that comes with 1, 2, … behind it.
func numberedSeries(header []string) (columns []int) {
	names := plainNames(header)
	for c, name := range names {
		stem, ok := strings.CutSuffix(name, "1")
		if stem = strings.TrimSuffix(stem, "0"); !ok || stem == "" || isAttribute(stem) || among(defaultStems, stem) || '0' <= stem[len(stem)-1] && stem[len(stem)-1] <= '9' {
			continue
		}
		for columns = nil; c >= 0; {
			columns = append(columns, c)
			next := strconv.Itoa(len(columns) + 1)
			c = slices.IndexFunc(names, func(other string) bool { return other == stem+next || other == stem+"0"+next })
		}
		if len(columns) > 1 {
			return columns
		}
	}
	return nil
}

func (t *table) readNominations(rows *scanner, person int, named []int) error {
	t.Layout, t.d.Directed = Adjacency, true
	t.Why = fmt.Sprintf("Each row is a person, in column %s, and those whom that person names, in columns %s to %s.",
		t.columnName(person), t.columnName(named[0]), t.columnName(named[len(named)-1]))
	t.setPreview(t.header, t.body)
	for _, c := range slices.Concat([]int{person}, named) {
		t.Columns = append(t.Columns, c+1)
	}
	t.offer(fmt.Sprintf("Edges between columns %s and %s", t.columnName(named[0]), t.columnName(named[1])), Edges, strconv.Itoa(named[0]+1), strconv.Itoa(named[1]+1))
	s := t.idsIn(slices.Concat([]int{person}, named)...)
	if s.numbers && !describe(t.body, person).values["0"] {
		s.zeroIsNobody = true
	}
	neighbours := make([][]byte, len(named))
	return t.readLists(rows, &s, t.body[0].line, func(cells [][]byte) ([]byte, [][]byte) {
		for i, c := range named {
			neighbours[i] = cellAt(cells, c)
		}
		return cellAt(cells, person), neighbours
	})
}
