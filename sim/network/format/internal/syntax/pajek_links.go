package syntax

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

func (p *pajek) startLinks(keyword string) error {
	switch keyword {
	case "edges", "arcs":
		p.section = p.pair
	case "edgeslist", "arcslist":
		p.section = p.list
	case "matrix":
		if p.vertices <= 0 {
			return errors.New("*Matrix needs a line such as *Vertices 34 above it; add one")
		}
		p.section, p.inMatrix, p.cell = p.matrixRow, true, 0
	}
	p.arcs = strings.HasPrefix(keyword, "arcs")
	return nil
}

func (p *pajek) endSection() error {
	rows, columns := p.matrixShape()
	short := p.inMatrix && p.cell < rows*columns
	p.section, p.inMatrix = nil, false
	if short {
		return fmt.Errorf("the matrix ends after %d of its %d × %d entries; add the rest", p.cell, rows, columns)
	}
	return nil
}

// node finds a vertex by its number or, as some programs write, by its label.
func (p *pajek) node(word []byte) (uint32, error) {
	n, ok := text.Whole(bytes.TrimPrefix(word, []byte("-"))) // lists mark negative links so
	if !ok {
		if node, ok := p.byLabel[string(bytes.Trim(word, `"`))]; ok {
			return node, nil
		}
		return 0, fmt.Errorf("found %s where a vertex number should be; correct or remove the line", text.Quote(word))
	}
	if first := p.first(); p.vertices >= 0 && (n < first || n >= first+p.vertices) {
		return 0, fmt.Errorf("there is no vertex %d among the %d that *Vertices declares; correct the number or the count", n, p.vertices)
	}
	return p.d.Numbered(draft.Left, n), nil
}

func (p *pajek) first() int64 {
	if p.zeroBased {
		return 0
	}
	return 1
}

func (p *pajek) pair(line []byte) error {
	if bytes.HasSuffix(p.fields[0], []byte(":")) { // the number of a relation
		p.fields = p.fields[1:]
	}
	if len(p.fields) < 2 {
		return errors.New("an edge needs two vertex numbers; add the other or remove the line")
	}
	if len(p.fields) > 2 {
		_, number := text.Number(p.fields[2])
		if number {
			p.d.Weighted++
		}
		// A word here is a keyword with its value, as in "c Blue", or a time, unless it stands alone.
		if number || len(p.fields) == 3 && p.fields[2][0] != '[' {
			p.d.Entries().Give(p.d.Edges(), p.fields[2], p.lines.Number)
		}
		if bytes.HasSuffix(line, []byte("]")) {
			p.d.Timed++
		}
	}
	p.fields = p.fields[:2]
	return p.list(line)
}

func (p *pajek) list([]byte) error {
	source, err := p.node(p.fields[0])
	for i := 1; i < len(p.fields) && err == nil; i++ {
		var target uint32
		if target, err = p.node(p.fields[i]); err == nil {
			if p.fields[i][0] == '-' {
				p.d.Entries().GiveNumber(p.d.Edges(), -1, p.lines.Number)
			}
			err = p.d.Edge(source, target)
			p.d.Oriented(p.arcs)
		}
	}
	return err
}

func (p *pajek) matrixShape() (rows, columns int64) {
	if p.firstMode > 0 {
		return p.firstMode, p.vertices - p.firstMode
	}
	return p.vertices, p.vertices
}

func (p *pajek) matrixRow([]byte) error {
	rows, columns := p.matrixShape()
	for _, field := range p.fields {
		value, ok := text.Number(field)
		switch {
		case !ok:
			return fmt.Errorf("the matrix entry %s is not a number; correct it", text.Quote(field))
		case p.cell == rows*columns:
			return fmt.Errorf("the matrix has more than its %d × %d entries; correct *Vertices", rows, columns)
		}
		row, column := p.first()+p.cell/columns, p.first()+p.firstMode+p.cell%columns
		if p.cell++; value == 0 {
			continue
		}
		if p.d.Entries().GiveNumber(p.d.Edges(), value, p.lines.Number); value != 1 {
			p.d.Weighted++
		}
		if err := p.d.Edge(p.d.Numbered(draft.Left, row), p.d.Numbered(draft.Left, column)); err != nil {
			return err
		}
	}
	return nil
}
