package table

import (
	"bytes"
	"io"
	"regexp"

	"sislab/sim/network/format/internal/text"
)

const (
	spaces     = ' ' // as a separator: any run of spaces and tabs
	wideSpaces = '_' // as a separator: two spaces or more
	loose      = '[' // as a separator: spaces and punctuation, as in "1: [2, 3]"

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
	// and no space after the mark.
	markedWidth int
	hashtags    bool // other cells start so too
	linkedMarks bool // such lines go on with known nodes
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
		if isRuler(line) {
			continue
		}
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
	return !s.marksAreData()
}

func (d dialect) marksAreData() bool { return d.hashtags || d.linkedMarks || d.separator != spaces }

// isRuler recognises the dashes under a header, as in Markdown.
func isRuler(line []byte) bool {
	if len(line) == 0 || line[0] != '-' && line[0] != '|' && line[0] != '=' && line[0] != '+' {
		return false
	}
	return len(bytes.Trim(line, "-=:+|,; \t")) == 0 && (bytes.Contains(line, []byte("--")) || bytes.Contains(line, []byte("==")))
}

func startsComment(line []byte) bool {
	return len(line) > 0 && (line[0] == '#' && !errorCell.Match(line[:min(len(line), 10)]) || line[0] == '%' || bytes.HasPrefix(line, []byte("//")))
}

func couldBeLabel(marked []byte) bool {
	return len(marked) > 1 && marked[1] > ' ' && marked[1] != marked[0]
}
