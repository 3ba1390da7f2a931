package table

import (
	"slices"
	"strings"
	"unicode"

	"sislab/sim/param"
)

// Words that name columns, in the form that plainName gives them.
const (
	sourceWords = "source src from origin orig sender ego head tail citing bait follower parent caller infector seller supplier donor exporter lender inf quelle von fuente origen fonte origem"
	targetWords = "target tgt trg to dst dest destination receiver buyer customer importer borrower recipient alter head tail cited prey followee followed child callee infectee infected sus sink ziel nach destino cible alvo"
	weightWords = "weight weights w wt value val count freq frequency n strength score combinedscore rating distance dist length cost capacity duration amount sign gewicht poids peso"
	timeWords   = "t at time times timestamp ts date datetime day year month week hour step timestep unixtime start end begin onset terminus zeit"
	otherWords  = "type kind label key index idx unnamed unnamed0 edge edgeid eid row color colour directed direction layer relation relationship interaction category class group comment comments note notes description timeset"
	groupWords  = "h hh house household family farm herd flock village school class site ward group"
	traitWords  = "age sex gender class grade group id role department"
	nodeWords   = "node nodes vertex person people user name actor friend character gene protein author student contact partner member id item employee manager country city airport station neighbor neighbour individual animal movie event"
)

func among(words, name string) bool { return slices.Contains(strings.Fields(words), name) }

// plainName keeps a name's letters and digits, in lower case.
func plainName(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// isAttribute says whether a column's name rules out that it holds nodes.
func isAttribute(name string) bool {
	name = plainName(name)
	return among(weightWords, name) || among(timeWords, name) || among(otherWords, name)
}

// isColumnName says whether a cell is a word that people put above nodes.
func isColumnName(cell string) bool {
	name := plainName(cell)
	for _, stem := range []string{name, strings.TrimSuffix(name, "id"), strings.TrimSuffix(name, "name")} {
		if len(stem) > 1 && (among(nodeWords, stem) || among(sourceWords, stem) || among(targetWords, stem) || isAttribute(stem)) {
			return true
		}
	}
	return false
}

// endNames are two columns whose names say that they hold the ends of edges.
type endNames struct {
	found   bool
	plain   bool // words like source and target, which no node would be called
	columns [2]int
	rivals  [][2]int // other such pairs that are as likely
	all     [][2]int // those, and the less likely
	stem    string   // of names like node1 and node2
}

func plainNames(cells []string) []string {
	const widest = 200 // of a header that is not a matrix's
	if len(cells) > widest {
		return nil
	}
	names := make([]string, len(cells))
	for i, cell := range cells {
		names[i] = plainName(cell)
	}
	return names
}

// findEndNames looks for names like source and target, from_id and to_id, those of a melted matrix,
// i and j, or node1 and node2, in that order.
func findEndNames(cells []string) endNames {
	names := plainNames(cells)
	if e := directionNames(names); e.found {
		return e
	}
	for _, pair := range [][2]string{{"level0", "level1"}, {"index", "variable"}, {"row", "col"}, {"row", "column"}, {"i", "j"}, {"u", "v"}} {
		if a, b := slices.Index(names, pair[0]), slices.Index(names, pair[1]); a >= 0 && b >= 0 {
			return endNames{found: true, plain: len(pair[0]) > 1, columns: [2]int{a, b}}
		}
	}
	return numberedNames(names)
}

func directionNames(names []string) endNames {
	e, best := endNames{}, noNodes
	for a, name := range names {
		for _, rest := range remainders(name, sourceWords+" start") {
			b := partnerOf(name, rest, targetWords, names)
			if b < 0 {
				b = partnerOf(name, rest, "end", names)
			}
			if b < 0 || slices.Contains(e.all, [2]int{b, a}) || slices.Contains(e.all, [2]int{a, b}) {
				continue
			}
			switch rank := rankOf(name, rest); {
			case rank > best:
				e, best = endNames{found: true, plain: true, columns: [2]int{a, b}, all: e.all}, rank
			case rank == best && e.found:
				e.rivals = append(e.rivals, [2]int{a, b})
			}
			e.all = append(e.all, [2]int{a, b})
		}
	}
	return e
}

// partnerOf finds another name that is one of the words and the same rest, or returns −1.
func partnerOf(name, rest, words string, names []string) int {
	return slices.IndexFunc(names, func(other string) bool { return other != name && slices.Contains(remainders(other, words), rest) })
}

// remainders returns what is left of name without one of the words at either end.
func remainders(name, words string) (rests []string) {
	for word := range strings.FieldsSeq(words) {
		if rest, ok := strings.CutPrefix(name, word); ok {
			rests = append(rests, rest)
		} else if rest, ok := strings.CutSuffix(name, word); ok {
			rests = append(rests, rest)
		}
	}
	return rests
}

// How surely a name holds nodes.
const (
	noNodes = iota
	anyWord
	nodeWord
	idWord
	bareWord
	theSource
)

// rankOf judges a name by what is left of it without its word of direction.
func rankOf(name, rest string) int {
	switch {
	case name == "source":
		return theSource
	case name == "start" || rest != "label" && isAttribute(rest) || among("lat lon lng latitude longitude x y ed", rest):
		return noNodes
	case strings.HasPrefix(name, "start") && param.SecondsIn(rest) > 0: // a time, with its unit
		return noNodes
	case rest == "":
		return bareWord
	case strings.HasSuffix(rest, "id"):
		return idWord
	case isColumnName(rest):
		return nodeWord
	}
	return anyWord
}

// columnNamed finds a column by its name, in any case; −1 if there is none.
func columnNamed(header []string, name string) int {
	if at := slices.Index(header, name); at >= 0 {
		return at
	}
	name = strings.TrimSpace(name)
	return slices.IndexFunc(header, func(cell string) bool { return name != "" && strings.EqualFold(cell, name) })
}

func numberedNames(names []string) endNames {
	var e endNames
	for a, name := range names {
		for _, marks := range []string{"123", "abc", "ijk", "xyz"} {
			stem, ok := strings.CutSuffix(name, marks[:1])
			b := slices.Index(names, stem+marks[1:2])
			if !ok || b < 0 || stem == "" || isNumber(stem) || slices.Contains(names, stem+marks[2:]) {
				continue
			}
			switch e.all = append(e.all, [2]int{a, b}); {
			case isAttribute(stem) && stem != "n":
			case e.found:
				e.rivals = append(e.rivals, [2]int{a, b})
			default:
				e.found, e.columns, e.stem = true, [2]int{a, b}, stem
			}
		}
	}
	return e
}
