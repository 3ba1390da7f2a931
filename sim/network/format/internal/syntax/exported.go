package syntax

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

// An exported edge list starts with ExportHeading and lists each isolated node
// after IsolatedMark. To other tools both are comments.
const (
	ExportHeading = "# sislab edge list: %d nodes, %d edges"
	IsolatedMark  = "# isolated "

	// DirectedMark follows the heading where it applies, and after it those of [MarksOf].
	DirectedMark = ", directed"

	// WeightName is that of an exported edge's weight.
	WeightName = "weight"
)

// TimeNames returns those of an exported contact's start and end.
func TimeNames(inSeconds bool) []string {
	if inSeconds {
		return []string{"start_seconds", "end_seconds"}
	}
	return []string{"start", "end"}
}

// valueMarks say in a heading which numbers follow the two labels of each line.
var valueMarks = []struct {
	mark  string
	names []string
}{{", timed in seconds", TimeNames(true)}, {", with times", TimeNames(false)}, {", weighted", []string{WeightName}}}

// MarksOf returns the end of the heading of a list whose lines have the numbers of those names.
func MarksOf(names []string) (marks string) {
	for _, m := range valueMarks {
		if slices.Contains(names, m.names[0]) {
			marks += m.mark
		}
	}
	return marks
}

func markedValues(heading []byte, d *draft.Draft) (values []*draft.Attribute) {
	for _, m := range valueMarks {
		for _, name := range m.names {
			switch {
			case !bytes.Contains(heading, []byte(m.mark)):
			case name == WeightName:
				values = append(values, d.Entries())
			default:
				values = append(values, d.Attribute(name))
			}
		}
	}
	return values
}

// IsExported recognises an edge list that this program wrote.
func IsExported(head []byte) bool {
	_, _, ok := exportedCounts(firstContent(head))
	return ok
}

func exportedCounts(line []byte) (nodes, edges int, ok bool) {
	_, err := fmt.Sscanf(string(line), ExportHeading, &nodes, &edges)
	return nodes, edges, err == nil
}

// Exported reads such an edge list. Nothing is guessed or tidied: each word is a
// label as [text.Escape] spells it.
func Exported(r io.Reader, d *draft.Draft) error {
	id := func(word []byte) draft.ID {
		if bytes.IndexByte(word, '%') >= 0 {
			word = []byte(text.Unescape(string(word)))
		}
		return d.Word(draft.Left, word)
	}
	lines, batch := text.NewLines(r), d.NewBatch()
	var fields [][]byte
	var nodes, edges int
	var values []*draft.Attribute
	for line, ok := lines.Next(); ok; line, ok = lines.Next() {
		var err error
		switch fields = text.Fields(fields[:0], line); {
		case len(fields) == 0:
		case len(fields) == 3 && bytes.HasPrefix(line, []byte(IsolatedMark)):
			d.Add(id(fields[2]))
			err = d.Check()
		case fields[0][0] == '#':
			if n, e, ok := exportedCounts(line); ok {
				nodes, edges, d.Directed = n, e, bytes.Contains(line, []byte(DirectedMark))
				values = markedValues(line, d)
			}
		case len(fields) == 2+len(values):
			for i, a := range values {
				if a.Give(batch.Edges(), fields[2+i], lines.Number); a.Own {
					d.Weighted++
				}
			}
			err = batch.Edge(id(fields[0]), id(fields[1]))
		default:
			err = text.Errorf(lines.Number, "this exported edge list has %d words on a line, not %d; mend the line, or delete the heading on top to have the layout detected", 2+len(values), len(fields))
		}
		if err != nil {
			return err
		}
	}
	if err := cmp.Or(lines.Err(), batch.Flush()); err != nil {
		return err
	}
	if !d.Directed {
		d.AllUndirected()
	}
	if nodes != d.Nodes() || edges != d.Edges() {
		d.Doubtf("The heading says %d nodes and %d edges, but the file lists %d and %d: it was edited or cut short.", nodes, edges, d.Nodes(), d.Edges())
	}
	return nil
}
