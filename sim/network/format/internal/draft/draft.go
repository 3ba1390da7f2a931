// Package draft gathers the nodes, edges and remarks that a parser finds, within
// limits, and makes the graph from them.
package draft

import (
	"fmt"

	"sislab/sim/network/format/internal/text"
)

// maxWords keeps the place of every id within 32 bits, in units of wordAlign.
const maxWords = 16 << 30

// Draft is a network being read. Nodes are numbered from 0 as they first appear.
type Draft struct {
	Notes    []string // what was done, in sentences
	Doubts   []string // those notes that a person should check
	Directed bool     // the file says that its edges have directions
	Weighted int      // edges that came with a weight
	Timed    int      // edges that came with a time
	InTable  bool     // its attributes are columns, whose parser has decided which are Own
	Skipped  int      // rows that a condition left out before they became edges
	Ends     []string // the numbers of the two columns that hold them, if a table's do
	Guessed  bool     // nothing says which columns those are
	Keep     Keep
	Watch    func(nodes, edges int64) error // if set, is told the counts as they grow, and may end the reading

	Clock       Clock
	TimeSources []TimeSource // the likeliest first

	// Finish sets these.
	Directions Evidence
	Repeats    int      // edges that were listed before, the same way round
	Filters    []Filter // that would settle a doubt

	attributes []*Attribute
	undirected []span
	timeline
	index
	maxNodes, maxEdges int
	names              []string   // by node, as far as any was given
	chunks             [][]uint32 // the ends of the edges, in pieces so that growing copies nothing
	edges              int
}

// Keep is what the graph is to have beside its edges, as in the options of the same names.
type Keep struct {
	Directed bool
	Weights  string
	Times    *Times

	Where     []*Condition // which edges it is to have
	WhereText string
}

// New returns an empty draft that refuses to grow beyond the given counts.
func New(maxNodes, maxEdges int, keep Keep) *Draft {
	return &Draft{Keep: keep, index: newIndex(), maxNodes: maxNodes, maxEdges: maxEdges, chunks: [][]uint32{nil}}
}

// Edges returns the number of edges so far, repeats and self-loops included.
func (d *Draft) Edges() int { return d.edges }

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
	d.names[node], d.entries[node].named = name, true
}

// Edge joins two nodes. It fails if the draft has outgrown its limits.
func (d *Draft) Edge(u, v uint32) error {
	d.addEdge(u, v)
	return d.Check()
}

func (d *Draft) addEdge(u, v uint32) {
	last := &d.chunks[len(d.chunks)-1]
	if len(*last) == cap(*last) {
		d.chunks = append(d.chunks, make([]uint32, 0, 2*min(64+d.edges, 1<<19)))
		last = &d.chunks[len(d.chunks)-1]
	}
	*last = append(*last, u, v)
	d.edges++
}

// Check fails if the draft has outgrown its limits.
func (d *Draft) Check() error {
	if int64(len(d.words)) > maxWords {
		return text.TooLargef("the nodes' ids take more than %d GiB; use shorter ones", maxWords>>30)
	}
	return d.Allow(int64(d.Nodes()), int64(d.edges))
}

// Allow fails if counts, such as a file declares, are beyond the limits.
func (d *Draft) Allow(nodes, edges int64) error {
	switch {
	case nodes > int64(d.maxNodes):
		return text.TooLargef("the network has more than the limit of %d nodes; read a part of it", d.maxNodes)
	case edges > int64(d.maxEdges):
		return text.TooLargef("the file lists more than the limit of %d edges; remove repeats or read a part of it", d.maxEdges)
	case d.Watch != nil:
		return d.Watch(nodes, edges)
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
