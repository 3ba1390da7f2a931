package numpy

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"sislab/sim/network/format/internal/archive"
	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

// Sparse is the arrays of an .npz file that make up a sparse matrix.
type Sparse struct {
	members []archive.Member
	prefix  string // of their names, as in adj_indptr

	d     *draft.Draft
	m     draft.Matrix
	shape [2]int
	err   error
}

// FindSparse returns the matrix among a zip file's members, or nil.
func FindSparse(members []archive.Member) *Sparse {
	for _, prefix := range []string{"", "adj_", "adj_matrix."} {
		s := &Sparse{members: members, prefix: prefix}
		if s.has("shape") && s.has("data") && (s.has("indptr") || s.has("row") || s.has("coords") || s.has("offsets")) {
			return s
		}
	}
	return nil
}

func (s *Sparse) find(name string) int {
	return slices.IndexFunc(s.members, func(m archive.Member) bool { return m.Name == s.prefix+name+".npy" })
}

func (s *Sparse) has(name string) bool { return s.find(name) >= 0 }

// visit opens one array. After the first error it does nothing.
func (s *Sparse) visit(name string, read func(*array) error) {
	at := s.find(name)
	if s.err != nil || at < 0 {
		s.err = cmp.Or(s.err, fmt.Errorf("the sparse matrix lacks its array %q; save it again with scipy.sparse.save_npz", name))
		return
	}
	r, err := s.members[at].Open()
	var a *array
	if err == nil {
		a, err = open(r)
	}
	if err == nil {
		err = read(a)
	}
	if err != nil {
		s.err = fmt.Errorf("%s: %w", text.Quote(s.members[at].Name), err)
	}
}

func (s *Sparse) numbers(name string) (values []float64, shape []int) {
	s.visit(name, func(a *array) error {
		const perEdge = 2 // the row and the column
		if err := s.d.Allow(0, int64(a.size/perEdge)); err != nil {
			return err
		}
		if shape = a.shape; a.Header.Descr.Fortran && len(shape) > 1 {
			return errBroken
		}
		return a.eachNumber(func(x float64) error {
			values = append(values, x)
			return nil
		})
	})
	return values, shape
}

var errBroken = errors.New("the sparse matrix's arrays do not fit each other; save it again, after tocsr()")

func (s *Sparse) set(row, column, x float64) {
	switch {
	case s.err != nil:
	case row >= 0 && row < float64(s.shape[0]) && column >= 0 && column < float64(s.shape[1]):
		s.err = set(&s.m, s.d, int(row), int(column), x)
	default:
		s.err = errBroken
	}
}

// Read reads a matrix that is stored as COO, CSR, CSC, BSR or DIA.
func (s *Sparse) Read(d *draft.Draft) error {
	s.d = d
	shape, _ := s.numbers("shape")
	data, blocks := s.numbers("data")
	const most = 1 << 32
	if s.err != nil || len(shape) != 2 || !(min(shape[0], shape[1]) >= 0 && max(shape[0], shape[1]) < most) {
		return cmp.Or(s.err, errBroken)
	}
	switch s.shape = [2]int{int(shape[0]), int(shape[1])}; {
	case s.has("indptr"):
		s.compressed(data, blocks)
	case s.has("offsets"):
		s.diagonals(data, blocks)
	default:
		s.coordinates(data)
	}
	if s.err != nil {
		return s.err
	}
	return link(&s.m, d, s.shape[0], s.shape[1])
}

func (s *Sparse) coordinates(data []float64) {
	var places []float64
	for _, name := range []string{"row", "col", "coords"} {
		if s.has(name) {
			own, _ := s.numbers(name)
			places = append(places, own...)
		}
	}
	if len(places) != 2*len(data) {
		s.err = cmp.Or(s.err, errBroken)
		return
	}
	for i, x := range data {
		s.set(places[i], places[len(data)+i], x)
	}
}

func (s *Sparse) compressed(data []float64, shape []int) {
	byColumns := false
	if s.has("format") {
		s.visit("format", func(a *array) error {
			return a.eachCell(func(name string) error {
				byColumns = strings.EqualFold(name, "csc")
				return nil
			})
		})
	}
	height, width := 1, 1 // of a block
	if len(shape) == len("nhw") {
		height, width = shape[1], shape[2]
	}
	starts, _ := s.numbers("indptr")
	indices, _ := s.numbers("indices")
	if len(starts) == 0 || starts[0] != 0 || !slices.IsSorted(starts) || starts[len(starts)-1] != float64(len(indices)) || len(data) == 0 && len(indices) > 0 || len(data) != len(indices)*height*width {
		s.err = cmp.Or(s.err, errBroken)
		return
	}
	major := 0
	for i, x := range data {
		entry, within := i/(height*width), i%(height*width)
		for starts[major+1] <= float64(entry) {
			major++
		}
		row, column := float64(major*height+within/width), indices[entry]*float64(width)+float64(within%width)
		if byColumns {
			row, column = column, row
		}
		s.set(row, column, x)
	}
}

// diagonals reads one row of data for each offset, by column. Its ends lie outside the matrix.
func (s *Sparse) diagonals(data []float64, shape []int) {
	offsets, _ := s.numbers("offsets")
	if len(shape) != 2 || shape[0] != len(offsets) {
		s.err = cmp.Or(s.err, errBroken)
		return
	}
	for i, x := range data {
		column := float64(i % shape[1])
		if row := column - offsets[i/shape[1]]; row >= 0 && row < float64(s.shape[0]) && column < float64(s.shape[1]) {
			s.set(row, column, x)
		}
	}
}
