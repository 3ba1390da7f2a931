package format

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"sislab/sim/network/format/internal/archive"
	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/numpy"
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
		return rd.readPlain(content.Stream, name)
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
		rd.wrapper = workbook
		return rd.readBundle(book.Sheets, "workbook", layers)
	case slices.ContainsFunc(content.Members, func(m archive.Member) bool { return m.Name == "[Content_Types].xml" || m.Name == "mimetype" }):
		return errors.New("this is an office document but not an .xlsx workbook; save its table as .xlsx or CSV")
	}
	if matrix := numpy.FindSparse(content.Members); matrix != nil {
		rd.format, _ = formatNamed(arrays)
		return matrix.Read(rd.draft)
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
	if rd.readsTogether(choice) {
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

// readsTogether reports whether a series of files makes one network. Numbered sheets, and files
// with ids of their own, do so only as the moments of a record.
func (rd *reader) readsTogether(choice archive.Choice) bool {
	if choice.Series == nil || rd.inPart {
		return false
	}
	return rd.options.Times != nil || !archive.HasOwnIDs(choice.Network.Name) && (choice.Parts || rd.wrapper != workbook)
}

func (rd *reader) readChosen(choice archive.Choice, kind string, layers int) error {
	if name := text.Quote(choice.Network.Name); len(choice.Rivals) == 0 {
		rd.draft.Notef("Read %s from the %s.", name, kind)
	} else {
		rd.draft.Doubtf("Read %s from the %s, which also holds %s; to read another, save it by itself.", name, kind, listSome(choice.Rivals))
	}
	err := rd.readMember(choice.Network, layers)
	rd.offerSeries(choice.Series)
	return err
}

// offerSeries offers the files' names as their times, unless they have some.
func (rd *reader) offerSeries(series []archive.Member) {
	if d := rd.draft; series != nil && d.Keep.Times == nil && (len(d.TimeSources) == 0 || !d.TimeSources[0].Likely) {
		d.TimeSources = []draft.TimeSource{{Choice: draft.OwnTimes, Title: fmt.Sprintf("all %d files, as one record", len(series)), Likely: true}}
	}
}

// readSeries reads the parts of one network, such as a file for each day. The first settles the columns
// for those without a header, and only its remarks and the others' doubts are kept.
func (rd *reader) readSeries(choice archive.Choice, kind string, layers int) error {
	d, series := rd.draft, choice.Series
	read := fmt.Sprintf("Read %d files from the %s as one, from %s to %s", len(series), kind, text.Quote(series[0].Name), text.Quote(series[len(series)-1].Name))
	if choice.Parts || d.Keep.Times != nil {
		d.Notef("%s.", read)
	} else {
		d.Doubtf("%s; if each is a network of its own, save one by itself.", read)
	}
	rd.inPart = true
	for i, m := range series {
		notes, doubts := len(d.Notes), len(d.Doubts)
		if err := rd.readMember(m, layers); err != nil {
			return err
		}
		if d.EndPart(m.Name); i == 0 {
			rd.first = new(rd.reading)
			continue
		}
		if rd.reading.Layout != rd.first.Layout && (rd.reading.Ends == nil || rd.first.Ends == nil) {
			d.Doubtf("It is not laid out like the first file.")
		}
		added := slices.Clone(d.Doubts[doubts:])
		d.Notes, d.Doubts = d.Notes[:notes], d.Doubts[:doubts]
		if len(added) > 0 && doubts < mostDoubts && !slices.Contains(d.Doubts, added[0]) {
			d.Doubtf("%s: %s", text.Quote(m.Name), added[0])
		}
	}
	rd.reading = *rd.first
	rd.offerSeries(series)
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
