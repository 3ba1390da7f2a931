// Package text turns the bytes of a file, however it was saved, into UTF-8 with
// line feeds, and cuts that into lines, numbers and labels.
package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"

	"golang.org/x/text/transform"
)

// ErrTooLarge is wrapped by every error about a limit.
var ErrTooLarge = errors.New("too large")

const (
	// MaxLine is the most bytes in a line or a token.
	MaxLine = 8 << 20
	// MaxDepth is the deepest nesting of elements, lists or objects.
	MaxDepth = 200

	headSize = 1 << 20
)

// TooLargef returns an error that wraps [ErrTooLarge].
func TooLargef(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrTooLarge, fmt.Sprintf(format, args...))
}

// Errorf returns an error that names a line, unless that is 0 for a format without lines.
func Errorf(line int, format string, args ...any) error {
	if line == 0 {
		return fmt.Errorf(format, args...)
	}
	return fmt.Errorf("line %d: %w", line, fmt.Errorf(format, args...))
}

// TooDeep returns the error for nesting beyond [MaxDepth].
func TooDeep(line int) error {
	return Errorf(line, "%w", TooLargef("nested more than %d levels deep, which no network file needs", MaxDepth))
}

// TooLong returns the error for a line or token beyond [MaxLine].
func TooLong(line int) error {
	return Errorf(line, "%w", TooLargef("more than %d MiB without a break; check for missing line ends or an unclosed quote", MaxLine>>20))
}

// Source is a decoded stream whose beginning can be looked at before it is read.
type Source struct {
	io.Reader        // the whole text, Head included
	Head      []byte // the first megabyte or so
	Magic     string // the first few bytes, as they were
	Complete  bool   // Head is all there is

	encoding string
	guessed  bool
	repair   repairer
}

var fenced = regexp.MustCompile("(?s)^(\\s*)```[\\w+-]*[ \t]*(\n.*\n)```\\s*$")

// Open detects the encoding of r and decodes its beginning.
func Open(r io.Reader) (*Source, error) {
	raw, _, err := readUpTo(r, nil, headSize)
	if err != nil {
		return nil, err
	}
	s := &Source{Magic: string(raw[:min(len(raw), 8)])}
	found := detectEncoding(raw)
	s.encoding, s.guessed = found.name, found.guessed
	r = io.MultiReader(bytes.NewReader(raw[found.mark:]), r)
	if found.encoding != nil {
		r = transform.NewReader(r, found.encoding.NewDecoder())
	}
	r = transform.NewReader(r, &s.repair)

	s.Head, s.Complete, err = readUpTo(r, nil, headSize)
	if err == nil && !s.Complete && bytes.Count(s.Head, []byte{'\n'}) < 4 {
		s.Head, s.Complete, err = readUpTo(r, s.Head, MaxLine)
	}
	if err != nil {
		return nil, err
	}
	if s.Complete && bytes.HasPrefix(bytes.TrimSpace(s.Head), []byte("```")) {
		s.Head = fenced.ReplaceAll(s.Head, []byte("$1$2"))
	}
	s.Reader = io.MultiReader(bytes.NewReader(s.Head), r)
	return s, nil
}

// readUpTo appends at most n bytes to data, and says whether r ended.
func readUpTo(r io.Reader, data []byte, n int64) (all []byte, ended bool, err error) {
	buffer := bytes.NewBuffer(data)
	read, err := buffer.ReadFrom(io.LimitReader(r, n))
	return buffer.Bytes(), read < n, err
}

// Binary says whether the beginning holds too many control codes to be text.
func (s *Source) Binary() bool {
	head := s.Head[:min(len(s.Head), 4096)]
	controls := 0
	for _, c := range head {
		if c < '\t' || c > '\r' && c < 0x1a {
			controls++
		}
	}
	return controls > 2 && controls > len(head)/25
}

// Note says how the text read so far was decoded; "" for plain UTF-8.
func (s *Source) Note() string {
	const mend = "; if names look wrong, save the file as UTF-8."
	switch {
	case s.guessed:
		return "The text is not UTF-8 and its encoding was taken to be " + s.encoding + mend
	case s.encoding != "":
		return "The text's encoding is " + s.encoding + "."
	case s.repair.repaired > 0:
		return "Read " + Count(s.repair.repaired, "byte") + " outside UTF-8 in the encoding Windows-1252" + mend
	}
	return ""
}
