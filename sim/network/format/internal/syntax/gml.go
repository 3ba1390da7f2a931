package syntax

import (
	"errors"
	"html"
	"io"
	"regexp"
	"strconv"
	"strings"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

var gmlStart = regexp.MustCompile(`(?i)^(\w+[ \t]+("[^"]*"|\S+)\s+|#.*\n\s*){0,20}graph\s*\[`)

// IsGML recognises the Graph Modelling Language.
func IsGML(head []byte) bool { return gmlStart.Match(firstContent(head, "#")) }

type gml struct {
	*lexer
	d    *draft.Draft
	roll draft.Roll
}

// GML reads the first graph of a GML file (Himsolt 1997).
func GML(r io.Reader, d *draft.Draft) error {
	p := gml{lexer: newLexer(r, "[]", "#", false), d: d}
	graphs := 0
	p.pairs(0, func(key string) {
		if key != "graph" || p.kind != '[' {
			return
		}
		if graphs++; graphs == 1 {
			p.pairs(1, p.graphEntry)
		}
	})
	if p.err == nil && graphs == 0 {
		return errors.New("there is no graph [ … ] in the file, so it is not GML; choose another format")
	}
	noteOtherGraphs(d, graphs)
	p.roll.Call(d)
	if !d.Directed {
		d.AllUndirected()
	}
	return p.err
}

func noteOtherGraphs(d *draft.Draft, graphs int) {
	if graphs > 1 {
		d.Doubtf("The file holds %d networks and the first was read; to read another, save it by itself.", graphs)
	}
}

// pairs reads a list to its end and calls visit, if any, with the lexer on each
// key's value. A list that visit does not read is skipped.
func (p *gml) pairs(depth int, visit func(key string)) {
	if depth > text.MaxDepth {
		p.fail(text.TooDeep(p.line))
	}
	for p.next() == bare {
		key := strings.ToLower(string(p.text))
		if kind := p.next(); kind == end || kind == ']' {
			p.expected("the value of " + text.Quote(key))
			return
		}
		if visit != nil {
			visit(key)
		}
		if p.kind == '[' {
			p.pairs(depth+1, nil)
		}
	}
	if depth == 0 && p.kind != end || depth > 0 && p.kind != ']' {
		p.expected("a key or a closing ]")
	}
}

func (p *gml) graphEntry(key string) {
	switch {
	case key == "directed":
		p.d.Directed = string(p.text) == "1"
	case key == "node" && p.kind == '[':
		p.node()
	case key == "edge" && p.kind == '[':
		p.edge()
	}
}

// value returns the current string without entities, or number in its plain spelling.
func (p *gml) value() []byte {
	if n, ok := text.Whole(p.text); ok && p.kind == bare {
		return strconv.AppendInt(nil, n, 10)
	}
	return text.Clean([]byte(html.UnescapeString(string(p.text))))
}

func (p *gml) node() {
	line := p.line
	var id, label, name []byte
	p.pairs(2, func(key string) {
		switch key {
		case "id":
			id = p.value()
		case "label":
			label = p.value()
		case "name":
			name = p.value()
		}
	})
	if len(id) == 0 {
		id = label
	}
	if len(id) == 0 {
		p.fail(text.Errorf(line, "this node has no id; give it one"))
		return
	}
	node := p.d.Node(draft.Left, id)
	p.roll.Declare(node)
	p.d.Name(node, name)
	p.d.Name(node, label)
	if err := p.d.Check(); err != nil {
		p.fail(err)
	}
}

func (p *gml) edge() {
	line, weighted := p.line, false
	var source, target []byte
	p.pairs(2, func(key string) {
		switch key {
		case "source":
			source = p.value()
		case "target":
			target = p.value()
		default:
			if weighted = weighted || key == "weight" || key == "value"; p.kind != '[' {
				p.d.Attribute(key).Give(p.d.Edges(), p.text, p.line)
			}
		}
	})
	if weighted {
		p.d.Weighted++
	}
	if err := join(p.d, line, source, target); err != nil {
		p.fail(err)
	}
}

// join adds the edge between two ids, which must both be there.
func join(d *draft.Draft, line int, source, target []byte) error {
	if len(source) == 0 || len(target) == 0 {
		return text.Errorf(line, "this edge lacks its source or its target; add it or remove the edge")
	}
	return d.Edge(d.Node(draft.Left, source), d.Node(draft.Left, target))
}
