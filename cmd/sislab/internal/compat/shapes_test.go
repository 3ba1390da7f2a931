package compat

import (
	"strings"
	"testing"
)

// messages has ' for `.
const messages = `
-- m/p --
package p
type part struct{ Runs int 'json:"runs"' }
type item struct{ X float64 'json:"x"' }
type own int
func (own) MarshalJSON() ([]byte, error) { return nil, nil }
func reply() any {
	return struct {
		*part
		ID string 'json:"id"'
		Size int 'json:"size"'
		SE *float64 'json:"se"'
		Note string 'json:"note,omitempty"'
		Items []item 'json:"items"'
		ByName map[string]bool 'json:"by_name"'
		Own own 'json:"own"'
	}{}
}
`

func TestShapeBreaks(t *testing.T) {
	describe := func(source string) (Facts, error) {
		facts := Facts{}
		return facts, facts.AddShapes(moduleOf(t, strings.ReplaceAll(source, "'", "`")), Shape{"Reply", "m", "id"})
	}
	released, err := describe(messages)
	if err != nil {
		t.Fatal(err)
	}
	for _, e := range []edit{
		{"*part", "*part; Added []int", ""},
		{"Size int", "Count int64", ""},
		{"part", "renamed", ""},
		{"*part", "part", ""},
		{"SE *", "SE ", ""},
		{",omitempty", "", ""},

		{`"id"`, `"key"`, "Reply: no struct"},
		{`"size"`, `"nodes"`, "Reply .size is gone"},
		{`"size"`, `"-"`, "Reply .size is gone"},
		{`"x"`, `"y"`, "Reply .items[].x is gone"},
		{"Size int", "Size float64", "was integer, and is now number"},
		{"Size int", "Size *int", "is now integer, or null"},
		{`"size"`, `"size,omitzero"`, "is now integer, or absent"},
		{`"size"`, `"size,string"`, "is now integer in quotes"},
		{`"se"`, `"se,omitempty"`, "is now number, or absent"},
		{`"runs"`, `"runs,omitempty"`, "Reply .runs was"},
		{"*part", "*part; Shadow string 'json:\"runs\"'", "is now string"},
		{"[]item", "[]*item", "array of (object, or null)"},
		{"]bool", "]int", "map of (integer)"},
		{"MarshalJSON", "Other", "Reply .own was"},
	} {
		now, err := describe(e.apply(t, messages))
		breaks := now.Breaks(released.String())
		if err != nil {
			breaks = []string{err.Error()}
		}
		e.check(t, breaks)
	}
}
