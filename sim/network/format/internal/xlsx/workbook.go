// Package xlsx streams the sheets of an Excel workbook (ECMA-376) as CSV.
package xlsx

import (
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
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
	// Sheets are the visible sheets that matter, in order. Each opens as comma-separated text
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
	err := w.read("xl/_rels/workbook.xml.rels", func(_ *text.XML, e text.Element) error {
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
	var names, parts []string
	err = w.read(workbookPart, func(x *text.XML, _ text.Element) error {
		return x.Children(func(e text.Element) error {
			part, state := targets[e.Get("id")], e.Get("state")
			if e.Name == "sheet" && strings.Contains(part, "worksheets/") && (state == "" || state == "visible") && len(parts) < maxSheets {
				names, parts = append(names, e.Get("name")), append(parts, part)
			}
			return nil
		})
	})
	if err == nil {
		err = w.readStrings()
	}
	if err != nil {
		return nil, err
	}
	w.addSheets(names, parts)
	return w, nil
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

// addSheets lists the sheets that hold a table or nodes or, if none does, all of
// them. All have the same size, so that the first is preferred to the largest.
func (w *Workbook) addSheets(names, parts []string) {
	var others []archive.Member
	for i, part := range parts {
		m := archive.Member{Name: names[i], Size: 1, Open: func() (io.Reader, error) { return w.openSheet(part), nil }}
		if w.holdsTable(part) || strings.Contains(strings.ToLower(names[i]), "node") {
			w.Sheets = append(w.Sheets, m)
		} else {
			others = append(others, m)
		}
	}
	if w.Sheets == nil {
		w.Sheets = others
	}
}

// holdsTable tells a table from an empty sheet or a cover with lines of text. A
// sheet that is large or broken counts as a table, to be read or refused in full.
func (w *Workbook) holdsTable(part string) bool {
	if w.parts[part].Size > 32<<10 {
		return true
	}
	return w.eachRow(part, func(line []byte) bool { return !twoCells.Match(line) }) != nil
}

var twoCells = regexp.MustCompile(`",+"`)
