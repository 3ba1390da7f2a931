package table

import (
	"maps"
	"slices"
	"strings"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

// placeholders are cells that stand where a node should, but name nobody.
type placeholders struct {
	names        map[string]bool // marks that are nodes here
	negatives    bool            // are codes, and no ids
	zeroIsNobody bool

	found map[string]bool
	cells tally
	kept  string // a word for nobody that was too rare to be taken as one
}

const longestMark = len("infinity")

// isMark says whether a cell is what programs write for a missing name.
func isMark(cell string) bool {
	switch cell {
	case "NA", "N/A", "n/a", "<NA>", "NaN", `\N`, "#N/A", "#REF!", "#VALUE!", "#NAME?":
		return true
	}
	return isWordForNobody(cell)
}

// isWordForNobody says whether it is one that a network of words or genes may have too.
func isWordForNobody(cell string) bool {
	return cell == "nan" || cell == "null" || cell == "NULL" || cell == "None"
}

func placeholdersAmong(cells []string) placeholders {
	const topHubs = 3
	uses, negatives := map[string]int{}, 0
	for _, cell := range cells {
		if uses[cell]++; uses[cell] == 1 && isNegative(cell) {
			negatives++
		}
	}
	delete(uses, "")
	p := placeholders{names: map[string]bool{}, negatives: draft.FewNegatives(negatives, len(uses))}
	isCode := func(id string) bool {
		return len(id) == len("NA") && strings.Trim(id, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == ""
	}
	p.names["NA"] = most(slices.Collect(maps.Keys(uses)), isCode) // Namibia, or North America
	counts := slices.Sorted(maps.Values(uses))
	for _, word := range []string{"nan", "null", "NULL", "None"} {
		p.names[word] = uses[word] < 2 || uses[word] < counts[max(0, len(counts)-topHubs)]
	}
	return p
}

func isNegative[T string | []byte](cell T) bool {
	if len(cell) < 2 || cell[0] != '-' {
		return false
	}
	n, ok := text.Whole(cell[1:])
	return ok && n > 0
}

// meanNobody judges a cell that is not empty, and no natural number but 0.
func (p *placeholders) meanNobody(cell []byte, amongNumbers bool, line int) bool {
	switch {
	case cell[0] == '-' && isNegative(cell):
		if !p.negatives {
			return false
		}
	case amongNumbers:
		if !text.Missing(string(cell)) && string(cell) != "0" {
			return false
		}
	case !isMark(string(cell)):
		return false
	case p.names[string(cell)]:
		if p.kept == "" && isWordForNobody(string(cell)) {
			p.kept = string(cell)
		}
		return false
	}
	if p.cells.add(line); p.found == nil {
		p.found = map[string]bool{}
	}
	if len(p.found) <= mostShown {
		p.found[string(cell)] = true
	}
	return true
}

// mostShown is also the most kinds of placeholder that one file plausibly has.
const mostShown = 5

func (p *placeholders) note(d *draft.Draft) {
	if p.kept != "" {
		d.Doubtf("Took %s as a node's name; if it stands for nobody, empty those cells.", text.Quote(p.kept))
	}
	if p.cells.count == 0 {
		return
	}
	var quoted []string
	for _, cell := range slices.Sorted(maps.Keys(p.found)) {
		quoted = append(quoted, text.Quote(cell))
	}
	note := d.Notef
	if len(quoted) > mostShown {
		note = d.Doubtf
	}
	note("Took %s in %s%s as nobody; to make a node of one, put ' in front.", strings.Join(quoted, ", "), text.Count(p.cells.count, "cell"), text.FirstOn(p.cells.first))
}
