// Package numpy reads NumPy's arrays and SciPy's sparse matrices. It never unpickles: an array
// of Python objects is refused by its header.
package numpy

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"codeberg.org/sbinet/npyio/npy"

	"sislab/sim/network/format/internal/text"
)

// Magic starts every .npy file.
const Magic = "\x93NUMPY"

// array is an .npy file whose header has been read.
type array struct {
	*npy.Reader
	kind  string // such as i4, f8 or U12
	shape []int
	size  int
}

// plainHeader is what NumPy writes for numbers and strings. npyio takes the header on trust.
var plainHeader = regexp.MustCompile(`^\{'descr': '[<>|=]?([biuf][1248]|[SU][1-9]\d{0,3})', 'fortran_order': (?:True|False), 'shape': \([\d, ]*\), \} *\n$`)

func open(r io.Reader) (*array, error) {
	const (
		longestHeader = 4096
		mostElements  = 1 << 40
	)
	buffered := bufio.NewReaderSize(uncut{r}, longestHeader)
	head, _ := buffered.Peek(longestHeader) // an error comes again with the next read
	header := headerIn(string(head))
	m := plainHeader.FindStringSubmatch(header)
	switch {
	case strings.Contains(header, "'|O'"):
		return nil, errors.New("the array holds Python objects, which only unpickling could read, and that runs code; save numbers or strings, and a sparse matrix with scipy.sparse.save_npz")
	case m == nil:
		return nil, errors.New("this is no whole NumPy array of plain numbers or strings; save it after astype(float), or as CSV")
	}
	reader, err := npy.NewReader(buffered)
	if err != nil {
		return nil, fmt.Errorf("the array's header is broken (%w); save it again", err)
	}
	a := &array{Reader: reader, kind: m[1], shape: reader.Header.Descr.Shape, size: 1}
	for _, n := range a.shape {
		if n > mostElements/max(a.size, 1) {
			return nil, text.TooLargef("the array's shape %v is beyond any that can be read", a.shape)
		}
		a.size *= n
	}
	return a, nil
}

// headerIn returns the dictionary after the magic, two bytes of version, and its length in two or four.
func headerIn(head string) string {
	rest, ok := strings.CutPrefix(head, Magic)
	if !ok || len(rest) < len("vvllll") {
		return ""
	}
	version, length := rest[0], int(rest[2])|int(rest[3])<<8
	if rest = rest[len("vvll"):]; version != 1 {
		rest, ok = strings.CutPrefix(rest, "\x00\x00")
	}
	if !ok || length > len(rest) {
		return ""
	}
	return rest[:length]
}

// uncut turns the end of the file into an error, which npyio would take for zeros.
type uncut struct{ io.Reader }

func (u uncut) Read(p []byte) (int, error) {
	n, err := u.Reader.Read(p)
	if errors.Is(err, io.EOF) {
		err = errCut
	}
	return n, err
}

var errCut = errors.New("the array ends too soon; check that it was saved in full")

func (a *array) holdsText() bool { return a.kind[0] == 'S' || a.kind[0] == 'U' }

// eachNumber visits the elements in the order in which they are stored.
func (a *array) eachNumber(visit func(float64) error) error {
	switch a.kind {
	case "b1":
		return inChunks(a, func(yes bool) error { return visit(map[bool]float64{true: 1}[yes]) })
	case "f4":
		return inChunks(a, func(x float32) error { return visit(shortest(x)) })
	case "f8":
		return inChunks(a, visit)
	}
	read, ok := map[string]func(*array, func(float64) error) error{
		"i1": wholes[int8], "i2": wholes[int16], "i4": wholes[int32], "i8": wholes[int64],
		"u1": wholes[uint8], "u2": wholes[uint16], "u4": wholes[uint32], "u8": wholes[uint64],
	}[a.kind]
	if !ok {
		return fmt.Errorf("an array of the type %s is not read here; save it after astype(float)", a.kind)
	}
	return read(a, visit)
}

func wholes[T int8 | int16 | int32 | int64 | uint8 | uint16 | uint32 | uint64](a *array, visit func(float64) error) error {
	return inChunks(a, func(n T) error { return visit(float64(n)) })
}

// shortest returns the number that x prints as: 0.1, and not 0.10000000149.
func shortest(x float32) float64 {
	if x == float32(int32(x)) {
		return float64(x)
	}
	y, _ := strconv.ParseFloat(strconv.FormatFloat(float64(x), 'g', -1, 32), 64)
	return y
}

// eachCell visits the elements as text. Ids of 64 bits keep all their digits.
func (a *array) eachCell(visit func(string) error) error {
	switch {
	case a.kind == "i8":
		return inChunks(a, func(n int64) error { return visit(strconv.FormatInt(n, 10)) })
	case a.kind == "u8":
		return inChunks(a, func(n uint64) error { return visit(strconv.FormatUint(n, 10)) })
	case !a.holdsText():
		return a.eachNumber(func(x float64) error { return visit(strconv.FormatFloat(x, 'f', -1, 64)) })
	}
	for range a.size {
		var cell string
		if err := a.Read(&cell); err != nil {
			return err
		}
		if err := visit(cell); err != nil {
			return err
		}
	}
	return nil
}

// inChunks takes no more memory than the file has shown that it fills.
func inChunks[T any](a *array, visit func(T) error) error {
	const chunkSize = 1 << 14
	buffer := make([]T, min(a.size, chunkSize))
	for left := a.size; left > 0; left -= chunkSize {
		chunk := buffer[:min(left, chunkSize)]
		if err := a.Read(&chunk); err != nil {
			return err
		}
		for _, x := range chunk {
			if err := visit(x); err != nil {
				return err
			}
		}
	}
	return nil
}
