package table

import (
	"slices"
	"strconv"
	"strings"
)

// firstRowIsHeader judges a first row that has the same kinds of cell as the data.
func (t *table) firstRowIsHeader() bool {
	if len(t.body) < 2 || t.options.Layout == Adjacency {
		return false
	}
	first := t.body[0]
	if t.numberedHeader(first.cells) {
		return true
	}
	if numbers, _ := t.kinds(first); numbers > 0 || t.recurs(t.titles) {
		return false
	}
	e := findEndNames(first.cells)
	if e.stem != "" {
		return !t.comesAgain(t.titles, func(cell string) bool {
			rest, ok := strings.CutPrefix(plainName(cell), e.stem)
			return ok && (len(rest) == 1 || isNumber(rest))
		})
	}
	if letter := func(cell string) bool { return len(cell) == 1 }; e.found || share(first.cells, letter) == 1 {
		// As in i and j, or a and b, unless the nodes are letters too.
		return share(t.body[1:], func(r row) bool { return letter(r.cell(e.columns[0])) }) < 0.1
	}
	return share(first.cells, isColumnName) >= 0.5 && !most(t.body[1:], func(r row) bool { return isColumnName(r.cells[0]) }) ||
		first.cells[0] == "" && isCounter(t.body[1:], 0)
}

// numberedHeader recognises the 0, 1, … that pandas puts above unnamed columns,
// where an empty corner or names below show that they are no edge.
func (t *table) numberedHeader(cells []string) bool {
	corner := cells[0] == "" && t.body[1].cells[0] != ""
	if corner {
		cells = cells[1:]
	}
	for i, cell := range cells {
		if cell != strconv.Itoa(i) {
			return false
		}
	}
	return len(cells) > 1 && (corner || most(t.body[1:], func(r row) bool { return r.cell(1) != "" && !isNumber(r.cell(1)) }))
}

// commentedHeader takes the names from a comment such as "# source, target".
func (t *table) commentedHeader() bool {
	for _, comment := range slices.Backward(t.comments[max(0, len(t.comments)-3):]) {
		comment = strings.TrimLeft(comment, "#%/ \t")
		for _, separator := range []byte{t.separator, ',', spaces} {
			cells := dialect{separator: separator}.splitLine(comment)
			e := findEndNames(cells)
			asked := len(t.options.Columns) == 2 && columnNamed(cells, t.options.Columns[0]) >= 0
			// Prose has such words too, but not side by side and after other column names.
			left, right := slices.Min(e.columns[:]), slices.Max(e.columns[:])
			names := e.found && right == left+1 && (left == 0 || isAttribute(cells[0]) || isColumnName(cells[0]))
			if len(cells) == t.width && (asked || names) {
				t.header, t.named = cells, e
				return true
			}
		}
	}
	return false
}

// columnNamed finds a column by its name, in any case; −1 if there is none.
func columnNamed(header []string, name string) int {
	if at := slices.Index(header, name); at >= 0 {
		return at
	}
	name = strings.TrimSpace(name)
	return slices.IndexFunc(header, func(cell string) bool { return name != "" && strings.EqualFold(cell, name) })
}
