package syntax

import (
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
}

// GEXF reads versions 1.0 to 1.3, with nested nodes. A dynamic graph gives every
// node and edge that ever exists.
func GEXF(r io.Reader, d *draft.Draft) error {
	p := gexf{x: text.NewXML(r), d: d}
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

func (p *gexf) edge(e text.Element) error {
	if err := join(p.d, p.x.Line(), attributeID(e, "source"), attributeID(e, "target")); err != nil {
		return err
	}
	kind := e.Get("type")
	p.d.Directed = p.d.Directed || kind == "directed" || p.directed && kind == ""
	if e.Get("weight") != "" {
		p.d.Weighted++
	}
	timed := e.Get("start")+e.Get("end")+e.Get("timestamp")+e.Get("timestamps")+e.Get("intervals") != ""
	err := p.x.Children(func(e text.Element) error {
		timed = timed || e.Name == "spells" || e.Name == "slices"
		return nil
	})
	if timed {
		p.d.Timed++
	}
	return err
}
