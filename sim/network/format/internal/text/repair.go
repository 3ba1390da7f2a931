package text

import (
	"encoding/binary"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"
)

// repairer turns CR and CRLF into LF, and reads each byte that is not UTF-8 as
// Windows-1252.
type repairer struct {
	transform.NopResetter
	repaired int
}

// Transform implements [transform.Transformer].
func (t *repairer) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) {
		n := copy(dst[written:], src[read:read+plainPrefix(src[read:])])
		written, read = written+n, read+n
		rest := src[read:]
		switch {
		case len(rest) == 0:
			return written, read, nil
		case len(dst)-written < utf8.UTFMax:
			return written, read, transform.ErrShortDst
		case !atEOF && (!utf8.FullRune(rest) || len(rest) == 1 && rest[0] == '\r'):
			return written, read, transform.ErrShortSrc
		}
		r, size := utf8.DecodeRune(rest)
		switch {
		case r == '\r':
			r = '\n'
			if len(rest) > 1 && rest[1] == '\n' {
				size = 2
			}
		case r == utf8.RuneError && size == 1:
			t.repaired++
			if r = charmap.Windows1252.DecodeByte(rest[0]); r == utf8.RuneError {
				r = rune(rest[0]) // unassigned bytes stay distinct, so that ids do
			}
		}
		written += utf8.EncodeRune(dst[written:], r)
		read += size
	}
	return written, read, nil
}

// plainPrefix counts the leading bytes that are ASCII and not CR, eight at a time.
func plainPrefix(b []byte) int {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	n := 0
	for ; n+8 <= len(b); n += 8 {
		word := binary.LittleEndian.Uint64(b[n:])
		if (word|((word^'\r'*ones)-ones))&highs != 0 {
			break
		}
	}
	for n < len(b) && b[n] < utf8.RuneSelf && b[n] != '\r' {
		n++
	}
	return n
}
