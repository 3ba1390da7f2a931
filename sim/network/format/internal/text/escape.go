package text

import (
	"fmt"
	"net/url"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Escape spells any label as one word that every tool leaves alone: spaces,
// separators, quotes, comment marks and invisible characters become %XX, as in a
// URL. The empty label is a lone %.
func Escape(label string) string {
	if label == "" {
		return "%"
	}
	if !strings.ContainsFunc(label, needsEscape) {
		return label
	}
	var word strings.Builder
	for label != "" {
		r, size := utf8.DecodeRuneInString(label)
		if needsEscape(r) {
			for _, c := range []byte(label[:size]) {
				fmt.Fprintf(&word, "%%%02X", c)
			}
		} else {
			word.WriteRune(r)
		}
		label = label[size:]
	}
	return word.String()
}

func needsEscape(r rune) bool {
	switch r {
	case ' ', '%', '#', '"', ',', ';', utf8.RuneError:
		return true
	}
	return !unicode.IsPrint(r)
}

// Unescape undoes [Escape]. A word that Escape cannot have written stands for itself.
func Unescape(word string) string {
	if word == "%" {
		return ""
	}
	if label, err := url.PathUnescape(word); err == nil {
		return label
	}
	return word
}
