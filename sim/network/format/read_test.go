package format_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"sislab/sim/network"
	"sislab/sim/network/format"
)

func read(content string, o format.Options) (*network.Graph, format.Report, error) {
	return format.Read(context.Background(), strings.NewReader(content), o)
}

// spelled lists the edges as "a~b" and the isolated nodes, sorted and joined by |.
func spelled(g *network.Graph) string {
	var parts []string
	for u := range g.Nodes() {
		if g.Degree(u) == 0 {
			parts = append(parts, g.Label(u))
		}
		for _, v := range g.Neighbors(u) {
			if a, b := g.Label(u), g.Label(int(v)); a < b {
				parts = append(parts, a+"~"+b)
			}
		}
	}
	slices.Sort(parts)
	return strings.Join(parts, "|")
}

// Two spellings of a triangle with a tail, which most cases describe.
const (
	numbers = "1~2|1~3|2~3|3~4"
	names   = "ann~bob|ann~cy|bob~cy|cy~di"
)

// specimen is a file and how it must be read. A ? after the format's name means
// that the reading must be flagged as ambiguous.
type specimen struct{ name, content, format, network string }

func checkSpecimens(t *testing.T, specimens []specimen) {
	t.Helper()
	for _, s := range specimens {
		t.Run(s.name, func(t *testing.T) {
			g, report, err := read(s.content, format.Options{})
			if err != nil {
				t.Fatal(err)
			}
			got := report.Format
			if report.Ambiguous {
				got += "?"
			}
			if got != s.format || spelled(g) != s.network {
				t.Errorf("read as %s %s, want %s %s\n%s", got, spelled(g), s.format, s.network, report.Reading)
			}
			if report.Ambiguous && report.Reading == "" {
				t.Error("the report is ambiguous but does not say why")
			}
			if report.Confirmation != nil {
				if g, again, err := read(s.content, taking(*report.Confirmation)); err != nil || spelled(g) != s.network || again.Confirmation != nil {
					t.Errorf("%+v gives %v, %q, %v", report.Confirmation, g, again.Reading, err)
				}
			}
		})
	}
}

func TestNotesCountWhatWasDone(t *testing.T) {
	_, report, err := read("source,target,weight,time\na,b,1,5\nb,a,2,6\na,b,1,7\na,b,1,8\nc,c,1,9\nb,d,1,9\nb,e,0,9\n", format.Options{})
	want := []string{
		"Format: Edge list.",
		`Left out 1 listed edge with 0, FALSE or no value under "weight", as no contact (first on line 8).`,
		"Merged the two directions of 1 edge listed both ways.",
		"Dropped 2 duplicate edges.",
		"Dropped 1 self-loop.",
		"Ignored 6 weights: every edge counts the same.",
		"Ignored 6 times: every edge is there all the time.",
		"Kept 2 isolated nodes.",
	}
	if err != nil || !slices.Equal(report.Notes, want) {
		t.Errorf("notes = %q, %v; want %q", report.Notes, err, want)
	}
}

func TestLargeCountsAreGrouped(t *testing.T) {
	_, report, _ := read(strings.Repeat("1 2\n", 1235), format.Options{})
	if !slices.Contains(report.Notes, "Dropped 1,234 duplicate edges.") {
		t.Errorf("notes = %q", report.Notes)
	}
}

func TestOptions(t *testing.T) {
	const three = "5 1 2\n6 2 3\n"
	for _, c := range []struct {
		content string
		options format.Options
		network string
	}{
		{three, format.Options{Format: "edgelist"}, "1~5|2~6"},
		{three, format.Options{Format: "contacts"}, "1~2|2~3"},
		{three, format.Options{Format: "adjlist"}, "1~5|2~5|2~6|3~6"},
		{three, format.Options{Columns: []string{"1", "3"}}, "2~5|3~6"},
		{three, format.Options{Format: "edgelist", Header: new(true)}, "2~6"},
		{"1 1\n1 2\n", format.Options{Format: "bipartite"}, "1 (left)~1 (right)|1 (left)~2 (right)"},
		{"1 0 1\n0 1 1\n", format.Options{Format: "incidence"}, "1 (left)~1 (right)|1 (left)~3 (right)|2 (left)~2 (right)|2 (left)~3 (right)"},
		{"0 1\n1 0\n", format.Options{Format: "matrix"}, "1~2"},
		{"from,to\nx,y\n", format.Options{Header: new(false)}, "from~to|x~y"},
		{"Wer,Wo,Wen\nx,Bonn,y\n", format.Options{Columns: []string{"wer", "WEN"}}, "x~y"},
		{"a,b,\nc,d,e\nf,,\ng,,\n", format.Options{Columns: []string{"3", "1"}, Header: new(false)}, "a|c~e|f|g"},
		{"3 3 1\n1 2\n", format.Options{Format: "mtx"}, "1~2|3"},
	} {
		if g, _, err := read(c.content, c.options); err != nil {
			t.Errorf("%q with %+v: %v", c.content, c.options, err)
		} else if spelled(g) != c.network {
			t.Errorf("%q with %+v = %s, want %s", c.content, c.options, spelled(g), c.network)
		}
	}
}

func TestAlternativesCanBeTaken(t *testing.T) {
	const content = "20 1 2\n40 2 3\n60 1 3\n60 3 4\n"
	_, report, _ := read(content, format.Options{})
	if !slices.Equal(report.Columns, []int{2, 3}) || !slices.Equal(report.Preview[1], []string{"40", "2", "3"}) {
		t.Fatalf("report = %+v", report)
	}
	seen := map[string]bool{numbers: true}
	for _, a := range report.Alternatives {
		g, taken, err := read(content, taking(a))
		if err != nil || taken.Ambiguous || seen[spelled(g)] {
			t.Fatalf("%s is no other clear reading: %v, %+v", a.Label, err, taken)
		}
		seen[spelled(g)] = true
	}
	if !seen["1~20|1~60|2~40|3~60"] {
		t.Errorf("i j w is not among %+v", report.Alternatives)
	}
}

func TestBrokenFilesNameTheirLine(t *testing.T) {
	for _, c := range brokenFiles() {
		if _, _, err := read(c[0], format.Options{}); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%q: error %v, want one with %q", c[0], err, c[1])
		}
	}
}

func brokenFiles() [][2]string {
	return [][2]string{
		{"", "empty"},
		{"source,target\n", "line 1: there is a header but no edge"},
		{"1 2\n1 3\n2\n2 3\n", "line 3: found only"},
		{"1 2\n2 3\nto be continued\n3 4\n", "line 3: the row has 3 cells"},
		{"a,b\n\"b,c\nc,d\n", "line 2: a quote opens"},
		{"ann bob\nann cy\nmary jane bob\nbob cy\n", "line 3: the row has 3 cells"},
		{"source,target\nann,bob\nDoe, Jane,bob\n", "line 3: the row has 3 cells"},
		{"Id,Label,group\n1,ann,1\n2,bob,1\n", "does not name two columns"},
		{"0 1 1 0\n1 0 1 0\n1 1 0\n0 0 1 0\n0 0 1 0\n", "line 3: the row has 3 cells"},
		{"0 1 1 0\n1 0 1 0\n1 1 0 1\n", "line 3: the matrix ends with 3 rows and 4 columns"},
		{"%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 2\n", "line 3: the file ends after 1 of the 3"},
		{"%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 7\n", "line 3: the entry lies outside"},
		{"%%MatrixMarket matrix array real general\n2 2\n0\n1\n", "line 4: the array ends"},
		{"*Vertices 2\n*Edges\n1 3\n", "line 3: there is no vertex 3"},
		{"*Vertices 2\n*Matrix\n0 1\n", "line 3: the matrix ends"},
		{"graph [\nnode [ id 1 ]\nedge [ source 1 ]\n]", "line 3: this edge lacks"},
		{"graph [\nnode [ id 1 ]\n", "line 3: the file ends"},
		{"<graphml>\n<graph>\n<node id='1'>\n</graph>", "line 4: the XML is broken"},
		{"<graphml><graph>\n<hyperedge/></graph></graphml>", "line 2: a hyperedge"},
		{"{\"nodes\":[{\"name\":\"a\"}],\n\"links\":[{\"source\":0,\"target\":5}]}", "line 2: a link ends at \"5\""},
		{"{\"links\":[\n{\"source\":0 \"target\":5}]}", "line 2: found \"target\" where a comma"},
		{`{"method":"qs"}`, "no list of links"},
		{"[[0,1,1],[1,0,1],[1,1,0]]", "matrix"},
		{"digraph G {\na -> b\nb -> ;\n}", "line 3: "},
		{"p edge 3 2\ne 1 2\ne 2 4\n", "line 3: there is no node \"4\""},
		{"dl n=3\ndata:\n0 1 0\n1 0 1\n", "ends in row 3 of 3"},
		{"dl n=2 format=edgelist1\ndata:\n1 2\n2 3\n", "line 4: there is no node 3"},
		{"a 2\nb {}\nc {}\nb 2\nc {}\n", "ends before the last 1 neighbour of \"b\""},
		{npy("|O", "(2, 2)", false, "\x80\x04N."), "only unpickling could read"},
		{npy("<f8", "(3, 3)", false, make([]float64, 8)), "ends too soon"},
		{npy("<i4", "(4,)", false, make([]int32, 4)), "the shape [4]"},
		{"\x80\x04\x95\x05\x00\x00\x00\x00\x00\x00\x00]\x94.", "pickle, which is never opened"},
		{"<!DOCTYPE html>\n<html>", "web page"},
		{"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x01", "not text"},
		{"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\x00\x00", "save it as .xlsx"},
		{"\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\x03\x33", "damaged"},
	}
}

func TestAFailedTableKeepsItsPreview(t *testing.T) {
	_, report, err := read("a,b\n1,2\n", format.Options{Columns: []string{"x", "y"}})
	if err == nil || len(report.Preview) != 2 {
		t.Errorf("error %v, preview %q", err, report.Preview)
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if _, _, err := format.Read(ctx, strings.NewReader("1 2\n"), format.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("error = %v", err)
	}
}
