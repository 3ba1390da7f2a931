package syntax

import (
	"fmt"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

// dlMatrix reads the entries of a DL file's matrix, whose rows may run over several lines.
type dlMatrix struct {
	*dl
	half     byte // u or l for the upper or lower half
	diagonal bool

	entries     draft.Matrix
	order       [2][]int // the numbers of the embedded labels, as they came
	row, column int
	inRow       bool
}

// span returns the first column that the current row lists, and the one after its last.
func (m *dlMatrix) span() (first, end int) {
	switch m.half {
	case 'u':
		return m.row, m.sizes[1]
	case 'l':
		return 0, min(m.row+1, m.sizes[1])
	}
	return 0, m.sizes[1]
}

// advance moves to the next place that is listed, and reports whether a row's label comes first.
func (m *dlMatrix) advance() (label bool) {
	for m.row < m.sizes[0] {
		first, end := m.span()
		if !m.inRow {
			if m.embedded[0] && len(m.order[0]) == m.row {
				return true
			}
			m.inRow, m.column = true, first
		}
		if m.column == m.row && !m.diagonal {
			m.column++
		}
		if m.column < end {
			break
		}
		m.row, m.inRow = m.row+1, false
	}
	return false
}

func (m *dlMatrix) read(words [][]byte, line int) error {
	for _, word := range words {
		var err error
		switch {
		case m.embedded[1] && len(m.order[1]) < m.sizes[1]:
			err = m.label(1, word)
		case m.advance():
			err = m.label(0, word)
		case m.row < m.sizes[0]:
			err = m.entry(word, line)
		case m.matrices > 1:
			err = errEnough
		default:
			err = fmt.Errorf("the matrix has more than its %d × %d entries; correct the heading", m.sizes[0], m.sizes[1])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (m *dlMatrix) label(side int, word []byte) error {
	n, err := m.labelled(side, word)
	m.order[side] = append(m.order[side], n-1)
	return err
}

func (m *dlMatrix) entry(word []byte, line int) error {
	x, ok := text.Number(word)
	if !ok && !text.Missing(string(word)) {
		return fmt.Errorf("the matrix entry %s is not a number; correct it, or add \"labels embedded\"", text.Quote(word))
	}
	at := [2]int{m.row, m.column}
	for side := range at {
		if m.embedded[side] {
			at[side] = m.order[side][at[side]]
		}
	}
	if m.column++; ok {
		m.entries.Set(at[0], at[1], x, line)
	}
	return m.d.Allow(0, int64(m.entries.Len()))
}

func (m *dlMatrix) finish() error {
	if m.advance(); m.row < m.sizes[0] {
		return fmt.Errorf("the matrix ends in row %d of %d; check that the file was saved in full", m.row+1, m.sizes[0])
	}
	var nodes [2][]uint32
	for side := range nodes {
		var err error
		if nodes[side], err = m.d.Counted(m.sides[side], 1, m.sizes[side], m.entries.Len()); err != nil {
			return err
		}
	}
	if m.half != 'f' {
		m.d.AllUndirected()
	} else if m.sides[1] == draft.Left {
		return m.d.Square(&m.entries, nodes[0])
	}
	return m.d.Join(&m.entries, nodes[0], nodes[1])
}
