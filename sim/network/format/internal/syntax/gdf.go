package syntax

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"sislab/sim/network/format/internal/draft"
)

var (
	gdfSection = regexp.MustCompile(`(?i)^(node|edge)def\s*>(.*)`)
	gdfType    = regexp.MustCompile(`(?i)\s+(varchar|double|float|int|integer|bigint|tinyint|boolean)\b.*`)
)

// IsGDF recognises the format of GUESS.
func IsGDF(head []byte) bool { return gdfSection.Match(firstContent(head, "#")) }

type gdf struct {
	d       *draft.Draft
	roll    draft.Roll
	columns []string
	inEdges bool
}

// GDF reads a table of nodes under nodedef> and one of edges under edgedef>.
func GDF(r io.Reader, d *draft.Draft) error {
	p := gdf{d: d}
	err := eachLine(r, func(line []byte, number int) error {
		if m := gdfSection.FindSubmatch(line); m != nil {
			p.inEdges, p.columns = bytes.EqualFold(m[1], []byte("edge")), nil
			for _, cell := range cutQuoted(m[2], ",") {
				p.columns = append(p.columns, strings.ToLower(string(gdfType.ReplaceAll(cell, nil))))
			}
			return nil
		}
		switch cells := cutQuoted(line, ","); {
		case p.columns == nil && line[0] == '#':
			return nil
		case p.columns == nil:
			return errors.New("a GDF file starts with nodedef> or edgedef>; choose another format")
		case p.inEdges:
			return p.edge(cells, number)
		default:
			return p.node(cells)
		}
	})
	p.roll.Call(d)
	return err
}

// cell returns that of the named column or, if there is none, that at the usual place.
func (p *gdf) cell(cells [][]byte, name string, usual int) []byte {
	at := slices.Index(p.columns, name)
	if at < 0 {
		at = usual
	}
	if at < 0 || at >= len(cells) {
		return nil
	}
	return cells[at]
}

func (p *gdf) node(cells [][]byte) error {
	id := p.cell(cells, "name", 0)
	if len(id) == 0 {
		return errors.New("this node has no name; give it one")
	}
	node := p.d.Node(draft.Left, id)
	p.roll.Declare(node)
	p.d.Name(node, p.cell(cells, "label", -1))
	return p.d.Check()
}

func (p *gdf) edge(cells [][]byte, line int) error {
	for i, name := range p.columns[:min(len(p.columns), len(cells))] {
		if name != "node1" && name != "node2" && name != "directed" && i > 1 && len(cells[i]) > 0 {
			describe(p.d, name, cells[i], line)
		}
	}
	err := join(p.d, 0, p.cell(cells, "node1", 0), p.cell(cells, "node2", 1))
	if directed := p.cell(cells, "directed", -1); err == nil && len(directed) > 0 {
		p.d.Oriented(bytes.EqualFold(directed, []byte("true")) || string(directed) == "1")
	}
	return err
}
