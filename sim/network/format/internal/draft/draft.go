// Package draft gathers the nodes, edges and remarks that a parser finds, within
// limits, and makes the graph from them.
package draft

import (
	"fmt"
	"slices"
	"strconv"

	"sislab/sim/network/format/internal/text"
)

// Draft is a network being read. Nodes are numbered from 0 as they first appear.
type Draft struct {
	Notes    []string // what was done, in sentences
	Doubts   []string // those notes that a person should check
	Directed bool     // the file says that its edges have directions
	Weighted int      // edges that came with a weight
	Timed    int      // edges that came with a time

	maxNodes, maxEdges int
	sides              [2]index
	ids                []id
	words              []string // the ids that are not numbers
	names              []string // by node, as far as any was given
	ends               []uint32
}

// Side is one of the two id spaces of a two-mode network. Other networks use Left.
type Side uint8

// The id spaces.
const (
	Left Side = iota
	Right
)

// index finds a node by its id. Numbers, the usual case, take no memory as text.
type index struct {
	numbers map[int64]uint32
	words   map[string]uint32
}

type id struct {
	key   int64 // the number, or ^i for words[i]
	side  Side
	named bool
}

// New returns an empty draft that refuses to grow beyond the given counts.
func New(maxNodes, maxEdges int) *Draft {
	d := &Draft{maxNodes: maxNodes, maxEdges: maxEdges}
	for i := range d.sides {
		d.sides[i] = index{numbers: map[int64]uint32{}, words: map[string]uint32{}}
	}
	return d
}

// Nodes returns the number of nodes so far.
func (d *Draft) Nodes() int { return len(d.ids) }

// Edges returns the number of edges so far, repeats and self-loops included.
func (d *Draft) Edges() int { return len(d.ends) / 2 }

// Node returns the node with this exact id, adding it if it is new.
func (d *Draft) Node(side Side, word []byte) uint32 {
	if n, ok := text.Natural(word); ok {
		return d.Numbered(side, n)
	}
	node, ok := d.sides[side].words[string(word)]
	if !ok {
		node = uint32(len(d.ids))
		d.ids = append(d.ids, id{key: ^int64(len(d.words)), side: side})
		d.words = append(d.words, string(word))
		d.sides[side].words[d.words[len(d.words)-1]] = node
	}
	return node
}

// Numbered is [Draft.Node] for an id that is a natural number.
func (d *Draft) Numbered(side Side, n int64) uint32 {
	node, ok := d.sides[side].numbers[n]
	if !ok {
		node = uint32(len(d.ids))
		d.ids = append(d.ids, id{key: n, side: side})
		d.sides[side].numbers[n] = node
	}
	return node
}

// Find returns the node with this id on the left side, if there is one.
func (d *Draft) Find(word string) (node uint32, ok bool) {
	if n, isNumber := text.Natural(word); isNumber {
		node, ok = d.sides[Left].numbers[n]
	} else {
		node, ok = d.sides[Left].words[word]
	}
	return node, ok
}

// Has says whether [Draft.Find] finds an id.
func (d *Draft) Has(word string) bool {
	_, ok := d.Find(word)
	return ok
}

// ID returns the id that the file gave a node.
func (d *Draft) ID(node uint32) string {
	key := d.ids[node].key
	if key < 0 {
		return d.words[^key]
	}
	return strconv.FormatInt(key, 10)
}

// Name labels a node with a tidied name. A blank name leaves it known by its id.
func (d *Draft) Name(node uint32, name []byte) {
	if name = text.Clean(name); len(name) > 0 {
		d.NameExactly(node, string(name))
	}
}

// NameExactly labels a node.
func (d *Draft) NameExactly(node uint32, name string) {
	if missing := int(node) + 1 - len(d.names); missing > 0 {
		d.names = append(d.names, make([]string, missing)...)
	}
	d.names[node], d.ids[node].named = name, true
}

// Edge joins two nodes. It fails if the draft has outgrown its limits.
func (d *Draft) Edge(u, v uint32) error {
	if len(d.ends) == cap(d.ends) {
		d.ends = slices.Grow(d.ends, max(len(d.ends), 2))
	}
	d.ends = append(d.ends, u, v)
	return d.Check()
}

// Check fails if the draft has outgrown its limits.
func (d *Draft) Check() error { return d.Allow(int64(len(d.ids)), int64(len(d.ends)/2)) }

// Allow fails if counts, such as a file declares, are beyond the limits.
func (d *Draft) Allow(nodes, edges int64) error {
	switch {
	case nodes > int64(d.maxNodes):
		return text.TooLargef("the network has more than the limit of %d nodes; read a part of it", d.maxNodes)
	case edges > int64(d.maxEdges):
		return text.TooLargef("the file lists more than the limit of %d edges; remove repeats or read a part of it", d.maxEdges)
	}
	return nil
}

// Notef records something that was done.
func (d *Draft) Notef(format string, args ...any) {
	d.Notes = append(d.Notes, fmt.Sprintf(format, args...))
}

// Doubtf records something that was done and may not be what was meant.
func (d *Draft) Doubtf(format string, args ...any) {
	d.Notef(format, args...)
	d.Doubts = append(d.Doubts, d.Notes[len(d.Notes)-1])
}
