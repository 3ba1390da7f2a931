package text

import (
	"bufio"
	"errors"
	"io"
)

// Lines reads numbered lines of at most [MaxLine] bytes.
type Lines struct {
	Number int // of the line last returned, from 1

	r    *bufio.Reader
	long []byte
	err  error
}

// NewLines returns the lines of r, which ends them with line feeds.
func NewLines(r io.Reader) *Lines {
	return &Lines{r: bufio.NewReaderSize(r, 32<<10)}
}

// Next returns the next line without its end, valid until the next call. It
// returns false at the end of the text or on an error.
func (l *Lines) Next() ([]byte, bool) {
	if l.err != nil {
		return nil, false
	}
	line, err := l.r.ReadSlice('\n')
	if err != nil {
		l.long = append(l.long[:0], line...)
		for errors.Is(err, bufio.ErrBufferFull) {
			line, err = l.r.ReadSlice('\n')
			if l.long = append(l.long, line...); len(l.long) > MaxLine {
				err = TooLong(l.Number + 1)
			}
		}
		line, l.err = l.long, err
		if len(line) == 0 || l.Err() != nil {
			return nil, false
		}
	}
	l.Number++
	if err == nil {
		line = line[:len(line)-1]
	}
	return line, true
}

// Err returns the error that stopped Next, or nil at the end of the text.
func (l *Lines) Err() error {
	if errors.Is(l.err, io.EOF) {
		return nil
	}
	return l.err
}

// Fields appends to fields the parts of line between spaces, tabs and other
// control codes.
func Fields(fields [][]byte, line []byte) [][]byte {
	for i := 0; i < len(line); i++ {
		if line[i] > ' ' {
			start := i
			for i < len(line) && line[i] > ' ' {
				i++
			}
			fields = append(fields, line[start:i])
		}
	}
	return fields
}
