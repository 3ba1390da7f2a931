package format

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"sislab/sim/network"
	"sislab/sim/network/format/internal/archive"
	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/table"
	"sislab/sim/network/format/internal/text"
)

// Read reads a network file in one pass, in time and memory linear in its size.
// A zip or tar file over 16 MiB is first copied to a temporary file.
//
// An error names the line, the cause and the mend, and wraps [ErrTooLarge] if a
// limit was passed. With an error in a table, the report still has the preview
// and the alternatives.
func Read(ctx context.Context, r io.Reader, o Options) (*network.Graph, Report, error) {
	limits := o.Limits.withDefaults()
	rd := reader{
		options:  o,
		unpacker: archive.New(ctx, limits.Bytes, limits.UnpackedBytes),
		draft:    draft.New(limits.Nodes, limits.Edges, draft.Keep{Directed: o.Directed, Weights: strings.TrimSpace(o.Weights), Times: (*draft.Times)(o.Times)}),
	}
	defer rd.unpacker.Close()
	if o.Format != "" {
		var err error
		if rd.format, err = formatNamed(strings.ToLower(o.Format)); err != nil {
			return nil, Report{}, err
		}
	}
	var g *network.Graph
	err := rd.readFile(rd.unpacker.Input(r), o.Name, 0)
	if err == nil {
		g, err = rd.draft.Finish(ctx)
	}
	return g, rd.report(err == nil), err
}

// DecodeText returns text as UTF-8 with line feeds and without a byte-order mark,
// from any of the encodings that [Read] knows.
func DecodeText(data []byte) ([]byte, error) {
	source, err := text.Open(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(source)
}

// reader is one call of [Read].
type reader struct {
	options  Options
	unpacker *archive.Unpacker
	draft    *draft.Draft

	format  format // as asked for, then as read
	reading table.Reading
	inSheet bool
	inPart  bool
}

// readText reads a file that is not packed.
func (rd *reader) readText(r io.Reader, name string) error {
	source, err := text.Open(r)
	if err != nil {
		return err
	}
	found, err := rd.formatOf(source)
	switch {
	case err != nil:
	case found.read == nil:
		err = rd.readTable(source, name)
	default:
		rd.format = found
		err = found.read(source, rd.draft)
	}
	if note := source.Note(); note != "" {
		rd.draft.Notef("%s", note)
	}
	return err
}

// formatOf returns the format to read source in; one without a reader is a table.
func (rd *reader) formatOf(source *text.Source) (format, error) {
	asked, layoutGiven := rd.format, len(rd.options.Columns) > 0 || rd.options.Header != nil && *rd.options.Header
	switch {
	case rd.inSheet && (asked.read == nil || asked.name == string(table.Edges)):
		return format{}, nil
	case asked.name == workbook:
		return format{}, errors.New("this is not an Excel workbook; choose another format, or let it be detected")
	case asked.name != "" && asked.name != string(table.Edges) && !source.Binary():
		return asked, nil
	}
	found, err := detect(source)
	if layoutGiven && (found.name == string(table.Edges) || err != nil && !source.Binary()) {
		return format{}, nil
	}
	if asked.name != "" && found.name != "" && found.name != asked.name {
		return format{}, fmt.Errorf("this is %s, not the format chosen; choose %s, or let it be detected", found.title, found.name)
	}
	return found, err
}

func (rd *reader) readTable(source *text.Source, name string) (err error) {
	o := table.Options{Name: name, Columns: rd.options.Columns, Header: rd.options.Header, Separator: rd.separator(), InSheet: rd.inSheet, Part: rd.inPart}
	if rd.format.name != workbook {
		o.Layout = table.Layout(rd.format.name)
	}
	rd.reading, err = table.Read(source, rd.draft, o)
	if read, unknown := formatNamed(string(rd.reading.Layout)); unknown == nil {
		rd.format = read
	}
	return err
}

func (rd *reader) separator() byte {
	if rd.inSheet {
		return ','
	}
	return 0
}

func (rd *reader) report(done bool) Report {
	t := rd.reading
	r := Report{
		Format: rd.format.name, Notes: []string{}, Reading: t.Why, Preview: t.Preview, Header: t.Header, Columns: t.Columns,
		Ambiguous:  t.Unsure || len(rd.draft.Doubts) > 0,
		Directions: string(rd.draft.Directions), Weights: weightSources(rd.draft),
	}
	for _, source := range rd.draft.TimeSources {
		r.Times = append(r.Times, TimeSource(source))
	}
	if rd.inSheet {
		r.Format = workbook
	}
	if done {
		r.Notes = append(r.Notes, "Format: "+rd.format.title+".")
		if t.Unsure { // notes travel with a result, and the reading does not
			r.Notes = append(r.Notes, t.Why)
		}
		r.Notes = append(r.Notes, rd.draft.Notes...)
	}
	if len(rd.draft.Doubts) > 0 {
		r.Reading = strings.TrimSpace(r.Reading + " " + strings.Join(rd.draft.Doubts, " "))
	}
	for _, c := range t.Choices {
		r.Alternatives = append(r.Alternatives, Alternative{Label: c.Label, Format: string(c.Layout), Columns: c.Columns, Header: c.Header})
	}
	return r
}
