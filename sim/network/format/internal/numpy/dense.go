package numpy

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"strings"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

// mostColumns are as many as a list of edges has: the ends, a weight and two times.
const mostColumns = 5

// Read reads an .npy file. A matrix goes into d. A list of edges, E × 2 or 2 × E with any
// further values, is returned as CSV, to be read like any table.
func Read(r io.Reader, d *draft.Draft) (table io.Reader, err error) {
	a, err := open(r)
	if err != nil {
		return nil, err
	}
	if len(a.shape) != 2 || a.size == 0 {
		return nil, fmt.Errorf("the array has the shape %v; save an N × N matrix, or E × 2 edges", a.shape)
	}
	rows, columns := a.shape[0], a.shape[1]
	if rows == columns && !a.holdsText() || min(rows, columns) > mostColumns {
		return nil, a.matrix(d)
	}
	turned := rows < columns && (rows > 1 || columns > mostColumns)
	if turned {
		rows, columns = columns, rows
	}
	if err := d.Allow(0, int64(rows)); err != nil {
		return nil, err
	}
	if turned != a.Header.Descr.Fortran {
		return a.byColumns(rows)
	}
	return a.byRows(columns)
}

func (a *array) matrix(d *draft.Draft) error {
	var m draft.Matrix
	rows, columns, at := a.shape[0], a.shape[1], 0
	err := a.eachNumber(func(x float64) error {
		row, column := at/columns, at%columns
		if a.Header.Descr.Fortran {
			row, column = at%rows, at/rows
		}
		at++
		return set(&m, d, row, column, x)
	})
	if err != nil {
		return err
	}
	return link(&m, d, rows, columns)
}

// set takes NaN and infinity as no link.
func set(m *draft.Matrix, d *draft.Draft, row, column int, x float64) error {
	if x == 0 || math.IsNaN(x) || math.IsInf(x, 0) {
		return nil
	}
	m.Set(row, column, x, 0)
	return d.Allow(0, int64(m.Len()))
}

// link adds the nodes, which count from 0 as in Python, and the edges.
func link(m *draft.Matrix, d *draft.Draft, rows, columns int) error {
	left, err := d.Counted(draft.Left, 0, rows, m.Len())
	if err != nil {
		return err
	}
	if rows == columns {
		return d.Square(m, left)
	}
	right, err := d.Counted(draft.Right, 0, columns, m.Len())
	if err != nil {
		return err
	}
	d.Notef("The matrix has %s and %s, so it is two-mode: they are different nodes.", text.Count(rows, "row"), text.Count(columns, "column"))
	return d.Join(m, left, right)
}

// byRows writes elements that are stored edge by edge.
func (a *array) byRows(width int) (io.Reader, error) {
	var saved bytes.Buffer
	out := csv.NewWriter(&saved)
	var cells []string
	err := a.eachCell(func(cell string) error {
		if cells = append(cells, cell); len(cells) < width {
			return nil
		}
		defer func() { cells = cells[:0] }()
		return out.Write(cells)
	})
	out.Flush()
	return &saved, err
}

// byColumns writes elements that are stored column by column.
func (a *array) byColumns(edges int) (io.Reader, error) {
	const mark = "\x00" // which NumPy's strings lack
	var columns []*bytes.Buffer
	at := 0
	err := a.eachCell(func(cell string) error {
		if at%edges == 0 {
			columns = append(columns, new(bytes.Buffer))
		}
		at++
		_, err := columns[len(columns)-1].WriteString(strings.ReplaceAll(cell, mark, "") + mark)
		return err
	})
	var saved bytes.Buffer
	out, cells := csv.NewWriter(&saved), make([]string, len(columns))
	for i := 0; i < edges && err == nil; i++ {
		for c, column := range columns {
			cell, _ := column.ReadString(mark[0]) // each has as many
			cells[c] = strings.TrimSuffix(cell, mark)
		}
		err = out.Write(cells)
	}
	out.Flush()
	return &saved, err
}
