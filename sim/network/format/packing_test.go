package format_test

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"sislab/sim/network/format"
)

// must stops a test whose own set-up fails.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func gzipped(content string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	must(io.WriteString(w, content))
	must(0, w.Close())
	return packed.String()
}

// zipped packs names and contents, in turn.
func zipped(files ...string) string {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for i := 0; i < len(files); i += 2 {
		must(io.WriteString(must(w.CreateHeader(&zip.FileHeader{Name: files[i], Method: uint16(min(len(files[i+1])/5000, 1)) * zip.Deflate})), files[i+1]))
	}
	must(0, w.Close())
	return packed.String()
}

func tarred(files ...string) string {
	var packed bytes.Buffer
	w := tar.NewWriter(&packed)
	for i := 0; i < len(files); i += 2 {
		must(0, w.WriteHeader(&tar.Header{Name: files[i], Size: int64(len(files[i+1]))}))
		must(io.WriteString(w, files[i+1]))
	}
	must(0, w.Close())
	return packed.String()
}

// workbook has a cover sheet, then the two given as their rows.
func workbook(edges, nodes string) string {
	sheet := func(rows string) string { return "<worksheet><sheetData>" + rows + "</sheetData></worksheet>" }
	return zipped(
		"xl/workbook.xml", `<workbook xmlns:r="r"><sheets><sheet name="Sheet1" r:id="a"/><sheet name="Sheet2" r:id="b"/><sheet name="Nodes" r:id="c"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="a" Target="worksheets/1.xml"/>`+
			`<Relationship Id="b" Target="/xl/worksheets/2.xml"/><Relationship Id="c" Target="worksheets/3.xml"/></Relationships>`,
		"xl/sharedStrings.xml", `<sst><si><t>Source</t></si><si><r><t>Tar</t></r><r><t>get</t></r><rPh><t>x</t></rPh></si><si><t>Lee, "A"</t></si><si><t>Id</t></si></sst>`,
		"xl/worksheets/1.xml", sheet(`<row><c t="s"><v>2</v></c><c/></row>`), "xl/worksheets/2.xml", sheet(edges), "xl/worksheets/3.xml", sheet(nodes))
}

const sheetRows = `<row r="2"><c r="B2" t="s"><v>0</v></c><c r="D2" t="s"><v>1</v></c></row>` +
	`<row r="3"><c r="B3" t="s"><v>2</v></c><c r="D3"><f>1+1</f><v>2</v></c></row>` +
	`<row><c/><c><v>2.0</v></c><c/><c t="inlineStr"><is><t>cy</t></is></c></row>`

func TestPacking(t *testing.T) { checkSpecimens(t, packings()) }

func packings() []specimen {
	const list = "1 2\n2 3\n1 3\n3 4\n"
	readme := strings.Repeat("Please cite us. ", 20)
	nodeRows := `<row><c t="s"><v>3</v></c></row><row><c t="s"><v>2</v></c></row><row><c><v>2</v></c></row><row><c t="str"><v>cy</v></c></row><row><c><v>9</v></c></row>`
	return []specimen{
		{"gzip", gzipped(list), "edgelist", numbers},
		{"zip with clutter", zipped("readme.html", readme, "__MACOSX/._x.edges", readme, "x/", "", "x/x.edges", list), "edgelist", numbers},
		{"gzip in zip", zipped("x.txt.gz", gzipped(list)), "edgelist", numbers},
		{"KONECT bundle", gzipped(tarred("k/README.k", readme, "k/meta.k", readme, "k/out.k", "% sym\n"+list, "k/ent.k.name", readme)), "edgelist", numbers},
		{"Netzschleuder", zipped("edges.csv", "# source, target\n0,1\n", "nodes.csv", "# index, id, name\n0,1,ann\n1,0,bob\n2,2,cy\n", "gprops.csv", readme), "edgelist", "ann~bob|cy"},
		{"unrelated nodes", zipped("edges.csv", list, "nodes.csv", "id\nann\nbob\n"), "edgelist", numbers},
		{"two networks", zipped("a.txt", "1 2\n", "b.txt", list), "edgelist?", numbers},
		{"parts", zipped("x/part-00000.csv", "from,to\n1,2\n2,3\n", "x/part-00001.csv", "1,3\n3,4\n", "x/_SUCCESS", ""), "edgelist", numbers},
		{"days", tarred("contacts_2009_04_28.txt", "1 2\n2 3\n", "contacts_2009_04_29.txt", "1 3\n3 4\n"), "edgelist", numbers},
		{"days, or networks of their own", zipped("net1.txt", "1 2\n2 3\n", "net2.txt", "1 3\n3 4\n"), "edgelist?", numbers},
		{"workbook", workbook(sheetRows, ""), "xlsx", `2~Lee, "A"|2~cy`},
		{"workbook with nodes", workbook(sheetRows, nodeRows), "xlsx", `2~Lee, "A"|2~cy|9`},
	}
}

func TestEncodings(t *testing.T) {
	for _, c := range []struct {
		encoding encoding.Encoding
		name     string
	}{
		{unicode.UTF8BOM, "Zoë"},
		{unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "Zoë 😀"},
		{unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "Zoë"},
		{unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "Иван"},
		{charmap.Windows1252, "Zoë’s Größe"},
		{charmap.Windows1251, "Иван Петров"},
		{japanese.ShiftJIS, "表のタロウ"},
		{korean.EUCKR, "김철수"},
		{simplifiedchinese.GBK, "王小明和张伟"},
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			clean := "from,to\n" + c.name + ",b\n"
			saved := must(c.encoding.NewEncoder().String(strings.ReplaceAll(clean, "\n", end)))
			if got := string(must(format.DecodeText([]byte(saved)))); got != clean {
				t.Errorf("%v decodes as %q, want %q", c.encoding, got, clean)
			}
			if g, _, err := read(saved, format.Options{}); err != nil || g.Label(0) != c.name && g.Label(1) != c.name {
				t.Errorf("%v loses the label %s: %v", c.encoding, c.name, err)
			}
		}
	}
}

func TestSpellingsOfOneNameAreOneNode(t *testing.T) {
	g, _, err := read("from,to\nZo\u00eb B,1\nZoe\u0308 B,2\n Zo\xeb\u00a0B ,3\n", format.Options{})
	if err != nil || spelled(g) != "1~Zoë B|2~Zoë B|3~Zoë B" {
		t.Errorf("%s, %v", spelled(g), err)
	}
}

// endless repeats a text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}

func TestLimits(t *testing.T) {
	after := func(start, repeated string) io.Reader {
		return io.MultiReader(strings.NewReader(start), &endless{text: strings.Repeat(repeated, 1+4096/len(repeated))})
	}
	file := strings.NewReader
	lines := strings.Repeat("1 2\n", 5000)
	for _, c := range []struct {
		name   string
		input  io.Reader
		limits format.Limits
		slow   bool
	}{
		{"bytes", after("", "1 2\n"), format.Limits{Bytes: 10_000}, false},
		{"gzip", file(gzipped(lines)), format.Limits{UnpackedBytes: 10_000}, false},
		{"zip", file(zipped("a", lines)), format.Limits{UnpackedBytes: 10_000}, false},
		{"nodes", file("1 2\n3 4\n"), format.Limits{Nodes: 3}, false},
		{"edges", file(lines), format.Limits{Edges: 100}, false},
		{"layers", file(gzipped(gzipped(gzipped(gzipped(gzipped("1 2")))))), format.Limits{}, false},
		{"Pajek count", file("*Vertices 99999999999\n"), format.Limits{}, false},
		{"Pajek count under the limit", file("*Vertices 40000000\n"), format.Limits{}, false},
		{"Matrix Market count", file("%%MatrixMarket matrix coordinate real general\n9999999999 9999999999 1\n1 2 1\n"), format.Limits{}, false},
		{"KONECT count", file("% sym\n% 1 40000000 40000000\n1 2\n"), format.Limits{}, false},
		{"sheet rows", file(workbook(`<row r="99999999999"><c><v>1</v></c></row>`, "")), format.Limits{}, false},
		{"XML nesting", after("<graphml>", "<a>"), format.Limits{}, false},
		{"GML nesting", after("graph [", " a ["), format.Limits{}, false},
		{"JSON nesting", after(`{"a":`, "["), format.Limits{}, false},
		{"line", after("1 2\n", "3 "), format.Limits{}, true},
		{"XML text", after("<graphml>", "a"), format.Limits{}, true},
		{"JSON string", after(`{"`, "a"), format.Limits{}, true},
		{"gzip bomb", after("", gzipped("1 2\n"+strings.Repeat("#"+strings.Repeat(" ", 999)+"\n", 4000))), format.Limits{}, true},
	} {
		if testing.Short() && (c.slow || strings.HasSuffix(c.name, "nesting")) {
			continue
		}
		var before, now runtime.MemStats
		runtime.ReadMemStats(&before)
		_, _, err := format.Read(context.Background(), c.input, format.Options{Limits: c.limits})
		runtime.ReadMemStats(&now)
		if allocated := (now.TotalAlloc - before.TotalAlloc) >> 20; !errors.Is(err, format.ErrTooLarge) || allocated > 250 {
			t.Errorf("%s: error %v after allocating %d MiB", c.name, err, allocated)
		}
	}
}
