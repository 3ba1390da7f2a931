package format

import (
	"cmp"
	"slices"
	"strings"

	"sislab/sim/network/format/internal/table"
)

// DoubtMark starts each of a report's notes that a person should check. A study repeats those
// notes among the warnings of its result.
const DoubtMark = "Check the reading: "

// Report says how a file was read, for people to check.
type Report struct {
	// Format is the name, from [Formats], of the format that was read.
	Format string `json:"format"`
	// Notes are plain sentences that say what was done, with counts. Doubts come after [DoubtMark].
	Notes []string `json:"notes"`
	// Ambiguous is set if the content fits another reading about as well as the one taken,
	// or the graph looks misread. Show Reading, Preview and Alternatives then.
	Ambiguous bool `json:"ambiguous"`
	// Reading says how a table was understood, and why.
	Reading string `json:"reading,omitempty"`
	// Alternatives are other readings that a person can pick.
	Alternatives []Alternative `json:"alternatives,omitempty"`
	// Confirmation picks the reading that was taken, so that it is no longer in doubt. It is nil
	// if the doubt is of another kind.
	Confirmation *Alternative `json:"confirmation,omitempty"`
	// Preview holds a table's first rows as they were split, its header included.
	Preview [][]string `json:"preview,omitempty"`
	// Header says whether the first row of Preview was taken as column names.
	Header bool `json:"header,omitempty"`
	// Columns are the columns of Preview, numbered from 1, that gave the edges.
	Columns []int `json:"columns,omitempty"`

	// Directions says what shows that the edges have directions, whether or not they were
	// kept: "declared" if the file says so, "apparent" if it lists some pairs both ways and
	// others not, or the two ways with different weights; else it is empty.
	Directions string `json:"directions,omitempty"`
	// Weights lists what could give the edges weights, whether or not any were kept.
	Weights []WeightSource `json:"weights,omitempty"`
	// Times lists what could say when the edges are there, the likeliest first.
	Times []TimeSource `json:"times,omitempty"`
}

// Alternative is another reading of a file. To take it, copy its fields to the
// [Options] of the same names and read the file again.
type Alternative struct {
	Label   string   `json:"label"`
	Format  string   `json:"format"`
	Columns []string `json:"columns,omitempty"`
	Header  *bool    `json:"header,omitempty"`
	Where   string   `json:"where,omitempty"`
}

func (rd *reader) report(done bool) Report {
	t, d := rd.reading, rd.draft
	r := Report{
		Format: cmp.Or(rd.wrapper, rd.format.name), Notes: []string{}, Preview: t.Preview, Header: t.Header, Columns: t.Columns,
		Reading: strings.TrimSpace(t.Why + " " + strings.Join(d.Doubts, " ")), Ambiguous: t.Unsure || len(d.Doubts) > 0,
		Alternatives: rd.alternatives(), Directions: string(d.Directions), Weights: weightSources(d),
	}
	if t.Same != nil && d.Filters == nil {
		r.Confirmation = rd.alternative(*t.Same)
	}
	for _, source := range d.TimeSources {
		r.Times = append(r.Times, TimeSource(source))
	}
	if !done {
		return r
	}
	r.Notes = append(r.Notes, "Format: "+rd.format.title+".")
	if t.Unsure {
		r.Notes = append(r.Notes, DoubtMark+t.Why)
	}
	for _, note := range d.Notes {
		if slices.Contains(d.Doubts, note) {
			note = DoubtMark + note
		}
		r.Notes = append(r.Notes, note)
	}
	return r
}

// alternatives lists first the conditions that would settle a doubt.
func (rd *reader) alternatives() (all []Alternative) {
	t, o := rd.reading, rd.options
	for _, f := range rd.draft.Filters {
		same := Alternative{Label: f.Label, Format: o.Format, Columns: o.Columns, Header: o.Header, Where: f.Where}
		if t.Same != nil && t.Ends != nil { // to take it is to agree with the rest
			same.Columns, same.Header = t.Same.Columns, t.Same.Header
		}
		all = append(all, same)
	}
	for _, c := range t.Choices {
		if other := rd.alternative(c); other != nil {
			all = append(all, *other)
		}
	}
	return all
}

func (rd *reader) alternative(c table.Choice) *Alternative {
	a := Alternative{Label: c.Label, Format: string(c.Layout), Columns: c.Columns, Header: c.Header, Where: rd.options.Where}
	if rd.wrapper == "json" { // whose text is no table
		if a.Format = rd.wrapper; c.Layout != table.Edges || rd.reading.Ends == nil {
			return nil
		}
	}
	return &a
}
