package format

import (
	"fmt"
	"io"
	"strings"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/syntax"
	"sislab/sim/network/format/internal/table"
	"sislab/sim/network/format/internal/text"
	"sislab/sim/param"
)

// format is one kind of file. The kinds of table have no function to read them: the table
// package tells them apart and reads them.
type format struct {
	name, title, help string
	recognises        func(head []byte) bool
	read              parser

	// fits is a weaker test, which is enough for a file whose extension is the format's name.
	fits func(head []byte) bool
	// likeTable is set where a table could look the same, so that choosing its layout or columns overrules this.
	likeTable bool
}

// parser reads a file into the draft, or else returns the table that it holds, as CSV.
type parser func(io.Reader, *draft.Draft) (table io.Reader, err error)

func whole(read func(io.Reader, *draft.Draft) error) parser {
	return func(r io.Reader, d *draft.Draft) (io.Reader, error) { return nil, read(r, d) }
}

// The formats that are not text.
const workbook, arrays = "xlsx", "numpy"

// formats are tried in this order.
func formats() []format {
	return []format{
		{name: string(table.Edges), title: "Edge list", help: "One edge in each row, as CSV or separated by spaces, with a weight or without.", recognises: syntax.IsExported, read: whole(syntax.Exported), likeTable: true},
		{name: string(table.Contacts), title: "Contact list (t i j)", help: "A time and two nodes in each row, as SocioPatterns publishes them."},
		{name: string(table.TwoMode), title: "Two-mode edge list", help: "An edge list whose two columns hold different kinds of node, each with its own ids."},
		{name: string(table.Adjacency), title: "Adjacency list", help: "A node and then its neighbours in each row."},
		{name: string(table.Matrix), title: "Adjacency matrix", help: "A square table, with or without labels, in which all but 0 is an edge."},
		{name: string(table.Incidence), title: "Two-mode matrix", help: "A matrix whose rows are one kind of node and whose columns are another."},
		{name: "mtx", title: "Matrix Market", help: "A coordinate or array matrix, as SuiteSparse and Network Repository publish them.", recognises: syntax.IsMatrixMarket, read: whole(syntax.MatrixMarket)},
		{name: "graphml", title: "GraphML", help: "XML as NetworkX, igraph, graph-tool and yEd write it.", recognises: syntax.IsGraphML, read: whole(syntax.GraphML)},
		{name: "gexf", title: "GEXF", help: "XML as Gephi writes it.", recognises: syntax.IsGEXF, read: whole(syntax.GEXF)},
		{name: "json", title: "Node-link JSON", help: "Nodes and links as d3, NetworkX and Cytoscape write them, lists of neighbours, or a data frame.", recognises: syntax.IsJSON, read: syntax.JSON},
		{name: "gml", title: "GML", help: "The Graph Modelling Language: graph [ node [ … ] edge [ … ] ].", recognises: syntax.IsGML, read: whole(syntax.GML)},
		{name: "pajek", title: "Pajek", help: "*Vertices followed by edges, arcs, their lists or a matrix.", recognises: syntax.IsPajek, read: whole(syntax.Pajek)},
		{name: workbook, title: "Excel workbook", help: "A sheet that holds any of the tables above."},
		{name: arrays, title: "NumPy or SciPy array", help: "A matrix or a list of edges in .npy or .npz, or a sparse matrix."},
		{name: "dot", title: "Graphviz DOT", help: "graph { a -- b } or digraph { a -> b }.", recognises: syntax.IsDOT, read: whole(syntax.DOT), likeTable: true},
		{name: "dl", title: "UCINET DL", help: "A heading, and after data: a matrix, an edge list or a node list.", recognises: syntax.IsDL, read: whole(syntax.DL), likeTable: true},
		{name: "gdf", title: "GDF", help: "Tables under nodedef> and edgedef>, as GUESS and Gephi write them.", recognises: syntax.IsGDF, read: whole(syntax.GDF), likeTable: true},
		{name: "dimacs", title: "DIMACS", help: "A line p with the counts, then edges e or arcs a.", recognises: syntax.IsDIMACS, read: whole(syntax.DIMACS), likeTable: true},
		{name: "xgmml", title: "XGMML", help: "XML as Cytoscape writes it.", recognises: syntax.IsXGMML, read: whole(syntax.XGMML)},
		{name: "leda", title: "LEDA", help: "LEDA.GRAPH, as igraph writes it.", recognises: syntax.IsLEDA, read: whole(syntax.LEDA), likeTable: true},
		{name: "graph6", title: "graph6 or sparse6", help: "A graph packed into one line of letters.", recognises: syntax.IsGraph6, read: whole(syntax.Graph6), likeTable: true},
		{name: "lgl", title: "LGL", help: "# and a node, then one of its neighbours on each line.", recognises: syntax.IsLGL, fits: syntax.FitsLGL, read: whole(syntax.LGL), likeTable: true},
		{name: "tgf", title: "TGF", help: "Nodes, a line with only #, and edges.", recognises: syntax.IsTGF, fits: syntax.FitsTGF, read: whole(syntax.TGF), likeTable: true},
		{name: "sif", title: "SIF", help: "A node, a kind of interaction and neighbours, as Cytoscape writes them.", recognises: syntax.IsSIF, fits: syntax.FitsSIF, read: whole(syntax.SIF), likeTable: true},
		{name: "multiline", title: "Multiline adjacency list", help: "A node and a count, then that many neighbours, as NetworkX writes them.", recognises: syntax.IsMultiline, read: whole(syntax.Multiline), likeTable: true},
	}
}

// Formats lists the formats that [Read] knows.
func Formats() []param.Group {
	var groups []param.Group
	for _, f := range formats() {
		groups = append(groups, param.Group{Name: f.name, Title: f.title, Help: f.help, Fields: []param.Field{}})
	}
	return groups
}

func formatNamed(name string) (format, error) {
	var names []string
	for _, f := range formats() {
		if f.name == name {
			return f, nil
		}
		names = append(names, f.name)
	}
	return format{}, fmt.Errorf("there is no format %s; choose one of %s", text.Quote(name), strings.Join(names, ", "))
}
