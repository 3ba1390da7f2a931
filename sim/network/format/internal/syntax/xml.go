package syntax

import (
	"fmt"
	"regexp"
	"strings"

	"sislab/sim/network"
	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

var xmlRoot = regexp.MustCompile(`^(?s:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*(?:\[.*?\])?\s*>|\s)*<(?:[\w.-]+:)?([\w.-]+)[\s>/]`)

// XMLRoot returns the name of an XML document's root element in lower case, or "".
func XMLRoot(head []byte) string {
	if m := xmlRoot.FindSubmatch(firstContent(head)); m != nil {
		return strings.ToLower(string(m[1]))
	}
	return ""
}

// eachGraph checks the root element and reads its children, of which only the
// first <graph> goes to graph.
func eachGraph(x *text.XML, d *draft.Draft, root string, graph, other func(text.Element) error) error {
	graphs := 0
	err := x.Children(func(e text.Element) error {
		if !strings.EqualFold(e.Name, root) {
			return text.Errorf(x.Line(), "found the element %s where <%s> should be; choose another format", text.Quote(e.Name), root)
		}
		return x.Children(func(e text.Element) error {
			if e.Name != "graph" {
				return other(e)
			}
			if graphs++; graphs > 1 {
				return nil
			}
			return graph(e)
		})
	})
	if err == nil && graphs == 0 {
		return fmt.Errorf("there is no <graph> inside <%s>; export the file again or choose another format", root)
	}
	noteOtherGraphs(d, graphs)
	return err
}

// attributeID returns an attribute that holds a node's id.
func attributeID(e text.Element, name string) []byte { return text.Clean([]byte(e.Get(name))) }

// declare adds the node that a <node> element declares.
func declare(x *text.XML, d *draft.Draft, roll *draft.Roll, e text.Element) (uint32, error) {
	id := attributeID(e, "id")
	if len(id) == 0 {
		return 0, text.Errorf(x.Line(), "this node has no id; give it one")
	}
	node := d.Node(draft.Left, id)
	roll.Declare(node)
	return node, d.Check()
}

// readDefault reads the declaration of an attribute, just opened, for its <default>.
func readDefault(x *text.XML, a *draft.Attribute) error {
	return x.Children(func(e text.Element) error {
		if e.Name != "default" {
			return nil
		}
		value, err := x.Text("")
		if usual, ok := text.Number(text.Clean(value)); ok && usual >= 0 && usual <= network.MaxWeight {
			a.Default = &usual
		}
		return err
	})
}
