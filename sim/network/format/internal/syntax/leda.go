package syntax

import (
	"bytes"
	"errors"
	"io"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

// IsLEDA recognises LEDA's native format.
func IsLEDA(head []byte) bool { return bytes.HasPrefix(firstContent(head, "#"), []byte("LEDA.GRAPH")) }

// LEDA reads a heading, −2 if there are no directions, the count of the nodes and a line |{name}|
// for each, and the count of the edges and a line "u v reverse |{weight}|" for each.
func LEDA(r io.Reader, d *draft.Draft) error {
	var counts []int64
	directed := true
	err := eachLine(r, func(line []byte, number int) error {
		before, value, braced := bytes.Cut(bytes.TrimSuffix(line, []byte("}|")), []byte("|{"))
		n, whole := text.Whole(line)
		switch {
		case line[0] == '#':
		case whole && len(counts) < 2:
			counts = append(counts, n)
		case counts == nil:
			directed = directed && string(line) != "-2"
		case len(counts) == 1 && braced && int64(d.Nodes()) < counts[0]:
			d.Name(d.Numbered(draft.Left, int64(d.Nodes()+1)), value)
		case len(counts) == 1:
			return errors.New("a node's |{name}| or the count of the edges should stand here; correct the line or the count of the nodes")
		default:
			ends, err := numberedEnds(d, text.Fields(nil, before), int64(d.Nodes()))
			if err != nil {
				return err
			}
			if isNumber(value) {
				weigh(d, value, number)
			}
			err = d.Edge(ends[0], ends[1])
			d.Oriented(directed)
			return err
		}
		return d.Check()
	})
	switch {
	case err != nil:
		return err
	case len(counts) < 2:
		return errors.New("the file ends before the count of its edges; check that it is LEDA, and was saved in full")
	}
	noteCount(d, counts[1])
	return nil
}
