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
}

// entry parses a cell of a matrix.
func entry[T string | []byte](cell T) (float64, bool) {
	if len(cell) == 1 && cell[0] == '0' {
		return 0, true
	}
	if x, ok := text.Number(cell); ok {
		return x, true
	}
	switch word := strings.ToLower(string(cell)); word {
	case "x", "true", "yes":
		return 1, true
	case "false", "no":
		return 0, true
	default:
		return 0, text.Missing(word)
	}
}

func isEntry(cell string) bool {
	_, ok := entry(cell)
	return ok
}

// asMatrix lays the table out as a matrix, and says whether it looks like one.
func (t *table) asMatrix() (*matrix, bool) {
	m := &matrix{table: t, data: t.body, label: -1}
	if t.titles < len(t.rows)-len(t.body) {
		m.names = t.header
	}
	if len(m.data) == 0 {
		return m, false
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
		return m, false
	}
	m.blanks = m.names != nil && m.label >= 0 && m.separator != spaces && !isNumber(row{cells: m.names}.cell(m.label))
	return m, m.plausible()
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
	if first[0] == "" || share(cells, isEntry) <= 0.2 {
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
	top := m.data[:min(len(m.data), 50, 1+1_000_000/width)]
	for c := range width {
		cells, name := columnCells(top, c), row{cells: m.names}.cell(c)
		words := share(cells, isEntry) < 0.5
		switch {
		case m.label < 0 && (c == 0 || words && (c < 3 || c >= width-2)) && m.labelsRows(c, words, width):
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

// plausible weighs what speaks for a matrix: labels that match, a square shape,
// nothing but 0 and 1, many zeros.
func (m *matrix) plausible() bool {
	columns := len(m.entries)
	even := most(m.data, func(r row) bool { return r.width > m.entries[columns-1] })
	if columns < 2 || !even && !m.blanks {
		return false
	}
	s := m.survey()
	if filled := s.cells - s.blanks; s.words > filled/10 || filled == 0 {
		return false
	}
	square := m.complete && (len(m.data) == columns || len(m.data) == columns+1 && m.label >= 0 && isTotal([]byte(m.data[columns].cell(m.label))))
	binary, zeros := s.zeros+s.ones+s.words == s.cells && s.zeros > 0, float64(s.zeros)/float64(s.cells)
	switch {
	case m.blanks && m.labelsMatch(), m.labelsMatch() && s.zeros > 0:
		return true
	case columns == 2:
		return false
	case square:
		fits := binary || s.zeroDiagonal || s.symmetric && columns > 3 || columns > 4 && (zeros > 0.2 || s.fractional)
		m.Unsure = fits && m.label < 0 && (columns <= 4 && !binary || !s.symmetric && !s.zeroDiagonal)
		return fits
	case m.skipped > 0 && m.names == nil:
		return false
	}
	// Not square, or too large to tell. An edge list with many attributes differs
	// in that its second column holds ids.
	second := share(m.data, func(r row) bool { x, _ := entry(r.cell(m.entries[0])); return x == 0 })
	sparse := columns > 4 && zeros >= 0.5 && second >= 0.2
	wide := columns > 100 && (s.fractional || zeros > 0.2)
	return wide || m.skipped == 0 && (binary || sparse) || m.skipped == 1 && binary && columns > 8
}

func (m *matrix) labelsMatch() bool {
	if m.names == nil || m.label < 0 {
		return false
	}
	names := distinct(m.names)
	return len(m.data) > 1 && most(m.data, func(r row) bool { return r.cell(m.label) != "" && names[plainID(r.cell(m.label))] }) &&
		2*len(distinct(columnCells(m.data, m.label))) > len(m.data)
}

type survey struct {
	cells, blanks, zeros, ones, words   int
	zeroDiagonal, symmetric, fractional bool
}

func (m *matrix) survey() survey {
	s := survey{zeroDiagonal: true, symmetric: true}
	for i, r := range m.data[:min(len(m.data), 1+2_000_000/len(m.entries))] {
		for j, c := range m.entries {
			x, ok := entry(r.cell(c))
			if s.cells++; r.cell(c) == "" {
				s.blanks++
			}
			switch {
			case !ok:
				s.words++
			case x == 0:
				s.zeros++
			case x == 1:
				s.ones++
			}
			s.zeroDiagonal = s.zeroDiagonal && (i != j || x == 0)
			s.fractional = s.fractional || j == 0 && x != float64(int64(x))
			if j < i && i < len(m.entries) {
				s.symmetric = s.symmetric && r.cell(c) == m.data[j].cell(m.entries[i])
			}
		}
	}
	return s
}
