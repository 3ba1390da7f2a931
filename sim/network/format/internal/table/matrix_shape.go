package table

import (
	"slices"
	"strings"

	"sislab/sim/network/format/internal/text"
)

// matrix is where a table's labels and entries are.
type matrix struct {
	*table
	names   []string // of the columns, by cell; nil if there are none
	data    []row
	label   int   // the cell that names a row, or −1
	entries []int // the cells that hold entries
	blanks  bool  // an empty cell stands for 0
	skipped int   // columns of words or totals

	attributes []int // columns of numbers that describe the nodes
	survey           // the zero value unless the entries are even, and numbers
}

// entry parses a cell of a matrix.
func entry[T string | []byte](cell T) (float64, bool) {
	if len(cell) == 1 && cell[0] == '0' {
		return 0, true
	}
	if x, ok := text.Amount(cell); ok {
		return x, true
	}
	if strings.EqualFold(string(cell), "x") {
		return 1, true
	}
	return 0, text.Missing(string(cell))
}

func isEntry(cell string) bool {
	_, ok := entry(cell)
	return ok
}

// asMatrix lays the table out as a matrix.
func (t *table) asMatrix() *matrix {
	if t.shape != nil {
		return t.shape
	}
	m := &matrix{table: t, data: t.body, label: -1}
	t.shape = m
	if t.titles < len(t.rows)-len(t.body) {
		m.names = t.header
	}
	if len(m.data) == 0 {
		return m
	}
	if m.names == nil && m.startsWithSize() {
		m.data = m.data[1:]
	}
	if m.names == nil && len(m.data) > 1 && t.options.Header == nil && m.firstRowNames() {
		if m.names, m.data = m.data[0].cells, m.data[1:]; m.data[0].width == len(m.names)+1 && len(m.data[0].cells) > len(m.names) {
			m.names = slices.Concat([]string{""}, m.names)
		}
	}
	if !m.findColumns() {
		return m
	}
	m.blanks = m.names != nil && m.label >= 0 && m.separator != spaces && !isNumber(row{cells: m.names}.cell(m.label))
	if t.options.Layout == "" {
		m.setAttributesAside()
		m.takeSurvey()
	}
	return m
}

// setAttributesAside finds a few columns, such as age, among others that are all named after a row.
// A node that only receives has no row either, but its column is mostly zeros.
func (m *matrix) setAttributesAside() {
	if m.names == nil || m.label < 0 || !m.complete || len(m.entries) > 2*len(m.data) {
		return
	}
	rows := distinct(columnCells(m.data, m.label))
	hasRow := func(c int) bool { return rows[plainID(row{cells: m.names}.cell(c))] }
	others := slices.DeleteFunc(slices.Clone(m.entries), hasRow)
	nodes := slices.DeleteFunc(slices.Clone(m.entries), func(c int) bool { return !hasRow(c) })
	if len(others) == 0 || len(nodes) != len(m.data) {
		return
	}
	describes := func(c int) bool {
		filled := func(r row) bool { x, _ := entry(r.cell(c)); return x != 0 }
		return c < len(m.names) && (among(traitWords, plainName(m.names[c])) || most(m.data, filled))
	}
	if all(others, describes) {
		m.entries, m.attributes = nodes, others
	}
}

// startsWithSize says whether the first row is "N" or "N N".
func (m *matrix) startsWithSize() bool {
	size := wholes(m.data[0].cells)
	return size != nil && len(size) <= 2 && m.data[0].width < m.width-1 && len(m.data) > 2 && size[0] >= int64(len(m.data)-1) && m.even()
}

// firstRowNames says whether a first row that was not taken as a header labels
// the columns: with words, or with numbers that are in order or label the rows too.
func (m *matrix) firstRowNames() bool {
	first := m.data[0].cells
	if len(first) < 3 {
		return false
	}
	cells := first[1:]
	if len(distinct(cells)) < len(cells) {
		return false
	}
	if first[0] == "" || most(cells, func(cell string) bool { return !isEntry(cell) }) {
		return true
	}
	numbers := wholes(cells)
	if numbers == nil || len(cells) < 3 && (!isWhole(first[0]) || m.data[0].width != len(m.data)-1) {
		return false
	}
	inOrder, asRows := true, true
	for i, n := range numbers {
		inOrder = inOrder && n == numbers[0]+int64(i)
		asRows = asRows && (i+1 >= len(m.data) || m.data[i+1].cells[0] == cells[i])
	}
	return inOrder || asRows || m.complete && len(m.data) == len(first)+1
}

func distinct(cells []string) map[string]bool {
	set := make(map[string]bool, len(cells))
	for _, cell := range cells {
		set[plainID(cell)] = true
	}
	return set
}

func columnCells(rows []row, c int) []string {
	cells := make([]string, len(rows))
	for i, r := range rows {
		cells[i] = r.cell(c)
	}
	return cells
}

// findColumns sorts the columns into labels, entries and others.
func (m *matrix) findColumns() bool {
	width := max(len(m.names), commonestWidth(m.data))
	if m.separator != spaces && m.names == nil && most(m.data, func(r row) bool { return r.width == m.data[0].width }) {
		for _, r := range m.data {
			width = max(width, len(r.cells))
		}
	}
	const triedRows, triedCells = 50, 1_000_000
	top := m.data[:min(len(m.data), triedRows, 1+triedCells/width)]
	first := 0
	if m.separator == '|' && all(top, func(r row) bool { return r.cell(0) == "" }) { // the frame of a Markdown table
		first = 1
	}
	for c := first; c < width; c++ {
		cells, name := columnCells(top, c), row{cells: m.names}.cell(c)
		words := share(cells, isEntry) < 0.5
		switch {
		case m.label < 0 && (c == first || words && (c < 3 || c >= width-2)) && m.labelsRows(c, words, width):
			m.label = c
		case words, m.names != nil && (isTotal([]byte(name)) || name == "" && share(cells, text.Missing) == 1):
			m.skipped++
		case len(m.entries) == 0 && m.names == nil && m.separator != spaces && len(top) > 1 && share(cells, func(cell string) bool { return cell == "" }) == 1:
		default:
			m.entries = append(m.entries, c)
		}
	}
	return len(m.entries) > 0
}

func (m *matrix) labelsRows(c int, words bool, width int) bool {
	cells := columnCells(m.data, c)
	different := len(distinct(cells))
	if words {
		return c == 0 || different == len(cells) && (m.names != nil && share(cells, func(cell string) bool { return cell == "" }) == 0 || width == len(cells)+1)
	}
	if different < len(cells) || wholes(cells[:max(1, len(cells)-1)]) == nil {
		return false
	}
	if m.complete && width == len(cells) {
		return m.names != nil && m.names[0] == ""
	}
	return len(cells) > 2 || m.names != nil
}
