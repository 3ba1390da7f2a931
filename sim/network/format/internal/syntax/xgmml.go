package syntax

import (
	"bytes"
	"io"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

// IsXGMML recognises the XML that Cytoscape writes.
func IsXGMML(head []byte) bool {
	return XMLRoot(head) == "graph" && bytes.Contains(bytes.ToUpper(firstContent(head)), []byte("XGMML"))
}

// XGMML reads the nodes and edges of the outermost graph.
func XGMML(r io.Reader, d *draft.Draft) error {
	x := text.NewXML(r)
	var roll draft.Roll
	err := x.Children(func(graph text.Element) error {
		return x.Children(func(e text.Element) error {
			switch e.Name {
			case "node":
				node, err := declare(x, d, &roll, e)
				if err == nil {
					d.Name(node, []byte(e.Get("label")))
				}
				return err
			case "edge":
				return xgmmlEdge(x, d, e, graph.Get("directed") == "1")
			}
			return nil
		})
	})
	roll.Call(d)
	return err
}

func xgmmlEdge(x *text.XML, d *draft.Draft, e text.Element, directed bool) error {
	line, source, target, own, weight := x.Line(), attributeID(e, "source"), attributeID(e, "target"), e.Get("directed"), e.Get("weight")
	err := x.Children(func(e text.Element) error {
		if name := e.Get("name"); e.Name == "att" && name == "weight" {
			weight = e.Get("value")
		} else if e.Name == "att" {
			describe(d, name, []byte(e.Get("value")), x.Line())
		}
		return nil
	})
	if err != nil {
		return err
	}
	if weight != "" {
		describe(d, "weight", []byte(weight), line)
	}
	if err = join(d, line, source, target); err == nil {
		d.Oriented(own == "1" || directed && own != "0")
	}
	return err
}
