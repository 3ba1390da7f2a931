package text

import (
	"bytes"
	"math"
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
	case "", "na", "n/a", "nan", "null", "none", "<na>", "-", ".", "?", `\n`,
		"#n/a", "#ref!", "#value!", "#div/0!", "#name?", "#num!":
		return true
	}
	return false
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
	digits := strconv.Itoa(n)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits + " " + noun
}
