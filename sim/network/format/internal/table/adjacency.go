package table

import (
	"slices"

	"sislab/sim/network/format/internal/draft"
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
	if len(body) < 2 || t.named.found || t.isMETIS() {
		return t.isMETIS()
	}
	rest := body
	for len(rest) > 2 && len(body)-len(rest) < 2 && len(rest[0].cells) != t.width && len(rest[0].cells) <= 3 && wholes(rest[0].cells) != nil {
		rest = rest[1:] // perhaps counts, which do not make the rows uneven
	}
	if !distinctFirstCells(body) && !distinctFirstCells(rest) || slices.ContainsFunc(body, hasNoIDs) {
		return false
	}
	numbers := func(r row) bool { return share(r.cells, isNumber) > 0.5 }
	mixed := func(r row) bool { return slices.ContainsFunc(r.cells, isNumber) && share(r.cells, isNumber) < 1 }
	if share(body, mixed) > 0.3 {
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

func hasNoIDs(r row) bool {
	return r.cells[0] == "" || slices.ContainsFunc(r.cells[:min(len(r.cells), 8)], func(cell string) bool {
		return isNumber(cell) && !isWhole(cell) || cell != "" && cell[0] == '{'
	})
}

// neighbourShares returns the share of neighbours that have a row of their own,
// and the share of those that list the node in return.
func neighbourShares(rows []row) (known, mutual float64) {
	heads, links := map[string]bool{}, map[[2]string]bool{}
	for _, r := range rows {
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

// isMETIS recognises "N M" followed by the neighbours of nodes 1…N, one line each
// and without the node itself: node 1's neighbours list node 1, and so on.
func (t *table) isMETIS() bool {
	if len(t.body) < 4 || t.header != nil {
		return false
	}
	counts := wholes(t.body[0].cells)
	if len(counts) < 2 || len(counts) > 3 || len(counts) == 3 && counts[2] != 0 || int64(len(t.body)-1) > counts[0] {
		return false
	}
	links := map[[2]int64]bool{}
	for _, r := range t.body[1:] {
		for _, v := range wholes(r.cells) {
			links[[2]int64{int64(r.line - t.body[0].line), v}] = true
		}
	}
	last, mirrored := int64(t.body[len(t.body)-1].line-t.body[0].line), 0
	for link := range links {
		if links[[2]int64{link[1], link[0]}] {
			mirrored++
		} else if link[1] <= last {
			return false
		}
	}
	return mirrored > 3 && (!t.complete || int64(len(links)) == 2*counts[1])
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
	if first := wholes(body[0].cells); t.complete && len(body) > 3 && len(first) > 0 && len(first) <= 2 && first[0] == int64(len(body)-1) && t.options.Header == nil &&
		(len(first) == 1 && !t.comesAgain(t.titles, func(cell string) bool { return cell == body[0].cells[0] }) || !distinctFirstCells(body)) {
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

func (t *table) readMETIS(rows *scanner) error {
	t.Why = "After the counts, line n lists the neighbours of node n, as METIS has it."
	s, top := ids{numbers: true}, t.body[0]
	rows.skipTo(top.line)
	comments := rows.comments.count
	for rows.next() {
		n := rows.line - top.line - (rows.comments.count - comments)
		if err := t.link(&s, t.d.Numbered(draft.Left, int64(n)), rows.cells, rows.line); err != nil {
			return err
		}
	}
	s.noteStrays(t.d)
	return fillIfFits(t.d, draft.Left, wholes(top.cells)[0])
}
