package table

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

// edgeList reads a table that has one edge in each row.
type edgeList struct {
	*table
	ids
	attributes
	batch       *draft.Batch
	wanted      filter
	at          [2]int     // the first column of each end
	plain       bool       // which has no other
	last        int        // of the ends' columns
	interaction int        // the column that says what an edge's name has in brackets
	side        draft.Side // of the second end
	extent      int        // the most cells that a row should have

	incomplete, long, headers tally
}

func (t *table) readEdges(rows *scanner) error {
	t.setPreview(t.header, t.body)
	if len(t.body) == 0 {
		return text.Errorf(t.rows[t.titles].line, "there is a header but no edge below it; check that the file was saved in full")
	}
	t.dropUnitsRow()
	counts := t.findCounts()
	e := edgeList{table: t, batch: t.d.NewBatch(), extent: max(t.width, len(t.header))}
	columns := make([]column, min(e.extent, maxColumns))
	for c := range columns {
		columns[c] = describe(t.body, c)
	}
	var err error
	if t.ends, err = t.chooseEnds(columns); err != nil {
		return err
	}
	if err := cmp.Or(e.settle(columns), e.checkEven()); err != nil {
		return err
	}
	if err := e.stream(rows, &counts); err != nil {
		return err
	}
	e.note()
	if err := counts.apply(&e); err != nil {
		return err
	}
	return e.batch.Flush()
}

// dropUnitsRow passes over a second header row, such as one of units.
func (t *table) dropUnitsRow() {
	if len(t.body) < 3 || !t.named.found {
		return
	}
	r := t.body[0]
	a, b := r.cell(t.named.columns[0]), r.cell(t.named.columns[1])
	numericEnds := t.named.columns[0] < len(t.numeric) && t.numeric[t.named.columns[0]]
	if numbers, words := t.kinds(r); numbers == 0 && words > 0 && (a == b || numericEnds) && !t.recurs(len(t.rows)-len(t.body)) {
		t.d.Notef("Skipped line %d, which has words where the rows below have numbers.", r.line)
		t.body = t.body[1:]
	}
}

// checkEven refuses words in rows of uneven length, which are prose or names
// with spaces, unless the person chose the reading.
func (e *edgeList) checkEven() error {
	if e.separator != spaces || e.numbers || len(e.options.Columns) > 0 || e.konect().found {
		return nil
	}
	isWord := func(cell string) bool { return !isNumber(cell) && !strings.HasPrefix(cell, "{") }
	for _, r := range e.body {
		if len(r.cells) > e.width && slices.ContainsFunc(r.cells[e.width:], isWord) {
			return e.tooLong(r.line, len(r.cells))
		}
	}
	return nil
}

func (e *edgeList) tooLong(line, cells int) error {
	return text.Errorf(line, "the row has %d cells where others have %d; put names that hold spaces or separators in quotes, or choose the format or columns", cells, e.extent)
}

func (e *edgeList) stream(rows *scanner, counts *counts) error {
	var total row // a row of totals, unless another row follows
	for more := rows.skipTo(e.body[0].line); more; more = rows.next() {
		if total.cells != nil {
			if err := e.addRow(total); err != nil {
				return err
			}
			total = row{}
		}
		counts.rows++
		if first := rows.cells[0]; len(first) > 2 && len(first) < 13 && first[0] > '9' && isTotal(first) {
			total = rows.row()
		} else if err := e.add(rows.cells, rows.width, rows.line); err != nil {
			return err
		}
	}
	if err := e.batch.Flush(); err != nil || total.cells == nil {
		return err
	}
	if e.d.Has(total.cells[0]) { // a node of that name
		return cmp.Or(e.addRow(total), e.batch.Flush())
	}
	e.d.Notef("Skipped the totals on line %d.", total.line)
	return nil
}

func isTotal(cell []byte) bool {
	cell = bytes.TrimSuffix(cell, []byte(":"))
	for _, word := range [...]string{"total", "totals", "sum", "grand total", "summe", "gesamt"} {
		if len(cell) == len(word) && strings.EqualFold(string(cell), word) {
			return true
		}
	}
	return false
}

func (e *edgeList) addRow(r row) error {
	cells := make([][]byte, len(r.cells))
	for i, cell := range r.cells {
		cells[i] = []byte(cell)
	}
	return e.add(cells, r.width, r.line)
}

func (e *edgeList) add(cells [][]byte, width, line int) error {
	last := e.last
	if width <= last {
		return text.Errorf(line, "found only %s where an edge's two nodes should be; complete or remove the row", text.Quote(bytes.Join(cells, []byte(" "))))
	}
	if len(cells) > e.extent {
		// Words where ids end the row: a name was cut in two, or the row is prose.
		guessedLast := e.extent == last+1 && len(e.options.Columns) == 0
		if guessedLast && !isNumber(cells[last]) && !isNumber(cells[e.extent]) && cells[len(cells)-1][0] != '{' {
			return e.tooLong(line, len(cells))
		}
		e.long.add(line)
	}
	a, b := cellAt(cells, e.at[0]), cellAt(cells, e.at[1])
	if e.repeatsHeader(a, b) {
		e.headers.add(line)
		return nil
	}
	if keep, err := e.wanted.keeps(cells, line); !keep {
		e.d.Skipped++
		return err
	}
	if !e.plain {
		a, b = e.ends.of(cells, cellAt(cells, e.interaction))
	}
	u, hasU := e.id(e.d, draft.Left, a, line)
	v, hasV := e.id(e.d, e.side, b, line)
	if !hasU || !hasV {
		e.incomplete.add(line)
		if hasU {
			e.d.Add(u)
		} else if hasV {
			e.d.Add(v)
		}
		return e.d.Check()
	}
	if e.describeEdge(cells, line); e.when.start.notation != noTime {
		if err := e.timeEdge(cells, line); err != nil {
			return err
		}
	}
	return e.batch.Edge(u, v)
}

func cellAt(cells [][]byte, i int) []byte {
	if i < 0 || i >= len(cells) {
		return nil
	}
	return cells[i]
}

// repeatsHeader finds the headers inside files that were joined end to end.
func (e *edgeList) repeatsHeader(a, b []byte) bool {
	return e.last < len(e.header) &&
		string(a) == e.header[e.at[0]] && string(b) == e.header[e.at[1]] && len(a) > 0 && !isNumber(a)
}

func (e *edgeList) note() {
	if e.headers.count > 0 {
		e.d.Notef("Skipped %s of the header.", text.Count(e.headers.count, "repeat"))
	}
	if n := e.incomplete; n.count > 0 {
		e.d.Notef("Found %s with an end missing (first on line %d); the other end counts as a node, without an edge.", text.Count(n.count, "row"), n.first)
	}
	if n := e.long; n.count > 0 {
		note := e.d.Doubtf
		if len(e.options.Columns) > 0 || e.konect().found {
			note = e.d.Notef
		}
		note("Ignored the extra cells of %s longer than the others (first on line %d).", text.Count(n.count, "row"), n.first)
	}
	e.ids.note(e.d)
}
