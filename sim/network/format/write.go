package format

import (
	"bufio"
	"cmp"
	"compress/gzip"
	"encoding/xml"
	"fmt"
	"html"
	"io"
	"net/url"
	"path"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"sislab/sim/network"
	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/syntax"
	"sislab/sim/network/format/internal/text"
)

// Write writes g in the format that fileName's extension names: .graphml, .csv,
// or else an edge list. A further .gz compresses it.
//
// The CSV has the columns source and target, then start, end, weight and type ("Directed") where
// they apply, and an empty target for an isolated node. A label that a spreadsheet would run as a formula gets an apostrophe in front.
func Write(w io.Writer, g *network.Graph, fileName string) error {
	name := strings.ToLower(fileName)
	switch path.Ext(name) {
	case ".gz":
		packed := gzip.NewWriter(w)
		if err := Write(packed, g, strings.TrimSuffix(name, ".gz")); err != nil {
			return err
		}
		return packed.Close()
	case ".graphml":
		return WriteGraphML(w, g)
	case ".csv":
		return writeCSV(w, g)
	}
	return WriteEdgeList(w, g)
}

// WriteEdgeList writes a line "u v" for each edge or contact, with its start, end and weight if it has them. The counts, whether there
// are directions, and the isolated nodes go in # comments. Spaces, separators, quotes, # and % in a label are
// written %XX as in a URL, so that each is one word. [Read] restores the
// same labels and edges and, if asked to keep them, weights, directions and times.
func WriteEdgeList(w io.Writer, g *network.Graph) error {
	words, err := spell(g, text.Escape)
	if err != nil {
		return err
	}
	out := newSink(w)
	lines, names := g.Edges(), valueNames(g)
	if r := g.Record(); r != nil {
		lines = r.Count()
	}
	out.put(fmt.Sprintf(syntax.ExportHeading, g.Nodes(), lines), when(g.Directed(), syntax.DirectedMark), syntax.MarksOf(names), "\n")
	for e := range edges(g) {
		out.put(words[e.source], " ", words[e.target], prefixed(" ", e.values), "\n")
	}
	for _, v := range g.Isolated() {
		out.put(syntax.IsolatedMark, words[v], "\n")
	}
	return out.Flush()
}

// WriteGraphML writes g as GraphML with the labels as ids. A label that XML cannot
// carry unchanged is written as in [WriteEdgeList]. [Read] restores the same
// labels and edges.
func WriteGraphML(w io.Writer, g *network.Graph) error {
	ids, err := spell(g, graphMLID)
	if err != nil {
		return err
	}
	out := newSink(w)
	out.put(xml.Header, `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`, "\n",
		`  <key id="e" for="node" attr.name="`, syntax.EscapedLabel, `" attr.type="string"/>`, "\n")
	names := valueNames(g)
	for _, name := range names {
		out.put(`  <key id="`, name, `" for="edge" attr.name="`, name, `" attr.type="double"/>`, "\n")
	}
	out.put(`  <graph edgedefault="`, when(!g.Directed(), "un"), `directed">`, "\n")
	for _, id := range ids {
		if escaped, ok := strings.CutPrefix(id, "%"); ok {
			out.put(`    <node id="`, id, `"><data key="e">`, escaped, "</data></node>\n")
		} else {
			out.put(`    <node id="`, id, "\"/>\n")
		}
	}
	for e := range edges(g) {
		if out.put(`    <edge source="`, ids[e.source], `" target="`, ids[e.target]); names == nil {
			out.put("\"/>\n")
			continue
		}
		out.put(`">`)
		for i, name := range names {
			out.put(`<data key="`, name, `">`, e.values[i], "</data>")
		}
		out.put("</edge>\n")
	}
	out.put("  </graph>\n</graphml>\n")
	return out.Flush()
}

// graphMLID returns the label itself, or % and the label escaped to ASCII.
func graphMLID(label string) string {
	awkward := func(r rune) bool { return !unicode.IsPrint(r) || r == utf8.RuneError }
	if label == "" || label[0] == '%' || strings.ContainsFunc(label, awkward) || string(text.Clean([]byte(label))) != label {
		return "%" + html.EscapeString(cmp.Or(url.PathEscape(label), "%"))
	}
	return html.EscapeString(label)
}

func writeCSV(w io.Writer, g *network.Graph) error {
	negatives := 0
	for v := range g.Nodes() {
		if strings.HasPrefix(g.Label(v), "-") {
			negatives++
		}
	}
	cells, err := spell(g, func(label string) string { return csvCell(label, draft.FewNegatives(negatives, g.Nodes())) })
	if err != nil {
		return err
	}
	out := newSink(w)
	out.put("source,target", prefixed(",", valueNames(g)), when(g.Directed(), ",type"), "\n")
	for e := range edges(g) {
		out.put(cells[e.source], ",", cells[e.target], prefixed(",", e.values), when(g.Directed(), ",Directed"), "\n")
	}
	for _, v := range g.Isolated() {
		out.put(cells[v], ",", strings.Repeat(",", len(valueNames(g))), when(g.Directed(), ","), "\n")
	}
	return out.Flush()
}

// csvCell quotes more than encoding/csv does: a label that starts with a comment
// mark, or holds what another locale takes as a separator. An apostrophe goes before what
// would be read as a formula or as nobody.
func csvCell(label string, negativesAreCodes bool) string {
	if _, number := text.Number(label); label != "" && text.Missing(strings.TrimPrefix(label, "'")) || (!number || negativesAreCodes) && strings.IndexAny(strings.TrimLeftFunc(label, unicode.IsSpace), "=+-@") == 0 ||
		strings.IndexAny(label, "\t\r") == 0 || len(label) > 1 && label[0] == '\'' && strings.IndexAny(label[1:], "=+-@'") == 0 {
		label = "'" + label
	}
	if strings.ContainsAny(label, "\",;|\t\r\n#%/") {
		return `"` + strings.ReplaceAll(label, `"`, `""`) + `"`
	}
	return label
}

// spell returns every node's label as a format writes it.
func spell(g *network.Graph, as func(label string) string) ([]string, error) {
	words := make([]string, g.Nodes())
	numbered := true
	for v := range words {
		words[v] = g.Label(v)
		numbered = numbered && words[v] == strconv.Itoa(g.Origin(v))
	}
	if numbered {
		return words, nil
	}
	seen := make(map[string]bool, len(words))
	for v, label := range words {
		if seen[label] {
			return nil, fmt.Errorf("two nodes have the label %s and would become one in a file; give them different labels", text.Quote(label))
		}
		seen[label], words[v] = true, as(label)
	}
	return words, nil
}

func prefixed(prefix string, parts []string) string {
	return when(len(parts) > 0, prefix) + strings.Join(parts, prefix)
}

func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

// sink is a buffered writer whose first error comes back from Flush.
type sink struct{ *bufio.Writer }

func newSink(w io.Writer) sink { return sink{bufio.NewWriterSize(w, 64<<10)} }

func (s sink) put(parts ...string) {
	for _, part := range parts {
		_, _ = s.WriteString(part)
	}
}
