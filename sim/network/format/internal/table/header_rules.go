package table

import (
	"slices"
	"strconv"
	"strings"
)

// heading is where the names of the columns stand: in a row, or else in a comment.
type heading struct {
	row     int
	comment []string
}

// headerRules find the header. If none applies, there is none.
func headerRules() []rule[*table, heading] {
	return []rule[*table, heading]{
		{"source and target", (*table).namedRow, "Links\nsource,target\n1,2\n2,3\n1,3\n3,4\n"},
		{"under group titles", (*table).rowUnderGroups, ",,Style\nVertex 1,Vertex 2,Colour\nann,bob,red\nbob,cy,red\nann,cy,red\ncy,di,red\n"},
		{"words over numbers", lastTitle(false), "Kuka,Kenet\n1,2\n2,3\n1,3\n3,4\n"},
		{"in a comment", (*table).commentedHeader, "# t i j\n1 1 2\n1 2 3\n2 1 3\n2 3 4\n"},
		{"0, 1, … of pandas", firstRow((*table).countsColumns), "0,1\nann,bob\nbob,cy\nann,cy\ncy,di\n"},
		{"numbered names", firstWords((*table).numbersNames), "Figur1,Figur2\nann,bob\nbob,cy\nann,cy\ncy,di\n"},
		{"letters", firstWords((*table).lettersOverNames), "a,b\nann,bob\nbob,cy\nann,cy\ncy,di\n"},
		{"words for columns", firstWords((*table).speaksOfColumns), "Person,Friend\nann,bob\nbob,cy\nann,cy\ncy,di\n"},
		{"empty corner", firstWords((*table).leavesCorner), ",Kuka,Kenet\n1,ann,bob\n2,bob,cy\n3,ann,cy\n4,cy,di\n"},
		{"words above a gap", lastTitle(true), "Kuka,Kenet\n\n1,2\n2,3\n1,3\n3,4\n"},
	}
}

// namedRow finds the row that holds the columns asked for, or names like source and target.
func (t *table) namedRow() (heading, bool) {
	for at, r := range t.rows[:min(len(t.rows), maxTitles)] {
		if t.namesChosenColumn(r.cells) {
			return heading{row: at}, true
		}
		e := findEndNames(r.cells)
		fits := len(r.cells) == t.width || t.fitsAsHeader(r) || e.columns[1] == e.columns[0]+1 && !t.gapAfter(at)
		if e.plain && fits && !t.recursInPart(at, e.columns) {
			return heading{row: at}, true
		}
		if t.solid(at) {
			break
		}
	}
	return heading{}, false
}

func (t *table) namesChosenColumn(cells []string) bool {
	if len(t.options.Columns) < 2 {
		return false
	}
	first := t.options.Columns[0]
	part, _, _ := strings.Cut(first, partMark)
	return !isWhole(part) && (columnNamed(cells, first) >= 0 || columnNamed(cells, part) >= 0)
}

// rowUnderGroups finds the second of two header rows, as in NodeXL's sheets.
func (t *table) rowUnderGroups() (heading, bool) {
	if len(t.rows) < 3 {
		return heading{}, false
	}
	e, groups := findEndNames(t.rows[1].cells), t.rows[0]
	return heading{row: 1}, e.found && groups.cell(e.columns[1]) == "" && len(groups.cells) > 2 && !t.recurs(1)
}

// lastTitle takes the last row that cannot be data, with a blank row below it or without.
func lastTitle(gap bool) func(*table) (heading, bool) {
	return func(t *table) (heading, bool) {
		return heading{row: t.titles - 1}, t.titles > 0 && t.fitsAsHeader(t.rows[t.titles-1]) && t.body[0].gap == gap
	}
}

// commentedHeader takes the names from a comment such as "# source, target".
func (t *table) commentedHeader() (heading, bool) {
	const lastComments = 3
	for _, comment := range slices.Backward(t.comments[max(0, len(t.comments)-lastComments):]) {
		comment = strings.TrimLeft(comment, "#%/ \t")
		for _, separator := range []byte{t.separator, ',', spaces} {
			cells := dialect{separator: separator}.splitLine(comment)
			e := findEndNames(cells)
			// Prose has such words too, but not side by side and after other column names.
			left, right := slices.Min(e.columns[:]), slices.Max(e.columns[:])
			names := e.found && right == left+1 && (left == 0 || isAttribute(cells[0]) || isColumnName(cells[0]))
			if len(cells) == t.width && (names || t.namesChosenColumn(cells)) {
				return heading{comment: cells}, true
			}
		}
	}
	return heading{}, false
}

// firstRow makes a rule of a test of the first row that could be data.
func firstRow(isHeader func(*table, []string) bool) func(*table) (heading, bool) {
	return func(t *table) (heading, bool) {
		return heading{row: t.titles}, len(t.body) > 1 && t.options.Layout != Adjacency && isHeader(t, t.body[0].cells)
	}
}

// firstWords is firstRow for a row without numbers, whose words do not come again as nodes.
func firstWords(isHeader func(*table, []string) bool) func(*table) (heading, bool) {
	return firstRow(func(t *table, cells []string) bool {
		numbers, _ := t.kinds(t.body[0])
		return numbers == 0 && isHeader(t, cells) && !t.recurs(t.titles)
	})
}

// countsColumns recognises the 0, 1, … above unnamed columns, where an empty corner, or names or
// fractions below, show that they are no edge.
func (t *table) countsColumns(cells []string) bool {
	if cells[0] == "" && t.body[1].cells[0] != "" {
		return countsFromZero(cells[1:])
	}
	noIDs := func(r row) bool {
		return r.cell(1) != "" && !isNumber(r.cell(1)) || strings.Contains(r.cell(len(cells)-1), ".")
	}
	return countsFromZero(cells) && most(t.body[1:], noIDs)
}

func countsFromZero(cells []string) bool {
	for i, cell := range cells {
		if cell != strconv.Itoa(i) {
			return false
		}
	}
	return len(cells) > 1
}

// mayCountColumns is the same row above numbers: an edge, unless nothing else fits with it.
func (t *table) mayCountColumns() bool {
	if t.separator == spaces || len(t.body) < 2 || !countsFromZero(t.body[0].cells) {
		return false
	}
	next := t.body[1]
	goesOn := slices.ContainsFunc([]string{next.cell(0), next.cell(1)}, func(id string) bool { return id == "0" || id == "1" || id == "2" })
	return !goesOn || !slices.ContainsFunc(t.body[1:], func(r row) bool { return r.cell(0) == "0" || r.cell(1) == "0" })
}

// numbersNames recognises node1 and node2, unless the nodes are called node3 and so on.
func (t *table) numbersNames(cells []string) bool {
	stem := findEndNames(cells).stem
	return stem != "" && !t.comesAgain(t.titles, func(cell string) bool {
		rest, ok := strings.CutPrefix(plainName(cell), stem)
		return ok && (len(rest) == 1 || isNumber(rest))
	})
}

// lettersOverNames recognises i and j, or a and b, unless the nodes are letters too.
func (t *table) lettersOverNames(cells []string) bool {
	const fewLetters = 0.1
	e, letter := findEndNames(cells), func(cell string) bool { return len(cell) == 1 }
	return e.stem == "" && (e.found || all(cells, letter)) && share(t.body[1:], func(r row) bool { return letter(r.cell(e.columns[0])) }) < fewLetters
}

func (t *table) speaksOfColumns(cells []string) bool {
	otherWords := majority(cells, func(cell string) bool { return !isColumnName(cell) })
	return !otherWords && !most(t.body[1:], func(r row) bool { return isColumnName(r.cells[0]) })
}

func (t *table) leavesCorner(cells []string) bool { return cells[0] == "" && isCounter(t.body[1:], 0) }
