package syntax

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

// usualInteractions are those of Cytoscape's manual.
var usualInteractions = []string{"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with"}

// sifCells cuts at tabs if the file has any, so that names may hold spaces.
func sifCells(line []byte, tabbed bool) (cells [][]byte) {
	for cell := range bytes.FieldsFuncSeq(line, func(r rune) bool { return r == '\t' || r == ' ' && !tabbed }) {
		if cell = text.Clean(cell); len(cell) > 0 {
			cells = append(cells, cell)
		}
	}
	return cells
}

// sifTop is what the first lines show, if all are "node" or "node kind neighbour…".
type sifTop struct {
	kinds, nodes map[string]bool
	lines        int
	lengths      map[int]bool
	usual        bool // all kinds are
	alike        bool // the nodes are all numbers, or none is
}

func sifTopOf(head []byte) (top sifTop, fits bool) {
	lines := firstLines(head)
	tabbed := slices.ContainsFunc(lines, func(line []byte) bool { return bytes.IndexByte(line, '\t') >= 0 })
	top = sifTop{kinds: map[string]bool{}, nodes: map[string]bool{}, lengths: map[int]bool{}, lines: len(lines), usual: true}
	numeric := map[bool]bool{}
	for _, line := range lines {
		cells := sifCells(line, tabbed)
		if len(cells) == 2 || len(cells) > 2 && isNumber(cells[1]) {
			return top, false
		}
		top.lengths[len(cells)] = true
		for i, cell := range cells {
			if i == 1 {
				top.kinds[string(cell)], top.usual = true, top.usual && slices.Contains(usualInteractions, string(cell))
			} else {
				top.nodes[string(cell)], numeric[isNumber(cell)] = true, true
			}
		}
	}
	for kind := range top.kinds {
		if top.nodes[kind] || slices.Contains(strings.Fields("interaction interaction_type type relation target to"), strings.ToLower(kind)) { // or a header
			return top, false
		}
	}
	top.alike = len(numeric) == 1
	return top, len(top.kinds) > 0
}

// FitsSIF reports whether a file could be in Cytoscape's Simple Interaction Format.
func FitsSIF(head []byte) bool {
	_, fits := sifTopOf(head)
	return fits
}

// IsSIF recognises one by its usual kinds of interaction, or by a few others in rows of many lengths.
func IsSIF(head []byte) bool {
	const linesPerKind, manyLengths = 3, 3
	top, fits := sifTopOf(head)
	return fits && top.alike && (top.usual || len(top.lengths) >= manyLengths && linesPerKind*len(top.kinds) <= top.lines)
}

// SIF reads lines of a node, a kind of interaction and any number of neighbours, or of a node alone.
func SIF(r io.Reader, d *draft.Draft) error {
	const looked = 64 << 10
	buffered := bufio.NewReaderSize(r, looked)
	head, _ := buffered.Peek(looked) // an error comes again with the next read
	tabbed := bytes.IndexByte(head, '\t') >= 0
	return eachLine(buffered, func(line []byte, number int) error {
		cells := sifCells(line, tabbed)
		switch len(cells) {
		case 0:
			return nil
		case 2:
			return errors.New("a line of SIF has a node, a kind of interaction and neighbours; add what is missing, or choose another format")
		}
		d.Node(draft.Left, cells[0])
		for _, neighbour := range cells[min(len(cells), 2):] {
			describe(d, "interaction", cells[1], number)
			if err := join(d, 0, cells[0], neighbour); err != nil {
				return err
			}
		}
		return d.Check()
	})
}
