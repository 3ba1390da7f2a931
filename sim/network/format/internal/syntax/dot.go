package syntax

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

var (
	dotStart   = regexp.MustCompile(`(?i)^(\s*(//|#).*\n|\s*/\*(?s:.*?)\*/)*\s*(strict\s+)?(di)?graph(\s*"[^"]*"|\s+[\pL\w.]+)?\s*\{`)
	dotProblem = regexp.MustCompile(`^(\d+):\d+: error: `)
)

// IsDOT recognises Graphviz's language.
func IsDOT(head []byte) bool { return dotStart.Match(firstContent(head)) }

// The parser holds the whole file as a tree, and recurses into each brace and along each chain of edges.
const (
	dotBytes  = 32 << 20
	dotBraces = 100_000
	dotEdges  = 1_000_000
)

// DOT reads the first graph of a Graphviz file, with its subgraphs.
func DOT(r io.Reader, d *draft.Draft) error {
	source, err := io.ReadAll(io.LimitReader(r, dotBytes+1))
	if err != nil {
		return err
	}
	edges := bytes.Count(source, []byte("--")) + bytes.Count(source, []byte("->"))
	if len(source) > dotBytes || edges > dotEdges || bytes.Count(source, []byte("{")) > dotBraces {
		return text.TooLargef("a DOT file is read up to %d MiB, %s and %s; export it as an edge list", dotBytes>>20, text.Count(dotEdges, "edge"), text.Count(dotBraces, "subgraph"))
	}
	file, err := dot.ParseBytes(append(source, '\n'))
	if err != nil {
		const longest = 200
		problem := []rune(dotProblem.ReplaceAllString(err.Error(), "line $1: "))
		return fmt.Errorf("%s; correct the DOT file, putting names with spaces or marks in quotes", string(problem[:min(len(problem), longest)]))
	}
	if len(file.Graphs) == 0 {
		return errors.New("there is no graph { … } in the file, so it is not DOT; choose another format")
	}
	noteOtherGraphs(d, len(file.Graphs))
	if d.Directed = file.Graphs[0].Directed; !d.Directed {
		d.AllUndirected()
	}
	d.Attribute("weight").Meaning = draft.Unknown // to Graphviz, 0 only frees the edge's length
	p := dotReader{d: d}
	_, err = p.statements(file.Graphs[0].Stmts, map[string]string{}, 0)
	return err
}

type dotReader struct{ d *draft.Draft }

// statements reads a graph or a subgraph, given the edges' attributes so far, and returns its nodes.
func (p dotReader) statements(list []ast.Stmt, usual map[string]string, depth int) (nodes []uint32, err error) {
	if depth > text.MaxDepth {
		return nil, text.TooDeep(0)
	}
	for _, statement := range list {
		var own []uint32
		switch s := statement.(type) {
		case *ast.NodeStmt:
			own, err = p.vertex(s.Node, usual, depth)
			p.name(own[0], s.Attrs)
		case *ast.Subgraph:
			own, err = p.vertex(s, usual, depth)
		case *ast.EdgeStmt:
			own, err = p.chain(s, usual, depth)
		case *ast.AttrStmt:
			if s.Kind == ast.EdgeKind {
				usual = p.with(usual, s.Attrs)
			}
		}
		if err != nil {
			return nil, err
		}
		if depth > 0 {
			nodes = append(nodes, own...)
		}
	}
	slices.Sort(nodes)
	return slices.Compact(nodes), nil
}

func (p dotReader) vertex(v ast.Vertex, usual map[string]string, depth int) ([]uint32, error) {
	if sub, ok := v.(*ast.Subgraph); ok {
		return p.statements(sub.Stmts, usual, depth+1)
	}
	node, _ := v.(*ast.Node) // the only other kind
	return []uint32{p.d.Node(draft.Left, []byte(cmp.Or(dotText(node.ID), `""`)))}, p.d.Check()
}

// name takes a node's label, unless that is a drawing instruction, or else the name that igraph gives it.
func (p dotReader) name(node uint32, attributes []*ast.Attr) {
	for _, key := range []string{"name", "label"} {
		for _, a := range attributes {
			if dotText(a.Key) == key && !strings.HasPrefix(a.Val, "<") && !strings.Contains(a.Val, `\N`) {
				p.d.Name(node, []byte(strings.ReplaceAll(dotText(a.Val), `\n`, " ")))
			}
		}
	}
}

func (p dotReader) chain(s *ast.EdgeStmt, usual map[string]string, depth int) (nodes []uint32, err error) {
	values := p.with(usual, s.Attrs)
	names := slices.Sorted(maps.Keys(values))
	from, err := p.vertex(s.From, usual, depth)
	for e := s.To; e != nil && err == nil; e = e.To {
		var to []uint32
		to, err = p.vertex(e.Vertex, usual, depth)
		for i := 0; i < len(from)*len(to) && err == nil; i++ {
			for _, name := range names {
				describe(p.d, name, []byte(values[name]), 0)
			}
			err = p.join(from[i/len(to)], to[i%len(to)], values["dir"])
		}
		nodes, from = append(nodes, from...), to
	}
	return append(nodes, from...), err
}

// join follows the arrow that dir draws. "back" is a way to turn the layout round.
func (p dotReader) join(u, v uint32, dir string) error {
	if dir == "back" && p.d.Directed {
		u, v = v, u
	}
	err := p.d.Edge(u, v)
	if p.d.Directed && (dir == "none" || dir == "both") {
		p.d.Oriented(false)
	}
	return err
}

// with returns the values with those attributes added that the draft has a use for.
func (p dotReader) with(values map[string]string, attributes []*ast.Attr) map[string]string {
	if len(attributes) > 0 {
		values = maps.Clone(values)
	}
	for _, a := range attributes {
		if key := dotText(a.Key); key == "dir" || p.d.Attribute(key) != nil {
			values[key] = dotText(a.Val)
		}
	}
	return values
}

func dotText(id string) string {
	if len(id) > 1 && id[0] == '"' {
		id = strings.ReplaceAll(id[1:len(id)-1], `\"`, `"`)
	}
	return string(text.Clean([]byte(id)))
}
