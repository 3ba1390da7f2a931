package syntax

import (
	"bytes"
	"errors"
	"io"
	"math/bits"
	"slices"

	"sislab/sim/network/format/internal/draft"
)

// sixBits is a line of McKay's graph6 or sparse6: six bits in each character, from ? up.
type sixBits struct {
	sparse bool
	nodes  int
	data   []byte
	at     int // the next bit
}

const (
	bitsPerByte = 6
	sixZero     = '?'
)

func (s *sixBits) left() int { return bitsPerByte*len(s.data) - s.at }

func (s *sixBits) take(count int) (n int) {
	for range min(count, s.left()) {
		n = n<<1 | int(s.data[s.at/bitsPerByte]-sixZero)>>(bitsPerByte-1-s.at%bitsPerByte)&1
		s.at++
	}
	return n
}

func openSixBits(line []byte) (s sixBits, ok bool) {
	line = bytes.TrimPrefix(bytes.TrimPrefix(line, []byte(">>graph6<<")), []byte(">>sparse6<<"))
	if s.data, s.sparse = bytes.CutPrefix(line, []byte(":")); len(s.data) == 0 || slices.ContainsFunc(s.data, func(c byte) bool { return c < sixZero || c > '~' }) {
		return s, false
	}
	// The count takes one character, or three after one ~, or six after two.
	marks := min(len(s.data)-len(bytes.TrimLeft(s.data, "~")), 2)
	s.take(marks * bitsPerByte)
	s.nodes = s.take(max(1, 3*marks) * bitsPerByte)
	const most = 1 << 31 // so that the pairs can be counted
	return s, s.nodes < most && (s.sparse || s.left()/bitsPerByte == (s.nodes*(s.nodes-1)/2+bitsPerByte-1)/bitsPerByte)
}

// IsGraph6 recognises a file whose lines are all graphs in graph6 or sparse6.
func IsGraph6(head []byte) bool {
	const fewestNodes = 5 // a word of two letters has the length of fewer
	if bytes.HasPrefix(head, []byte(">>graph6<<")) || bytes.HasPrefix(head, []byte(">>sparse6<<")) {
		return true
	}
	first, _, _ := bytes.Cut(head, []byte("\n"))
	return !slices.ContainsFunc(append(firstLines(head), first), func(line []byte) bool {
		s, ok := openSixBits(line)
		return !ok || s.nodes < fewestNodes
	})
}

// Graph6 reads the first of those graphs. Its nodes count from 0.
func Graph6(r io.Reader, d *draft.Draft) error {
	graphs := 0
	d.AllUndirected()
	err := eachLine(r, func(line []byte, _ int) error {
		if graphs++; graphs > 1 {
			return nil
		}
		s, ok := openSixBits(line)
		if !ok {
			return errors.New("this is no whole graph in graph6 or sparse6; check that it was saved in full, or choose another format")
		}
		nodes, err := d.Counted(draft.Left, 0, s.nodes, len(line))
		if err != nil {
			return err
		}
		return s.edges(func(u, v int) error { return d.Edge(nodes[u], nodes[v]) })
	})
	noteOtherGraphs(d, graphs)
	return err
}

func (s *sixBits) edges(add func(u, v int) error) (err error) {
	if s.sparse {
		// A bit says whether v moves on. The number after it is a neighbour of v or, if it is larger, the new v.
		width := max(1, bits.Len(uint(max(s.nodes-1, 0))))
		for v := 0; s.left() > width && err == nil; {
			v += s.take(1)
			if x := s.take(width); x > v {
				v = x
			} else if v < s.nodes {
				err = add(x, v)
			}
		}
		return err
	}
	for v := range s.nodes { // the upper half of the matrix, by columns
		for u := 0; u < v && err == nil; u++ {
			if s.take(1) == 1 {
				err = add(u, v)
			}
		}
	}
	return err
}
