package syntax

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

var (
	nodeAndDegree = regexp.MustCompile(`^(.+)[ \t,;|:](\d{1,9})$`)
	neighbourLine = regexp.MustCompile(`^(.+?)[ \t,;|:](\{.*\})$`)
)

// multiline follows NetworkX's multiline adjacency list.
type multiline struct {
	node []byte
	left int // neighbours still to come
}

// next returns the neighbour on a line, with its attributes, or else moves on to the node that it names.
func (m *multiline) next(line []byte) (neighbour, attributes []byte, err error) {
	if m.left > 0 {
		m.left--
		if parts := neighbourLine.FindSubmatch(line); parts != nil {
			return text.Clean(parts[1]), parts[2], nil
		}
		if nodeAndDegree.Match(line) {
			return nil, nil, fmt.Errorf("%s has fewer neighbours than its line says; correct the count", text.Quote(m.node))
		}
		return text.Clean(line), nil, nil
	}
	parts := nodeAndDegree.FindSubmatch(line)
	if parts == nil {
		return nil, nil, errors.New("a node and the number of its neighbours should stand here; correct the count above, or choose another format")
	}
	degree, _ := text.Whole(parts[2])
	m.node, m.left = slices.Clone(text.Clean(parts[1])), int(degree)
	return nil, nil, nil
}

// IsMultiline recognises lines of "node count", each followed by that many of "neighbour {attributes}".
func IsMultiline(head []byte) bool {
	var m multiline
	neighbours := 0
	for _, line := range firstLines(head) {
		if line[0] == '#' {
			continue
		}
		neighbour, attributes, err := m.next(line)
		if err != nil || attributes == nil && bytes.ContainsAny(neighbour, " \t,;|") || nodeAndDegree.Match(neighbour) && !bytes.Contains(m.node, []byte(" ")) {
			return false
		}
		if neighbour != nil && (attributes != nil || m.left == 0) {
			neighbours++
		}
	}
	return neighbours > 1
}

// Multiline reads such a list.
func Multiline(r io.Reader, d *draft.Draft) error {
	var m multiline
	err := eachLine(r, func(line []byte, number int) error {
		if line[0] == '#' {
			return nil
		}
		neighbour, attributes, err := m.next(line)
		if err != nil || neighbour == nil {
			d.Node(draft.Left, m.node)
			return errors.Join(err, d.Check())
		}
		for name, value := range text.Dictionary(attributes) {
			describe(d, name, value, number)
		}
		return join(d, 0, m.node, neighbour)
	})
	if err == nil && m.left > 0 {
		return fmt.Errorf("the file ends before the last %s of %s; check that it was saved in full", text.Count(m.left, "neighbour"), text.Quote(m.node))
	}
	return err
}
