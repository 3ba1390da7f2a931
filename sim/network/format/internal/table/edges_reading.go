package table

import (
	"fmt"
	"slices"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

// settle works out, from the ends, the rest of the reading and its alternatives.
func (e *edgeList) settle(columns []column) error {
	e.Why, e.Unsure = fmt.Sprintf("Each row is an edge between %s, %s.", e.describeEnds(e.ends), e.ends.why), e.ends.unsure
	e.at, e.last = [2]int{e.ends.parts[0][0], e.ends.parts[1][0]}, slices.Max(e.ends.columns())
	for _, c := range e.ends.columns() {
		e.Columns = append(e.Columns, c+1)
	}
	e.Ends, e.interaction = e.ends.choice(), columnNamed(e.header, "interaction")
	if e.plain = e.ends.plain(); e.plain {
		e.ids, e.d.Ends = e.idsIn(e.at[:]...), e.Ends
		e.d.Guessed = e.options.Columns == nil && e.options.Layout == "" && !e.named.found && !e.konect().found
	}
	if err := e.findAttributes(columns); err != nil {
		return err
	}

	e.Layout = e.options.Layout
	switch konect := e.konect(); {
	case e.Layout != "":
	case konect.twoMode:
		e.Layout = TwoMode
	case e.time == 0 && e.at == [2]int{1, 2}:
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
	if e.d.Guessed {
		e.doubtKinds(pairOf(describe(e.body, e.at[0]), describe(e.body, e.at[1])))
	}
	e.offerOthers(columns)
	return nil
}

// doubtKinds flags columns that may not hold one kind of node: those without a
// value in common, and those such as user and item that both count from 1.
func (e *edgeList) doubtKinds(p pair) {
	if p.shared == 0 && (e.header != nil || p.a.numeric != p.b.numeric) {
		e.Unsure = true
		e.Why += " No id occurs in both: they are two kinds of node, or else this is a table of nodes and their attributes."
	}
	if !e.numbers || p.shared == 0 || e.last >= len(e.header) {
		return
	}
	a, b := e.header[e.at[0]], e.header[e.at[1]]
	if len(a) > 2 && len(b) > 2 && plainName(a) != plainName(b) && !e.body[0].gap {
		e.Unsure = true
		e.Why += fmt.Sprintf(" An id is taken to mean the same node under %s as under %s.", text.Quote(a), text.Quote(b))
	}
}

func (e *edgeList) offerOthers(columns []column) {
	const mostOffers = 5
	pairs := slices.Clone(e.named.rivals)
	if candidates := e.candidates(columns); e.named.found {
		pairs = slices.Insert(pairs, 0, e.named.columns)
	} else if e.plain {
		for i := 1; i < min(len(candidates), mostOffers); i++ {
			pairs = append(pairs, [2]int{candidates[i-1].index, candidates[i].index})
		}
	}
	for _, at := range pairs[:min(len(pairs), mostOffers)] {
		if other := between(at[0], at[1], ""); at != e.at || !e.plain {
			e.offer("Edges between "+e.describeEnds(other), Edges, other.choice()...)
		}
	}
	if e.header == nil && slices.ContainsFunc(e.body, func(r row) bool { return len(r.cells) != 2 }) {
		e.offer("Each row is a node and its neighbours", Adjacency)
	}
	if e.Layout == TwoMode {
		e.offer("Both columns hold the same kind of node", Edges, e.Ends...)
	} else if e.numbers {
		e.offer("The two columns hold different kinds of node", TwoMode, e.Ends...)
	}
	if e.headerDoubt != "" {
		e.Unsure = true
		e.Why += " The first row is taken as an edge, " + e.headerDoubt + "."
	}
	if e.named.plain || e.konect().found {
		return
	}
	flipped := Choice{Label: "The first row names the columns", Layout: e.Layout, Columns: e.Ends, Header: new(e.header == nil)}
	if e.header != nil {
		flipped.Label = "The first row is an edge too"
	}
	e.Choices = append(e.Choices, flipped)
}
