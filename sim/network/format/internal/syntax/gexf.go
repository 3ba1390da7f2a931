package syntax

import (
	"cmp"
	"io"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

// IsGEXF recognises Gephi's exchange format.
func IsGEXF(head []byte) bool { return XMLRoot(head) == "gexf" }

type gexf struct {
	x        *text.XML
	d        *draft.Draft
	roll     draft.Roll
	directed bool // unless an edge says otherwise

	attributes map[string]*draft.Attribute // of the edges, by id
}

// GEXF reads versions 1.0 to 1.3, with nested nodes. A dynamic graph gives every
// node and edge that ever exists, and the sum of the values that a weight takes in turn.
func GEXF(r io.Reader, d *draft.Draft) error {
	p := gexf{x: text.NewXML(r), d: d, attributes: map[string]*draft.Attribute{}}
	err := eachGraph(p.x, d, "gexf", func(e text.Element) error {
		p.directed = e.Get("defaultedgetype") == "directed"
		return p.x.Children(p.element)
	}, func(text.Element) error { return nil })
	p.roll.Call(d)
	return err
}

func (p *gexf) element(e text.Element) error {
	switch e.Name {
	case "nodes", "edges":
		return p.x.Children(p.element)
	case "attributes":
		if e.Get("class") == "edge" {
			return p.x.Children(p.attribute)
		}
	case "node":
		node, err := declare(p.x, p.d, &p.roll, e)
		if err != nil {
			return err
		}
		p.d.Name(node, []byte(e.Get("label")))
		return p.x.Children(p.element)
	case "edge":
		return p.edge(e)
	}
	return nil
}

// attribute learns the title of an attribute of the edges, and its default.
func (p *gexf) attribute(e text.Element) error {
	a := p.d.Attribute(cmp.Or(e.Get("title"), e.Get("id")))
	if e.Get("id") == "weight" { // as Gephi names one that changes in time
		a = p.d.Entries()
	}
	if a == nil {
		return nil
	}
	p.attributes[e.Get("id")] = a
	return readDefault(p.x, a)
}

func (p *gexf) edge(e text.Element) error {
	edge, line := p.d.Edges(), p.x.Line()
	if err := join(p.d, line, attributeID(e, "source"), attributeID(e, "target")); err != nil {
		return err
	}
	kind := e.Get("type")
	p.d.Oriented(kind == "directed" || p.directed && kind == "")
	weight := e.Get("weight")
	if weight != "" {
		p.d.Weighted++
	}
	timed := e.Get("start")+e.Get("end")+e.Get("timestamp")+e.Get("timestamps")+e.Get("intervals") != ""
	err := p.x.Children(func(e text.Element) error {
		if timed = timed || e.Name == "spells" || e.Name == "slices"; e.Name != "attvalues" {
			return nil
		}
		return p.x.Children(func(e text.Element) error {
			a := p.attributes[cmp.Or(e.Get("for"), e.Get("id"))]
			if a.Give(edge, []byte(e.Get("value")), p.x.Line()); a != nil && a.Name == "weight" {
				weight = ""
			}
			return nil
		})
	})
	if weight != "" {
		p.d.Entries().Give(edge, []byte(weight), line)
	}
	if timed {
		p.d.Timed++
	}
	return err
}
