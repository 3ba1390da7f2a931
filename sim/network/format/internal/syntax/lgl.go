package syntax

import (
	"bytes"
	"errors"
	"io"
	"slices"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

// lglTop is what the first lines show, if all are "# node" or "neighbour [weight]".
type lglTop struct {
	nodes, neighbours map[string]bool
	pairsOfNumbers    bool // some lines could be edges under comments
}

func lglTopOf(head []byte) (top lglTop, fits bool) {
	if !bytes.HasPrefix(bytes.TrimSpace(head), []byte("#")) {
		return top, false
	}
	top = lglTop{nodes: map[string]bool{}, neighbours: map[string]bool{}}
	for _, line := range firstLines(head) {
		words := text.Fields(nil, line)
		switch {
		case len(words) == 2 && string(words[0]) == "#":
			top.nodes[string(words[1])] = true
		case line[0] == '#' || len(words) == 0 || len(words) > 2 || len(words) == 2 && !isNumber(words[1]) || bytes.ContainsAny(line, ",;|"):
			return top, false
		default:
			top.neighbours[string(words[0])] = true
			top.pairsOfNumbers = top.pairsOfNumbers || len(words) == 2 && isNumber(words[0])
		}
	}
	return top, len(top.neighbours) > 0
}

// FitsLGL reports whether a file could be in the format of the Large Graph Layout.
func FitsLGL(head []byte) bool {
	_, fits := lglTopOf(head)
	return fits
}

// IsLGL recognises one that could be nothing else.
func IsLGL(head []byte) bool {
	const manyNodes = 10 // more than a list has comments of one word
	top, fits := lglTopOf(head)
	known, numbered := 0, 0
	for node := range top.nodes {
		if top.neighbours[node] {
			known++
		}
		if isNumber([]byte(node)) {
			numbered++
		}
	}
	return fits && len(top.nodes) > 1 && (!top.pairsOfNumbers || 2*known >= len(top.nodes) || numbered >= manyNodes)
}

// LGL reads blocks of "# node" and then one "neighbour [weight]" on each line.
func LGL(r io.Reader, d *draft.Draft) error {
	var node []byte
	return eachLine(r, func(line []byte, number int) error {
		words := text.Fields(nil, bytes.TrimPrefix(line, []byte("#")))
		switch {
		case line[0] == '#' && len(words) == 1:
			node = slices.Clone(text.Clean(words[0]))
			d.Node(draft.Left, node)
			return d.Check()
		case line[0] == '#' || node == nil || len(words) == 0 || len(words) > 2:
			return errors.New(`LGL has "# node" and then lines of one neighbour, with its weight or without; correct the line, or choose another format`)
		case len(words) == 2:
			weigh(d, words[1], number)
		}
		return join(d, 0, node, text.Clean(words[0]))
	})
}
