package table

import "sislab/sim/network/format/internal/draft"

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
		if len(links) > maxLinks {
			return false
		}
		for _, v := range wholes(r.cells) {
			links[[2]int64{int64(r.line - t.body[0].line), v}] = true
		}
	}
	last, mirrored := int64(t.body[len(t.body)-1].line-t.body[0].line), 0
	for link := range links {
		if links[[2]int64{link[1], link[0]}] && link[0] != link[1] {
			mirrored++
		} else if link[1] <= last {
			return false
		}
	}
	return mirrored > 3 && (!t.complete || int64(len(links)) == 2*counts[1])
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
