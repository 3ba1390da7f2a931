package table

import (
	"slices"
)

// reader streams a table into the draft.
type reader func(*scanner) error

// layoutRules say what the rows mean.
func layoutRules() []rule[*table, reader] {
	return []rule[*table, reader]{
		{"two long rows", (*table).hasLongRows, "1 2 1 3 2 3 3 4\n2 3 3 4 1 2 1 3\n"},
		{"nominations", (*table).hasNominations, "pupil,friend1,friend2\n1,2,3\n2,3,\n3,4,\n4,,\n"},
		{"declared edges", (*table).declaresEdges, "from,to,weight\n1,2,1\n2,3,1\n1,3,1\n3,4,1\n"},
		{"labelled matrix", matrixThat((*matrix).hasMatchingLabels), ",1,2,3,4\n1,0,1,1,0\n2,1,0,1,0\n3,1,1,0,1\n4,0,0,1,0\n"},
		{"square matrix", matrixThat((*matrix).isSquare), "0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n"},
		{"mostly zeros", matrixThat((*matrix).isMostlyZeros), ",2,3,4\n1,1,1,0\n2,0,1,0\n3,0,0,1\n4,0,0,0\n"},
		{"punctuated lists", (*table).hasPunctuatedLists, "1: 2, 3\n2: 3\n3: [4]\n"},
		{"METIS", func(t *table) (reader, bool) { return t.readAdjacency, t.isMETIS() }, "4 4\n2 3\n1 3\n1 2 4\n3\n"},
		{"lone nodes", (*table).listsLoneNodes, "1 2\n1 3\n2 3\n3 4\n5\n6\n"},
		{"mutual lists", (*table).hasMutualLists, "1 2 3\n2 1 3\n3 1 2 4\n4 3\n"},
		{"uneven lists", (*table).hasUnevenLists, "1 2 3\n2 3\n3 4\n4\n"},
		{"edges", func(t *table) (reader, bool) { return t.readEdges, true }, "1 2\n2 3\n1 3\n3 4\n"},
	}
}

// plan settles the layout and returns the function that reads it.
func (t *table) plan() reader {
	switch t.options.Layout {
	case "":
		read, _ := decide(layoutRules(), t, &t.trail)
		return read
	case Matrix, Incidence:
		return t.asMatrix().read
	case Adjacency:
		t.Why = "Each row is a node followed by its neighbours, as chosen."
		return t.readAdjacency
	}
	if read, ok := t.hasLongRows(); ok {
		return read
	}
	return t.readEdges
}

func (t *table) wantsTimes() bool { return t.d.Keep.Times != nil && !t.options.Part }

// declaresEdges applies where the header, a KONECT comment or the person's choice of columns,
// weights or times leaves no other layout.
func (t *table) declaresEdges() (reader, bool) {
	return t.readEdges, t.named.plain || t.konect().found || len(t.options.Columns) > 0 || t.weightColumn() >= 0 || t.wantsTimes()
}

// Shares of the neighbours in a list: of those that have a row of their own, and of those rows
// that list the node in return.
const (
	someKnown   = 0.2
	mostlyKnown = 0.9
	nearlyAll   = 0.95
)

func (t *table) hasPunctuatedLists() (reader, bool) {
	if t.separator != loose || len(t.body) == 0 {
		return nil, false
	}
	known, _ := neighbourShares(t.body)
	t.Why, t.Unsure = "Each row is a node followed by a list of its neighbours.", known < someKnown
	return t.readAdjacency, true
}

// listsLoneNodes recognises an edge list that has several rows, below its first
// edge, for nodes that no edge names.
func (t *table) listsLoneNodes() (reader, bool) {
	lone, linked := map[string]bool{}, map[string]bool{}
	for _, r := range t.body {
		switch {
		case len(r.cells) > 2:
			return nil, false
		case len(r.cells) == 2:
			linked[r.cells[0]], linked[r.cells[1]] = true, true
		case len(linked) > 0 && r.width == 1 && isNumber(r.cells[0]) == t.numeric[0]:
			lone[r.cells[0]] = true
		}
	}
	for id := range lone {
		if linked[id] {
			return nil, false
		}
	}
	if len(lone) < 2 || t.named.found {
		return nil, false
	}
	t.Why, t.Unsure = "Each row is an edge or, if it has one cell, a node without edges.", true
	return t.readAdjacency, true
}

func (t *table) hasMutualLists() (reader, bool) {
	possible, uneven := t.couldBeLists()
	if !possible || !uneven && t.width <= 2 {
		return nil, false
	}
	if _, mutual := neighbourShares(t.body); mutual <= nearlyAll {
		return nil, false
	}
	t.Why = "Each row is a node followed by its neighbours, since no node starts two rows and the neighbours list each other."
	return t.readAdjacency, true
}

func (t *table) hasUnevenLists() (reader, bool) {
	if possible, uneven := t.couldBeLists(); !possible || !uneven {
		return nil, false
	}
	known, _ := neighbourShares(t.body)
	prose := t.separator == spaces && known <= someKnown && !most(t.body, holdsNumbers)
	if known <= mostlyKnown && (t.header != nil || prose) {
		return nil, false
	}
	t.Why = "Each row is a node followed by its neighbours, since no node starts two rows and the rows differ in length."
	longerThanEdges := slices.ContainsFunc(t.body, func(r row) bool { return len(r.cells) > len("ijw") })
	t.Unsure = known < mostlyKnown || !longerThanEdges
	return t.readAdjacency, true
}

func holdsNumbers(r row) bool { return majority(r.cells, isNumber) }

// couldBeLists says whether no node starts two rows and all cells are ids of one kind, and
// whether the rows differ in length.
func (t *table) couldBeLists() (possible, uneven bool) {
	const mostMixed = 0.3 // of the rows; more are names with their weights
	if len(t.body) < 2 || t.named.found {
		return false, false
	}
	rest := t.body
	for range 2 { // counts on top do not make the rows uneven
		if top := rest[0].cells; len(rest) > 2 && len(top) != t.width && len(top) <= len("NNM") && wholes(top) != nil {
			rest = rest[1:]
		}
	}
	if !distinctFirstCells(rest) || slices.ContainsFunc(t.body, hasNoIDs) {
		return false, false
	}
	mixed := func(r row) bool { return slices.ContainsFunc(r.cells, isNumber) && !all(r.cells, isNumber) }
	if share(t.body, mixed) > mostMixed || majority(t.body, holdsNumbers) && !all(t.body, holdsNumbers) {
		return false, false
	}
	return true, slices.ContainsFunc(rest, func(r row) bool { return len(r.cells) != t.width })
}

func hasNoIDs(r row) bool {
	return r.cells[0] == "" || slices.ContainsFunc(r.cells[:min(len(r.cells), maxColumns)], func(cell string) bool {
		return isNumber(cell) && !isWhole(cell) || cell != "" && cell[0] == '{'
	})
}

// maxLinks bounds the memory that judging a sample of very long rows takes.
const maxLinks = 600_000

// neighbourShares returns the share of neighbours that have a row of their own,
// and the share of those that list the node in return.
func neighbourShares(rows []row) (known, mutual float64) {
	const fewestToTell = 4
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
	var listed, withRow, both float64
	for link, filled := range links {
		if filled {
			listed++
		}
		if heads[link[1]] {
			withRow++
		}
		if links[[2]string{link[1], link[0]}] && link[0] != link[1] {
			both++
		}
	}
	if withRow < fewestToTell {
		both = 0
	}
	return withRow / max(listed, 1), both / max(withRow, 1)
}
