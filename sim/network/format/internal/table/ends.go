package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sislab/sim/network/format/internal/text"
)

// maxColumns is how many columns are considered when no name points to the ends.
const maxColumns = 16

// chooseEnds returns the two columns that hold the ends of the edges, and says why.
func (t *table) chooseEnds(columns []column) ([2]int, error) {
	asked := t.options.Layout
	switch {
	case len(t.options.Columns) > 0:
		ends, err := t.askedEnds()
		t.explain(ends, "as chosen")
		return ends, err
	case t.named.found:
		t.Unsure = len(t.named.rivals) > 0
		return t.explain(t.named.columns, "going by their names"), nil
	case asked == Contacts:
		if len(columns) < 3 {
			return [2]int{}, text.Errorf(t.body[0].line, "a contact list has a time and two nodes in each row; choose another format")
		}
		return t.explain([2]int{1, 2}, "after the time, as chosen"), nil
	case t.konect().found:
		return t.explain([2]int{0, 1}, "as in all KONECT files"), nil
	}
	candidates := t.candidates(columns)
	switch {
	case len(candidates) < 2 && len(t.header) > 1, t.listsNodes(candidates):
		return [2]int{}, fmt.Errorf("the header %s does not name two columns of nodes; call them source and target, or choose the columns",
			text.Quote(strings.Join(t.header, ", ")))
	case len(candidates) < 2:
		return [2]int{}, text.Errorf(t.body[0].line, "found %s where an edge's two nodes should be; separate them by a space, tab, comma or semicolon, or choose the columns",
			text.Quote(strings.Join(t.body[0].cells, " ")))
	case len(candidates) == 2:
		return t.explain(pair{a: candidates[0], b: candidates[1]}.columns(), "the only two that can hold nodes"), nil
	case asked != "" && t.header == nil:
		return t.explain(pair{a: candidates[0], b: candidates[1]}.columns(), "the first two, as in any edge list"), nil
	}
	return t.guessEnds(candidates), nil
}

func (t *table) explain(ends [2]int, why string) [2]int {
	t.Why = fmt.Sprintf("Each row is an edge between columns %s and %s, %s.", t.columnName(ends[0]), t.columnName(ends[1]), why)
	return ends
}

func (t *table) columnName(c int) string {
	if c < len(t.header) && t.header[c] != "" {
		return fmt.Sprintf("%d (%s)", c+1, text.Quote(t.header[c]))
	}
	return strconv.Itoa(c + 1)
}

func (t *table) askedEnds() (ends [2]int, err error) {
	if len(t.options.Columns) != 2 {
		return ends, fmt.Errorf("an edge has two ends, not %d; choose two columns", len(t.options.Columns))
	}
	widest := len(t.header)
	for _, r := range t.body {
		widest = max(widest, len(r.cells))
	}
	for i, name := range t.options.Columns {
		if n, err := strconv.Atoi(strings.TrimSpace(name)); err == nil && n >= 1 && n <= widest {
			ends[i] = n - 1
		} else if ends[i] = columnNamed(t.header, name); ends[i] < 0 {
			return [2]int{}, fmt.Errorf("there is no column %s; give a name from the header or a number from 1 to %d", text.Quote(name), widest)
		}
	}
	if ends[0] == ends[1] {
		return ends, errors.New("the two ends of an edge cannot be in the same column; choose two different ones")
	}
	return ends, nil
}

// listsNodes recognises the table of nodes that goes with a table of edges.
func (t *table) listsNodes(candidates []column) bool {
	if columnNamed(t.header, "id") < 0 || columnNamed(t.header, "label") < 0 && columnNamed(t.header, "name") < 0 {
		return false
	}
	best, _ := bestWordPair(slices.DeleteFunc(slices.Clone(candidates), func(c column) bool { return c.numeric }))
	return !best.linked() || best.loops > len(t.body)/2
}

// candidates returns the columns that could hold nodes.
func (t *table) candidates(columns []column) []column {
	filled := slices.DeleteFunc(slices.Clone(columns), func(c column) bool {
		return len(c.values) == 0 || c.index >= 2 && share(c.cells, func(cell string) bool { return cell != "" }) < 0.5
	})
	candidates := slices.DeleteFunc(slices.Clone(filled), func(c column) bool {
		if c.index < len(t.header) {
			name := plainName(t.header[c.index])
			if isAttribute(name) && (len(name) > 1 || len(filled) > 2) || (name == "" || name == "id") && c.counter && len(filled) > 2 {
				return true
			}
		}
		return c.measured
	})
	if t.header == nil && len(candidates) < 2 && len(filled) >= 2 && filled[0].numeric && filled[1].numeric && pairOf(filled[0], filled[1]).linked() {
		return filled[:2] // ids such as 1.1 and 1.2
	}
	// A third column that never changes says nothing; a first or second may be a hub.
	for i := len(candidates) - 1; i >= 2; i-- {
		if len(candidates[i].values) == 1 && len(t.body) > 2 && (len(candidates[0].values) > 1 && len(candidates[1].values) > 1 && !timeLike(candidates[0], candidates[1]) || candidates[i].cells[0] == "1") {
			candidates = slices.Delete(candidates, i, i+1)
		}
	}
	return candidates
}

// timeLike says whether a column rises like a clock: in even steps, or far above
// the numbers in the next.
func timeLike(c, next column) bool {
	return c.rising && (c.step >= 5 && len(c.values) >= 3 && next.step < c.step || c.low > 10*max(next.high, 1))
}

// guessEnds chooses among three or more columns by their values.
func (t *table) guessEnds(candidates []column) [2]int {
	var numbers, words []column
	for _, c := range candidates {
		if c.numeric {
			numbers = append(numbers, c)
		} else {
			words = append(words, c)
		}
	}
	byWords, rivals := bestWordPair(words)
	byNumbers, why := t.bestNumberPair(numbers)
	t.Unsure = true
	switch first := candidates[0]; {
	case byWords.linked() && (!byNumbers.linked() || byWords.b.index < byNumbers.b.index):
		t.Unsure = rivals > 0 || t.separator == spaces && len(words) > 2 || byNumbers.overlap() > 0.3
		return t.explain(byWords.columns(), "since the same names occur in both")
	case len(numbers) >= 2 && (byNumbers.linked() && byNumbers.b.index == byNumbers.a.index+1 || first.index == numbers[0].index && candidates[1].numeric):
		return t.explain(byNumbers.columns(), why)
	case first.counter || first.rising && !candidates[1].numeric && !candidates[2].numeric:
		return t.explain(pair{a: candidates[1], b: candidates[2]}.columns(), "since the first only counts up")
	}
	return t.explain(pair{a: candidates[0], b: candidates[1]}.columns(), "the first two, since nothing points to others")
}

// bestWordPair returns the pair that shares the most names, and the number of
// other pairs that share some.
func bestWordPair(words []column) (best pair, rivals int) {
	for i, a := range words {
		for _, b := range words[i+1:] {
			p := pairOf(a, b)
			if p.linked() {
				rivals++
			}
			if p.shared > best.shared {
				best = p
			}
		}
	}
	return best, rivals - 1
}

// bestNumberPair decides between "i j w" and "t i j", passing over as many
// leading times and row numbers as there are.
func (t *table) bestNumberPair(numbers []column) (best pair, why string) {
	if len(numbers) < 2 {
		return pair{}, ""
	}
	best, why = pairOf(numbers[0], numbers[1]), "since the rest look like weights or times (i j w)"
	for _, c := range numbers[2:] {
		next, first := pairOf(best.b, c), best.a
		gain := next.overlap() - best.overlap()
		switch {
		case first.counter && len(first.cells) > 3 && next.linked() && next.loops <= best.loops && (best.loops > 0 || next.overlap() > 0.3 && gain > -0.2 || gain > 0):
			why = fmt.Sprintf("since column %d only numbers the rows", first.index+1)
		case timeLike(first, best.b) && gain >= 0 && (next.shared > 0 || best.shared == 0 && c.high < first.high),
			first.rising && gain > 0.2 && next.loops <= best.loops,
			first.rising && gain >= 0 && next.loops == 0 && best.loops > 0 && next.overlap() > 0.5,
			first.index == 0 && gain >= 0 && strings.Contains(strings.ToLower(t.options.Name), "tij"):
			why = fmt.Sprintf("since column %d rises like a time and the same ids occur in the next two (t i j)", first.index+1)
		case gain > 0.4 && best.overlap() < 0.2 && t.complete && next.loops <= best.loops+len(c.cells)/100:
			why = fmt.Sprintf("since the same ids occur in both and column %d holds other numbers (t i j)", first.index+1)
		default:
			return best, why
		}
		best = next
	}
	return best, why
}
