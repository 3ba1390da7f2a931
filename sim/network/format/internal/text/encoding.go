package text

import (
	"bytes"
	"regexp"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// detected is an encoding; the zero value is UTF-8.
type detected struct {
	name     string
	encoding encoding.Encoding
	mark     int // bytes of byte-order mark
	guessed  bool
}

var xmlEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)`)

func detectEncoding(head []byte) detected {
	little := utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM)
	big := utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)
	for _, m := range []struct {
		mark, name string
		encoding   encoding.Encoding
	}{
		{"\xef\xbb\xbf", "", nil},
		{"\xff\xfe\x00\x00", "UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{"\x00\x00\xfe\xff", "UTF-32", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{"\xff\xfe", "UTF-16", little},
		{"\xfe\xff", "UTF-16", big},
	} {
		if bytes.HasPrefix(head, []byte(m.mark)) {
			return detected{name: m.name, encoding: m.encoding, mark: len(m.mark)}
		}
	}
	// Separators and digits have a zero high byte in UTF-16, whatever the script.
	var zeros [2]int
	start := head[:min(len(head), 4096)]
	for i, c := range start {
		if c == 0 {
			zeros[i%2]++
		}
	}
	for parity, e := range []encoding.Encoding{big, little} {
		if n := zeros[parity]; n > 1 && n > len(start)/12 && n > 4*zeros[1-parity] {
			return detected{name: "UTF-16", encoding: e}
		}
	}
	return detectCodePage(head)
}

// detectCodePage believes the bytes before an XML declaration, which editors
// leave as it was when they save in another encoding.
func detectCodePage(head []byte) detected {
	valid, invalid, inWords := highBytes(head)
	if valid > 2*invalid {
		return detected{}
	}
	if m := xmlEncoding.FindSubmatch(head[:min(len(head), 200)]); m != nil && !bytes.HasPrefix(bytes.ToLower(m[1]), []byte("utf")) {
		if e, err := htmlindex.Get(string(m[1])); err == nil {
			return detected{name: string(m[1]), encoding: e}
		}
	}
	switch {
	case invalid == 0:
		return detected{}
	case inWords < 3 || inWords < (valid+invalid)/3:
		return detected{} // accents among Latin letters: the repairer reads Windows-1252
	}
	return guessScript(head)
}

// highBytes counts the bytes above ASCII that are and are not UTF-8, and those
// that follow another such byte.
func highBytes(head []byte) (valid, invalid, inWords int) {
	for i := 0; i < len(head); {
		if head[i] < utf8.RuneSelf {
			i++
			continue
		}
		if i > 0 && head[i-1] >= utf8.RuneSelf {
			inWords++
		}
		_, size := utf8.DecodeRune(head[i:])
		if size > 1 {
			valid += size
		} else if len(head) < headSize || utf8.FullRune(head[i:]) {
			invalid++
		}
		i += size
	}
	return valid, invalid, inWords
}

// guessScript returns the first Windows code page under which nearly all of the
// characters above ASCII are ordinary ones of its script.
func guessScript(head []byte) detected {
	cjk := func(r rune) bool { return r >= 0x3000 && r <= 0x30ff || r >= 0x4e00 && r <= 0x9fff }
	for _, page := range []struct {
		name     string
		encoding encoding.Encoding
		ordinary func(previous, r rune) bool
	}{
		{"Windows-1251", charmap.Windows1251, func(previous, r rune) bool {
			return (r >= 'А' && r <= 'я' || r == 'ё' || r == 'і') && (unicode.IsLower(r) || !unicode.IsLower(previous))
		}},
		{"Shift JIS", japanese.ShiftJIS, func(_, r rune) bool { return cjk(r) }},
		{"Windows-949", korean.EUCKR, func(_, r rune) bool { return unicode.Is(unicode.Hangul, r) }},
		{"GBK", simplifiedchinese.GBK, func(_, r rune) bool { return cjk(r) }},
	} {
		decoded, err := page.encoding.NewDecoder().Bytes(head)
		high, ordinary, previous := 0, 0, ' '
		for _, r := range string(decoded) {
			if r >= utf8.RuneSelf {
				high++
				if page.ordinary(previous, r) {
					ordinary++
				}
			}
			previous = r
		}
		if err == nil && 100*ordinary >= 95*high {
			return detected{name: page.name, encoding: page.encoding, guessed: true}
		}
	}
	return detected{}
}
