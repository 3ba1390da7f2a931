package table

import (
	"bytes"

	"sislab/sim/network/format/internal/text"
)

// unquote appends to s.unquoted the text up to the closing quote, and returns
// what follows. A quote inside is doubled or, as R writes it, follows a backslash.
func (s *scanner) unquote(line []byte, quote byte) (rest []byte, closed bool) {
	for i := 0; i < len(line); i++ {
		c := line[i]
		quoteNext := i+1 < len(line) && line[i+1] == quote
		switch {
		case c == quote && !quoteNext:
			return line[i+1:], true
		case c == quote, c == '\\' && quoteNext && i+2 < len(line) && line[i+2] != s.separator && line[i+2] != '\t':
			c = quote
			i++
		}
		s.unquoted = append(s.unquoted, c)
	}
	return nil, false
}

// quotedCell reads a cell that has a quote at line[at] and may run over several
// lines. It returns the rest of the row and whether a cell follows. done is false
// if the quote is just part of the text, as in: "Big" Joe.
func (s *scanner) quotedCell(line []byte, at int) (rest []byte, more, done bool) {
	start := len(s.unquoted)
	rest, closed := s.unquote(line[at+1:], '"')
	broken := !closed
	for ; broken && s.copied < len(s.cells); s.copied++ { // the line's buffer is about to be used again
		s.cells[s.copied] = bytes.Clone(s.cells[s.copied])
	}
	for !closed {
		next, ok := s.lines.Next()
		if !ok || len(s.unquoted) > text.MaxLine {
			return s.unclosed()
		}
		s.unquoted = append(s.unquoted, '\n')
		rest, closed = s.unquote(next, '"')
	}
	if rest = bytes.TrimLeft(rest, " "); len(rest) > 0 && rest[0] != s.separator {
		if broken {
			return s.unclosed()
		}
		s.unquoted = s.unquoted[:start]
		return line, true, false
	}
	s.cells = append(s.cells, text.Clean(s.unquoted[start:]))
	if len(rest) == 0 {
		return nil, false, true
	}
	return rest[1:], true, true
}

func (s *scanner) unclosed() (rest []byte, more, done bool) {
	if s.err = s.lines.Err(); s.err == nil {
		s.err = text.Errorf(s.line, "a quote opens and never closes; close it")
	}
	return nil, false, true
}
