package table

import (
	"bytes"

	"sislab/sim/network/format/internal/text"
)

// split cuts a line into s.cells.
func (s *scanner) split(line []byte) {
	s.cells, s.unquoted, s.copied = s.cells[:0], s.unquoted[:0], 0
	if s.wrapped {
		line = bytes.TrimRight(bytes.TrimLeft(line, "([{ "), ")]}, ")
	}
	switch {
	case s.separator == spaces, s.separator == '\t' && spaceForTab(line):
		s.splitSpaces(line)
	case s.separator == wideSpaces:
		for cell := range bytes.SplitSeq(line, []byte("  ")) {
			if cell = text.Clean(cell); len(cell) > 0 && len(s.cells) <= maxCells {
				s.cells = append(s.cells, cell)
			}
		}
	case s.separator == loose:
		s.splitSpaces(bytes.Map(punctuationToSpace, line))
	default:
		s.splitAtSeparator(line)
	}
	if s.width = len(s.cells); s.width > maxCells {
		s.err = text.Errorf(s.line, "%w", text.TooLargef("more than %d cells in a row; check for missing line ends", maxCells))
	}
	for i := 0; s.wrapped && i < len(s.cells); i++ {
		s.cells[i] = bytes.Trim(s.cells[i], "'")
	}
	for len(s.cells) > 0 && len(s.cells[len(s.cells)-1]) == 0 {
		s.cells = s.cells[:len(s.cells)-1]
	}
}

// spaceForTab says whether a line starts with two numbers that a space separates,
// as happens to the odd line of a tabbed file.
func spaceForTab(line []byte) bool {
	for i, c := range line {
		if c < '0' || c > '9' {
			return c == ' ' && i > 0 && twoNumbers.Match(line[:min(len(line), 100)])
		}
	}
	return false
}

func punctuationToSpace(r rune) rune {
	switch r {
	case ',', ';', ':', '[', ']', '{', '}':
		return ' '
	}
	return r
}

func (s *scanner) splitSpaces(line []byte) {
	for i := 0; i < len(line) && len(s.cells) <= maxCells; i++ {
		c := line[i]
		if c <= ' ' {
			continue
		}
		start, bits := i, byte(0)
		for ; i < len(line) && line[i] > ' '; i++ {
			bits |= line[i]
		}
		cell := line[start:i]
		if c < '0' || c == '{' || bits >= 0x80 {
			var length int
			if cell, length = s.unusualWord(line[start:], len(cell)); length == 0 {
				return
			}
			i = start + length
		}
		s.cells = append(s.cells, cell)
	}
}

// unusualWord reads the cell at the start of rest, whose first word has the given
// length: a quoted name, a tuple, NetworkX's {attributes}, or a comment (length 0).
func (s *scanner) unusualWord(rest []byte, length int) (cell []byte, used int) {
	switch c := rest[0]; {
	case (c == '#' || c == '%') && length == 1 && len(s.cells) > 0:
		return nil, 0
	case c == '{' && len(s.cells) >= 2:
		length = len(rest)
	case c == '(':
		if at := bytes.IndexByte(rest[:min(len(rest), 100)], ')'); at >= length && (at+1 == len(rest) || rest[at+1] <= ' ') {
			length = at + 1
		}
	case c == '"' || c == '\'':
		start := len(s.unquoted)
		after, closed := s.unquote(rest[1:min(len(rest), 4096)], c)
		if end := min(len(rest), 4096) - len(after); closed && (end == len(rest) || rest[end] <= ' ') {
			return text.Clean(s.unquoted[start:]), end
		}
		if s.unquoted = s.unquoted[:start]; !closed && c == '"' {
			s.err = text.Errorf(s.line, "a quote opens and never closes; close it")
			return nil, 0
		}
	}
	return text.Clean(rest[:length]), length
}

func (s *scanner) splitAtSeparator(line []byte) {
	for more := true; more && len(s.cells) <= maxCells; {
		i := 0
		for i < len(line) && line[i] == ' ' {
			i++
		}
		if i < len(line) && line[i] == '"' {
			var done bool
			if line, more, done = s.quotedCell(line, i); done {
				continue
			}
		}
		if i+1 < len(line) && line[i] == '{' && (line[i+1] == '\'' || line[i+1] == '}') && line[len(line)-1] == '}' { // NetworkX's attributes
			i = len(line)
		}
		for i < len(line) && line[i] != s.separator {
			i++
		}
		s.cells = append(s.cells, text.Clean(line[:i]))
		if more = i < len(line); more {
			line = line[i+1:]
		}
	}
}
