package table

import (
	"regexp"
	"strconv"

	"sislab/sim/network/format/internal/text"
)

// column describes the values that the sample has in one column.
type column struct {
	index    int
	values   map[string]bool // distinct; whole numbers in their plain spelling
	cells    []string        // likewise, by row
	numeric  bool            // nearly all values are numbers
	measured bool            // fractions, dates or attribute lists: no ids
	rising   bool            // numbers that never fall
	counter  bool            // each is one more than the last
	low      float64
	high     float64
	step     int64 // the greatest common divisor of the differences
}

var notAnID = regexp.MustCompile(`^(\{|\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{4}|\d\d?:\d\d|(-+>?|<-+>?|=>)$)`)

// plainID spells a whole number plainly unless it has leading zeros.
func plainID(cell string) string {
	if _, ok := text.Natural(cell); ok || len(cell) > 1 && cell[0] == '0' && cell[1] != '.' && cell[1] != ',' {
		return cell
	}
	if n, ok := text.Whole(cell); ok {
		return strconv.FormatInt(n, 10)
	}
	return cell
}

func describe(rows []row, index int) column {
	c := column{index: index, values: map[string]bool{}, cells: make([]string, len(rows)), rising: true, counter: isCounter(rows, index)}
	var filled, numbers, measures int
	var last float64
	for i, r := range rows {
		cell := plainID(r.cell(index))
		x, ok := text.Number(cell)
		if !ok && text.Missing(cell) {
			continue
		}
		filled++
		c.cells[i], c.values[cell] = cell, true
		if !ok {
			c.measured = c.measured || filled == 1 && notAnID.MatchString(cell)
			continue
		}
		if numbers++; numbers == 1 {
			c.low, c.high, last = x, x, x
		}
		if x != float64(int64(x)) && x < 1<<53 {
			measures++
		}
		c.rising, c.low, c.high = c.rising && x >= last, min(c.low, x), max(c.high, x)
		c.step, last = gcd(c.step, int64(max(x-last, last-x))), x
	}
	c.numeric = numbers > 0 && 10*numbers >= 9*filled-9 && 2*numbers > filled
	c.measured = c.measured || c.numeric && measures > 0
	c.rising = c.rising && c.numeric
	return c
}

// logical says whether the values are yes and no, in any spelling.
func (c column) logical() bool {
	for value := range c.values {
		if x, ok := text.Amount(value); !ok || x != 0 && x != 1 {
			return false
		}
	}
	return len(c.values) > 0
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

func isCounter(rows []row, index int) bool {
	var first int64
	for i, r := range rows {
		n, ok := text.Whole(r.cell(index))
		if i == 0 {
			first = n
		}
		if !ok || n != first+int64(i) {
			return false
		}
	}
	return len(rows) > 1 && first <= 1
}

func distinctFirstCells(rows []row) bool {
	seen := make(map[string]bool, len(rows))
	for _, r := range rows {
		if seen[r.cells[0]] {
			return false
		}
		seen[r.cells[0]] = true
	}
	return true
}

// pair is two columns that might hold the ends of the edges.
type pair struct {
	a, b   column
	shared int // distinct values that occur in both
	loops  int // rows on which they are equal
}

func pairOf(a, b column) pair {
	p := pair{a: a, b: b}
	for value := range a.values {
		if b.values[value] {
			p.shared++
		}
	}
	for i, cell := range a.cells {
		if cell != "" && cell == b.cells[i] {
			p.loops++
		}
	}
	return p
}

// overlap is the Jaccard index of the two columns' values. The two ends of a
// network's edges draw on the same nodes; times and weights do not.
func (p pair) overlap() float64 {
	return float64(p.shared) / float64(max(1, len(p.a.values)+len(p.b.values)-p.shared))
}

// clearLead in overlap is more than two draws from the same nodes differ by.
const clearLead = 0.2

func (p pair) sharesFarMoreThan(other pair) bool { return p.overlap() > other.overlap()+clearLead }

// sameIDs holds for the ends of most networks, even if each edge is listed from its lower id.
func (p pair) sameIDs() bool { return p.overlap() > 0.3 }

func (p pair) mostlySameIDs() bool { return p.overlap() > 0.5 }

// linked says whether a tenth of the smaller set of values is in the larger.
func (p pair) linked() bool {
	return p.shared > 0 && 10*p.shared >= min(len(p.a.values), len(p.b.values))
}

// namesSameNodes says whether over half of the second column's values are in the first.
func (p pair) namesSameNodes() bool { return 2*p.shared > len(p.b.values) }
