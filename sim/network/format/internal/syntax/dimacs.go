package syntax

import (
	"errors"
	"fmt"
	"io"
	"regexp"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

var dimacsStart = regexp.MustCompile(`^(c(\s.*)?\n\s*)*p[ \t]+(edges?|col|sp|max|min|asn|mat|tw|td|ds|cep)[ \t]+\d+[ \t]+\d+`)

// IsDIMACS recognises the problem line of the DIMACS and PACE challenges.
func IsDIMACS(head []byte) bool { return dimacsStart.Match(firstContent(head, "c ", "c\n")) }

// dimacsValues names the numbers behind an edge's ends, by the problem.
var dimacsValues = map[string][]string{"sp": {"length"}, "max": {"capacity"}, "min": {"lower", "capacity", "cost"}, "asn": {"cost"}}

// DIMACS reads "p problem N M" and then edges "e u v", arcs "a u v" or bare pairs, with their values.
func DIMACS(r io.Reader, d *draft.Draft) error {
	nodes, edges := int64(-1), int64(0)
	var names []string
	var words [][]byte
	err := eachLine(r, func(line []byte, number int) error {
		if words = text.Fields(words[:0], line); len(words) == 0 {
			return nil
		}
		kind := string(words[0])
		switch {
		case kind == "p" && len(words) >= len("pxNM"):
			nodes, _ = text.Whole(words[2])
			edges, _ = text.Whole(words[3])
			names = dimacsValues[string(words[1])]
			return d.Allow(nodes, edges)
		case kind == "e" || kind == "a":
			words = words[1:]
		case !isNumber(words[0]):
			return nil // a comment, or something of a node
		}
		ends, err := numberedEnds(d, words, nodes)
		if err != nil {
			return err
		}
		for i, value := range words[2:] {
			if i < len(names) {
				d.Weighted = d.Edges() + 1
				describe(d, names[i], value, number)
			} else if i == 0 {
				weigh(d, value, number)
			}
		}
		err = d.Edge(ends[0], ends[1])
		d.Oriented(kind == "a")
		return err
	})
	if err != nil {
		return err
	}
	if nodes < 0 {
		return errors.New(`there is no line such as "p edge 34 78", so this is not DIMACS; choose another format`)
	}
	noteCount(d, edges)
	return d.Fill(draft.Left, 1, nodes)
}

// numberedEnds returns the nodes that the first two words name, by numbers from 1 to count.
func numberedEnds(d *draft.Draft, words [][]byte, count int64) (ends [2]uint32, err error) {
	if len(words) < 2 {
		return ends, errors.New("an edge needs the numbers of two nodes; add the other or remove the line")
	}
	for i := range ends {
		n, ok := text.Whole(words[i])
		if !ok || n < 1 || n > count {
			return ends, fmt.Errorf("there is no node %s among the %d declared above, which count from 1; correct the number or the count", text.Quote(words[i]), max(count, 0))
		}
		ends[i] = d.Numbered(draft.Left, n)
	}
	return ends, nil
}

// noteCount compares the edges with their declared number, which may count each once or twice.
func noteCount(d *draft.Draft, declared int64) {
	if listed := int64(d.Edges()); listed != declared && listed != 2*declared && 2*listed != declared {
		d.Doubtf("The file declares %s but lists %s; it may be cut short.", text.Count(int(declared), "edge"), text.Grouped(d.Edges()))
	}
}
