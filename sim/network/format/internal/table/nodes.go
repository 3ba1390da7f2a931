package table

import (
	"slices"
	"strings"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

// ReadNodes reads the table of nodes that comes with a table of edges, after it:
// it adds the nodes that have no edge, and names them all. It returns false and
// changes nothing unless one of the columns holds the edges' ids.
func ReadNodes(source *text.Source, d *draft.Draft, separator byte) (bool, error) {
	s, err := takeSample(source, separator, new(trail))
	if err != nil || len(s.rows) == 0 {
		return false, err
	}
	header, body := s.nodeHeader(d)
	id := s.idColumn(d, header, body)
	if id < 0 {
		return false, nil
	}
	name := columnNamed(header, "label")
	if name < 0 {
		name = columnNamed(header, "name")
	}
	cells := ids{placeholders: placeholders{names: map[string]bool{"NA": d.Has("NA")}}}
	var roll draft.Roll
	rows := newScanner(source, s.dialect)
	for more := rows.skipTo(body[0].line); more; more = rows.next() {
		if node, ok := cells.node(d, cellAt(rows.cells, id), rows.line); ok {
			roll.Declare(node)
			d.Name(node, cellAt(rows.cells, name))
		}
		if err := d.Check(); err != nil {
			return false, err
		}
	}
	roll.Call(d)
	return true, rows.err
}

// nodeHeader finds the header: in a comment, as Netzschleuder has it, or in a first
// row that names no node.
func (s *sample) nodeHeader(d *draft.Draft) (header []string, body []row) {
	if n := len(s.comments); n > 0 {
		if cells := s.splitLine(strings.TrimLeft(s.comments[n-1], "#% ")); len(cells) >= s.width && slices.ContainsFunc(cells, isNodeColumn) {
			return cells, s.rows
		}
	}
	if len(s.rows) > 2 && s.rows[0].cells[0] == "" && isNodeColumn(s.rows[1].cells[0]) && !d.Has(s.rows[1].cells[0]) { // under NodeXL's group titles
		return s.rows[1].cells, s.rows[2:]
	}
	first := s.rows[0].cells
	if !isNumber(first[0]) && !slices.ContainsFunc(first, d.Has) && (slices.ContainsFunc(first, isNodeColumn) || len(s.rows) > 1 && isNumber(s.rows[1].cells[0])) {
		return first, s.rows[1:]
	}
	return nil, s.rows
}

func isNodeColumn(name string) bool { return isColumnName(name) || isAttribute(name) }

// idColumn returns the column that holds most of the edges' ids, or −1.
func (s *sample) idColumn(d *draft.Draft, header []string, body []row) int {
	best, most := -1, 0
	for c := range min(max(s.width, len(header)), maxColumns) {
		found := 0
		for value := range distinct(columnCells(body, c)) {
			if d.Has(value) {
				found++
			}
		}
		if found > most || found == most && found > 0 && strings.EqualFold(row{cells: header}.cell(c), "id") && columnNamed(header, "index") != 0 {
			best, most = c, found
		}
	}
	if s.complete && 10*most < 8*d.Nodes() || !s.complete && 2*most < len(body) {
		return -1
	}
	return best
}
