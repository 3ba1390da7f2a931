package describe

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"sislab/sim/network/format"
)

const (
	previewRows    = 6
	previewColumns = 8
)

// Choice says how a reading is picked.
type Choice struct {
	how   string
	spell func(format.Alternative) string
}

// AsFlags picks a reading on the command line of "sislab info".
func AsFlags() Choice { return Choice{"add", flags} }

// AsFields picks a reading in a study.
func AsFields() Choice { return Choice{`add to the study's "network"`, fields} }

// Doubt shows how a file was read, and how to read it otherwise.
func Doubt(r format.Report, choice Choice) string {
	var p page
	if r.Ambiguous {
		p.heading("Warning: check how this file was read. " + r.Reading)
	}
	if len(r.Preview) > 0 {
		p.heading("Its first rows; * marks the columns taken as the nodes:")
		p.preview(r)
	}
	if r.Confirmation != nil {
		p.heading("If that is right, " + choice.how + ":")
		p.row(choice.spell(*r.Confirmation))
	}
	if len(r.Alternatives) > 0 {
		p.heading("For another reading, " + choice.how + ":")
	}
	for _, a := range r.Alternatives {
		p.row(choice.spell(a), a.Label)
	}
	return "\n" + p.String() + "\n"
}

func (p *page) preview(r format.Report) {
	rows, width := r.Preview[:min(len(r.Preview), previewRows)], 0
	for _, row := range rows {
		width = max(width, len(row))
	}
	numbers := make([]string, width)
	for i := range numbers {
		if numbers[i] = fmt.Sprintf("[%d]", i+1); slices.Contains(r.Columns, i+1) {
			numbers[i] += "*"
		}
	}
	for _, row := range append([][]string{numbers}, rows...) {
		var cells []string
		for i, cell := range row {
			switch {
			case i < previewColumns || slices.Contains(r.Columns, i+1):
				cells = append(cells, clip(cell))
			case i == width-1:
				cells = append(cells, "…")
			}
		}
		p.row(cells...)
	}
}

func flags(a format.Alternative) string {
	var words []string
	if a.Format != "" {
		words = append(words, "--format", a.Format)
	}
	if len(a.Columns) > 0 {
		words = append(words, "--columns", shellQuote(strings.Join(a.Columns, ",")))
	}
	if a.Header != nil {
		words = append(words, fmt.Sprintf("--header=%t", *a.Header))
	}
	if a.Where != "" {
		words = append(words, "--where", shellQuote(a.Where))
	}
	return strings.Join(words, " ")
}

func shellQuote(word string) string {
	if regexp.MustCompile(`^[\w,.+-]+$`).MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

func fields(a format.Alternative) string {
	var object strings.Builder
	encoder := json.NewEncoder(&object)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(struct { // strings and a bool cannot fail
		Format  string   `json:"format,omitempty"`
		Columns []string `json:"columns,omitempty"`
		Header  *bool    `json:"header,omitempty"`
		Where   string   `json:"where,omitempty"`
	}{a.Format, a.Columns, a.Header, a.Where})
	return strings.TrimSuffix(strings.TrimPrefix(object.String(), "{"), "}\n")
}
