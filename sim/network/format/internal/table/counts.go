package table

import (
	"regexp"
	"slices"
	"strings"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

var (
	konectLine = regexp.MustCompile(`^%\s*(sym|asym|bip)\b`)
	snapCounts = regexp.MustCompile(`(?i)\bnodes:\s*(\d+)\s+edges:\s*(\d+)`)
)

// konect is what the first two comments of a KONECT file say.
type konect struct {
	found, twoMode, directed, symmetric bool
	sizes                               []int64 // edges, left nodes and right nodes, if given
}

func (s *sample) konect() konect {
	at := slices.IndexFunc(s.comments[:min(len(s.comments), 3)], konectLine.MatchString)
	if at < 0 {
		return konect{}
	}
	kind := konectLine.FindStringSubmatch(s.comments[at])[1]
	k := konect{found: true, twoMode: kind == "bip", directed: kind == "asym", symmetric: kind == "sym"}
	if at+1 < len(s.comments) {
		if sizes := wholes(strings.Fields(strings.Trim(s.comments[at+1], "%,;"))); len(sizes) == 3 {
			k.sizes = sizes
		}
	}
	return k
}

// wholes returns nil unless every cell is a whole number.
func wholes(cells []string) (numbers []int64) {
	for _, cell := range cells {
		n, ok := text.Whole(cell)
		if !ok {
			return nil
		}
		numbers = append(numbers, n)
	}
	return numbers
}

// counts is a first row that may give the numbers of nodes and edges. It is held
// back until the rest has been counted.
type counts struct {
	numbers []int64
	held    row // the row itself, if it could be an edge instead
	line    int
	rows    int64 // below it
}

// findCounts takes "N", "N M", "N N M", or N and M on two lines, off the body. Further
// numbers may follow "N M" if they make the row longer than the rest.
func (t *table) findCounts() counts {
	var c counts
	if t.options.Header != nil && !*t.options.Header || t.header != nil || t.konect().found {
		return c
	}
	c.line = t.body[0].line
	for len(t.body) > 1 && len(c.numbers) < 2 && len(t.body[0].cells) == 1 && t.width > 1 && isWhole(t.body[0].cells[0]) {
		c.numbers = append(c.numbers, wholes(t.body[0].cells)...)
		t.body = t.body[1:]
	}
	first := wholes(t.body[0].cells)
	if c.numbers != nil || len(first) < 2 || len(first) > 3 && len(first) <= t.width || len(t.body) < 3 {
		return c
	}
	below := int64(len(t.body) - 1)
	if len(first) != t.width || slices.ContainsFunc(first, func(n int64) bool { return n == below || n == 2*below || !t.complete && n >= below }) {
		c.numbers, c.held, t.body = first, t.body[0], t.body[1:]
	}
	return c
}

// nodes returns the count of nodes, and whether the counts agree with the rest.
func (c *counts) nodes(d *draft.Draft) (nodes int64, agree bool) {
	n := c.numbers
	matches := func(edges int64) bool { return edges == c.rows || 2*edges == c.rows || edges == 2*c.rows }
	plausible := func(nodes int64) bool {
		_, fits := d.Fits(draft.Left, nodes)
		return nodes == int64(d.Nodes()) || fits && (nodes <= 2*int64(d.Nodes()) || d.Skipped > 0)
	}
	switch {
	case len(n) == 1:
		return n[0], n[0] != c.rows && plausible(n[0])
	case len(n) == 3:
		return n[0], n[0] == n[1] && matches(n[2]) && plausible(n[0])
	case matches(n[1]) && plausible(n[0]):
		return n[0], true
	}
	return n[1], n[0] == c.rows && plausible(n[1])
}

// apply adds the nodes that a count declares, or else the held row as an edge.
func (c *counts) apply(e *edgeList) error {
	e.compareWithComments(c.rows)
	if sizes := e.konect().sizes; sizes != nil {
		if err := fillIfFits(e.d, draft.Left, sizes[1]); err != nil {
			return err
		}
		return fillIfFits(e.d, e.side, sizes[2])
	}
	if c.numbers == nil {
		return nil
	}
	const fewestToTell = 6 // rows; among fewer an edge often looks like counts
	nodes, agree := c.nodes(e.d)
	alike := len(c.held.cells) == e.width
	switch {
	case agree && alike && c.rows < fewestToTell:
		e.d.Doubtf("Took line %d as an edge, though it could give the numbers of nodes and edges.", c.line)
		return e.addRow(c.held)
	case agree:
		e.d.Notef("Took line %d as counts, not as an edge: they agree with the rest.", c.line)
		if alike && c.rows < manyValues && e.options.Columns == nil {
			e.Unsure, e.Why = true, e.Why+" The first row is taken as the numbers of nodes and edges."
		}
		e.Choices = append(e.Choices, Choice{Label: "The first row is an edge too", Layout: e.Layout, Header: new(false)})
		return fillIfFits(e.d, draft.Left, nodes)
	case c.held.cells == nil:
		e.d.Notef("Skipped the count on line %d.", c.line)
		return nil
	case !alike:
		e.d.Doubtf("Took line %d as an edge, though it is not as long as the rest; remove it if it holds counts.", c.line)
	}
	return e.addRow(c.held)
}

func fillIfFits(d *draft.Draft, side draft.Side, count int64) error {
	if first, ok := d.Fits(side, count); ok {
		return d.Fill(side, first, count)
	}
	return nil
}

// compareWithComments flags a SNAP or KONECT file that has fewer rows than it says.
func (e *edgeList) compareWithComments(rows int64) {
	var declared int64
	if sizes := e.konect().sizes; sizes != nil {
		declared = sizes[0]
	}
	if m := snapCounts.FindStringSubmatch(strings.Join(e.comments, "\n")); m != nil {
		declared, _ = text.Whole(m[2])
		if nodes, _ := text.Whole(m[1]); nodes > int64(e.d.Nodes()) && e.d.Skipped == 0 {
			e.d.Notef("A comment speaks of %d nodes, but the edges name only %d.", nodes, e.d.Nodes())
		}
	}
	if rows < declared && 2*rows != declared {
		e.d.Doubtf("A comment speaks of %d edges, but the file lists %d; it may be cut short.", declared, rows)
	}
}
