package syntax

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

var (
	dlStart    = regexp.MustCompile(`(?i)^dl([ \t]*\n|[\s,]+(n|nr|nc|nm|format)\b)`)
	dlSection  = regexp.MustCompile(`(?i)(?:^|\s)(?:(row|col|column|matrix|level)\s+)?(labels|data)\s*:`)
	dlSetting  = regexp.MustCompile(`(?i)^(format\s*=|diagonal\b|(row |col |column )?labels embedded)`)
	dlCount    = regexp.MustCompile(`\b(n|nr|nc|nm)[\s=]+(\d{1,9})\b`)
	dlFormat   = regexp.MustCompile(`\bformat[\s=]+(\w+)`)
	dlEmbedded = regexp.MustCompile(`(row |col |column )?labels[\s=]+embedded`)
)

// IsDL recognises UCINET's data language.
func IsDL(head []byte) bool { return dlStart.Match(firstContent(head)) }

type dl struct {
	d *draft.Draft

	settings []byte              // all above the data but the labels, in lower case
	labels   map[string][]string // the lines of each section, by the word before "labels:"
	section  string

	sizes    [2]int // of the rows and the columns
	sides    [2]draft.Side
	embedded [2]bool
	numbers  [2]map[string]int // of the nodes on each side, by their labels in lower case
	matrices int

	data func(words [][]byte, line int) error
	end  func() error
}

// errEnough ends the reading after the first network.
var errEnough = errors.New("enough")

// DL reads the first network of a DL file: a full matrix or half of one, an edge list or a node
// list, of one mode or two, with labels listed or embedded.
func DL(r io.Reader, d *draft.Draft) error {
	p := dl{d: d, labels: map[string][]string{}, section: "none"}
	err := eachLine(r, func(line []byte, number int) error {
		if p.data == nil {
			var err error
			if line, err = p.heading(line); err != nil || len(line) == 0 {
				return err
			}
		}
		return p.data(dlWords(line), number)
	})
	switch {
	case err != nil && !errors.Is(err, errEnough):
		return err
	case p.data == nil:
		return errors.New(`there is no line "data:", so this is no whole DL file; add it above the numbers, or choose another format`)
	}
	noteOtherGraphs(d, p.matrices)
	return cmp.Or(p.end(), d.Fill(p.sides[0], 1, int64(p.sizes[0])), d.Fill(p.sides[1], 1, int64(p.sizes[1])))
}

func dlWords(line []byte) [][]byte {
	return slices.DeleteFunc(cutQuoted(line, " \t,"), func(word []byte) bool { return len(word) == 0 })
}

// heading takes in a line above the data, and returns any data that it ends with.
func (p *dl) heading(line []byte) (data []byte, err error) {
	for len(line) > 0 {
		at := dlSection.FindSubmatchIndex(line)
		own := line
		if at != nil {
			own = line[:at[0]]
		}
		if own = bytes.TrimSpace(own); p.section == "none" || dlSetting.Match(own) {
			p.settings = append(append(p.settings, bytes.ToLower(own)...), ' ')
		} else if len(own) > 0 {
			p.labels[p.section] = append(p.labels[p.section], string(own))
		}
		switch {
		case len(p.settings) > text.MaxLine:
			return nil, text.TooLargef(`more than %d MiB stand above "data:"; check that the line is there`, text.MaxLine>>20)
		case at == nil:
			return nil, p.d.Allow(int64(len(p.labels[p.section])), 0)
		case bytes.EqualFold(line[at[4]:at[5]], []byte("data")):
			return bytes.TrimSpace(line[at[1]:]), p.settle()
		}
		if p.section = ""; at[2] >= 0 {
			p.section = strings.ToLower(string(line[at[2] : at[2]+len("row")]))
		}
		line = line[at[1]:]
	}
	return nil, nil
}

// settle works out from the heading how to read the data.
func (p *dl) settle() error {
	counts := map[string]int{}
	for _, m := range dlCount.FindAllSubmatch(p.settings, -1) {
		counts[string(m[1])], _ = strconv.Atoi(string(m[2]))
	}
	p.sizes, p.matrices = [2]int{cmp.Or(counts["nr"], counts["n"]), cmp.Or(counts["nc"], counts["n"])}, counts["nm"]
	if p.sizes[0] == 0 || p.sizes[1] == 0 {
		return errors.New("the heading does not say how many nodes there are; add n=34, or nr= and nc=")
	}
	for _, m := range dlEmbedded.FindAllSubmatch(p.settings, -1) {
		p.embedded = [2]bool{p.embedded[0] || !bytes.HasPrefix(m[1], []byte("col")), p.embedded[1] || !bytes.HasPrefix(m[1], []byte("row"))}
	}
	layout := "fullmatrix"
	if m := dlFormat.FindSubmatch(p.settings); m != nil {
		layout = string(m[1])
	}
	names := [2][]string{p.names("row", 0), p.names("col", 1)}
	p.numbers[0] = map[string]int{}
	p.numbers[1] = p.numbers[0]
	otherLabels := names[0] != nil && names[1] != nil && !slices.Equal(names[0], names[1])
	if strings.HasSuffix(layout, "2") || p.sizes[0] != p.sizes[1] || counts["n"] == 0 && otherLabels {
		p.sides[1], p.numbers[1] = draft.Right, map[string]int{}
	}
	for side := range names {
		for _, name := range names[side] {
			if _, err := p.labelled(side, []byte(name)); err != nil {
				return err
			}
		}
	}
	p.end = func() error { return nil }
	switch strings.TrimRight(layout, "12") {
	case "edgelist", "el":
		p.data = p.edge
	case "nodelist", "nl":
		p.data = p.list
	case "fullmatrix", "fm", "full", "upperhalf", "uh", "lowerhalf", "lh":
		m := &dlMatrix{dl: p, half: layout[0], diagonal: !bytes.Contains(p.settings, []byte("absent"))}
		p.data, p.end = m.read, m.finish
	default:
		return fmt.Errorf("the DL format %s is not read; save it as fullmatrix, edgelist1 or nodelist1", text.Quote(layout))
	}
	return p.d.Allow(int64(max(p.sizes[0], p.sizes[1])), 0)
}

// names returns the labels of one side. They are whole lines if there is one for each node.
func (p *dl) names(section string, side int) (names []string) {
	lines := p.labels[section]
	if lines == nil {
		lines = p.labels[""]
	}
	for _, line := range lines {
		words := dlWords([]byte(line))
		if len(lines) == p.sizes[side] || strings.Contains(line, ",") {
			words = cutQuoted([]byte(strings.TrimSuffix(line, ",")), ",")
		}
		for _, word := range words {
			names = append(names, string(word))
		}
	}
	return names
}

// labelled returns the number of the node with that label, which is the next if it is new.
func (p *dl) labelled(side int, label []byte) (int, error) {
	key := strings.ToLower(string(label))
	if n, ok := p.numbers[side][key]; ok {
		return n, nil
	}
	n := len(p.numbers[side]) + 1
	if n > p.sizes[side] {
		return 0, fmt.Errorf("the label %s is one more than the %s of the heading; correct it or the count", text.Quote(label), text.Count(p.sizes[side], "node"))
	}
	p.numbers[side][key] = n
	p.d.Name(p.d.Numbered(p.sides[side], int64(n)), label)
	return n, p.d.Check()
}

func (p *dl) node(side int, word []byte) (uint32, error) {
	n, whole := text.Whole(word)
	switch {
	case !whole || p.embedded[side]:
		number, err := p.labelled(side, word)
		if n = int64(number); err != nil {
			return 0, err
		}
	case n < 1 || n > int64(p.sizes[side]):
		return 0, fmt.Errorf("there is no node %d among the %d of the heading, which count from 1; correct it, or add \"labels embedded\"", n, p.sizes[side])
	}
	return p.d.Numbered(p.sides[side], n), nil
}

func (p *dl) edge(words [][]byte, line int) error {
	if len(words) > 2 {
		weigh(p.d, words[2], line)
	}
	return p.list(words[:min(len(words), 2)], line)
}

func (p *dl) list(words [][]byte, _ int) error {
	if len(words) == 0 {
		return nil
	}
	if string(words[0]) == "!" {
		p.matrices = max(p.matrices, 1)
		return errEnough
	}
	from, err := p.node(0, words[0])
	for i := 1; i < len(words) && err == nil; i++ {
		var to uint32
		if to, err = p.node(1, words[i]); err == nil {
			err = p.d.Edge(from, to)
		}
	}
	return err
}
