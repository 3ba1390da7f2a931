package syntax

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

var marketBanner = regexp.MustCompile(`(?i)^%+[ \t]*matrix[ \t]?market[ \t]+matrix\b`)

// IsMatrixMarket recognises the banner, with one % or two.
func IsMatrixMarket(head []byte) bool { return marketBanner.Match(firstContent(head)) }

type market struct {
	d      *draft.Draft
	lines  *text.Lines
	fields [][]byte
	banner []string // in lower case

	rows, columns int64    // 0 without a size line
	pairs         []uint32 // row and column of each entry that is not zero
	zeros         int
	weights       *draft.Attribute // nil where the values cannot be rates
}

// MatrixMarket reads coordinate and array matrices. A square matrix links nodes
// of one kind; any other links its rows to its columns.
func MatrixMarket(r io.Reader, d *draft.Draft) error {
	p := market{d: d, lines: text.NewLines(r)}
	if !p.next() {
		return p.lines.Err()
	}
	if !p.says("complex") && !p.says("skew-symmetric") {
		p.weights = d.Entries()
	}
	read := p.coordinates
	if p.says("array") {
		read = p.array
	}
	if err := read(); p.lines.Err() != nil {
		return p.lines.Err()
	} else if err != nil {
		return text.Errorf(p.lines.Number, "%w", err)
	}
	return p.link()
}

func (p *market) says(word string) bool { return slices.Contains(p.banner, word) }

// next moves to the next line of numbers.
func (p *market) next() bool {
	for line, ok := p.lines.Next(); ok; line, ok = p.lines.Next() {
		if p.fields = text.Fields(p.fields[:0], line); len(p.fields) == 0 {
			continue
		}
		if c := p.fields[0][0]; c != '%' && c != '#' {
			return true
		}
		if p.banner == nil && IsMatrixMarket(line) {
			p.banner = strings.Fields(strings.ToLower(string(line)))
		}
	}
	return false
}

// wholes returns the current line's numbers if they are n whole ones.
func (p *market) wholes(n int) (numbers [3]int64, ok bool) {
	ok = len(p.fields) == n
	for i := 0; ok && i < n; i++ {
		numbers[i], ok = text.Whole(p.fields[i])
	}
	return numbers, ok
}

// coordinates reads "row column [value]" lines. Some collections leave the size
// line out, so three whole numbers on top are judged once the entries are known.
func (p *market) coordinates() error {
	size, maybeSize := p.wholes(3)
	if maybeSize && (p.says("pattern") || size[0] == size[1]) {
		if err := p.d.Allow(max(size[0], size[1]), size[2]); err != nil {
			return err
		}
	}
	sizeLine, entries, fits, valued := p.lines.Number, int64(0), true, false
	for more := !maybeSize || p.next(); more; more = p.next() {
		row, column, err := p.entry()
		if err != nil {
			return err
		}
		entries++
		valued = valued || len(p.fields) > 2
		if fits = fits && row <= size[0] && column <= size[1]; !fits && maybeSize && !valued {
			return fmt.Errorf("the entry lies outside the %d × %d matrix of line %d; correct it or the size", size[0], size[1], sizeLine)
		}
	}
	// Without values the third number can only be a count; with them, a first
	// entry is neither in the far corner nor followed by as many as its value.
	if !maybeSize || valued && !fits && (entries != size[2] || size[0] != size[1]) {
		p.d.Notef("There is no size line, so the nodes are those that the entries name.")
		if maybeSize {
			return p.add(size[0], size[1], float64(size[2]), true)
		}
		return nil
	}
	p.rows, p.columns = size[0], size[1]
	switch {
	case entries < size[2] && 2*entries != size[2]:
		return fmt.Errorf("the file ends after %d of the %d entries that line %d declares; get the whole file, or correct the count", entries, size[2], sizeLine)
	case entries != size[2]:
		p.d.Doubtf("Line %d declares %d entries, but %d follow; all were read.", sizeLine, size[2], entries)
	}
	return nil
}

func (p *market) entry() (row, column int64, err error) {
	if len(p.fields) < 2 {
		return 0, 0, errors.New("an entry needs a row and a column; add the other or remove the line")
	}
	row, rowOK := text.Whole(p.fields[0])
	column, columnOK := text.Whole(p.fields[1])
	if !rowOK || !columnOK {
		return 0, 0, fmt.Errorf("%s and %s are not a row and a column number; correct or remove the line", text.Quote(p.fields[0]), text.Quote(p.fields[1]))
	}
	value, valued := 1.0, len(p.fields) > 2 && !p.says("pattern")
	if valued {
		if value, err = p.value(); err != nil {
			return 0, 0, err
		}
	}
	return row, column, p.add(row, column, value, valued)
}

// value returns the number that ends the line.
func (p *market) value() (x float64, err error) {
	parts := p.fields[2:3]
	if p.says("complex") {
		parts = p.fields[2:]
	}
	return valueOf(parts)
}

// valueOf returns a real number, or the size of a complex one.
func valueOf(parts [][]byte) (size float64, err error) {
	for _, part := range parts {
		x, ok := text.Number(part)
		if !ok {
			return 0, fmt.Errorf("the value %s is not a number; correct it", text.Quote(part))
		}
		if size += math.Abs(x); len(parts) == 1 {
			return x, nil
		}
	}
	return size, nil
}

func (p *market) add(row, column int64, value float64, valued bool) error {
	if value == 0 {
		p.zeros++
		return nil
	}
	if valued {
		p.d.Weighted++
	}
	if valued || p.says("array") {
		p.weights.GiveNumber(len(p.pairs)/2, value, p.lines.Number)
	}
	if max(row, column) > math.MaxUint32 {
		return text.TooLargef("row or column %d is beyond any matrix that can be read", max(row, column))
	}
	p.pairs = append(p.pairs, uint32(row), uint32(column))
	return p.d.Allow(0, int64(len(p.pairs)/2))
}

// link adds the entries to the draft, and the rows and columns that have none.
func (p *market) link() error {
	side := draft.Left
	if p.rows != p.columns {
		side = draft.Right
		p.d.Notef("The matrix has %d rows and %d columns, so it is two-mode: they are different nodes.", p.rows, p.columns)
	}
	if p.zeros > 0 && !p.says("array") {
		p.d.Notef("Left out %s given as zero.", text.Count(p.zeros, "link"))
	}
	if p.says("symmetric") || p.says("skew-symmetric") || p.says("hermitian") {
		p.d.AllUndirected()
	}
	batch := p.d.NewBatch()
	for i := 0; i < len(p.pairs); i += 2 {
		if err := batch.Edge(draft.Number(draft.Left, int64(p.pairs[i])), draft.Number(side, int64(p.pairs[i+1]))); err != nil {
			return err
		}
	}
	if err := batch.Flush(); err != nil || p.rows == 0 {
		return err
	}
	return cmp.Or(p.fill(draft.Left, p.rows), p.fill(side, p.columns))
}

func (p *market) fill(side draft.Side, count int64) error {
	first, ok := p.d.Fits(side, count)
	if !ok {
		return fmt.Errorf("some entries lie outside the %d × %d matrix that the size line declares; correct it", p.rows, p.columns)
	}
	return p.d.Fill(side, first, count)
}
