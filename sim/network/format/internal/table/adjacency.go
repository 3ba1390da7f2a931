package table

import (
	"slices"

	"sislab/sim/network/format/internal/text"
)

// looksLikeAdjacency says whether each row is a node and its neighbours: no node
// starts two rows, and the rows differ in length or mirror each other.
func (t *table) looksLikeAdjacency() bool {
	body := t.body
	if t.separator == loose {
		t.Why = "Each row is a node followed by a list of its neighbours."
		known, _ := neighbourShares(body)
		t.Unsure = known < 0.2
		return len(body) > 0
	}
	if t.isMETIS() {
		return true
	}
	if len(body) < 2 || t.named.found {
		return false
	}
	if t.listsLoneNodes() {
		t.Why, t.Unsure = "Each row is an edge or, if it has one cell, a node without edges.", true
		return true
	}
	rest := body
	for range 2 { // counts on top do not make the rows uneven
		if top := rest[0].cells; len(rest) > 2 && len(top) != t.width && len(top) <= 3 && wholes(top) != nil {
			rest = rest[1:]
		}
	}
	if !distinctFirstCells(body) && !distinctFirstCells(rest) || slices.ContainsFunc(body, hasNoIDs) {
		return false
	}
	numbers := func(r row) bool { return share(r.cells, isNumber) > 0.5 }
	mixed := func(r row) bool { return slices.ContainsFunc(r.cells, isNumber) && share(r.cells, isNumber) < 1 }
	if n := share(body, numbers); share(body, mixed) > 0.3 || n > 0.5 && n < 1 {
		return false
	}
	known, mutual := neighbourShares(body)
	uneven := slices.ContainsFunc(rest, func(r row) bool { return len(r.cells) != t.width })
	switch {
	case mutual > 0.95 && (uneven || t.width > 2):
		t.Why = "Each row is a node followed by its neighbours, since no node starts two rows and the neighbours list each other."
	case uneven && (known > 0.9 || t.header == nil && (known > 0.2 || most(body, numbers) || t.separator != spaces)):
		t.Why = "Each row is a node followed by its neighbours, since no node starts two rows and the rows differ in length."
		t.Unsure = known < 0.9 || !slices.ContainsFunc(body, func(r row) bool { return len(r.cells) > 3 })
	default:
		return false
	}
	return true
}

// listsLoneNodes recognises an edge list that has several rows, below its first
// edge, for nodes that no edge names.
func (t *table) listsLoneNodes() bool {
	lone, linked := map[string]bool{}, map[string]bool{}
	for _, r := range t.body {
		switch {
		case len(r.cells) > 2:
			return false
		case len(r.cells) == 2:
			linked[r.cells[0]], linked[r.cells[1]] = true, true
		case len(linked) > 0 && r.width == 1 && isNumber(r.cells[0]) == t.numeric[0]:
			lone[r.cells[0]] = true
		}
	}
	for id := range lone {
		if linked[id] {
			return false
		}
	}
	return len(lone) > 1
}

func hasNoIDs(r row) bool {
	return r.cells[0] == "" || slices.ContainsFunc(r.cells[:min(len(r.cells), 8)], func(cell string) bool {
		return isNumber(cell) && !isWhole(cell) || cell != "" && cell[0] == '{'
	})
}

// maxLinks bounds the memory that judging a sample of very long rows takes.
const maxLinks = 600_000

// neighbourShares returns the share of neighbours that have a row of their own,
// and the share of those that list the node in return.
func neighbourShares(rows []row) (known, mutual float64) {
	heads, links := map[string]bool{}, map[[2]string]bool{}
	for _, r := range rows {
		if len(links) > maxLinks {
			break
		}
		heads[r.cells[0]] = true
		for _, cell := range r.cells[1:] {
			links[[2]string{r.cells[0], cell}] = cell != ""
		}
	}
	var all, withRow, both float64
	for link, filled := range links {
		if filled {
			all++
		}
		if heads[link[1]] {
			withRow++
		}
		if links[[2]string{link[1], link[0]}] && link[0] != link[1] {
			both++
		}
	}
	if withRow < 4 {
		both = 0
	}
	return withRow / max(all, 1), both / max(withRow, 1)
}

func (t *table) readAdjacency(rows *scanner) error {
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
	for more := rows.skipTo(body[0].line); more; more = rows.next() {
		u, ok := s.node(t.d, rows.cells[0], rows.line)
		if !ok {
			return text.Errorf(rows.line, "the row lists neighbours but not whose; put the node first")
		}
		if err := t.link(&s, u, rows.cells[1:], rows.line); err != nil {
			return err
		}
	}
	s.noteStrays(t.d)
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
