package syntax

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

var (
	jsonStart = regexp.MustCompile(`^(\{\s*("|'|\}|//|\w+\s*:)|\[\s*[\[{\]]|\[\(.*\), ?\()`)
	// A script that assigns the value, as pages made with d3 load it.
	jsonAssignment = regexp.MustCompile(`^((var|let|const)\s+)?[\w.]+\s*=\s*[\[{]`)
)

// IsJSON recognises a JSON object, or an array of objects or arrays.
func IsJSON(head []byte) bool {
	head = firstContent(head, "//")
	return jsonStart.Match(head) || jsonAssignment.Match(head)
}

// jsonItem is what matters here of a node or a link.
type jsonItem struct {
	id, name, source, target string
	line                     int
	link, undirected         bool
	values                   []jsonValue // a link's other fields
}

type jsonValue struct {
	name, text string
	line       int
}

// mostKeys are more than a table has columns.
const mostKeys = 32

type nodeLink struct {
	jsonWalker
	d       *draft.Draft
	nodes   []jsonItem
	ends    references
	graphs  int
	triples int  // links given as lists of three
	found   bool // a list of links, if only an empty one

	undirected bool // the file says so

	keys  []string // the first of the outermost object
	size  int      // of what has been read
	sofar []byte
}

// JSON reads node-link JSON as d3, NetworkX (also its adjacency form), Cytoscape,
// vis.js, sigma, graphology and the JSON Graph Format write it, or a bare list of links.
// Until the first link it keeps what it has read, since the file may be one for [otherJSON].
func JSON(r io.Reader, d *draft.Draft) (table io.Reader, err error) {
	p := &nodeLink{d: d, ends: references{index: map[string]uint32{}}}
	p.jsonWalker = startJSON(io.TeeReader(r, p))
	p.graph()
	if p.next() != end && p.kind != ';' {
		p.expected("the end of the file")
	}
	if len(p.ends.uses) == 0 && (p.err != nil || !p.found) && !errors.Is(p.err, text.ErrTooLarge) && p.sofar != nil {
		d.Directed = false
		table, err := otherJSON(io.MultiReader(bytes.NewReader(p.sofar), r), firstContent(p.sofar), p.keys, d)
		if errors.Is(err, errNoLinks) {
			err = cmp.Or(p.err, err)
		}
		return table, err
	}
	switch {
	case p.err != nil:
		return nil, p.err
	case !p.found:
		return nil, errNoLinks
	case p.triples == 3 && len(p.ends.uses) == 6 && p.ends.words[0] == "0" && len(p.ends.words) <= 2:
		return nil, errors.New("the JSON holds a matrix, not links; save it as CSV")
	}
	noteOtherGraphs(d, p.graphs)
	if p.undirected {
		d.AllUndirected()
	}
	return nil, p.ends.resolve(d, p.nodes)
}

// Write keeps the file's bytes while they may be needed again.
func (p *nodeLink) Write(data []byte) (int, error) {
	const mostKept = 256 << 20
	if p.size += len(data); len(p.ends.uses) == 0 && p.size <= mostKept {
		p.sofar = append(p.sofar, data...)
	} else {
		p.sofar = nil
	}
	return len(data), nil
}

func (p *nodeLink) graph() {
	if p.kind == '[' {
		p.each(func(string) { p.element("", false) })
		return
	}
	p.each(func(key string) {
		if p.depth == 1 && len(p.keys) < mostKeys {
			p.keys = append(p.keys, strings.ToLower(key))
		}
		switch strings.ToLower(key) {
		case "directed":
			p.d.Directed, p.undirected = p.scalar() == "true", p.scalar() == "false"
		case "type":
			p.d.Directed, p.undirected = p.d.Directed || p.scalar() == "directed", p.undirected || p.scalar() == "undirected"
		case "nodes", "vertices":
			p.each(p.node)
		case "links", "edges", "arcs", "connections":
			p.found = p.found || p.kind == '['
			p.each(func(key string) { p.element(key, true) })
		case "adjacency":
			p.adjacency()
		case "elements":
			p.graph()
		case "graph", "network", "data", "options":
			if p.kind == '{' {
				p.graph()
			}
		case "graphs":
			p.each(func(string) {
				if p.graphs++; p.graphs == 1 {
					p.graph()
				}
			})
		}
	})
}

// node reads an entry of the nodes, which are a list or are keyed by their ids.
func (p *nodeLink) node(key string) {
	if p.kind != '{' {
		p.addNode(jsonItem{id: cmp.Or(key, p.reference()), line: p.line})
		return
	}
	item := p.object()
	item.id = cmp.Or(key, item.id)
	p.addNode(item)
}

func (p *nodeLink) addNode(item jsonItem) {
	item.values = nil
	p.nodes = append(p.nodes, item)
	if err := p.d.Allow(int64(len(p.nodes)), 0); err != nil {
		p.fail(err)
	}
}

// element reads a link, or an entry of a list that mixes links and nodes.
func (p *nodeLink) element(key string, link bool) {
	item := jsonItem{line: p.line, link: true}
	if p.kind == '{' {
		item = p.object()
	} else {
		var values []string
		p.each(func(string) {
			if len(values) == 2 && p.kind == '{' {
				item.values = p.object().values
			} else if len(values) == 2 && p.scalar() != "" {
				item.values = []jsonValue{{"weight", p.scalar(), p.line}}
			}
			if values = append(values, p.reference()); len(values) > 3 || len(values) > 2 && key != "" {
				p.fail(text.Errorf(item.line, "a link is [source, target], and this list is longer; save a matrix or adjacency list as CSV"))
			}
		})
		if len(values) == 3 {
			p.triples++
		}
		if len(values) >= 2 {
			item.source, item.target = values[0], values[1]
		}
	}
	if link || item.link {
		p.addLink(item)
	} else {
		p.addNode(item)
	}
}

func (p *nodeLink) addLink(item jsonItem) {
	if item.source == "" || item.target == "" {
		p.fail(text.Errorf(item.line, `this link lacks its "source" or its "target"; add it or remove the link`))
	}
	if p.err != nil {
		return
	}
	edge := len(p.ends.uses) / 2
	for _, v := range item.values {
		p.d.Attribute(v.name).Give(edge, []byte(v.text), v.line)
	}
	if slices.ContainsFunc(item.values, func(v jsonValue) bool {
		return strings.EqualFold(v.name, "weight") || strings.EqualFold(v.name, "value")
	}) {
		p.d.Weighted++
	}
	if item.undirected {
		p.d.Undirected(edge, edge+1)
	}
	p.found = true
	p.ends.add(item.source, item.line)
	p.ends.add(item.target, item.line)
	if err := p.d.Allow(int64(len(p.ends.words)), int64(len(p.ends.uses)/2)); err != nil {
		p.fail(err)
	}
}

// adjacency reads NetworkX's lists of neighbours, one for each node in order.
func (p *nodeLink) adjacency() {
	p.found = true
	row := 0
	p.each(func(string) {
		if row >= len(p.nodes) {
			p.fail(text.Errorf(p.line, `"adjacency" has more lists than there are "nodes" before it; put the nodes first`))
			return
		}
		p.each(func(string) {
			item := p.object()
			item.source, item.target = p.nodes[row].id, item.id
			p.addLink(item)
		})
		row++
	})
}

func (p *nodeLink) object() jsonItem {
	item := jsonItem{line: p.line}
	var key, index, label, from, to string
	var field func(name string)
	field = func(name string) {
		switch strings.ToLower(name) {
		case "id", "_id":
			item.id = cmp.Or(item.id, p.reference())
		case "key":
			key = p.scalar()
		case "index":
			index = p.scalar()
		case "name":
			item.name = p.scalar()
		case "label":
			label = p.scalar()
		case "source":
			item.source = cmp.Or(item.source, p.reference())
		case "target":
			item.target = cmp.Or(item.target, p.reference())
		case "from", "src":
			from = p.reference()
		case "to", "dst":
			to = p.reference()
		case "directed":
			item.undirected = p.scalar() == "false"
		case "undirected":
			item.undirected = p.scalar() == "true"
		case "data", "attributes":
			p.each(field)
		default:
			if p.kind == bare || p.kind == quoted {
				item.values = append(item.values, jsonValue{name, p.scalar(), p.line})
			}
		}
	}
	p.each(field)
	if from != "" && to != "" && item.target == "" {
		item.source, item.target = from, to
	}
	item.id, item.name = cmp.Or(item.id, key, index), cmp.Or(item.name, label)
	item.link = item.source != "" && item.target != ""
	return item
}

// reference reads something that stands for a node: a scalar, a tuple, or the
// node itself, as d3 leaves it in a link.
func (p *nodeLink) reference() string {
	switch p.kind {
	case '{':
		item := p.object()
		return cmp.Or(item.id, item.name)
	case '[':
		var tuple strings.Builder
		p.each(func(string) {
			if tuple.WriteString(", " + p.reference()); tuple.Len() > text.MaxLine {
				p.fail(text.TooLong(p.line))
			}
		})
		return "(" + strings.TrimPrefix(tuple.String(), ", ") + ")"
	}
	return p.scalar()
}
