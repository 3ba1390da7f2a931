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
	timed    bool // some edge has times
	dates    text.Dates

	attributes map[string]*draft.Attribute // of the edges, by id
}

// GEXF reads versions 1.0 to 1.3, with nested nodes. Unless times are kept, a dynamic graph gives
// every node and edge that ever exists, and the sum of the values that a weight takes in turn.
func GEXF(r io.Reader, d *draft.Draft) error {
	p := gexf{x: text.NewXML(r), d: d, attributes: map[string]*draft.Attribute{}}
	err := eachGraph(p.x, d, "gexf", func(e text.Element) error {
		p.directed = e.Get("defaultedgetype") == "directed"
		return p.x.Children(p.element)
	}, func(text.Element) error { return nil })
	if p.roll.Call(d); p.timed {
		d.TimeSources = []draft.TimeSource{{Choice: draft.OwnTimes, Title: spellsTitle, Likely: true}}
		d.Clock.Title = spellsTitle
	}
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

// change is a value that an attribute of an edge has for a while, or always.
type change struct {
	*draft.Attribute
	value  string
	line   int
	spells []spell
}

func (p *gexf) edge(e text.Element) error {
	line := p.x.Line()
	var values []change
	plainWeight := e.Get("weight") != "" // which one among the attributes replaces
	if plainWeight {
		p.d.Weighted++
		values = append(values, change{p.d.Entries(), e.Get("weight"), line, nil})
	}
	for _, name := range []string{"label", "kind"} {
		if p.d.Asks(name) {
			values = append(values, change{p.d.Attribute(name), e.Get(name), line, nil})
		}
	}
	source, target, kind := attributeID(e, "source"), attributeID(e, "target"), e.Get("type")
	spells, err := p.spellsOf(e)
	if err != nil {
		return err
	}
	var listed []spell
	err = p.x.Children(func(group text.Element) error {
		return p.x.Children(func(e text.Element) error {
			own, err := p.spellsOf(e)
			if a := p.attributes[cmp.Or(e.Get("for"), e.Get("id"))]; group.Name == "attvalues" && a != nil {
				if a.Name == "weight" && plainWeight {
					values, plainWeight = values[1:], false
				}
				values = append(values, change{a, e.Get("value"), p.x.Line(), own})
			} else if group.Name == "spells" || group.Name == "slices" {
				listed = append(listed, own...)
			}
			return err
		})
	})
	if listed != nil {
		spells = listed
	}
	if spells != nil {
		p.d.Timed++
	}
	add := func(given []change) error {
		for _, v := range given {
			v.Give(p.d.Edges(), []byte(v.value), v.line)
		}
		err := join(p.d, line, source, target)
		p.d.Oriented(kind == "directed" || p.directed && kind == "")
		return err
	}
	if err != nil || p.d.Keep.Times == nil {
		return cmp.Or(err, add(values))
	}
	return p.contacts(spells, values, add)
}
