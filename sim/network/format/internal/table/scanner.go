package table

import (
	"bytes"
	"io"
	"regexp"

	"sislab/sim/network/format/internal/text"
)

const (
	spaces = ' ' // as a separator: any run of spaces and tabs
	loose  = ':' // as a separator: spaces and punctuation, as in "1: [2, 3]"

	maxCells = 1 << 20
)

var (
	twoNumbers = regexp.MustCompile(`^\d+ +\d+(\s|$)`)
	errorCell  = regexp.MustCompile(`^#(N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!)`)
)

// dialect is how a file spells its rows.
type dialect struct {
	separator byte
	wrapped   bool // each line is in brackets, as in "(1, 2)"
	// A line that starts with # or % could be data if it has markedWidth cells
	// and no space after the mark; hashtags says that other cells start so too.
	markedWidth int
	hashtags    bool
}

// scanner streams the rows that are neither blank nor comments.
type scanner struct {
	dialect
	cells [][]byte // tidied, without the empty ones at the end; valid until the next row
	width int      // the number of cells, those included
	line  int      // where the row starts
	gap   bool     // a blank row came before it
	err   error

	onComment        func(line []byte)
	comments, marked tally

	lines    *text.Lines
	unquoted []byte
	copied   int // cells that no longer point into the line
}

func newScanner(r io.Reader, d dialect) *scanner {
	return &scanner{dialect: d, lines: text.NewLines(r)}
}

// skipTo moves to the first row that starts on or after a line.
func (s *scanner) skipTo(line int) bool {
	for s.next() {
		if s.line >= line {
			return true
		}
	}
	return false
}

func (s *scanner) next() bool {
	s.gap = false
	for s.err == nil {
		line, ok := s.lines.Next()
		if !ok {
			s.err = s.lines.Err()
			break
		}
		s.line = s.lines.Number
		if len(line) > 0 && line[0] < '0' && s.isComment(line) || s.line == 1 && separatorLine(line) != 0 {
			s.comments.add(s.line)
			if s.onComment != nil {
				s.onComment(line)
			}
			continue
		}
		if s.split(line); len(s.cells) > 0 {
			return s.err == nil
		}
		s.gap = true
	}
	return false
}

func (s *scanner) isComment(line []byte) bool {
	line = bytes.TrimLeft(line, " ")
	if !startsComment(line) {
		return false
	}
	if s.markedWidth == 0 || !couldBeLabel(line) || bytes.Count(line, []byte(`"`))%2 != 0 {
		return true
	}
	if s.split(line); len(s.cells) > s.markedWidth || s.width < s.markedWidth {
		return true
	}
	s.marked.add(s.line)
	return !s.hashtags && s.separator == spaces
}

func startsComment(line []byte) bool {
	return len(line) > 0 && (line[0] == '#' && !errorCell.Match(line[:min(len(line), 10)]) || line[0] == '%' || bytes.HasPrefix(line, []byte("//")))
}

func couldBeLabel(marked []byte) bool {
	return len(marked) > 1 && marked[1] > ' ' && marked[1] != marked[0]
}

func (s *scanner) split(line []byte) {
	s.cells, s.unquoted, s.copied = s.cells[:0], s.unquoted[:0], 0
	if s.wrapped {
		line = bytes.TrimRight(bytes.TrimLeft(line, "([{ "), ")]}, ")
	}
	switch {
	case s.separator == spaces, s.separator == '\t' && spaceForTab(line):
		s.splitSpaces(line)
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
		for i < len(line) && line[i] != s.separator {
			i++
		}
		s.cells = append(s.cells, text.Clean(line[:i]))
		if more = i < len(line); more {
			line = line[i+1:]
		}
	}
}
