package xlsx

import (
	"bytes"
	"fmt"
	"io"
	"iter"

	"sislab/sim/network/format/internal/text"
)

// What a sheet can hold.
const (
	maxRows    = 1 << 20
	maxColumns = 1 << 14
	// maxText bounds a sheet's text, which long shared strings can multiply.
	maxText = 256 << 20
)

// sheetReader pulls a sheet's lines as they are needed.
type sheetReader struct {
	next func() ([]byte, bool)
	line []byte
	err  error
}

func (w *Workbook) openSheet(part string) io.Reader {
	s := &sheetReader{}
	var stop func()
	s.next, stop = iter.Pull(func(yield func([]byte) bool) {
		if s.err = w.eachRow(part, yield); s.err == nil {
			s.err = io.EOF
		}
	})
	w.stops = append(w.stops, stop)
	return s
}

func (s *sheetReader) Read(p []byte) (int, error) {
	for len(s.line) == 0 {
		var more bool
		if s.line, more = s.next(); !more {
			return 0, s.err
		}
	}
	n := copy(p, s.line)
	s.line = s.line[n:]
	return n, nil
}

// eachRow yields each row as a line, after as many line ends as rows were left out.
func (w *Workbook) eachRow(part string, yield func(line []byte) bool) error {
	var line []byte
	rows, total, widest := int64(0), 0, 0
	return w.read(part, func(x *text.XML, e text.Element) error {
		if e.Name != "sheetData" {
			return nil
		}
		return x.Children(func(e text.Element) error {
			number, ok := text.Natural(e.Get("r"))
			if !ok || number <= rows {
				number = rows + 1
			}
			if number > maxRows || total > maxText {
				return text.TooLargef("the sheet has more than %d rows or %d MiB of text; save it as CSV", maxRows, maxText>>20)
			}
			line = append(line[:0], bytes.Repeat([]byte{'\n'}, int(number-rows-1))...)
			rows = number
			var cells int
			var err error
			if line, cells, err = w.appendRow(line, x); err != nil {
				return err
			}
			// A sheet leaves out the empty cells at the end of a row; CSV does not.
			widest = max(widest, cells)
			if cells > 0 {
				line = append(line, bytes.Repeat([]byte{','}, widest-cells)...)
			}
			line = append(line, '\n')
			if total += len(line); !yield(line) {
				return errStopped
			}
			return nil
		})
	})
}

// appendRow appends the cells up to the last that has a value, and counts them.
func (w *Workbook) appendRow(line []byte, x *text.XML) (longer []byte, cells int, err error) {
	column, start := 0, len(line)
	err = x.Children(func(e text.Element) error {
		if e.Name != "c" {
			return nil
		}
		column = max(column+1, columnNumber(e.Get("r")))
		if column > maxColumns || len(line)-start > text.MaxLine {
			return text.TooLargef("a row has more than %d columns or %d MiB of text; save the sheet as CSV", maxColumns, text.MaxLine>>20)
		}
		value, err := w.value(x, e.Get("t"))
		if len(value) == 0 {
			return err
		}
		line = append(line, bytes.Repeat([]byte{','}, column-max(cells, 1))...)
		line, cells = appendQuoted(line, value), column
		return err
	})
	return line, cells, err
}

func appendQuoted(line, value []byte) []byte {
	line = append(line, '"')
	for _, c := range value {
		switch c {
		case '"':
			line = append(line, '"', '"')
		case '\n', '\r':
			line = append(line, ' ')
		default:
			line = append(line, c)
		}
	}
	return append(line, '"')
}

// columnNumber returns 28 for "AB7", and 0 if there are no letters.
func columnNumber(reference string) (n int) {
	for i := 0; i < min(len(reference), 4) && reference[i] >= 'A' && reference[i] <= 'Z'; i++ {
		n = 26*n + int(reference[i]-'A') + 1
	}
	return n
}

// value reads a cell; of a formula, the result that was saved with it.
func (w *Workbook) value(x *text.XML, kind string) (value []byte, err error) {
	err = x.Children(func(e text.Element) (err error) {
		switch e.Name {
		case "v":
			value, err = x.Text("")
		case "is":
			value, err = richText(x)
		}
		return err
	})
	if err != nil || kind != "s" || len(value) == 0 {
		return value, err
	}
	if i, ok := text.Natural(value); ok && i < int64(len(w.strings)) {
		return []byte(w.strings[i]), nil
	}
	return nil, fmt.Errorf("a cell refers to the text %s, which is not there; save the workbook again", text.Quote(value))
}
