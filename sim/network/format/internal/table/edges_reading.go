package table

import (
	"fmt"
	"slices"
	"strconv"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

// settle works out, from the ends, the rest of the reading and its alternatives.
func (e *edgeList) settle(columns []column) error {
	a, b := describe(e.body, e.ends[0]), describe(e.body, e.ends[1])
	e.ids = ids{numbers: a.numeric && b.numeric, fractions: a.numeric && a.measured || b.numeric && b.measured}
	e.thousandths = inThousandths(e.body[0].cell(e.ends[0])) || inThousandths(e.body[0].cell(e.ends[1]))
	e.Columns = []int{e.ends[0] + 1, e.ends[1] + 1}
	if err := e.findAttributes(columns); err != nil {
		return err
	}

	e.Layout = e.options.Layout
	switch konect := e.konect(); {
	case e.Layout != "":
	case konect.twoMode:
		e.Layout = TwoMode
	case e.time == 0 && e.ends == [2]int{1, 2}:
		e.Layout = Contacts
	default:
		e.Layout = Edges
	}
	if e.Layout == TwoMode {
		e.side = draft.Right
		e.Why += " The two columns hold different kinds of node, even where their ids are equal."
	}
	if e.d.Directed = e.konect().directed || e.saysDirected(columns); e.konect().symmetric {
		e.d.AllUndirected()
	}
	e.doubtKinds(pairOf(a, b))
	e.offerOthers(columns)
	return nil
}

// doubtKinds flags columns that may not hold one kind of node: those without a
// value in common, and those such as user and item that both count from 1.
func (e *edgeList) doubtKinds(p pair) {
	if e.options.Layout != "" || len(e.options.Columns) > 0 || e.konect().found || e.named.found {
		return
	}
	if p.shared == 0 && (e.header != nil || p.a.numeric != p.b.numeric || len(e.body) > 10 && len(p.a.values) > 1 && len(p.b.values) > 1) {
		e.Unsure = true
		e.Why += " No id occurs in both: they are two kinds of node, or else this is a table of nodes and their attributes."
	}
	if !e.numbers || p.shared == 0 || max(e.ends[0], e.ends[1]) >= len(e.header) {
		return
	}
	a, b := e.header[e.ends[0]], e.header[e.ends[1]]
	if len(a) > 2 && len(b) > 2 && plainName(a) != plainName(b) && !e.body[0].gap {
		e.Unsure = true
		e.Why += fmt.Sprintf(" An id is taken to mean the same node under %s as under %s.", text.Quote(a), text.Quote(b))
	}
}

func (e *edgeList) offerOthers(columns []column) {
	name := func(ends [2]int) []string { return []string{strconv.Itoa(ends[0] + 1), strconv.Itoa(ends[1] + 1)} }
	pairs := slices.Clone(e.named.rivals)
	if candidates := e.candidates(columns); !e.named.found {
		for i := 1; i < min(len(candidates), 5); i++ {
			pairs = append(pairs, [2]int{candidates[i-1].index, candidates[i].index})
		}
	}
	for _, ends := range pairs[:min(len(pairs), 5)] {
		if ends != e.ends {
			e.offer(fmt.Sprintf("Edges between columns %s and %s", e.columnName(ends[0]), e.columnName(ends[1])), Edges, name(ends)...)
		}
	}
	if e.header == nil && slices.ContainsFunc(e.body, func(r row) bool { return len(r.cells) != 2 }) {
		e.offer("Each row is a node and its neighbours", Adjacency)
	}
	if e.Layout == TwoMode {
		e.offer("Both columns hold the same kind of node", Edges, name(e.ends)...)
	} else if e.numbers {
		e.offer("The two columns hold different kinds of node", TwoMode, name(e.ends)...)
	}
	if e.headerDoubt {
		e.Unsure = true
		e.Why += " The first row is taken as an edge, though its names occur nowhere else."
	}
	if e.named.plain || e.konect().found {
		return
	}
	flipped := Choice{Label: "The first row names the columns", Layout: e.Layout, Columns: name(e.ends), Header: new(e.header == nil)}
	if e.header != nil {
		flipped.Label = "The first row is an edge too"
	}
	e.Choices = append(e.Choices, flipped)
}
