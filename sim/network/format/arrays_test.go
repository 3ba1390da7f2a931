package format_test

import (
	"encoding/binary"
	"fmt"
	"testing"

	"sislab/sim/network/format"
)

// npy spells an array as numpy.save does.
func npy(kind, shape string, fortran bool, data any) string {
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': %s, }  \n", kind, map[bool]string{false: "False", true: "True"}[fortran], shape)
	file := binary.LittleEndian.AppendUint16([]byte("\x93NUMPY\x01\x00"), uint16(len(header)))
	if raw, ok := data.(string); ok {
		data = []byte(raw)
	}
	var order binary.ByteOrder = binary.LittleEndian
	if kind[0] == '>' {
		order = binary.BigEndian
	}
	return string(must(binary.Append(append(file, header...), order, data)))
}

func bytesArray(data []byte) string { return npy("|i1", fmt.Sprintf("(%d,)", len(data)), false, data) }

const fromZero = "0~1|0~2|1~2|2~3"

func denseArrays() []specimen {
	return []specimen{
		{"matrix", npy("<f8", "(4, 4)", false, []float64{0, 1, 1, 0, 1, 0, 1, 0, 1, 1, 0, 1, 0, 0, 1, 0}), "numpy", fromZero},
		{"true and false", npy("|b1", "(4, 4)", true, []byte{0, 1, 1, 0, 1, 0, 1, 0, 1, 1, 0, 1, 0, 0, 1, 0}), "numpy", fromZero},
		{"E × 2", npy("<i8", "(4, 2)", false, []int64{1, 2, 2, 3, 1, 3, 3, 4}), "numpy", numbers},
		{"2 × E, big-endian", npy(">i4", "(2, 4)", false, []int32{1, 2, 1, 3, 2, 3, 3, 4}), "numpy", numbers},
		{"2 × E, by columns", npy("<u2", "(2, 4)", true, []uint16{1, 2, 2, 3, 1, 3, 3, 4}), "numpy", numbers},
		{"names", npy("<U3", "(4, 2)", false, []rune("annbobbobcy\x00anncy\x00cy\x00di\x00")), "numpy", names},
		{"ids of 64 bits", npy("<i8", "(1, 2)", false, []int64{1<<62 + 1, 1 << 62}), "numpy", "4611686018427387904~4611686018427387905"},
	}
}

func TestArrays(t *testing.T) { checkSpecimens(t, denseArrays()) }

// Each holds the arcs 0 → 1 of weight 2, 1 → 2 of weight 5 and 1 → 0 of weight 4.
func TestEveryKindOfMatrixLeadsFromRowToColumn(t *testing.T) {
	sparse := func(kind, data string, others ...string) string {
		return zipped(append([]string{"format.npy", npy("|S3", "()", false, kind), "shape.npy", bytesArray([]byte{3, 3}), "data.npy", data}, others...)...)
	}
	of := func(data ...byte) string { return bytesArray(data) }
	for name, content := range map[string]string{
		"by rows":    npy("|u1", "(3, 3)", false, []byte{0, 2, 0, 4, 0, 5, 0, 0, 0}),
		"by columns": npy("|u1", "(3, 3)", true, []byte{0, 4, 0, 2, 0, 0, 0, 5, 0}),
		"savez":      zipped("arr_0.npy", npy("|u1", "(3, 3)", false, []byte{0, 2, 0, 4, 0, 5, 0, 0, 0})),
		"csr":        sparse("csr", of(2, 4, 5, 0), "indptr.npy", of(0, 1, 3, 4), "indices.npy", of(1, 0, 2, 0)),
		"csc":        sparse("csc", of(4, 2, 5), "indptr.npy", of(0, 1, 2, 3), "indices.npy", of(1, 0, 1)),
		"coo":        sparse("coo", of(2, 5, 4), "row.npy", of(0, 1, 1), "col.npy", of(1, 2, 0)),
		"bsr":        sparse("bsr", npy("|i1", "(2, 1, 3)", false, []byte{0, 2, 0, 4, 0, 5}), "indptr.npy", of(0, 1, 2, 2), "indices.npy", of(0, 0)),
		"dia":        sparse("dia", npy("|i1", "(2, 3)", false, []byte{9, 2, 5, 4, 0, 9}), "offsets.npy", of(1, 255)),
	} {
		g, _, err := read(content, format.Options{Directed: true, Weights: "auto"})
		if err != nil || weighed(g) != "0>1:2|1>0:4|1>2:5" {
			t.Errorf("%s: %v, %v", name, g, err)
		}
	}
}
