package table

import (
	"bytes"
	"encoding/csv"
	"slices"

	"sislab/sim/network/format/internal/text"
)

// hasLongRows recognises an edge list on its side, as a 2 × E array is saved: a few rows of equal
// length, of which two that follow each other share their ids.
func (t *table) hasLongRows() (reader, bool) {
	const (
		mostRows    = 4  // the ends, the weights, and the numbers of the columns
		fewestEdges = 8  // fewer may be two edges with their attributes
		manyEdges   = 20 // more than a row has attributes
	)
	width := t.rows[len(t.rows)-1].width
	if !t.complete || len(t.rows) < 2 || len(t.rows) > mostRows || width < fewestEdges || t.named.found ||
		slices.ContainsFunc(t.rows, func(r row) bool { return r.width != width }) {
		return nil, false
	}
	sure := width >= manyEdges
	if !sure && (t.options.Layout != "" || t.options.Columns != nil) {
		return nil, false
	}
	turned := make([]row, width)
	for i := range turned {
		turned[i].cells = columnCells(t.rows, i)
	}
	for c := 1; c < len(t.rows); c++ {
		const binary = 2 // values; those are the rows of a two-mode matrix
		a, b := describe(turned[1:], c-1), describe(turned[1:], c)
		if p := pairOf(a, b); p.linked() && !a.measured && !b.measured && len(b.values) > binary && 2*p.loops < width {
			return func(*scanner) error { return t.readTurned(turned, sure) }, true
		}
	}
	return nil, false
}

func (t *table) readTurned(turned []row, sure bool) error {
	var saved bytes.Buffer
	out := csv.NewWriter(&saved)
	for _, r := range turned {
		if err := out.Write(r.cells); err != nil {
			return err
		}
	}
	out.Flush()
	source, err := text.Open(&saved)
	if err != nil {
		return err
	}
	const why = "The table is a few long rows, so it was turned: its rows count as columns, and its columns as lines."
	t.d.Notef("%s", why)
	options, sofar := t.options, t.trail
	options.Separator, t.titles, t.turned = ',', 0, true
	t.Reading, err = Read(source, t.d, options)
	if !sure {
		t.Same = nil
	}
	t.Why, t.Unsure, t.trail = why+" "+t.Why, t.Unsure || !sure, append(sofar, t.trail...)
	t.Choices = slices.DeleteFunc(t.Choices, func(c Choice) bool { return c.Layout == Adjacency })
	t.offer("Each long row is a node and its neighbours", Adjacency)
	return err
}
