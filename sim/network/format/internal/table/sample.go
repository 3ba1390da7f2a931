package table

import (
	"bytes"
	"slices"
	"strings"

	"sislab/sim/network/format/internal/text"
)

const sampleRows = 50_000

type row struct {
	cells []string
	width int // with the empty cells at the end
	line  int
	gap   bool // a blank row came before it
}

// cell returns "" beyond the end of the row.
func (r row) cell(i int) string {
	if i < len(r.cells) {
		return r.cells[i]
	}
	return ""
}

// sample is the top of a table.
type sample struct {
	dialect
	rows     []row
	comments []string // those above the first row
	complete bool     // there are no more rows
	width    int      // the commonest number of cells
}

func takeSample(source *text.Source, separator byte, t *trail) (sample, error) {
	head := source.Head
	if !source.Complete {
		head = head[:bytes.LastIndexByte(head, '\n')+1]
		if len(head) == 0 {
			return sample{}, text.TooLong(1)
		}
	}
	s := sample{dialect: dialect{separator: separator}}
	if separator == 0 {
		s.dialect = detectDialect(head, t)
	}
	marked, err := s.scan(head, source.Complete)
	if err == nil && s.allowMarkedLabels(marked) {
		_, err = s.scan(head, source.Complete)
	}
	return s, err
}

// scan fills the sample, and returns the comments that could be rows.
func (s *sample) scan(head []byte, whole bool) (marked []string, err error) {
	s.rows, s.comments = nil, nil
	rows := newScanner(bytes.NewReader(head), s.dialect)
	rows.onComment = func(line []byte) {
		if len(s.rows) == 0 {
			s.comments = append(s.comments, string(line))
		}
		if couldBeLabel(line) && len(marked) < openingLines {
			marked = append(marked, string(line))
		}
	}
	for len(s.rows) < sampleRows && rows.next() {
		s.rows = append(s.rows, rows.row())
	}
	s.complete = whole && rows.err == nil && len(s.rows) < sampleRows
	s.width = commonestWidth(s.rows)
	if len(s.rows) == 0 {
		return marked, rows.err
	}
	return marked, nil // streaming meets the error again, unless the cut caused it
}

func (s *scanner) row() row {
	cells := make([]string, len(s.cells))
	for i, cell := range s.cells {
		cells[i] = string(cell)
	}
	return row{cells: cells, width: s.width, line: s.line, gap: s.gap}
}

// commonestWidth counts the later rows a little more, since titles come first.
func commonestWidth(rows []row) int {
	votes, best := map[int]int{}, 0
	for i, r := range rows {
		votes[len(r.cells)] += 2 + min(i, 2)
		if votes[len(r.cells)] >= votes[best] {
			best = len(r.cells)
		}
	}
	return best
}

// splitLine cuts one line into cells.
func (d dialect) splitLine(line string) []string {
	rows := newScanner(strings.NewReader(""), d)
	rows.split([]byte(line))
	return rows.row().cells
}

// allowMarkedLabels lets rows start with # or % where names, not numbers, fill
// the first column. It says whether that may change the sample.
func (s *sample) allowMarkedLabels(marked []string) bool {
	if numbered := func(r row) bool { return isNumber(r.cells[0]) }; most(s.rows, numbered) || len(s.rows) > 0 && majority(s.rows[1:], numbered) {
		return false
	}
	rows := slices.Clip(s.rows)
	for _, line := range marked {
		rows = append(rows, row{cells: s.splitLine(line)})
	}
	if s.markedWidth = s.width; len(s.rows) == 0 {
		s.markedWidth = commonestWidth(rows)
	}
	if s.markedWidth < 2 {
		s.markedWidth = 0
	}
	s.hashtags = slices.ContainsFunc(rows, func(r row) bool {
		return len(r.cells) == s.markedWidth && strings.HasPrefix(r.cell(1), "#") && couldBeLabel([]byte(r.cell(1)))
	})
	// An edge that was commented out starts with a known node behind its mark.
	fitting := slices.DeleteFunc(rows[len(s.rows):], func(r row) bool { return len(r.cells) != s.markedWidth })
	if len(fitting) > 0 && s.markedWidth > 0 {
		known := distinct(slices.Concat(columnCells(s.rows, 0), columnCells(s.rows, 1)))
		s.linkedMarks = majority(fitting, func(r row) bool { return known[r.cell(1)] && !known[strings.TrimLeft(r.cell(0), "#%/")] })
	}
	return len(marked) > 0
}
