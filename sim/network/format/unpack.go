package format

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"sislab/sim/network/format/internal/archive"
	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/table"
	"sislab/sim/network/format/internal/text"
	"sislab/sim/network/format/internal/xlsx"
)

// maxLayers is how often a file may be packed: a gzip in a tar in a bzip2, and one more.
const maxLayers = 4

// readFile reads a file that lies under some layers of packing.
func (rd *reader) readFile(r io.Reader, name string, layers int) error {
	content, err := rd.unpacker.Open(r)
	switch {
	case err != nil:
		return err
	case content.Packing == "":
		return rd.readText(content.Stream, name)
	case layers == maxLayers:
		return text.TooLargef("the file is packed more than %d times over; unpack it first", maxLayers)
	case content.Stream != nil:
		rd.draft.Notef("Unpacked the %s file.", content.Packing)
		return rd.readFile(content.Stream, name, layers+1)
	case xlsx.Is(content.Members):
		book, err := xlsx.Open(content.Members)
		if err != nil {
			return err
		}
		defer book.Close()
		rd.inSheet = true
		return rd.readBundle(book.Sheets, "workbook", layers)
	case slices.ContainsFunc(content.Members, func(m archive.Member) bool { return m.Name == "[Content_Types].xml" || m.Name == "mimetype" }):
		return errors.New("this is an office document but not an .xlsx workbook; save its table as .xlsx or CSV")
	}
	return rd.readBundle(content.Members, content.Packing+" file", layers)
}

// readBundle reads the file or sheet that holds the network, and the table of
// nodes beside it.
func (rd *reader) readBundle(members []archive.Member, kind string, layers int) error {
	choice, ok := archive.Pick(members)
	if !ok {
		return fmt.Errorf("the %s holds nothing that could be a network; check that it is the right one", kind)
	}
	read := rd.readChosen
	if rd.options.Times != nil && choice.Series != nil {
		read = rd.readSeries
	}
	if err := read(choice, kind, layers); err != nil {
		return err
	}
	if layout := rd.reading.Layout; choice.Nodes == nil || layout != table.Edges && layout != table.Contacts {
		return nil
	}
	if err := rd.readNodes(*choice.Nodes); err != nil {
		return fmt.Errorf("%s: %w", text.Quote(choice.Nodes.Name), err)
	}
	return nil
}

func (rd *reader) readChosen(choice archive.Choice, kind string, layers int) error {
	if name := text.Quote(choice.Network.Name); len(choice.Rivals) == 0 {
		rd.draft.Notef("Read %s from the %s.", name, kind)
	} else {
		rd.draft.Doubtf("Read %s from the %s, which also holds %s; to read another, save it by itself.", name, kind, listSome(choice.Rivals))
	}
	err := rd.readMember(choice.Network, layers)
	if choice.Series != nil {
		rd.draft.TimeSources = []draft.TimeSource{{Choice: draft.OwnTimes, Title: fmt.Sprintf("all %d files, as one record", len(choice.Series)), Likely: true}}
	}
	return err
}

// readSeries reads the files of one record, such as one for each day. The first settles the columns
// for all, and only its remarks and the others' doubts are kept.
func (rd *reader) readSeries(choice archive.Choice, kind string, layers int) error {
	d, series := rd.draft, choice.Series
	d.Notef("Read %d files from the %s as one record, from %s to %s.", len(series), kind, text.Quote(series[0].Name), text.Quote(series[len(series)-1].Name))
	rd.inPart = true
	var first table.Reading
	for i, m := range series {
		notes, doubts := len(d.Notes), len(d.Doubts)
		if err := rd.readMember(m, layers); err != nil {
			return err
		}
		if d.EndPart(m.Name); i == 0 {
			first, rd.options.Columns = rd.reading, nil
			for _, column := range first.Columns {
				rd.options.Columns = append(rd.options.Columns, strconv.Itoa(column))
			}
			continue
		}
		added := slices.Clone(d.Doubts[doubts:])
		d.Notes, d.Doubts = d.Notes[:notes], d.Doubts[:doubts]
		if len(added) > 0 && doubts < mostDoubts && !slices.Contains(d.Doubts, added[0]) {
			d.Doubtf("%s: %s", text.Quote(m.Name), added[0])
		}
	}
	rd.reading = first
	return nil
}

// mostDoubts are as many as a person will read.
const mostDoubts = 3

func (rd *reader) readMember(m archive.Member, layers int) error {
	r, err := m.Open()
	if err == nil {
		err = rd.readFile(r, m.Name, layers+1)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", text.Quote(m.Name), err)
	}
	return nil
}

func listSome(names []string) string {
	var quoted []string
	for _, name := range names[:min(len(names), 3)] {
		quoted = append(quoted, text.Quote(name))
	}
	if more := len(names) - len(quoted); more > 0 {
		return fmt.Sprintf("%s and %d more", strings.Join(quoted, ", "), more)
	}
	return strings.Join(quoted, ", ")
}

func (rd *reader) readNodes(m archive.Member) error {
	r, err := m.Open()
	if err != nil {
		return err
	}
	source, err := text.Open(r)
	if err != nil {
		return err
	}
	before, used := rd.draft.Nodes(), false
	if !source.Binary() {
		used, err = table.ReadNodes(source, rd.draft, rd.separator())
	}
	if used {
		rd.draft.Notef("Took the nodes from %s, which adds %d without edges.", text.Quote(m.Name), rd.draft.Nodes()-before)
	} else {
		rd.draft.Notef("Ignored %s: none of its columns holds the edges' ids.", text.Quote(m.Name))
	}
	return err
}
