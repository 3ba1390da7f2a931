package table

import (
	"bytes"
	"fmt"
	"regexp"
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

	numeric []*draft.Attribute // those that might be chosen as weights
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
	if slices.Contains(e.ends[:], chosen) {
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
	for _, c := range columns {
		if len(c.values) == 0 && c.index != chosen || slices.Contains(e.ends[:], c.index) || e.when.holds(c.index) {
			continue
		}
		name := plainName(row{cells: e.header}.cell(c.index))
		unnamed, before := c.numeric && e.header == nil, c.index < min(e.ends[0], e.ends[1])
		if e.dictionary < 0 && strings.HasPrefix(c.cells[0], "{") {
			e.dictionary = c.index
		}
		switch {
		case e.time < 0 && (among(timeWords, name) || e.options.Layout == Contacts && c.index == 0 || unnamed && (before && !c.counter || c.low > 1e8 || e.weight >= 0 && e.konect().found)):
			e.time = c.index
		case e.weight < 0 && (among(weightWords, name) || unnamed && !before || strings.HasPrefix(c.cells[0], "{'weight'")):
			e.weight = c.index
		case c.cells[0] != "{}":
			others = append(others, c.index)
		}
		if e.dictionary < 0 && (c.index == chosen || c.index == e.weight || c.numeric && c.index != e.time && !c.counter && !among(otherWords+" id", name)) {
			e.numeric = append(e.numeric, e.d.Column(row{cells: e.header}.cell(c.index), c.index+1))
		}
	}
	chosen = e.markWeights(chosen)
	var ignored []string
	for _, c := range others {
		if c != chosen && (c != e.kind || !e.d.Keep.Directed) && (e.dictionary < 0 || c < e.dictionary || e.d.Keep.Weights == "") {
			ignored = append(ignored, e.columnName(c))
		}
	}
	if len(ignored) > 0 {
		e.d.Notef("Ignored %s: %s.", text.Count(len(ignored), "other column"), strings.Join(ignored, ", "))
	}
	return nil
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

// dictionaryEntry matches 'weight': 2 and, as NumPy 2 prints it, 'weight': np.int64(2).
var dictionaryEntry = regexp.MustCompile(`['"]?(\w[\w ]*)['"]?:\s*(?:np\.\w+\()?([^,}\s)]+)`)

// describeEdge passes on what a row says of the edge that the draft gets next.
func (e *edgeList) describeEdge(cells [][]byte, line int) {
	edge := e.batch.Edges()
	if weight := cellAt(cells, e.weight); len(weight) > 0 {
		e.d.Weighted++
		if weight[0] == '0' && len(bytes.Trim(weight, "0.,e+")) == 0 {
			e.zeros.add(line)
		}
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
	if e.dictionary >= 0 && e.dictionary < len(cells) && e.d.Samples(edge) {
		for _, entry := range dictionaryEntry.FindAllSubmatch(bytes.Join(cells[e.dictionary:], []byte(" ")), -1) {
			e.d.Attribute(string(entry[1])).Give(edge, entry[2], line)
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
