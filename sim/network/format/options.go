package format

import (
	"cmp"

	"sislab/sim/network"
	"sislab/sim/network/format/internal/text"
	"sislab/sim/param"
)

// Options tell [Read] what it cannot, or should not, find out for itself. The
// zero value detects everything, and reads a graph without weights and directions.
type Options struct {
	// Name is the file's name. It is a hint only: the content decides.
	Name string
	// Format is a name from [Formats], or "" to detect the format.
	Format string
	// Columns are the two columns of a table that hold the ends of each edge,
	// each by its number (from 1) or its name in the header. An end that takes several joins
	// them by +, as in "household+member". Three or more in an adjacency list are a node and its neighbours.
	Columns []string
	// Header says whether a table's first row names its columns; nil detects it.
	Header *bool
	// Directed keeps the edges' directions, from the first end to the second. An edge that
	// the file declares to have none leads both ways.
	Directed bool
	// Weights keeps weights: "auto" the format's own, "count" the number of times that an edge
	// is listed, or else those of a column or attribute, by its name or its number from 1.
	Weights string
	// Where keeps only the rows or edges for which a comparison of a column or attribute holds,
	// such as "distance<=10" or "3>0". Several are joined by "and".
	Where string
	// Times keeps when each edge is there, so that the graph has a [network.Record].
	Times  *Times
	Limits Limits
	// Room, if set, is told the bytes of memory that reading is estimated to take, each time that
	// has grown. It may block, and an error from it ends the reading.
	Room func(bytes int64) error
}

// Times says how to read a record of contacts. Its spans are numbers in the file's unit or, where
// that is known, such as "90m" and "3d".
type Times struct {
	// Column holds the times: "auto", or a name or a number from 1. A second one after a comma holds the ends.
	Column string `json:"column,omitempty"`
	// Step is how long a contact without an end lasts. If it is left out, the times propose it.
	Step param.Span `json:"step,omitempty"`
	// InfectiousPeriod is the mean one. If it is left out, it is a round part of the record.
	InfectiousPeriod param.Span `json:"infectious_period,omitempty"`
	// Unit is that of times which are plain numbers, such as "d" or "5m", where the file does not show it.
	Unit param.Span `json:"unit,omitempty"`
}

// Limits bound the time and memory that a file can take. A field that is zero
// takes its default, which lies above real use.
type Limits struct {
	Bytes         int64 // of the file as given; default 2 GiB
	UnpackedBytes int64 // of what a compressed file unpacks to; default 4 GiB
	Nodes         int   // declared or seen; default 50 million
	Edges         int   // as listed, repeats included; default 250 million
}

func (l Limits) withDefaults() Limits {
	return Limits{
		Bytes:         cmp.Or(l.Bytes, 2<<30),
		UnpackedBytes: cmp.Or(l.UnpackedBytes, 4<<30),
		Nodes:         min(cmp.Or(l.Nodes, 50_000_000), network.MaxNodes),
		Edges:         min(cmp.Or(l.Edges, 250_000_000), network.MaxEdges),
	}
}

// ErrTooLarge is wrapped by every error that says a file is beyond a limit.
var ErrTooLarge = text.ErrTooLarge
