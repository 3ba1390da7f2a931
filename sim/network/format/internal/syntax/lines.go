package syntax

import (
	"bytes"
	"io"
	"strings"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

// eachLine visits the lines that are not blank, trimmed, and puts the line's number on an error.
func eachLine(r io.Reader, visit func(line []byte, number int) error) error {
	lines := text.NewLines(r)
	for line, ok := lines.Next(); ok; line, ok = lines.Next() {
		if line = bytes.TrimSpace(line); len(line) == 0 {
			continue
		}
		if err := visit(line, lines.Number); err != nil {
			return text.Errorf(lines.Number, "%w", err)
		}
	}
	return lines.Err()
}

// firstLines returns some hundreds of whole lines from the beginning of a file, trimmed and without blank ones.
func firstLines(head []byte) (lines [][]byte) {
	const enough = 32 << 10
	if len(head) > enough {
		head = head[:bytes.LastIndexByte(head[:enough], '\n')+1]
	}
	for line := range bytes.Lines(head) {
		if line = bytes.TrimSpace(line); len(line) > 0 {
			lines = append(lines, line)
		}
	}
	return lines
}

// cutQuoted cuts a line into tidied cells at each of the separators, unless it stands in single or
// double quotes. A run of spaces counts once.
func cutQuoted(line []byte, separators string) (cells [][]byte) {
	for {
		line = bytes.TrimLeft(line, " \t")
		var cell []byte
		if len(line) > 0 && (line[0] == '"' || line[0] == '\'') {
			if inside, rest, closed := bytes.Cut(line[1:], line[:1]); closed {
				cell, line = inside, rest
			}
		}
		at := bytes.IndexAny(line, separators)
		if at < 0 {
			at = len(line)
		}
		if cell == nil {
			cell = line[:at]
		}
		if cells = append(cells, text.Clean(cell)); at == len(line) {
			return cells
		}
		line = line[at+1:]
	}
}

// weigh gives the edge that the draft gets next a value that has no name.
func weigh(d *draft.Draft, value []byte, line int) {
	d.Weighted++
	d.Entries().Give(d.Edges(), value, line)
}

// describe gives the edge that the draft gets next a value by its name.
func describe(d *draft.Draft, name string, value []byte, line int) {
	if strings.EqualFold(name, "weight") {
		d.Weighted++
	}
	d.Attribute(name).Give(d.Edges(), value, line)
}

func isNumber(word []byte) bool {
	_, ok := text.Number(word)
	return ok
}
