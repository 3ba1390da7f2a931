package table

import (
	"fmt"
	"slices"
	"strings"
)

// endEvidence is what the sample shows of the columns that could hold nodes.
type endEvidence struct {
	*table
	columns    []column
	candidates []column // the columns that are neither empty, nor fractions or dates, nor named as something else

	words      pair // the two of words that share the most names
	wordRivals int  // other such pairs that share some
	wordCount  int

	numbers    pair   // the first two of numbers that no lead rule passes over
	passedOver string // why the last was; "" if none
	later      []column
}

// endRules find the two ends of each edge.
func endRules() []rule[*endEvidence, ends] {
	return []rule[*endEvidence, ends]{
		{"group and member", (*endEvidence).groupAndMember, "house1,m1,house2,m2\nA,1,A,2\nA,2,B,1\nA,1,B,1\nB,1,B,2\n"},
		{"named ends", (*endEvidence).byNames, "year,from_id,to_id\n1,1,2\n1,2,3\n2,1,3\n2,3,4\n"},
		{"Cytoscape's edge names", (*endEvidence).edgeNames, "SUID,name\n7,1 (pp) 2\n8,2 (pp) 3\n9,1 (pp) 3\n10,3 (pp) 4\n"},
		{"KONECT", (*endEvidence).asInKONECT, "% sym\n1 2 9\n2 3 9\n1 3 9\n3 4 9\n"},
		{"only two", (*endEvidence).onlyTwo, "0.5 1 2\n0.7 2 3\n1.1 1 3\n2.5 3 4\n"},
		{"same names", (*endEvidence).sameNames, "ann,x,bob\nbob,y,cy\nann,x,cy\ncy,y,di\n"},
		{"two of numbers", (*endEvidence).twoOfNumbers, "1 2 7\n1 3 1\n2 3 2\n3 4 9\n"},
		{"after a count", (*endEvidence).afterCount, "1,2,1\n2,cy,2\n3,cy,1\n4,cy,di\n"},
		{"first two", (*endEvidence).firstTwo, "cy,2,x\n2,1,y\ncy,1,z\ncy,di,q\n"},
	}
}

func (t *table) endEvidence(columns []column) *endEvidence {
	e := &endEvidence{table: t, columns: columns, candidates: t.candidates(columns)}
	words := slices.DeleteFunc(slices.Clone(e.candidates), func(c column) bool { return c.numeric })
	e.wordCount, e.wordRivals = len(words), -1
	for i, a := range words {
		for _, b := range words[i+1:] {
			p := pairOf(a, b)
			if p.linked() {
				e.wordRivals++
			}
			if p.shared > e.words.shared {
				e.words = p
			}
		}
	}
	if e.listsNodes() {
		e.candidates = nil
	}
	return e
}

// listsNodes recognises the table of nodes that goes with a table of edges.
func (e *endEvidence) listsNodes() bool {
	hasName := columnNamed(e.header, "label") >= 0 || columnNamed(e.header, "name") >= 0
	return columnNamed(e.header, "id") >= 0 && hasName && (!e.words.linked() || e.words.loops > len(e.body)/2)
}

// groupAndMember finds ends that take two columns each, such as a household and a number within it.
func (e *endEvidence) groupAndMember() (ends, bool) {
	const fewestMore = 1.2 // people for each member's number; fewer are people who changed their group
	for _, group := range e.named.all {
		groups := pairOf(describe(e.body, group[0]), describe(e.body, group[1]))
		within := 2*groups.loops > len(e.body)
		for _, member := range e.named.all {
			offset := member[0] - group[0]
			beside := (offset == 1 || offset == -1) && member[1]-group[1] == offset
			isGroup := e.isNamed(group[0], strings.Fields(groupWords)...) || within && group == e.named.columns
			if !beside || !isGroup || e.named.columns != group && e.named.columns != member {
				continue
			}
			both := ends{parts: [2][]int{{group[0], member[0]}, {group[1], member[1]}}, why: "since a number or name in the second of each is used in several groups"}
			alone := between(member[0], member[1], "since the others hold their groups")
			if float64(e.distinctEnds(both)) < fewestMore*float64(e.distinctEnds(alone)) {
				return alone, true
			}
			both.unsure = !within
			return both, true
		}
	}
	return ends{}, false
}

func (t *table) distinctEnds(of ends) int {
	seen := map[string]bool{}
	for _, r := range t.body {
		for _, parts := range of.parts {
			seen[r.cell(parts[0])+"\n"+r.cell(parts[len(parts)-1])] = true
		}
	}
	return len(seen)
}

func (e *endEvidence) byNames() (ends, bool) {
	found := between(e.named.columns[0], e.named.columns[1], "going by their names")
	found.unsure = len(e.named.rivals) > 0
	return found, e.named.found
}

// edgeNames finds the column in which Cytoscape calls an edge "A (interacts with) B".
func (e *endEvidence) edgeNames() (ends, bool) {
	at := slices.IndexFunc(e.columns, func(c column) bool { return e.holdsEdgeNames(c.index) })
	return between(at, at, "as Cytoscape names its edges"), at >= 0
}

func (t *table) holdsEdgeNames(c int) bool {
	name := plainName(row{cells: t.header}.cell(c))
	return (t.width == 1 || among("name sharedname canonicalname", name)) && most(t.body, func(r row) bool {
		a, b := splitEdgeName([]byte(r.cell(c)), nil)
		return len(a) > 0 && len(b) > 0
	})
}

func (e *endEvidence) asInKONECT() (ends, bool) {
	return between(0, 1, "as in all KONECT files"), e.konect().found
}

func (e *endEvidence) onlyTwo() (ends, bool) {
	if len(e.candidates) != 2 {
		return ends{}, false
	}
	return between(e.candidates[0].index, e.candidates[1].index, "the only two that can hold nodes"), true
}

// sameNames takes two columns of words that share names, unless two of numbers before them share ids.
func (e *endEvidence) sameNames() (ends, bool) {
	if e.findNumbers(); !e.words.linked() || e.numbers.linked() && e.numbers.b.index < e.words.b.index {
		return ends{}, false
	}
	found := between(e.words.a.index, e.words.b.index, "since the same names occur in both")
	cutAtSpaces := e.separator == spaces && e.wordCount > 2
	if found.unsure = e.wordRivals > 0 || cutAtSpaces || e.numbers.sameIDs(); cutAtSpaces && e.wordCount > 3 {
		found.why += " (names that hold spaces need quotes, tabs or commas between them)"
	}
	return found, true
}

// twoOfNumbers takes two that stand side by side and share ids, or that come first.
func (e *endEvidence) twoOfNumbers() (ends, bool) {
	p := e.numbers
	if len(e.candidates) < 2 || p.b.cells == nil {
		return ends{}, false
	}
	found := between(p.a.index, p.b.index, "since the rest look like weights or times (i j w)")
	if e.passedOver != "" {
		found.why = e.passedOver
	}
	found.unsure = !e.beyondDoubt()
	return found, p.linked() && p.b.index == p.a.index+1 || e.candidates[0].numeric && e.candidates[1].numeric
}

// manyValues are enough for a column to show what it is.
const manyValues = 30

// beyondDoubt says whether the two of numbers are surely the ends.
func (e *endEvidence) beyondDoubt() bool {
	p, first := e.numbers, e.candidates[0]
	isClock := func(c column) bool { return c.rising && len(c.values) >= manyValues }
	switch {
	case p.a.index == first.index+1 && isClock(first) && first.step > 1 && timeLike(first, p.a): // t i j
		return p.mostlySameIDs()
	case len(e.body) < manyValues || len(e.candidates) > len(e.later)+2 && !first.counter:
		return false
	case len(e.later) == 1 && isClock(e.later[0]) && !p.a.rising && !p.b.rising: // i j t
		return true
	}
	rival := func(c column) bool {
		next := pairOf(p.b, c)
		return !p.sharesFarMoreThan(next) || p.a.rising && next.sameIDs()
	}
	return p.mostlySameIDs() && (!p.a.rising || p.loops == 0) && !slices.ContainsFunc(e.later, rival) // i j w
}

func (e *endEvidence) afterCount() (ends, bool) {
	c := e.candidates
	if len(c) < 3 || !c[0].counter && (!c[0].rising || c[1].numeric || c[2].numeric) {
		return ends{}, false
	}
	found := between(c[1].index, c[2].index, "since the first only counts up")
	found.unsure = true
	return found, true
}

func (e *endEvidence) firstTwo() (ends, bool) {
	if len(e.candidates) < 2 {
		return ends{}, false
	}
	found := between(e.candidates[0].index, e.candidates[1].index, "the first two, since nothing points to others")
	found.unsure = true
	return found, true
}

// lead is three columns of numbers, of which the first may come before the ends.
type lead struct {
	*table
	first     column
	now, next pair // the first and second; the second and third
}

// leadRules tell "t i j" from "i j w". Each gives a reason to pass over the first column.
func leadRules() []rule[lead, string] {
	const (
		rowNumbers = "since column %d only numbers the rows"
		times      = "since column %d rises like a time and the same ids occur in the next two (t i j)"
		others     = "since the same ids occur in both and column %d holds other numbers (t i j)"
	)
	because := func(reason string, holds func(lead) bool) func(lead) (string, bool) {
		return func(l lead) (string, bool) { return fmt.Sprintf(reason, l.first.index+1), holds(l) }
	}
	return []rule[lead, string]{
		{"row numbers", because(rowNumbers, lead.numbersRows), "1 1 2\n2 2 3\n3 1 3\n4 3 4\n"},
		{"clock", because(times, lead.ticks), "20 1 2\n40 2 3\n60 1 3\n80 3 4\n"},
		{"rises beside shared ids", because(times, lead.risesBeforeIDs), "5 1 2\n5 2 3\n6 1 3\n7 3 4\n"},
		{"rises into self-loops", because(times, lead.risesIntoLoops), "1 1 2\n2 2 3\n3 3 1\n5 3 4\n"},
		{"other numbers", because(others, lead.holdsOtherNumbers), "9 1 2\n7 2 3\n8 3 1\n6 3 4\n"},
	}
}

func (e *endEvidence) findNumbers() {
	numbers := slices.DeleteFunc(slices.Clone(e.candidates), func(c column) bool { return !c.numeric })
	if len(numbers) < 2 {
		return
	}
	for e.numbers, e.later = pairOf(numbers[0], numbers[1]), numbers[2:]; len(e.later) > 0; e.later = e.later[1:] {
		l := lead{e.table, e.numbers.a, e.numbers, pairOf(e.numbers.b, e.later[0])}
		why, ok := decide(leadRules(), l, &e.trail)
		if !ok {
			return
		}
		e.numbers, e.passedOver = l.next, why
	}
}

func (l lead) sharesNoLess() bool { return l.next.overlap() >= l.now.overlap() }
func (l lead) addsNoLoops() bool  { return l.next.loops <= l.now.loops }

// numbersRows must not take the children of a tree, which count up too, for the numbers of its rows.
func (l lead) numbersRows() bool {
	const fewestRows = 4
	switch {
	case !l.first.counter || len(l.first.cells) < fewestRows || !l.next.linked():
		return false
	case !l.addsNoLoops(): // as on the diagonal of a melted matrix
		return l.next.mostlySameIDs() && l.next.sharesFarMoreThan(l.now)
	}
	return l.now.loops > 0 || l.next.overlap() > l.now.overlap() || l.next.sameIDs() && !l.now.sharesFarMoreThan(l.next)
}

// timeLike says whether a column rises like a clock: in even steps, or far above
// the numbers in the next.
func timeLike(c, next column) bool {
	const leastStep, fewestTicks, farAbove = 5, 3, 10
	return c.rising && (c.step >= leastStep && len(c.values) >= fewestTicks && next.step < c.step || c.low > farAbove*max(next.high, 1))
}

func (l lead) ticks() bool {
	if l.first.index == 0 && strings.Contains(strings.ToLower(l.options.Name), "tij") { // as SocioPatterns names its files
		return l.sharesNoLess()
	}
	twoKinds := l.now.shared == 0 && l.next.b.high < l.first.high
	return timeLike(l.first, l.now.b) && l.sharesNoLess() && (l.next.shared > 0 || twoKinds)
}

func (l lead) risesBeforeIDs() bool {
	return l.first.rising && l.next.sharesFarMoreThan(l.now) && l.addsNoLoops()
}

func (l lead) risesIntoLoops() bool {
	return l.first.rising && l.now.loops > 0 && l.next.loops == 0 && l.sharesNoLess() && l.next.mostlySameIDs()
}

// holdsOtherNumbers needs the whole table, since the top of a sorted "i j w" shares few ids too.
func (l lead) holdsOtherNumbers() bool {
	const rowsPerLoop = 100
	return l.complete && l.now.overlap() < clearLead && l.next.overlap() > l.now.overlap()+2*clearLead && l.next.loops <= l.now.loops+len(l.first.cells)/rowsPerLoop
}
