package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

// links are the entries of a matrix that are not zero.
type links struct {
	draft.Matrix
	rows, columns int
	rowNames      []string // nil if there are none
	columnNames   []string

	totals, missing tally
}

func (m *matrix) read(rows *scanner) error {
	m.Layout = Matrix
	m.setPreview(m.names, m.data)
	m.offer("Each row is an edge between columns 1 and 2", Edges, "1", "2")
	if len(m.entries) == 0 {
		return text.Errorf(m.rows[m.titles].line, "there are no rows of numbers here to read as a matrix; choose another format")
	}
	l := links{columns: len(m.entries)}
	for i := 0; m.names != nil && i < len(m.entries); i++ {
		l.columnNames = append(l.columnNames, plainID(row{cells: m.names}.cell(m.entries[i])))
	}
	for more := rows.skipTo(m.data[0].line); more; more = rows.next() {
		if err := m.readRow(rows, &l); err != nil {
			return err
		}
	}
	if rows.err != nil {
		return rows.err
	}
	if m.skipped > 0 {
		m.d.Notef("Ignored %s of words or totals.", text.Count(m.skipped, "column"))
	}
	m.noteAttributes()
	if l.totals.count > 0 {
		m.d.Notef("Skipped the totals on line %d.", l.totals.first)
	}
	if l.missing.count > 0 {
		m.d.Notef("Took %s (first on line %d) as no link.", text.Count(l.missing.count, "missing value"), l.missing.first)
	}
	return m.connect(&l, rows.line)
}

func (m *matrix) noteAttributes() {
	if m.attributes == nil {
		return
	}
	note := m.d.Doubtf
	if all(m.attributes, func(c int) bool { return among(traitWords, plainName(m.names[c])) }) {
		note = m.d.Notef
	}
	note("Ignored column %s, which no row is named after, as saying something of the nodes.", joined(m.attributes, " and ", m.columnName))
	m.offer("Every column is a node", Matrix)
}

func (m *matrix) readRow(rows *scanner, l *links) error {
	name := cellAt(rows.cells, m.label)
	if isTotal(name) || m.label < 0 && isTotal(rows.cells[0]) {
		l.totals.add(rows.line)
		return nil
	}
	if m.label >= 0 && len(name) == 0 && l.rows == 0 && !slices.ContainsFunc(rows.cells, isNumber) {
		return nil // a second header row, as of units
	}
	last := m.entries[len(m.entries)-1]
	if rows.width <= last && !m.blanks || len(rows.cells) > max(last, m.label)+1+m.skipped+len(m.attributes) {
		return text.Errorf(rows.line, "the row has %d cells where the matrix has %d; add or remove the difference", len(rows.cells), max(last, m.label)+1)
	}
	if m.label >= 0 {
		l.rowNames = append(l.rowNames, plainID(string(name)))
	}
	for j, c := range m.entries {
		if c >= len(rows.cells) {
			break
		}
		cell := rows.cells[c]
		x, ok := entry(cell)
		switch {
		case !ok:
			return text.Errorf(rows.line, "the entry %s in column %d is not a number; correct it", text.Quote(cell), c+1)
		case x != 0:
			l.Set(l.rows, j, x, rows.line)
		case len(cell) > 1 && cell[0] != '0' && text.Missing(string(cell)):
			l.missing.add(rows.line)
		}
	}
	l.rows++
	return m.d.Allow(int64(l.rows), int64(l.Len()))
}

func (l *links) symmetric() bool {
	inPlace, _ := l.Symmetry()
	return l.rows == l.columns && inPlace
}

// shared counts the rows whose name, or what R makes of it, also names a column.
func (l *links) shared(spell func(string) string) int {
	columns, n := map[string]bool{}, 0
	for _, name := range l.columnNames {
		columns[spell(name)] = true
	}
	for _, name := range l.rowNames {
		if columns[spell(name)] {
			n++
		}
	}
	return n
}

// connect decides whether rows and columns are the same nodes, and how they pair up.
func (m *matrix) connect(l *links, lastLine int) error {
	asked, square := m.options.Layout, l.rows == l.columns
	labelled := l.rowNames != nil && l.columnNames != nil
	shared := l.shared(func(name string) string { return name })
	mangled := l.shared(func(name string) string { return strings.TrimPrefix(plainName(name), "x") })
	numbered := labelled && wholes(l.rowNames) != nil && wholes(l.columnNames) != nil
	size := fmt.Sprintf("The table is a %d × %d matrix", l.rows, l.columns)
	if asked != Incidence {
		m.offer("Rows and columns are different kinds of node", Incidence)
	}
	switch {
	case asked == Incidence:
		m.Why = size + " whose rows and columns are different kinds of node, as chosen."
		return m.twoMode(l)
	case square && (!labelled || slices.Equal(l.rowNames, l.columnNames)):
		m.Why = size + ": each entry that is not zero is an edge."
		return m.byPlace(l)
	case labelled && (shared == min(l.rows, l.columns) || 2*shared > min(l.rows, l.columns) && (!square || mangled <= shared)):
		m.Why = size + " whose rows and columns are matched by their labels."
		m.Unsure = m.Unsure || asked == "" && (numbered && !square || shared < max(l.rows, l.columns))
		return m.byName(l)
	case square && (asked == Matrix || 2*mangled > l.rows || l.symmetric() || l.columnNames[0] == "V1" || wholes(l.columnNames) != nil):
		m.Why = size + ". Its row and column labels differ, so they are matched by their order."
		m.Unsure = m.Unsure || asked == "" && mangled < l.rows && !l.symmetric()
		return m.byPlace(l)
	case labelled && asked == "":
		m.Why = size + " whose rows and columns have different labels, so they are two kinds of node."
		const fewAttributes = 8 // columns, which may as well describe the rows
		if m.Choices = m.Choices[:len(m.Choices)-1]; square {
			m.offer("Rows and columns are the same nodes, in the same order", Matrix)
		}
		m.Unsure = square || shared > 0 || l.columns < fewAttributes
		return m.twoMode(l)
	}
	return text.Errorf(lastLine, "the matrix ends with %s and %s; make it square or, if they are two kinds of node, choose the format %s",
		text.Count(l.rows, "row"), text.Count(l.columns, "column"), Incidence)
}

// place adds n nodes that are numbered from 1 and labelled by names, if any.
func (m *matrix) place(side draft.Side, n int, names []string) []uint32 {
	nodes := make([]uint32, n)
	for i := range nodes {
		nodes[i] = m.d.Numbered(side, int64(i+1))
		if names != nil {
			m.d.Name(nodes[i], []byte(names[i]))
		}
	}
	return nodes
}

func (m *matrix) byPlace(l *links) error {
	names := l.rowNames
	if names == nil || l.columnNames != nil && wholes(names) != nil && wholes(l.columnNames) == nil && !slices.Contains([]string{"V1", "X1", "X0"}, l.columnNames[0]) {
		names = l.columnNames
	}
	const fewestToTell = 5
	if l.rows >= fewestToTell && !l.symmetric() {
		if mirrored, _ := l.Reversed(l.columns).Symmetry(); mirrored {
			m.d.Doubtf("The matrix would be symmetric with its columns in reverse order; check that they are in the order of the rows.")
		}
	}
	return m.d.Square(&l.Matrix, m.place(draft.Left, l.rows, names))
}

func (m *matrix) byName(l *links) error {
	nodes := func(names []string) (nodes []uint32) {
		var roll draft.Roll
		for i, name := range names {
			if name == "" {
				name = "unnamed " + strconv.Itoa(i+1)
			}
			nodes = append(nodes, m.d.Node(draft.Left, []byte(name)))
			roll.Declare(nodes[i])
		}
		roll.NoteRepeats(m.d)
		return nodes
	}
	return m.d.Join(&l.Matrix, nodes(l.rowNames), nodes(l.columnNames))
}

func (m *matrix) twoMode(l *links) error {
	m.Layout = Incidence
	return m.d.Join(&l.Matrix, m.place(draft.Left, l.rows, l.rowNames), m.place(draft.Right, l.columns, l.columnNames))
}
