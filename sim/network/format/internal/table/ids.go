package table

import (
	"bytes"
	"regexp"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

// ids turns cells into nodes.
type ids struct {
	numbers   bool // nearly all ids in the sample are numbers
	fractions bool // some are like 1.5, so that 1.0 and 1.00 may be different nodes

	thousandths bool // some are like 12.000, which is then 12 and not 12 thousand

	placeholders
	strays   tally // words among the numbers
	stray    string
	numbered int // those strays that are like p7
}

// idsIn learns from the sample how the ids in some columns are written.
func (t *table) idsIn(columns ...int) ids {
	s := ids{numbers: true}
	var cells []string
	for _, c := range columns {
		own := describe(t.body, c)
		s.numbers, s.fractions = s.numbers && (own.numeric || len(own.values) == 0), s.fractions || own.numeric && own.measured
		s.thousandths = s.thousandths || inThousandths(t.body[0].cell(c))
		cells = append(cells, columnCells(t.body, c)...)
	}
	s.placeholders = placeholdersAmong(cells)
	return s
}

// id returns false for a cell that names no node. Spreadsheets and data frames
// turn 12 into 12.0 or 1.2e+01, and that is undone; 012 stays as it is.
func (s *ids) id(d *draft.Draft, side draft.Side, cell []byte, line int) (draft.ID, bool) {
	if n, ok := text.Natural(cell); ok && (n != 0 || !s.zeroIsNobody) {
		return draft.Number(side, n), true
	}
	if len(cell) == 0 || len(cell) <= longestMark && s.meanNobody(cell, s.numbers, line) {
		return draft.ID{}, false
	}
	if cell[0] <= '9' && !s.fractions && (bytes.ContainsAny(cell, ".,") || s.numbers && bytes.ContainsAny(cell, "eE")) {
		if n, ok := text.Whole(cell); ok && (s.thousandths || !inThousandths(cell)) {
			return draft.Number(side, n), true
		}
	}
	// An apostrophe keeps a spreadsheet from seeing a formula, and this package from seeing nobody.
	if len(cell) > 1 && cell[0] == '\'' && (bytes.IndexByte([]byte("=+-@'"), cell[1]) >= 0 || text.Missing(string(cell[1:]))) {
		return d.Word(side, cell[1:]), true
	}
	if s.numbers && !isNumber(cell) {
		if s.strays.add(line); s.strays.count == 1 {
			s.stray = text.Quote(cell)
		}
		if numberedName.Match(cell) {
			s.numbered++
		}
	}
	return d.Word(side, cell), true
}

var numberedName = regexp.MustCompile(`^[A-Za-z_]+\d+$`)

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

func (s *ids) note(d *draft.Draft) {
	const secondKind = 10 // cells like p7, from which they are no slips
	if n := s.strays.count; n > 0 {
		note := d.Doubtf
		if s.numbered == n && n >= secondKind {
			note = d.Notef
		}
		note("The ids are numbers but for %s, first %s on line %d; they count as nodes too.", text.Count(n, "cell"), s.stray, s.strays.first)
	}
	s.placeholders.note(d)
}
