package format

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/syntax"
	"sislab/sim/network/format/internal/table"
	"sislab/sim/network/format/internal/text"
	"sislab/sim/param"
)

// format is one kind of file. The kinds of table have neither function: the table
// package tells them apart and reads them.
type format struct {
	name, title, help string
	recognises        func(head []byte) bool
	read              func(io.Reader, *draft.Draft) error
}

const workbook = "xlsx"

func formats() []format {
	return []format{
		{string(table.Edges), "Edge list", "One edge in each row, as CSV or separated by spaces, with a weight or without.", syntax.IsExported, syntax.Exported},
		{string(table.Contacts), "Contact list (t i j)", "A time and two nodes in each row, as SocioPatterns publishes them.", nil, nil},
		{string(table.TwoMode), "Two-mode edge list", "An edge list whose two columns hold different kinds of node, each with its own ids.", nil, nil},
		{string(table.Adjacency), "Adjacency list", "A node and then its neighbours in each row.", nil, nil},
		{string(table.Matrix), "Adjacency matrix", "A square table, with or without labels, in which all but 0 is an edge.", nil, nil},
		{string(table.Incidence), "Two-mode matrix", "A matrix whose rows are one kind of node and whose columns are another.", nil, nil},
		{"mtx", "Matrix Market", "A coordinate or array matrix, as SuiteSparse and Network Repository publish them.", syntax.IsMatrixMarket, syntax.MatrixMarket},
		{"graphml", "GraphML", "XML as NetworkX, igraph, graph-tool and yEd write it.", syntax.IsGraphML, syntax.GraphML},
		{"gexf", "GEXF", "XML as Gephi writes it.", syntax.IsGEXF, syntax.GEXF},
		{"json", "Node-link JSON", "Nodes and links as d3, NetworkX and Cytoscape write them.", syntax.IsJSON, syntax.JSON},
		{"gml", "GML", "The Graph Modelling Language: graph [ node [ … ] edge [ … ] ].", syntax.IsGML, syntax.GML},
		{"pajek", "Pajek", "*Vertices followed by edges, arcs, their lists or a matrix.", syntax.IsPajek, syntax.Pajek},
		{workbook, "Excel workbook", "A sheet that holds any of the tables above.", nil, nil},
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

// foreign are the beginnings of files that would otherwise be misread as tables,
// or refused without a reason.
var foreign = []struct {
	start *regexp.Regexp
	what  string
}{
	{regexp.MustCompile(`(?i)^\s*<(!doctype\s+html|html|head|body)\b`), "a web page, not the network it shows; download the raw file"},
	{regexp.MustCompile(`^version https://git-lfs`), "a Git LFS pointer; download the file that it points to"},
	{regexp.MustCompile(`(?i)^(\s*(//|#).*\n|\s*/\*(?s:.*?)\*/)*\s*(strict\s+)?(di)?graph(\s+("[^"]*"|\w+))?\s*\{`), "a Graphviz DOT file" + convert},
	{regexp.MustCompile(`(?i)^\s*dl(\s*$|[\s,]+(n|nr|nc|nm|format)\b)`), "a UCINET DL file" + convert},
	{regexp.MustCompile(`(?i)^\s*nodedef>`), "a GUESS GDF file" + convert},
	{regexp.MustCompile(`(?i)^\s*\*(node|tie) (data|properties)`), "a Netdraw VNA file" + convert},
	{regexp.MustCompile(`^\s*(\(tlp |(#.*\n\s*)*LEDA\.GRAPH)`), "a Tulip or LEDA file" + convert},
	{regexp.MustCompile(`^(c\b.*\n\s*)*p (edge|col|sp|max|tw) +\d+ +\d+`), "a DIMACS file; remove all but its edge lines and choose their columns"},
	{regexp.MustCompile(`^%PDF-`), "a PDF document; save its table as CSV"},
	{regexp.MustCompile(`^\{\\rtf`), "rich text; save it as plain text"},
	{regexp.MustCompile(`^MATLAB \d`), "a MATLAB file; save the matrix as CSV"},
}

const convert = "; export it as GraphML or an edge list, with Gephi for example"

// detect returns the format that the beginning of a file shows, or the zero
// format for a table.
func detect(source *text.Source) (format, error) {
	starts := func(magic string) bool { return strings.HasPrefix(source.Magic, magic) }
	switch {
	case starts("\xd0\xcf\x11\xe0"):
		return format{}, errors.New("this is an old or encrypted Excel workbook; save it as .xlsx or CSV")
	case starts("\xfd7zXZ"), starts("\x28\xb5\x2f\xfd"), starts("7z\xbc\xaf"), starts("Rar!\x1a"):
		return format{}, errors.New("this is packed with xz, zstd, 7-Zip or RAR; unpack it, or use gzip or zip")
	}
	for _, f := range foreign {
		if f.start.Match(source.Head[:min(len(source.Head), 4096)]) {
			return format{}, fmt.Errorf("this is %s", f.what)
		}
	}
	for _, f := range formats() {
		if f.recognises != nil && f.recognises(source.Head) {
			return f, nil
		}
	}
	if source.Binary() {
		return format{}, errors.New("this is not text, nor gzip, zip or xlsx; export the network as GraphML or an edge list")
	}
	if root := syntax.XMLRoot(source.Head); root != "" && (strings.HasPrefix(string(source.Head), "<?") || strings.Contains(string(source.Head), "</")) {
		return format{}, fmt.Errorf("this is XML of the kind %s, not GraphML or GEXF%s", text.Quote(root), convert)
	}
	return format{}, nil
}
