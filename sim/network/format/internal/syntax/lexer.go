package syntax

import (
	"bufio"
	"errors"
	"io"
	"strings"

	"sislab/sim/network/format/internal/text"
)

// lexer cuts GML and JSON into marks, quoted strings and bare words.
type lexer struct {
	r       *bufio.Reader
	marks   string // the characters that are tokens by themselves
	comment string // what starts a comment, which runs to the end of the line
	escapes bool   // a backslash protects the next character of a string, and Python's quotes and tuples are read

	kind byte   // of the current token: a mark, quoted, bare or end
	text []byte // of a string (escapes untouched) or word, until the next token
	line int
	err  error // the first failure; the tokens end there
}

const (
	end    = 0
	quoted = '"'
	bare   = 'w'
)

func newLexer(r io.Reader, marks, comment string, escapes bool) *lexer {
	return &lexer{r: bufio.NewReader(r), marks: marks, comment: comment, escapes: escapes, line: 1}
}

// fail records the first error and ends the tokens.
func (l *lexer) fail(err error) {
	if l.err == nil {
		l.err = err
	}
	l.kind = end
}

// expected fails because the current token is not what the grammar asks for.
func (l *lexer) expected(what string) {
	switch l.kind {
	case end:
		l.fail(text.Errorf(l.line, "the file ends where %s should follow; check that it was saved in full", what))
	case quoted, bare:
		l.fail(text.Errorf(l.line, "found %s where %s should be; check the quotes and brackets before it", text.Quote(l.text), what))
	default:
		l.fail(text.Errorf(l.line, "found %c where %s should be; check the brackets before it", l.kind, what))
	}
}

func (l *lexer) read() (byte, bool) {
	c, err := l.r.ReadByte()
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		l.fail(err)
	case len(l.text) > text.MaxLine:
		l.fail(text.TooLong(l.line))
	case c == '\n':
		l.line++
	}
	return c, err == nil && l.err == nil
}

// next moves to the next token and returns its kind.
func (l *lexer) next() byte {
	l.kind, l.text = end, l.text[:0]
	for c, ok := l.read(); ok; c, ok = l.read() {
		switch {
		case c <= ' ':
			continue
		case c == l.comment[0] && l.follows(l.comment[1:]):
			for ok && c != '\n' {
				c, ok = l.read()
			}
			continue
		case strings.IndexByte(l.marks, c) >= 0:
			l.kind = asBracket(c)
		case c == '"' || c == '\'' && l.escapes:
			l.readString(c)
		default:
			l.readWord(c)
		}
		break
	}
	return l.kind
}

func asBracket(mark byte) byte {
	switch mark {
	case '(':
		return '['
	case ')':
		return ']'
	}
	return mark
}

func (l *lexer) follows(s string) bool {
	ahead, _ := l.r.Peek(len(s)) // an error comes again with the next read
	return string(ahead) == s
}

func (l *lexer) readString(quote byte) {
	start, escaped := l.line, false
	for c, ok := l.read(); ok; c, ok = l.read() {
		if c == quote && !escaped && (l.escapes || !l.quoteGoesOn()) {
			l.kind = quoted
			return
		}
		escaped = l.escapes && c == '\\' && !escaped
		l.text = append(l.text, c)
	}
	l.fail(text.Errorf(start, "a quote opens here and never closes; close it"))
}

// quoteGoesOn says whether a quote was meant as part of a GML string. The format
// has no escapes, but some programs write \" and some paths end in a backslash.
func (l *lexer) quoteGoesOn() bool {
	if len(l.text) == 0 || l.text[len(l.text)-1] != '\\' || l.follows("\n") || l.follows(" ]") {
		return false
	}
	l.text = l.text[:len(l.text)-1]
	return true
}

func (l *lexer) readWord(c byte) {
	l.kind = bare
	for ok := true; ok; c, ok = l.read() {
		l.text = append(l.text, c)
		ahead, _ := l.r.Peek(1)
		if len(ahead) == 0 || ahead[0] <= ' ' || ahead[0] == '"' || strings.IndexByte(l.marks, ahead[0]) >= 0 {
			return
		}
	}
}
