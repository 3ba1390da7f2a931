package table

import (
	"slices"
	"strings"

	"sislab/sim/network/format/internal/text"
)

// maxTitles is how far down a table may start.
const maxTitles = 30

// top is what stands above the data.
type top struct {
	titles      int      // rows that are neither header nor data
	header      []string // nil if there is none
	named       endNames
	body        []row
	headerDoubt string // why the first row, taken as data, may be a header

	numeric []bool // by column
}

// findTop tells the titles, the header and the data apart.
func (t *table) findTop() {
	t.findNumericColumns()
	given := t.options.Header
	if given != nil && !*given {
		for t.titles < len(t.rows)-1 && len(t.rows[t.titles].cells) < 2 && !isNumber(t.rows[t.titles].cells[0]) && t.options.Layout != Adjacency {
			t.titles++
		}
		t.body = t.rows[t.titles:]
		return
	}
	t.titles = t.titleRows()
	t.body = t.rows[t.titles:]
	switch h, found := decide(headerRules(), t, &t.trail); {
	case h.comment != nil:
		t.header = h.comment
	case found:
		t.takeHeader(h.row)
	case given != nil:
		t.takeHeader(t.titles)
	case t.options.First != nil:
		t.header = t.options.First.names
	case t.mayCountColumns():
		t.headerDoubt = "though it may be a header: pandas writes 0, 1, … above columns without names"
	case !slices.Contains(t.numeric, true) && !isNumber(t.body[0].cells[0]) && !t.recurs(t.titles):
		t.headerDoubt = "though its names occur nowhere else"
	}
	t.named = findEndNames(t.header)
}

func (t *table) takeHeader(at int) {
	t.titles, t.header, t.body = at, t.rows[at].cells, t.rows[at+1:]
	if t.hasRowNames() {
		t.header = slices.Concat([]string{""}, t.header)
	}
}

// hasRowNames recognises R's write.table, which puts no name above its row names. The header of a
// tree may be one short too, if the weights have no name.
func (t *table) hasRowNames() bool {
	if len(t.body) == 0 || t.rows[t.titles].width != t.width-1 || !distinctFirstCells(t.body) {
		return false
	}
	e := findEndNames(t.header)
	if !e.plain {
		return true
	}
	at := func(shift int) pair {
		return pairOf(describe(t.body, e.columns[0]+shift), describe(t.body, e.columns[1]+shift))
	}
	as, shifted := at(0), at(1)
	rowNames := !shifted.b.measured && shifted.a.numeric == shifted.b.numeric && (as.a.counter && as.loops > 0 || !as.sharesFarMoreThan(shifted))
	if t.options.Columns == nil && as.linked() && shifted.linked() && !as.a.counter && !shifted.sharesFarMoreThan(as) && !as.sharesFarMoreThan(shifted) {
		t.d.Doubtf("The header is one cell short. If the first column holds no row names, as R writes them, name the last column too.")
	}
	return rowNames
}

func (t *table) findNumericColumns() {
	const tried, mostlyNumbers = 200, 0.75 // rows and columns; share of the cells that are filled
	later := t.rows[len(t.rows)/2:]
	later = later[:min(len(later), tried)]
	t.numeric = make([]bool, min(t.width, tried))
	for c := range t.numeric {
		numbers := share(later, func(r row) bool { return isNumber(r.cell(c)) })
		missing := share(later, func(r row) bool { return text.Missing(r.cell(c)) })
		t.numeric[c] = numbers > 0 && numbers >= mostlyNumbers*(1-missing)
	}
}

func (t *table) gapAfter(at int) bool { return at+1 < len(t.rows) && t.rows[at+1].gap }

func (t *table) fitsAsHeader(r row) bool {
	return len(r.cells) >= max(2, t.width-1) && (t.separator != spaces || len(r.cells) <= t.width)
}

// titleRows counts the rows on top that cannot be data, a header among them.
func (t *table) titleRows() int {
	titles, odd := 0, false
	for at := 0; at < min(len(t.rows)-1, maxTitles) && !t.solid(at); at++ {
		foreign := t.foreign(at)
		odd = odd || foreign || len(t.rows[at].cells) != t.width || strings.HasSuffix(t.rows[at].cells[0], ":")
		endsBlock := t.gapAfter(at) && !t.rows[at].gap && (odd || t.numeric[0])
		if endsBlock || foreign && (titles == at || slices.Contains(t.numeric, true)) {
			titles = at + 1
		}
	}
	return titles
}

// kinds counts a row's numbers and words in the columns that hold numbers.
func (t *table) kinds(r row) (numbers, words int) {
	for c, numeric := range t.numeric {
		switch cell := r.cell(c); {
		case !numeric || text.Missing(cell):
		case isNumber(cell):
			numbers++
		default:
			words++
		}
	}
	return numbers, words
}

// solid says whether a row is surely data.
func (t *table) solid(at int) bool {
	r := t.rows[at]
	numbers, words := t.kinds(r)
	if numbers > 0 && words == 0 && (len(r.cells) >= t.width || isNumber(r.cells[0])) {
		return true
	}
	return len(r.cells) > 1 && t.recurs(at) && (numbers > 0 || words < 2) && !t.headsMatrix(r)
}

// headsMatrix says whether a row of names stands over columns of numbers.
func (t *table) headsMatrix(r row) bool {
	_, words := t.kinds(r)
	return words > 0 && (r.cells[0] == "" || len(r.cells) == t.width-1)
}

// foreign says whether a row is unlike the data.
func (t *table) foreign(at int) bool {
	r := t.rows[at]
	numbers, words := t.kinds(r)
	switch {
	case words > 0:
		return numbers == 0 || words >= numbers && (len(r.cells) != t.width || words > 1)
	case len(r.cells) == 1:
		return t.options.Layout != Adjacency && !t.recurs(at)
	}
	return t.separator == spaces && len(r.cells) != t.width && t.even()
}

// even says whether most rows have the same number of cells.
func (t *table) even() bool {
	return most(t.rows[len(t.rows)/2:], func(r row) bool { return len(r.cells) == t.width })
}

// recurs says whether a word among a row's first cells comes again further down,
// as the name of a node would, and not just in a repeat of the row.
func (t *table) recurs(at int) bool {
	r := t.rows[at]
	words := slices.DeleteFunc(slices.Clone(r.cells[:min(len(r.cells), 3)]), func(cell string) bool {
		return cell == "" || isNumber(cell)
	})
	return t.comesAgain(at, func(cell string) bool { return slices.Contains(words, cell) })
}

// recursInPart says whether one of two cells comes again without the other.
func (t *table) recursInPart(at int, columns [2]int) bool {
	a, b := t.rows[at].cells[columns[0]], t.rows[at].cells[columns[1]]
	return len(a) < 4 && t.comesAgain(at, func(cell string) bool { return cell == a || cell == b })
}

func (t *table) comesAgain(at int, match func(string) bool) bool {
	return slices.ContainsFunc(t.rows[at+1:], func(r row) bool {
		return slices.ContainsFunc(r.cells[:min(len(r.cells), 8)], match) && !slices.Equal(r.cells, t.rows[at].cells)
	})
}
