package table

import (
	"bytes"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

// ids turns cells into nodes.
type ids struct {
	numbers   bool // nearly all ids in the sample are numbers
	fractions bool // some are like 1.5, so that 1.0 and 1.00 may be different nodes

	thousandths bool // some are like 12.000, which is then 12 and not 12 thousand

	strays tally // words among the numbers
	stray  string
}

// id returns false for a cell that names no node. Spreadsheets and data frames
// turn 12 into 12.0 or 1.2e+01, and that is undone; 012 stays as it is.
func (s *ids) id(d *draft.Draft, side draft.Side, cell []byte, line int) (draft.ID, bool) {
	if n, ok := text.Natural(cell); ok {
		return draft.Number(side, n), true
	}
	if len(cell) == 0 {
		return draft.ID{}, false
	}
	if cell[0] <= '9' && !s.fractions && (bytes.ContainsAny(cell, ".,") || s.numbers && bytes.ContainsAny(cell, "eE")) {
		if n, ok := text.Whole(cell); ok && (s.thousandths || !inThousandths(cell)) {
			return draft.Number(side, n), true
		}
	}
	if s.numbers && !isNumber(cell) {
		if text.Missing(string(cell)) {
			return draft.ID{}, false
		}
		if s.strays.add(line); s.strays.count == 1 {
			s.stray = text.Quote(cell)
		}
	}
	if len(cell) > 1 && cell[0] == '\'' && bytes.IndexByte([]byte("=+-@'"), cell[1]) >= 0 {
		cell = cell[1:] // the apostrophe that keeps a spreadsheet from seeing a formula
	}
	return d.Word(side, cell), true
}

// node adds the node that a cell names, if it names one.
func (s *ids) node(d *draft.Draft, cell []byte, line int) (uint32, bool) {
	if id, ok := s.id(d, draft.Left, cell, line); ok {
		return d.Add(id), true
	}
	return 0, false
}

func inThousandths[T string | []byte](cell T) bool {
	end := string(cell[max(0, len(cell)-4):])
	return end == ".000" || end == ",000"
}

func (s *ids) noteStrays(d *draft.Draft) {
	if s.strays.count > 0 {
		d.Doubtf("The ids are numbers but for %s, first %s on line %d; they count as nodes too.", text.Count(s.strays.count, "cell"), s.stray, s.strays.first)
	}
}
