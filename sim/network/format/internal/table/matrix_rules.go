package table

// survey counts the entries at the top of a matrix.
type survey struct {
	cells, zeros                                int
	binary, zeroDiagonal, symmetric, fractional bool
}

// Shares of the entries that are zero, which the attributes of an edge list seldom reach.
const someZeros, manyZeros = 0.2, 0.5

// fewColumns may as well be the ends of edges and their attributes.
const fewColumns = 4

func (s survey) zeroShare() float64 { return float64(s.zeros) / float64(s.cells) }

// matrixThat makes a layout rule of a test of a table whose rows are even, and nearly all numbers.
func matrixThat(holds func(*matrix) bool) func(*table) (reader, bool) {
	return func(t *table) (reader, bool) {
		m := t.asMatrix()
		return m.read, m.cells > 0 && holds(m)
	}
}

func (m *matrix) hasMatchingLabels() bool {
	if m.names == nil || m.label < 0 || !m.blanks && m.zeros == 0 {
		return false
	}
	names := distinct(m.names)
	return len(m.data) > 1 && most(m.data, func(r row) bool { return r.cell(m.label) != "" && names[plainID(r.cell(m.label))] }) &&
		2*len(distinct(columnCells(m.data, m.label))) > len(m.data)
}

func (m *matrix) hasSquareShape() bool {
	columns := len(m.entries)
	withTotals := len(m.data) == columns+1 && m.label >= 0 && isTotal([]byte(m.data[columns].cell(m.label)))
	return m.complete && (len(m.data) == columns || withTotals)
}

func (m *matrix) isSquare() bool {
	columns := len(m.entries)
	unlikeEdges := columns > fewColumns && (m.zeroShare() > someZeros || m.fractional) || columns >= fewColumns && m.symmetric
	if columns == 2 || !m.hasSquareShape() || !m.binary && !m.zeroDiagonal && !unlikeEdges {
		return false
	}
	m.Unsure = m.label < 0 && (columns <= fewColumns && !m.binary || !m.symmetric && !m.zeroDiagonal)
	return true
}

// isMostlyZeros judges a table that is not square, or too large to tell. An edge list with many
// attributes differs in that its second column holds ids.
func (m *matrix) isMostlyZeros() bool {
	const wide = 100 // columns; no edge list has that many attributes
	columns := len(m.entries)
	switch {
	case columns == 2 || m.hasSquareShape() || m.skipped > 0 && m.names == nil:
		return false
	case columns > wide && (m.fractional || m.zeroShare() > someZeros):
		return true
	case m.skipped > 0:
		return m.skipped == 1 && m.binary && columns > 2*fewColumns
	}
	noIDs := share(m.data, func(r row) bool { x, _ := entry(r.cell(m.entries[0])); return x == 0 }) >= someZeros
	return m.binary || columns > fewColumns && m.zeroShare() >= manyZeros && noIDs
}

func (m *matrix) takeSurvey() {
	const mostCells, cellsPerWord = 2_000_000, 10
	columns := len(m.entries)
	if even := most(m.data, func(r row) bool { return r.width > m.entries[columns-1] }); columns < 2 || !even && !m.blanks {
		return
	}
	s, filled, words := survey{binary: true, zeroDiagonal: true, symmetric: true}, 0, 0
	for i, r := range m.data[:min(len(m.data), 1+mostCells/columns)] {
		for j, c := range m.entries {
			x, ok := entry(r.cell(c))
			if s.cells++; r.cell(c) != "" {
				filled++
			}
			if !ok {
				words++
			} else if x == 0 {
				s.zeros++
			}
			s.binary = s.binary && (x == 0 || x == 1)
			s.zeroDiagonal = s.zeroDiagonal && (i != j || x == 0)
			s.fractional = s.fractional || j == 0 && x != float64(int64(x))
			if j < i && i < columns {
				s.symmetric = s.symmetric && r.cell(c) == m.data[j].cell(m.entries[i])
			}
		}
	}
	if s.binary = s.binary && s.zeros > 0; filled > 0 && words <= filled/cellsPerWord {
		m.survey = s
	}
}
