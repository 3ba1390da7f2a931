package table

import (
	"slices"

	"sislab/sim/network/format/internal/text"
)

func (t *table) readAdjacency(rows *scanner) error {
	if len(t.options.Columns) > 2 && len(t.body) > 0 {
		columns, err := t.askedColumns(t.options.Columns)
		if err != nil {
			return err
		}
		return t.readNominations(rows, columns[0], columns[1:])
	}
	t.Layout = Adjacency
	t.setPreview(t.header, t.body)
	t.offer("Each row is an edge between columns 1 and 2", Edges, "1", "2")
	if len(t.body) == 0 {
		return nil
	}
	if t.isMETIS() {
		return t.readMETIS(rows)
	}
	body := t.body
	if t.countsItsRows() {
		t.d.Doubtf("Took line %d as the number of nodes, since as many rows follow.", body[0].line)
		body = body[1:]
	}
	s := ids{numbers: most(body, func(r row) bool { return isNumber(r.cells[0]) }), thousandths: inThousandths(body[0].cells[0])}
	var cells []string
	for _, r := range body {
		cells = append(cells, r.cells...)
	}
	s.placeholders = placeholdersAmong(cells)
	for _, r := range body { // whoever has a row is somebody
		if isMark(r.cells[0]) {
			s.names[r.cells[0]] = true
		}
		s.negatives = s.negatives && !isNegative(r.cells[0])
	}
	return t.readLists(rows, &s, body[0].line, func(cells [][]byte) ([]byte, [][]byte) { return cells[0], cells[1:] })
}

// readLists streams the rows from a line on, each of which split cuts into a node and its neighbours.
func (t *table) readLists(rows *scanner, s *ids, line int, split func([][]byte) ([]byte, [][]byte)) error {
	wanted, err := t.filter(false)
	if err != nil {
		return err
	}
	for more := rows.skipTo(line); more; more = rows.next() {
		node, neighbours := split(rows.cells)
		if keep, err := wanted.keeps(rows.cells, rows.line); err != nil {
			return err
		} else if !keep {
			t.d.Skipped += len(slices.DeleteFunc(slices.Clone(neighbours), func(cell []byte) bool { return len(cell) == 0 }))
			continue
		}
		u, ok := s.node(t.d, node, rows.line)
		if !ok {
			return text.Errorf(rows.line, "the row lists neighbours but not whose; name the node, or remove the row")
		}
		if err := t.link(s, u, neighbours, rows.line); err != nil {
			return err
		}
	}
	s.note(t.d)
	return nil
}

// countsItsRows says whether the first row is "N" or "N M" above N rows, and no node's own.
func (t *table) countsItsRows() bool {
	top := t.body[0].cells
	counts := wholes(top)
	if !t.complete || t.options.Header != nil || len(t.body) < 4 || counts == nil || len(counts) > 2 || counts[0] != int64(len(t.body)-1) {
		return false
	}
	return !distinctFirstCells(t.body) || len(top) == 1 && !t.comesAgain(t.titles, func(cell string) bool { return cell == top[0] })
}

func (t *table) link(s *ids, u uint32, neighbours [][]byte, line int) error {
	for _, cell := range neighbours {
		if v, ok := s.node(t.d, cell, line); ok {
			if err := t.d.Edge(u, v); err != nil {
				return err
			}
		}
	}
	return t.d.Check()
}
