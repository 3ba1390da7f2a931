// Package table reads networks from rows of cells: edge lists, contact lists,
// adjacency lists and matrices. No such file says which it is, so the package
// studies a sample from the top, settles on a reading, and then streams the whole.
//
// The reading follows from lists of rules, each in a file that ends in _rules.go: for the
// separator, the header, the layout and the ends.
package table

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

// Layout is what the rows of a table mean.
type Layout string

// The layouts.
const (
	Edges     Layout = "edgelist"
	Contacts  Layout = "contacts"
	TwoMode   Layout = "bipartite"
	Adjacency Layout = "adjlist"
	Matrix    Layout = "matrix"
	Incidence Layout = "incidence"
)

// Options override what would be detected.
type Options struct {
	Name      string // of the file
	Layout    Layout
	Columns   []string
	Header    *bool
	Separator byte
	InSheet   bool     // it comes from a workbook
	Part      bool     // it is one of several files that make up a network, and may have no times of its own
	First     *Reading // of the first of those, if this is a later one
}

// Choice is another reading, as the options that select it.
type Choice struct {
	Label   string
	Layout  Layout
	Columns []string
	Header  *bool
}

// Reading says how a table was understood.
type Reading struct {
	Layout  Layout
	Why     string
	Unsure  bool
	Choices []Choice
	Same    *Choice // picks this very reading, if it is unsure and can be picked
	Preview [][]string
	Header  bool     // the preview starts with one
	Columns []int    // that hold the nodes, from 1
	Ends    []string // the option Columns that picks them, in an edge list

	ends  ends
	names []string // of the columns
	trail trail
}

type table struct {
	Reading
	options Options
	d       *draft.Draft
	sample
	top
	shape  *matrix // once it has been worked out
	turned bool    // its rows were read as columns
}

// Read reads a table into d. The reading is filled in as far as it got, even on
// an error.
func Read(source *text.Source, d *draft.Draft, o Options) (Reading, error) {
	t := table{options: o, d: d}
	var err error
	if t.sample, err = takeSample(source, o.Separator, &t.trail); err != nil {
		return Reading{}, err
	}
	if len(t.rows) == 0 && !source.Complete {
		return Reading{}, text.TooLargef("the first megabyte holds only comments and blank lines; remove them")
	}
	if len(t.rows) == 0 {
		return Reading{}, errors.New("the file is empty, or holds only comments; check that it was saved in full")
	}
	t.findTop()
	t.names = t.header
	rows := newScanner(source, t.dialect)
	err = t.plan()(rows)
	if rows.err != nil {
		err = rows.err
	}
	if t.noteSkipped(rows); t.Unsure && !t.turned {
		t.Same = t.asChoice()
	}
	return t.Reading, err
}

func (t *table) asChoice() *Choice {
	c := Choice{Label: "This reading is right", Layout: t.Layout, Columns: t.Ends, Header: t.options.Header}
	if t.headerDoubt != "" && t.Ends != nil {
		c.Header = new(false)
	}
	for i := 0; t.Layout == Adjacency && i < len(t.Columns); i++ {
		c.Columns = append(c.Columns, strconv.Itoa(t.Columns[i]))
	}
	return &c
}

const previewRows, previewColumns, previewRunes = 8, 12, 60

func (t *table) setPreview(header []string, rows []row) {
	shown := rows[:min(len(rows), previewRows)]
	if t.Header = header != nil; t.Header {
		shown = slices.Concat([]row{{cells: header}}, shown)
	}
	for _, r := range shown {
		var cells []string
		for _, cell := range r.cells[:min(len(r.cells), previewColumns)] {
			if runes := []rune(cell); len(runes) > previewRunes {
				cell = string(runes[:previewRunes]) + "…"
			}
			cells = append(cells, strings.Clone(cell))
		}
		t.Preview = append(t.Preview, cells)
	}
}

// offer adds a reading that keeps the person's choice about the header.
func (t *table) offer(label string, layout Layout, columns ...string) {
	t.Choices = append(t.Choices, Choice{Label: label, Layout: layout, Columns: columns, Header: t.options.Header})
}

func (t *table) noteSkipped(rows *scanner) {
	if t.titles > 0 {
		t.d.Notef("Skipped %s above the table, starting with %s.",
			text.Count(t.titles, "row"), text.Quote(strings.TrimSpace(strings.Join(t.rows[0].cells, " "))))
	}
	if rows.comments.count > 0 {
		t.d.Notef("Skipped %s.", text.Count(rows.comments.count, "comment line"))
	}
	switch marked := rows.marked; {
	case marked.count == 0 || t.hashtags:
	case !t.marksAreData():
		t.d.Doubtf("Took %s with # or %% in front as comments (first on line %d); if they are edges, put the names in quotes.",
			text.Count(marked.count, "row"), marked.first)
	default:
		t.d.Doubtf("Took %s with # or %% in front as data (first on line %d); if they are comments, put a space after the mark.",
			text.Count(marked.count, "row"), marked.first)
	}
}

// tally counts the lines on which something happened.
type tally struct{ count, first int }

func (t *tally) add(line int) {
	if t.count++; t.count == 1 {
		t.first = line
	}
}
