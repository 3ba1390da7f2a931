package syntax

import (
	"bytes"
	"errors"
	"html"
	"io"
	"regexp"
	"strings"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

var pajekStart = regexp.MustCompile(`(?im)^[ \t]*\*[ \t]*(vertices[ \t]+\d|network\b|(arcs|edges)(list)?[ \t]*$)`)

// IsPajek recognises Pajek networks and projects.
func IsPajek(head []byte) bool { return pajekStart.Match(firstContent(head, "%", "#")) }

type pajek struct {
	d       *draft.Draft
	lines   *text.Lines
	section func(line []byte) error // reads a line of the current section; nil skips it
	fields  [][]byte

	networks  int
	foreign   bool  // inside a partition, vector or the like, or a later network
	vertices  int64 // as declared; −1 before *Vertices
	firstMode int64 // vertices of the first kind, in a two-mode network
	zeroBased bool
	cell      int64 // entries of the current *Matrix so far
	inMatrix  bool
	arcs      bool // the current section's links have directions
	byLabel   map[string]uint32
}

// Pajek reads a .net file, or the first network of a .paj project: every
// *Edges, *Arcs, *Edgeslist, *Arcslist and *Matrix section of it.
func Pajek(r io.Reader, d *draft.Draft) error {
	p := pajek{d: d, lines: text.NewLines(r), vertices: -1, byLabel: map[string]uint32{}}
	for line, ok := p.lines.Next(); ok; line, ok = p.lines.Next() {
		var err error
		switch line = text.Clean(line); {
		case len(line) == 0 || line[0] == '%' || line[0] == '#':
		case line[0] == '*':
			err = p.heading(text.Fields(nil, line[1:]))
		case p.section != nil:
			p.fields = text.Fields(p.fields[:0], line)
			err = p.section(line)
		}
		if err != nil {
			return text.Errorf(p.lines.Number, "%w", err)
		}
	}
	if err := p.lines.Err(); err != nil {
		return err
	}
	if err := p.endSection(); err != nil {
		return text.Errorf(p.lines.Number, "%w", err)
	}
	noteOtherGraphs(d, p.networks)
	if p.firstMode > 0 {
		d.Notef("The network is two-mode, with %d and %d nodes of the two kinds.", p.firstMode, p.vertices-p.firstMode)
	}
	if p.vertices < 0 {
		return nil
	}
	first, _ := d.Fits(draft.Left, p.vertices)
	return d.Fill(draft.Left, first, p.vertices)
}

func (p *pajek) heading(words [][]byte) error {
	if err := p.endSection(); err != nil || len(words) == 0 {
		return err
	}
	keyword, _, _ := strings.Cut(strings.ToLower(string(words[0])), ":")
	switch keyword {
	case "network":
		p.foreign = false
	case "partition", "vector", "permutation", "cluster", "hierarchy":
		p.foreign = true
	case "vertices":
		if !p.foreign {
			return p.startVertices(words[1:])
		}
	case "edges", "arcs", "edgeslist", "arcslist", "matrix":
		if p.networks <= 1 {
			return p.startLinks(keyword)
		}
	case "description", "comment", "title", "end":
	default:
		if !p.foreign && p.networks == 1 {
			return errors.New("the section " + text.Quote("*"+keyword) + " is not one that can be read; use *Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix")
		}
	}
	return nil
}

func (p *pajek) startVertices(counts [][]byte) error {
	if p.networks++; p.networks > 1 {
		return nil
	}
	ok := len(counts) > 0
	if ok {
		p.vertices, ok = text.Whole(counts[0])
	}
	if !ok {
		return errors.New("*Vertices must be followed by their number; add it")
	}
	if len(counts) > 1 {
		if n, ok := text.Whole(counts[1]); ok && n < p.vertices {
			p.firstMode = n
		}
	}
	p.section = p.vertex
	return p.d.Allow(p.vertices, 0)
}

func (p *pajek) vertex(line []byte) error {
	p.zeroBased = p.zeroBased || string(p.fields[0]) == "0" && p.d.Nodes() == 0
	node, err := p.node(p.fields[0])
	if err != nil || len(p.fields) == 1 {
		return err
	}
	label := p.fields[1]
	if label[0] == '"' {
		_, rest, _ := bytes.Cut(line, []byte(`"`))
		label = pajekLabel(rest)
	} else if !bytes.ContainsAny(line[len(p.fields[0]):], "0123456789") {
		label = line[len(p.fields[0]):] // several words and no coordinates
	}
	p.byLabel[string(label)] = node
	p.d.Name(node, []byte(html.UnescapeString(string(label))))
	return nil
}

// pajekLabel returns rest up to the first quote that ends a word.
func pajekLabel(rest []byte) []byte {
	for i, c := range rest {
		if c == '"' && (i+1 == len(rest) || rest[i+1] <= ' ') {
			return rest[:i]
		}
	}
	return rest
}
