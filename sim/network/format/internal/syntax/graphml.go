package syntax

import (
	"cmp"
	"io"
	"strings"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

// EscapedLabel names the GraphML attribute that holds, as [text.Escape] spells
// it, a label that XML cannot carry or that tidying would change.
const EscapedLabel = "escaped_label"

// IsGraphML recognises GraphML.
func IsGraphML(head []byte) bool { return XMLRoot(head) == "graphml" }

// role is what a GraphML key's data mean here. Of the names, a later one wins.
type role int

const (
	ignored role = iota
	weightData
	drawnName
	nameData
	labelData
	escapedData
)

type graphML struct {
	x      *text.XML
	d      *draft.Draft
	roll   draft.Roll
	keys   map[string]role
	groups int

	attributes map[string]*draft.Attribute // of the edges, by key; nil for one that holds no weights
}

// GraphML reads the first graph of a GraphML file, with the graphs nested in it.
func GraphML(r io.Reader, d *draft.Draft) error {
	p := graphML{x: text.NewXML(r), d: d, keys: map[string]role{}, attributes: map[string]*draft.Attribute{}}
	if err := eachGraph(p.x, d, "graphml", p.graph, p.key); err != nil {
		return err
	}
	if p.groups > 0 {
		d.Notef("Flattened %s; a node that holds a graph counts as a node.", text.Count(p.groups, "nested graph"))
	}
	p.roll.Call(d)
	return nil
}

func roleOf(name string) role {
	switch strings.ToLower(name) {
	case "weight", "value":
		return weightData
	case "name":
		return nameData
	case "label":
		return labelData
	case EscapedLabel:
		return escapedData
	}
	return ignored
}

func (p *graphML) key(e text.Element) error {
	meaning := roleOf(e.Get("attr.name"))
	if e.Get("yfiles.type") == "nodegraphics" {
		meaning = drawnName
	}
	if e.Name == "key" && (meaning != ignored || roleOf(e.Get("id")) != ignored && e.Get("attr.name") != "") {
		p.keys[e.Get("id")] = meaning
	}
	if domain := e.Get("for"); e.Name == "key" && (domain == "edge" || domain == "all" || domain == "") {
		a := p.d.Attribute(cmp.Or(e.Get("attr.name"), e.Get("id")))
		if p.attributes[e.Get("id")] = a; a != nil {
			if err := readDefault(p.x, a); err != nil {
				return err
			}
		}
	}
	return p.d.Allow(int64(max(len(p.keys), len(p.attributes))), 0)
}

// role returns the meaning of a <data> element; an undeclared key is its own name.
func (p *graphML) role(e text.Element) role {
	if e.Name != "data" {
		return ignored
	}
	if meaning, ok := p.keys[e.Get("key")]; ok {
		return meaning
	}
	return roleOf(e.Get("key"))
}

func (p *graphML) graph(e text.Element) error {
	directed := e.Get("edgedefault") == "directed"
	return p.x.Children(func(e text.Element) error {
		switch e.Name {
		case "node":
			return p.node(e)
		case "edge":
			own := e.Get("directed")
			return p.edge(e, own == "true" || directed && own != "false")
		case "hyperedge":
			return text.Errorf(p.x.Line(), "a hyperedge joins any number of nodes, and here an edge joins two; replace it by edges")
		}
		return nil
	})
}

func (p *graphML) node(e text.Element) error {
	node, err := declare(p.x, p.d, &p.roll, e)
	if err != nil {
		return err
	}
	best := weightData
	return p.x.Children(func(e text.Element) error {
		if e.Name == "graph" {
			p.groups++
			return p.graph(e)
		}
		meaning, within := p.role(e), ""
		if meaning <= best {
			return nil
		}
		if meaning == drawnName {
			within = "NodeLabel"
		}
		name, err := p.x.Text(within)
		if name = text.Clean(name); len(name) == 0 {
			return err
		}
		if best = meaning; meaning == escapedData {
			p.d.NameExactly(node, text.Unescape(string(name)))
		} else {
			p.d.Name(node, name)
		}
		return nil
	})
}

func (p *graphML) edge(e text.Element, directed bool) error {
	edge := p.d.Edges()
	if err := join(p.d, p.x.Line(), attributeID(e, "source"), attributeID(e, "target")); err != nil {
		return err
	}
	p.d.Oriented(directed)
	return p.x.Children(func(e text.Element) error {
		if e.Name == "graph" {
			p.groups++
			return p.graph(e)
		}
		if p.role(e) == weightData {
			p.d.Weighted++
		}
		if e.Name != "data" {
			return nil
		}
		a, declared := p.attributes[e.Get("key")]
		if !declared {
			a = p.d.Attribute(e.Get("key"))
		}
		if !a.Listens(edge) {
			return nil
		}
		value, err := p.x.Text("")
		a.Give(edge, value, p.x.Line())
		return err
	})
}
