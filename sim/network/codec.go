package network

import (
	"bufio"
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"math"

	"sislab/sim/internal/poll"
)

// The binary form is the magic, then unsigned varints, then a checksum:
//
//	version: 1 for a plain graph, else 2 and then 1 if it is directed + 2 if it is weighted
//	  + 4 if it has a record
//	number of classes; each one's degree and count
//	each node's origin
//	each node's neighbours: the first, then the gaps between them; or with weights,
//	  each neighbour and its weight, in 8 bytes, little-endian
//	the record, if any
//	0 without labels, or 1 + their number; each one's length and bytes
//	CRC-32C of all the above, 4 bytes, little-endian
const (
	magic        = "SISNET"
	plainVersion = 1
	codecVersion = 2

	directedBit, weightedBit, recordBit = 1, 2, 4
)

// ErrCorrupt is wrapped by the error that [ReadFrom] returns for bytes that are
// not a whole, undamaged graph.
var ErrCorrupt = errors.New("not an intact sislab network")

// WriteTo writes g with its labels in a compact, versioned and checksummed
// form that [ReadFrom] restores exactly. Equal graphs give equal bytes.
func (g *Graph) WriteTo(w io.Writer) (int64, error) {
	sink := &summingWriter{w: w}
	out := bufio.NewWriterSize(sink, 1<<16) // keeps its first error for Flush
	var scratch [binary.MaxVarintLen64]byte
	var failed error
	put := func(x int) { _, failed = out.Write(binary.AppendUvarint(scratch[:0], uint64(x))) }
	putFloat := func(x float64) { _, _ = out.Write(binary.LittleEndian.AppendUint64(scratch[:0], math.Float64bits(x))) }

	_, _ = out.WriteString(magic)
	if kind := g.kindBits(); kind == 0 {
		put(plainVersion)
	} else {
		put(codecVersion)
		put(kind)
	}
	put(len(g.classes))
	for _, c := range g.classes {
		put(c.Degree)
		put(c.Count)
	}
	for _, u := range g.origin {
		put(int(u))
	}
	for v := 0; v < g.Nodes() && failed == nil; v++ {
		var last uint32
		for i, neighbor := range g.Neighbors(v) {
			put(int(neighbor - last))
			if g.Weighted() {
				putFloat(g.lists.Weight(v, i))
			} else {
				last = neighbor
			}
		}
	}
	if g.record != nil {
		g.record.write(put, putFloat)
	}
	if g.labels == nil {
		put(0)
	} else {
		put(1 + len(g.labels))
	}
	for _, label := range g.labels {
		put(len(label))
		_, _ = out.WriteString(label)
	}
	if err := out.Flush(); err != nil {
		return sink.written, err
	}
	_, err := sink.Write(binary.LittleEndian.AppendUint32(nil, sink.sum))
	return sink.written, err
}

func (g *Graph) kindBits() int {
	return bitIf(g.directed, directedBit) | bitIf(g.Weighted(), weightedBit) | bitIf(g.record != nil, recordBit)
}

type summingWriter struct {
	w       io.Writer
	sum     uint32
	written int64
}

func (s *summingWriter) Write(p []byte) (int, error) {
	n, err := s.w.Write(p)
	s.sum = checksum(s.sum, p[:n])
	s.written += int64(n)
	return n, err
}

func checksum(sum uint32, p []byte) uint32 {
	return crc32.Update(sum, crc32.MakeTable(crc32.Castagnoli), p)
}

// ReadFrom reads r to its end and restores the graph that [Graph.WriteTo]
// wrote. It allocates in proportion to the bytes read, whatever they claim.
func ReadFrom(r io.Reader) (*Graph, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, fmt.Errorf("reading a network: %w", err)
	}
	if len(data) <= len(magic)+crc32.Size || !bytes.HasPrefix(data, []byte(magic)) {
		return nil, fmt.Errorf("%w: it does not start as one", ErrCorrupt)
	}
	body, sum := data[:len(data)-crc32.Size], data[len(data)-crc32.Size:]
	if checksum(0, body) != binary.LittleEndian.Uint32(sum) {
		return nil, fmt.Errorf("%w: it is cut short or damaged; load the original file again", ErrCorrupt)
	}
	d := decoder{rest: body[len(magic):]}
	kind := 0
	switch version := d.number(); version {
	case plainVersion:
	case codecVersion:
		if kind = d.number(); kind == 0 || kind > directedBit|weightedBit|recordBit || kind&(weightedBit|recordBit) == recordBit {
			return nil, fmt.Errorf("%w: it is of no known kind", ErrCorrupt)
		}
	default:
		return nil, fmt.Errorf("the network is stored in version %d of the format, and this sislab reads up to version %d: upgrade it",
			version, codecVersion)
	}
	g, err := d.graph(kind)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrCorrupt, err)
	}
	return g, nil
}

// decoder returns zeros once it has failed.
type decoder struct {
	rest   []byte
	failed bool
}

func (d *decoder) number() int {
	x, n := binary.Uvarint(d.rest)
	if n <= 0 || x > math.MaxUint32 {
		d.rest, d.failed = nil, true
		return 0
	}
	d.rest = d.rest[n:]
	return int(x)
}

func (d *decoder) float() float64 {
	const size = 8
	if d.fitting(size) == 0 {
		return 0
	}
	x := binary.LittleEndian.Uint64(d.rest)
	d.rest = d.rest[size:]
	return math.Float64frombits(x)
}

// fitting returns n if that many items of a byte or more can still follow.
func (d *decoder) fitting(n int) int {
	if n > len(d.rest) {
		d.rest, d.failed = nil, true
		return 0
	}
	return n
}

func (d *decoder) graph(kind int) (*Graph, error) {
	classes := make([]Class, d.fitting(d.number()))
	for i := range classes {
		classes[i] = Class{Degree: d.number(), Count: d.number()}
	}
	nodes, ends, err := checkClasses(classes)
	if err != nil {
		return nil, err
	}
	if nodes+ends > len(d.rest) {
		return nil, fmt.Errorf("it is too short for %d nodes and %d edges", nodes, ends/2)
	}
	g := &Graph{directed: kind&directedBit != 0}
	g.lists.allocate(kind&weightedBit != 0, ends)
	p := poll.New(context.Background())
	g.layOut(p, classes)
	sources := 0
	for v := range g.origin {
		g.origin[v] = uint32(d.number())
		sources = max(sources, g.Origin(v)+1)
	}
	for v := range nodes {
		var last uint32
		row := g.Neighbors(v)
		for i := range row {
			if row[i] = last + uint32(d.number()); g.Weighted() {
				g.Weights(v)[i] = d.float()
			} else {
				last = row[i]
			}
		}
	}
	if kind&recordBit != 0 {
		if g.record, err = d.record(g); err != nil {
			return nil, err
		}
	}
	g.labels = d.labels()
	if d.failed || len(d.rest) > 0 || g.labels != nil && len(g.labels) < sources {
		return nil, errors.New("its parts do not fit together")
	}
	if err := g.checkRows(p); err != nil || g.record == nil {
		return g, err
	}
	return g, g.checkRecord()
}

func (d *decoder) labels() []string {
	count := d.number()
	if count == 0 {
		return nil
	}
	labels := make([]string, d.fitting(count-1))
	for i := range labels {
		n := d.fitting(d.number())
		labels[i], d.rest = string(d.rest[:n]), d.rest[n:]
	}
	return labels
}
