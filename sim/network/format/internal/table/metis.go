package table

import "sislab/sim/network/format/internal/draft"

// metisRow says where a row's neighbours stand: after the node's own numbers, and with a
// stride of 2 if each is followed by its weight.
type metisRow struct{ skip, stride int }

// metisRowOf reads "N M [format [weights per node]]". The format's three binary digits say
// whether there are node sizes, node weights and edge weights.
func metisRowOf(counts []int64) (row metisRow, known bool) {
	if len(counts) < 2 || len(counts) > 4 {
		return row, false
	}
	format, perNode := int64(0), int64(1)
	if len(counts) > 2 {
		format = counts[2]
	}
	if len(counts) > 3 {
		perNode = min(counts[3], maxCells)
	}
	sizes, nodeWeights, edgeWeights := format/100, format/10%10, format%10
	return metisRow{int(sizes + nodeWeights*perNode), int(1 + edgeWeights)}, max(sizes, nodeWeights, edgeWeights) <= 1
}

// isMETIS recognises "N M" followed by the neighbours of nodes 1…N, one line each
// and without the node itself: node 1's neighbours list node 1, and so on.
func (t *table) isMETIS() bool {
	if len(t.body) < 4 || t.header != nil {
		return false
	}
	counts := wholes(t.body[0].cells)
	row, known := metisRowOf(counts)
	if !known || int64(len(t.body)-1) > counts[0] {
		return false
	}
	links := map[[2]int64]bool{}
	for _, r := range t.body[1:] {
		if len(links) > maxLinks {
			return false
		}
		for numbers, i := wholes(r.cells), row.skip; i < len(numbers); i += row.stride {
			links[[2]int64{int64(r.line - t.body[0].line), numbers[i]}] = true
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
	row, _ := metisRowOf(wholes(top.cells))
	rows.skipTo(top.line)
	comments := rows.comments.count
	for rows.next() {
		n := rows.line - top.line - (rows.comments.count - comments)
		u := t.d.Numbered(draft.Left, int64(n))
		for i := row.skip; i < len(rows.cells); i += row.stride {
			if row.stride > 1 {
				t.d.Weighted++
				t.d.Entries().Give(t.d.Edges(), cellAt(rows.cells, i+1), rows.line)
			}
			if err := t.link(&s, u, rows.cells[i:i+1], rows.line); err != nil {
				return err
			}
		}
	}
	s.note(t.d)
	t.d.AllUndirected()
	return fillIfFits(t.d, draft.Left, wholes(top.cells)[0])
}
