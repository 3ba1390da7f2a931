package format

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"sislab/sim/network"
	"sislab/sim/network/format/internal/archive"
	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/numpy"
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
	where := strings.TrimSpace(o.Where)
	conditions, err := draft.ParseWhere(where)
	if err != nil {
		return nil, Report{}, err
	}
	limits := o.Limits.withDefaults()
	keep := draft.Keep{Directed: o.Directed, Weights: strings.TrimSpace(o.Weights), Times: (*draft.Times)(o.Times), Where: conditions, WhereText: where}
	rd := reader{options: o, unpacker: archive.New(ctx, limits.Bytes, limits.UnpackedBytes), draft: draft.New(limits.Nodes, limits.Edges, keep)}
	defer rd.unpacker.Close()
	rd.watchMemory()
	if o.Format != "" {
		if rd.asked, err = formatNamed(strings.ToLower(o.Format)); err != nil {
			return nil, Report{}, err
		}
		rd.format = rd.asked
	}
	var g *network.Graph
	err = rd.readFile(rd.unpacker.Input(r), o.Name, 0)
	if err == nil {
		g, err = rd.draft.Finish(ctx)
	}
	if rd.room.err != nil { // a parser may have put it in words of its own, or tried another way
		return nil, Report{}, rd.room.err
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
	room     room

	asked   format
	format  format // as read
	reading table.Reading
	wrapper string         // the format that a table came in, if any
	inPart  bool           // of a series of files
	first   *table.Reading // of that series, once it has been read
}

// readPlain reads a file that is not packed.
func (rd *reader) readPlain(r io.Reader, name string) error {
	buffered := bufio.NewReader(r)
	if magic, _ := buffered.Peek(len(numpy.Magic)); string(magic) == numpy.Magic { // an error comes again with the next read
		rd.format, _ = formatNamed(arrays)
		return rd.parse(numpy.Read, buffered, name)
	}
	source, err := text.Open(buffered)
	if err != nil {
		return err
	}
	found, err := rd.formatOf(source, name)
	switch {
	case err != nil:
	case found.read == nil:
		err = rd.readTable(source, name)
	default:
		rd.format = found
		err = rd.parse(found.read, source, name)
	}
	if note := source.Note(); note != "" {
		rd.draft.Notef("%s", note)
	}
	return err
}

func (rd *reader) parse(read parser, r io.Reader, name string) error {
	if err := rd.askForRoom(); err != nil { // now that the format is known
		return err
	}
	csv, err := read(r, rd.draft)
	if err != nil || csv == nil {
		return err
	}
	source, err := text.Open(csv)
	if err != nil {
		return err
	}
	rd.wrapper = rd.format.name
	return rd.readTable(source, name)
}

// formatOf returns the format to read source in; one without a reader is a table.
func (rd *reader) formatOf(source *text.Source, name string) (format, error) {
	asked, layoutGiven := rd.asked, len(rd.options.Columns) > 0 || rd.options.Header != nil && *rd.options.Header
	edgeList := asked.name == string(table.Edges)
	switch {
	case rd.wrapper == workbook && (asked.read == nil || edgeList):
		return format{}, nil
	case asked.name == workbook || asked.name == arrays:
		return format{}, fmt.Errorf("this is no %s; choose another format, or let it be detected", asked.title)
	case asked.name != "" && !edgeList && !source.Binary():
		return asked, nil
	}
	found, err := detect(source, name)
	if layoutGiven && (found.likeTable || err != nil && !source.Binary()) || edgeList && found.fits != nil {
		return format{}, nil
	}
	if asked.name != "" && found.name != "" && found.name != asked.name {
		return format{}, fmt.Errorf("this is %s, not the format chosen; choose %s, or let it be detected", found.title, found.name)
	}
	return found, err
}

func (rd *reader) readTable(source *text.Source, name string) (err error) {
	o := table.Options{
		Name: name, Columns: rd.options.Columns, Header: rd.options.Header, Separator: rd.separator(),
		InSheet: rd.wrapper == workbook, Part: rd.inPart, First: rd.first,
	}
	if rd.asked.name != rd.wrapper {
		o.Layout = table.Layout(rd.asked.name)
	}
	if rd.wrapper == arrays {
		o.Header = cmp.Or(o.Header, new(false))
	}
	rd.reading, err = table.Read(source, rd.draft, o)
	if read, unknown := formatNamed(string(rd.reading.Layout)); unknown == nil {
		rd.format = read
	}
	return err
}

func (rd *reader) separator() byte {
	if rd.wrapper != "" {
		return ','
	}
	return 0
}
