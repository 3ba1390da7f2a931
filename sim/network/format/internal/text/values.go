package text

import (
	"bytes"
	"iter"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Natural parses a number as a computer writes it: up to 18 digits, without sign
// or leading zeros. It is the one spelling of its value.
func Natural[T string | []byte](s T) (int64, bool) {
	if len(s) == 0 || len(s) > 18 || s[0] == '0' && len(s) > 1 {
		return 0, false
	}
	var n int64
	for i := range len(s) {
		digit := s[i] - '0'
		if digit > 9 {
			return 0, false
		}
		n = 10*n + int64(digit)
	}
	return n, true
}

// Number parses a finite decimal number, with a point or a comma.
func Number[T string | []byte](s T) (float64, bool) {
	if n, ok := Natural(s); ok {
		return float64(n), true
	}
	for i := range len(s) {
		if c := s[i]; (c < '0' || c > '9') && strings.IndexByte("+-.,eE", c) < 0 {
			return 0, false
		}
	}
	x, err := strconv.ParseFloat(strings.Replace(string(s), ",", ".", 1), 64)
	return x, err == nil
}

// Amount is Number, but also takes true and yes as 1, and false and no as 0.
func Amount[T string | []byte](s T) (float64, bool) {
	if len(s) == 0 || s[0] <= '9' || len(s) > len("false") {
		return Number(s)
	}
	switch strings.ToLower(string(s)) {
	case "true", "yes":
		return 1, true
	case "false", "no":
		return 0, true
	}
	return 0, false
}

// PlainlyNotZero reports, without parsing it, that s starts as a number other than 0 does.
func PlainlyNotZero(s []byte) bool {
	for _, c := range s {
		if c != '0' && c != '.' && c != ',' && c != '-' {
			return '1' <= c && c <= '9'
		}
	}
	return false
}

// Whole parses a natural number in any spelling, such as 12.0 or 1.2e+01.
func Whole[T string | []byte](s T) (int64, bool) {
	if n, ok := Natural(s); ok {
		return n, true
	}
	end := len(s)
	for end > 0 && s[end-1] == '0' {
		end--
	}
	if end > 0 && end < len(s) && (s[end-1] == '.' || s[end-1] == ',') {
		if n, ok := Natural(s[:end-1]); ok {
			return n, true
		}
	}
	x, ok := Number(s)
	return int64(x), ok && x >= 0 && x < 1<<53 && x == math.Trunc(x)
}

// Missing says whether s is one of the usual marks for a missing value.
func Missing(s string) bool {
	switch strings.ToLower(s) {
	case "", "na", "n/a", "nan", "null", "none", "<na>", "-", ".", "?", `\n`, "inf", "-inf", "infinity", "∞",
		"#n/a", "#ref!", "#value!", "#div/0!", "#name?", "#num!":
		return true
	}
	return false
}

// dictionaryEntry matches 'weight': 2 and, as NumPy 2 prints it, 'weight': np.int64(2).
var dictionaryEntry = regexp.MustCompile(`['"]?(\w[\w ]*)['"]?:\s*(?:np\.\w+\()?(?:'([^']*)'|([^,}\s)]+))`)

// Dictionary returns the names and values in a dictionary as Python prints it.
func Dictionary(printed []byte) iter.Seq2[string, []byte] {
	return func(yield func(string, []byte) bool) {
		for _, entry := range dictionaryEntry.FindAllSubmatch(printed, -1) {
			if !yield(string(entry[1]), slices.Concat(entry[2], entry[3])) {
				return
			}
		}
	}
}

// Clean removes the differences between labels that people cannot see: space and
// control codes at either end, no-break spaces, decomposed accents, and the width
// of the digits in a number.
func Clean(label []byte) []byte {
	var bits byte
	for _, c := range label {
		bits |= c
	}
	if bits < utf8.RuneSelf && (len(label) == 0 || label[0] > ' ' && label[len(label)-1] > ' ') {
		return label
	}
	label = bytes.TrimFunc(label, func(r rune) bool {
		return r < ' ' || unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b'
	})
	if len(bytes.TrimLeft(label, "０１２３４５６７８９")) == 0 {
		return norm.NFKC.Bytes(label)
	}
	return norm.NFC.Bytes(bytes.ReplaceAll(label, []byte("\u00a0"), []byte(" ")))
}

// Quote puts a value from a file in a message, shortened if need be.
func Quote[T string | []byte](s T) string {
	if runes := []rune(string(s[:min(len(s), 200)])); len(runes) > 40 {
		return strconv.Quote(string(runes[:40]) + "…")
	}
	return strconv.Quote(string(s))
}

// Count writes "1 edge" or "1,200 edges".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Grouped(n) + " " + noun
}

// Grouped writes 1,200.
func Grouped(n int) string {
	digits := strconv.Itoa(n)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// FirstOn writes " (first on line 7)", or nothing for line 0.
func FirstOn(line int) string {
	if line == 0 {
		return ""
	}
	return " (first on line " + strconv.Itoa(line) + ")"
}

// Words cuts a name at its spaces, marks, digits and capitals: timeMs gives time and ms.
func Words(name string) []string {
	var spaced strings.Builder
	last := ' '
	for _, r := range name {
		if unicode.IsUpper(r) && unicode.IsLower(last) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		last = r
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) })
}
