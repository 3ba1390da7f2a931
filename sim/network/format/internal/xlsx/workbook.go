// Package xlsx streams the sheets of an Excel workbook (ECMA-376) as CSV.
package xlsx

import (
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"sislab/sim/network/format/internal/archive"
	"sislab/sim/network/format/internal/text"
)

const (
	workbookPart = "xl/workbook.xml"
	maxSheets    = 10_000
	// maxStrings bounds the memory of the shared strings, which cells refer to.
	maxStrings = 256 << 20
)

// Workbook is an open workbook. Close it when done.
type Workbook struct {
	// Sheets are the visible sheets in order. Each opens as comma-separated text
	// with one line for each row, so that line numbers are row numbers.
	Sheets []archive.Member

	parts   map[string]archive.Member
	strings []string
	stops   []func()
}

// Is says whether a zip file's members make a workbook.
func Is(members []archive.Member) bool {
	_, ok := index(members)[workbookPart]
	return ok
}

func index(members []archive.Member) map[string]archive.Member {
	parts := map[string]archive.Member{}
	for _, m := range members {
		parts[strings.ToLower(strings.ReplaceAll(m.Name, `\`, "/"))] = m
	}
	return parts
}

// Open reads a workbook's list of sheets and its shared strings.
func Open(members []archive.Member) (*Workbook, error) {
	w := &Workbook{parts: index(members)}
	targets := map[string]string{}
	err := w.read("xl/_rels/workbook.xml.rels", func(x *text.XML, e text.Element) error {
		target := e.Get("Target")
		if !strings.HasPrefix(target, "/") {
			target = path.Join("/xl", target)
		}
		target = strings.ToLower(target[1:])
		if _, ok := w.parts[target]; ok && len(targets) < maxSheets {
			targets[e.Get("Id")] = target
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	err = w.read(workbookPart, func(x *text.XML, e text.Element) error {
		return x.Children(func(e text.Element) error {
			part, state := targets[e.Get("id")], e.Get("state")
			if e.Name == "sheet" && strings.Contains(part, "worksheets/") && (state == "" || state == "visible") && len(w.Sheets) < maxSheets {
				w.Sheets = append(w.Sheets, w.sheet(e.Get("name"), part))
			}
			return nil
		})
	})
	if err != nil {
		return nil, err
	}
	return w, w.readStrings()
}

// Close releases the sheets that were opened and not read to their end.
func (w *Workbook) Close() {
	for _, stop := range w.stops {
		stop()
	}
}

// read visits the children of a part's root. A part that is absent has none.
func (w *Workbook) read(part string, visit func(*text.XML, text.Element) error) error {
	member, ok := w.parts[part]
	if !ok {
		return nil
	}
	r, err := member.Open()
	if err != nil {
		return err
	}
	source, err := text.Open(r)
	if err != nil {
		return err
	}
	x := text.NewXML(source)
	err = x.Children(func(text.Element) error {
		return x.Children(func(e text.Element) error { return visit(x, e) })
	})
	if err != nil {
		return fmt.Errorf("the workbook's part %s: %w", text.Quote(part), err)
	}
	return nil
}

func (w *Workbook) readStrings() error {
	total := 0
	return w.read("xl/sharedstrings.xml", func(x *text.XML, e text.Element) error {
		if e.Name != "si" {
			return nil
		}
		s, err := richText(x)
		if total += 16 + len(s); total > maxStrings {
			return text.TooLargef("more than %d MiB of text; save the sheet as CSV", maxStrings>>20)
		}
		w.strings = append(w.strings, string(s))
		return err
	})
}

// richText joins the runs of a string, without its phonetic guides.
func richText(x *text.XML) (joined []byte, err error) {
	err = x.Children(func(e text.Element) error {
		if e.Name != "t" && e.Name != "r" {
			return nil
		}
		run, err := x.Text("t")
		if joined = append(joined, run...); len(joined) > text.MaxLine {
			return text.TooLong(x.Line())
		}
		return err
	})
	return joined, err
}

var errStopped = errors.New("stopped")

// sheet returns a sheet as a member. Sheets without a value have size 0 and all
// others size 1, so that the first is preferred to the largest.
func (w *Workbook) sheet(name, part string) archive.Member {
	m := archive.Member{Name: name, Size: 1, Open: func() (io.Reader, error) { return w.openSheet(part), nil }}
	if w.parts[part].Size < 16<<10 {
		empty := true
		err := w.eachRow(part, func(line []byte) bool {
			empty = len(strings.Trim(string(line), ",\"\n")) == 0
			return empty
		})
		if empty && err == nil {
			m.Size = 0
		}
	}
	return m
}
