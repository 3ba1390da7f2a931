package syntax

import (
	"bytes"
	"errors"
	"io"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

// FitsTGF reports whether a file could be in the Trivial Graph Format: it does not start with a comment.
func FitsTGF(head []byte) bool { return !bytes.HasPrefix(bytes.TrimSpace(head), []byte("#")) }

// IsTGF recognises distinct ids above a line with only #, and edges between those ids below it.
func IsTGF(head []byte) bool {
	nodes, edges, found := bytes.Cut(head, []byte("\n#"))
	rest, edges, _ := bytes.Cut(edges, []byte("\n"))
	if !found || len(bytes.TrimSpace(rest)) > 0 || !FitsTGF(head) {
		return false
	}
	ids := map[string]bool{}
	for line := range bytes.Lines(nodes) {
		if words := text.Fields(nil, line); len(words) > 0 {
			if ids[string(words[0])] {
				return false
			}
			ids[string(words[0])] = true
		}
	}
	known, lines := 0, firstLines(edges)
	for _, line := range lines {
		if words := text.Fields(nil, line); len(words) > 1 && ids[string(words[0])] && ids[string(words[1])] {
			known++
		}
	}
	const nearlyAll = 0.9
	return known > 0 && float64(known) >= nearlyAll*float64(len(lines))
}

// TGF reads "id [name]" lines, then #, then "id id [label]" lines. Labels that are numbers can be the weights.
func TGF(r io.Reader, d *draft.Draft) error {
	var roll draft.Roll
	inEdges := false
	err := eachLine(r, func(line []byte, number int) error {
		first, rest := cutWord(line)
		switch {
		case string(line) == "#":
			inEdges = true
			return nil
		case !inEdges:
			node := d.Node(draft.Left, first)
			roll.Declare(node)
			d.Name(node, rest)
			return d.Check()
		}
		second, label := cutWord(rest)
		if isNumber(label) {
			weigh(d, label, number)
		} else if len(label) > 0 {
			describe(d, "label", label, number)
		}
		return join(d, 0, first, second)
	})
	if roll.Call(d); err == nil && !inEdges {
		return errors.New("no line holds only #, which parts the nodes of a TGF file from its edges; add it, or choose another format")
	}
	return err
}

func cutWord(line []byte) (word, rest []byte) {
	if at := bytes.IndexAny(line, " \t"); at >= 0 {
		return text.Clean(line[:at]), bytes.TrimSpace(line[at:])
	}
	return text.Clean(line), nil
}
