package format_test

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"sislab/sim/network"
	"sislab/sim/network/format"
	"sislab/sim/param"
)

// checkAnyInput reads content, which may fail. If it does not, the labels must be
// distinct and the graph must survive being written and read.
func checkAnyInput(t *testing.T, content string, o format.Options) {
	t.Helper()
	o.Limits = format.Limits{UnpackedBytes: 1 << 20, Nodes: 2000, Edges: 20_000}
	g, report, err := format.Read(context.Background(), strings.NewReader(content), o)
	if err != nil {
		return
	}
	if report.Format == "" || len(report.Notes) == 0 || report.Ambiguous && report.Reading == "" {
		t.Fatalf("the report is incomplete: %+v", report)
	}
	if g.Record() != nil { // its ticks may be cut anew, so only the stored form must give it back
		var stored bytes.Buffer
		_, _ = g.WriteTo(&stored)
		if back, err := network.ReadFrom(&stored); err != nil || timed(back) != timed(g) {
			t.Fatalf("the record does not survive storing: %v", err)
		}
		return
	}
	kept := format.Options{Directed: g.Directed()}
	if g.Weighted() && g.Edges() > 0 {
		kept.Weights = "auto"
	}
	back, _, err := read(written(g, "g"), kept)
	if err != nil || spelled(back) != spelled(g) || !slices.Equal(back.AdjacencyWeights(), g.AdjacencyWeights()) || !slices.Equal(back.Adjacency(), g.Adjacency()) {
		t.Fatalf("the graph does not survive writing: %v", err)
	}
}

// fuzzFormats reads each input with its format detected, or as one of those named.
func fuzzFormats(f *testing.F, seeds []specimen, formats ...string) {
	f.Helper()
	for _, s := range seeds {
		f.Add(s.content, uint8(0))
	}
	for _, s := range arcSpecimens() {
		f.Add(s.content, uint8(128+8))
	}
	formats = append([]string{""}, formats...)
	f.Fuzz(func(t *testing.T, content string, choice uint8) {
		o := format.Options{Format: formats[int(choice&7)%len(formats)]}
		if o.Directed = choice&8 != 0; choice&128 != 0 {
			o.Weights = []string{"auto", "count", "3"}[len(content)%3]
		}
		if choice&16 != 0 {
			o.Header = new(choice&32 != 0)
		}
		if choice&64 != 0 {
			o.Columns = []string{"3", "1"}
		}
		checkAnyInput(t, content, o)
	})
}

func FuzzTable(f *testing.F) {
	seeds := slices.Concat(edgeLists(), adjacencies(), voids(), []specimen{{content: "# sislab edge list: 3 nodes, 1 edges\na%20b c\n# isolated %\n"}})
	fuzzFormats(f, seeds, "edgelist", "contacts", "bipartite", "adjlist", "matrix", "incidence")
}

func FuzzTimes(f *testing.F) {
	for _, s := range timedSpecimens() {
		f.Add(s.content, uint8(0))
	}
	f.Fuzz(func(t *testing.T, content string, choice uint8) {
		times := format.Times{Column: []string{"auto", "1", "3,4", "start"}[choice&3], Step: []param.Span{"", "0.3", "1h", "1e9"}[choice>>2&3]}
		checkAnyInput(t, content, format.Options{Times: &times, Directed: choice&16 != 0, Weights: []string{"", "", "auto", "count"}[choice>>6]})
	})
}

func FuzzMatrixMarket(f *testing.F) { fuzzFormats(f, matrixMarkets(), "mtx") }
func FuzzPajek(f *testing.F)        { fuzzFormats(f, pajeks(), "pajek") }
func FuzzGML(f *testing.F)          { fuzzFormats(f, gmls(), "gml") }
func FuzzXML(f *testing.F) {
	fuzzFormats(f, slices.Concat(xmls(), xgmmls()), "graphml", "gexf", "xgmml")
}
func FuzzJSON(f *testing.F) { fuzzFormats(f, slices.Concat(jsons(), otherJSONs()), "json") }
func FuzzLines(f *testing.F) {
	fuzzFormats(f, lineFormats(), "lgl", "tgf", "sif", "multiline", "dimacs", "leda", "gdf")
}
func FuzzDL(f *testing.F)     { fuzzFormats(f, dls(), "dl") }
func FuzzDOT(f *testing.F)    { fuzzFormats(f, dots(), "dot") }
func FuzzGraph6(f *testing.F) { fuzzFormats(f, graph6s(), "graph6") }
func FuzzArray(f *testing.F)  { fuzzFormats(f, denseArrays(), "numpy") }

// FuzzSparse varies the numbers within well-formed arrays.
func FuzzSparse(f *testing.F) {
	f.Add([]byte{4, 4}, []byte{1, 1, 1, 1}, []byte{0, 2, 3, 4, 4}, []byte{1, 2, 2, 3}, uint8(0))
	f.Add([]byte{4, 4}, []byte{1, 1, 1, 1}, []byte{0, 1, 0, 2}, []byte{1, 2, 2, 3}, uint8(1))
	f.Add([]byte{4, 4}, []byte{1, 1, 1, 1}, []byte{1}, []byte{}, uint8(2+4))
	f.Fuzz(func(t *testing.T, shape, data, a, b []byte, choice uint8) {
		names := [][2]string{{"indptr", "indices"}, {"row", "col"}, {"offsets", "x"}, {"coords", "x"}}[choice&3]
		blocks := []string{"(%d,)", "(1, %d)", "(%d, 1, 1)", "(1, 1, %d)"}[choice>>2&3]
		checkAnyInput(t, zipped("shape.npy", bytesArray(shape), "data.npy", npy("|i1", fmt.Sprintf(blocks, len(data)), false, data),
			names[0]+".npy", bytesArray(a), names[1]+".npy", bytesArray(b)), format.Options{Directed: true})
	})
}

func FuzzWhere(f *testing.F) {
	for _, c := range conditions() {
		f.Add(c.content, c.where)
	}
	f.Fuzz(func(t *testing.T, content, where string) {
		checkAnyInput(t, content, format.Options{Where: where, Weights: []string{"", "auto"}[len(content)%2]})
	})
}

// FuzzBundle varies what is inside the packing, which checksums would hide from
// a fuzzer: two sheets of a workbook, or tables of edges and nodes.
func FuzzBundle(f *testing.F) {
	f.Add(sheetRows, `<row><c t="s"><v>3</v></c></row><row><c><v>2</v></c></row>`, true)
	f.Add("# source, target\n0,1\n", "# index, name\n0,ann\n1,bob\n2,cy\n", false)
	f.Fuzz(func(t *testing.T, edges, nodes string, sheets bool) {
		if sheets {
			checkAnyInput(t, workbook(edges, nodes), format.Options{})
		} else {
			checkAnyInput(t, tarred("edges.csv", edges, "nodes.csv", nodes), format.Options{})
		}
	})
}

func FuzzDecodeText(f *testing.F) {
	for _, seed := range []string{"a\r\nb\r", "\xff\xfea\x00", "a\x00b\x00", "Zo\xeb", "\xc8\xe2\xe0\xed\xe0", `<?xml encoding="gbk"?>`} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, err := format.DecodeText(data); err != nil || !utf8.Valid(text) || slices.Contains(text, '\r') {
			t.Fatalf("%q, %v", text, err)
		}
	})
}
