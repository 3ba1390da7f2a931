package table

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

// attributes are the columns of an edge list beside its ends. Each is an index, or −1.
type attributes struct {
	weight, time int
	kind         int // says of each edge whether it is directed, as Gephi writes it
	dictionary   int // where NetworkX's {'weight': 2} starts

	numeric []*draft.Attribute // those that might be chosen as weights, or say which rows are edges
	when    schedule           // of the times that are kept
}

// weightColumn returns the column that the choice of weights names, or −1.
func (t *table) weightColumn() int {
	if !draft.NamesAttribute(t.d.Keep.Weights) {
		return -1
	}
	return t.columnChosen(t.d.Keep.Weights)
}

// findAttributes finds the weights and times, and notes the other columns.
func (e *edgeList) findAttributes(columns []column) error {
	e.attributes = attributes{weight: -1, time: -1, kind: columnNamed(e.header, "type"), dictionary: -1}
	chosen := e.weightColumn()
	if slices.Contains(e.ends.columns(), chosen) {
		return fmt.Errorf("column %s holds an end of the edges, and cannot hold their weights too; choose another", e.columnName(chosen))
	}
	if chosen >= len(columns) {
		columns = append(slices.Clip(columns), describe(e.body, chosen))
	}
	if err := e.findSchedule(columns); err != nil {
		return err
	}
	if e.when.start.notation != noTime {
		e.time = e.when.start.index
	}
	var others []int
	var logical []column
	for _, c := range columns {
		if len(c.values) == 0 && c.index != chosen || slices.Contains(e.ends.columns(), c.index) || e.when.holds(c.index) {
			continue
		}
		if e.dictionary < 0 && strings.HasPrefix(c.cells[0], "{") {
			e.dictionary = c.index
		}
		switch {
		case e.time < 0 && e.looksLikeTimes(c):
			e.time = c.index
		case e.weight < 0 && e.looksLikeWeights(c):
			e.weight = c.index
		case c.cells[0] != "{}":
			others = append(others, c.index)
		}
		switch describes := among(otherWords+" id selected", e.nameOf(c)) && (!c.logical() || draft.MeaningOf(e.nameOf(c)) != draft.Presence); {
		case e.dictionary >= 0:
		case c.index == chosen || c.index == e.weight || c.numeric && c.index != e.time && !c.counter && !describes:
			e.addAttribute(c)
		case c.logical() && !describes:
			logical = append(logical, c)
		}
	}
	chosen = e.markWeights(chosen)
	for _, c := range logical {
		e.addAttribute(c)
	}
	var err error
	e.wanted, err = e.filter(e.dictionary >= 0)
	for _, a := range e.numeric {
		a.Compared = slices.ContainsFunc(e.wanted, func(c columnCondition) bool { return c.column == a.Number-1 })
	}
	e.noteIgnored(others, chosen)
	return err
}

func (t *table) nameOf(c column) string { return plainName(row{cells: t.header}.cell(c.index)) }

func (e *edgeList) comesBeforeEnds(c column) bool { return c.index < slices.Min(e.ends.columns()) }

// fromEpoch is less than any recent time in seconds since 1970, and more than most weights.
const fromEpoch = 1e8

func (e *edgeList) looksLikeTimes(c column) bool {
	if c.numeric && e.header == nil && (e.comesBeforeEnds(c) && !c.counter || c.low > fromEpoch || e.weight >= 0 && e.konect().found) {
		return true
	}
	return among(timeWords, e.nameOf(c)) || e.options.Layout == Contacts && c.index == 0
}

func (e *edgeList) looksLikeWeights(c column) bool {
	return among(weightWords, e.nameOf(c)) || c.numeric && e.header == nil && !e.comesBeforeEnds(c) || strings.HasPrefix(c.cells[0], "{'weight'")
}

func (e *edgeList) addAttribute(c column) {
	a := e.d.Column(row{cells: e.header}.cell(c.index), c.index+1)
	if a.Doubtful = c.logical(); a.Meaning == draft.Unknown && c.rising && len(c.values) >= manyValues {
		a.Meaning = draft.Measure // a clock
	}
	e.numeric = append(e.numeric, a)
}

func (e *edgeList) noteIgnored(others []int, weights int) {
	var ignored []string
	for _, c := range others {
		compared := slices.ContainsFunc(e.wanted, func(w columnCondition) bool { return w.column == c })
		inDictionary := e.dictionary >= 0 && c >= e.dictionary && e.d.Keep.Weights != ""
		saysIfEdge := slices.ContainsFunc(e.numeric, func(a *draft.Attribute) bool { return a.Number-1 == c && a.Meaning == draft.Presence })
		if c != weights && (c != e.kind || !e.d.Keep.Directed) && !compared && !inDictionary && !saysIfEdge {
			ignored = append(ignored, e.columnName(c))
		}
	}
	if len(ignored) > 0 {
		e.d.Notef("Ignored %s: %s.", text.Count(len(ignored), "other column"), strings.Join(ignored, ", "))
	}
}

// markWeights says which columns are the table's own weights: one called so, else the first
// that looks like them, else the only numbers. It returns the column that is to be kept.
func (e *edgeList) markWeights(chosen int) int {
	own := columnNamed(e.header, "weight")
	if own < 0 {
		own = e.weight
	}
	if own < 0 && len(e.numeric) == 1 {
		own = e.numeric[0].Number - 1
	}
	if e.d.Keep.Weights == draft.OwnWeights {
		chosen = own
	}
	for _, a := range e.numeric {
		a.Own, a.Wanted = a.Number-1 == own, a.Number-1 == chosen
	}
	e.d.InTable = e.dictionary < 0
	return chosen
}

// mayHoldZero spares most dictionaries the regular expression.
func mayHoldZero(dictionary []byte) bool {
	_, value, _ := bytes.Cut(dictionary, []byte("'weight': "))
	return len(value) > 0 && !text.PlainlyNotZero(value)
}

// describeEdge passes on what a row says of the edge that the draft gets next.
func (e *edgeList) describeEdge(cells [][]byte, line int) {
	edge := e.batch.Edges()
	if len(cellAt(cells, e.weight)) > 0 {
		e.d.Weighted++
	}
	if len(cellAt(cells, e.time)) > 0 {
		e.d.Timed++
	}
	if e.kind >= 0 && bytes.EqualFold(cellAt(cells, e.kind), []byte("undirected")) {
		e.d.Undirected(edge, edge+1)
	}
	for _, a := range e.numeric {
		a.Give(edge, cellAt(cells, a.Number-1), line)
	}
	if e.dictionary >= 0 && e.dictionary < len(cells) && (e.d.Samples(edge) || mayHoldZero(cells[e.dictionary])) {
		for name, value := range text.Dictionary(bytes.Join(cells[e.dictionary:], []byte(" "))) {
			e.d.Attribute(name).Give(edge, value, line)
		}
	}
}

func (e *edgeList) saysDirected(columns []column) bool {
	if e.kind >= 0 && e.kind < len(columns) {
		return slices.ContainsFunc(columns[e.kind].cells, func(cell string) bool { return strings.EqualFold(cell, "directed") })
	}
	return slices.ContainsFunc(e.comments, func(comment string) bool {
		return strings.HasPrefix(strings.ToLower(strings.TrimLeft(comment, "#% ")), "directed")
	})
}
