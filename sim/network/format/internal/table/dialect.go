package table

import (
	"bytes"
	"regexp"
	"slices"

	"sislab/sim/network/format/internal/text"
)

var (
	sepLine     = regexp.MustCompile(`(?i)^"?sep=([,;|\t])"?[,;\t ]*$`)
	wrappedLine = regexp.MustCompile(`^\[?[(\[{][^()\[\]{}]*[)\]}],?\]?$`)
	// "1: 2 3", "a: [b, c]" and "1<tab>2,3,4".
	listLine = regexp.MustCompile(`^[^\s,;:]+ ?:(\s*$|\s*[^\s,;:]+([, ]+[^\s,;:]+)*$)|^\d+[\t ;]\[\d*(, ?\d+)*\]$`)
	commaRun = regexp.MustCompile(`^\d+[\t ;]\d+(,\d+)*$`)
	// Spaces separate these, whatever other marks they hold: two numbers first,
	// NetworkX's attributes or tuples, or a weight with a decimal comma.
	spacedLine = regexp.MustCompile(`^\d+(\.0+)?[ \t]+\d+(\.0+)?[ \t]+[^\s,;]|^\S+ \S+ \{.*\}$|^\(.*\) \(.*\)|^[^\s,;]+ +[^\s,;]+ +-?\d+,\d+$`)
)

// separatorLine returns the separator that a first line names for Excel, or 0.
func separatorLine(line []byte) byte {
	if m := sepLine.FindSubmatch(line[:min(len(line), 100)]); m != nil {
		return m[1][0]
	}
	return 0
}

// detectDialect finds the separator from the first few hundred lines.
func detectDialect(head []byte) dialect {
	first, _, _ := bytes.Cut(head, []byte("\n"))
	if separator := separatorLine(first); separator != 0 {
		return dialect{separator: separator}
	}
	lines := contentLines(head)
	d := dialect{wrapped: most(lines, wrappedLine.Match)}
	if most(lines, listLine.Match) && !d.wrapped || commaLists(lines) {
		return dialect{separator: loose}
	}
	d.separator = spaces
	spaced, best := fitOf(lines, d), fit{}
	for _, separator := range []byte("\t;,|") {
		f := fitOf(lines, dialect{separator: separator, wrapped: d.wrapped})
		if 2*f.split >= spaced.split && (f.even > best.even || f.even == best.even && f.numbers > best.numbers) {
			d.separator, best = separator, f
		}
	}
	spacesFit := most(lines, spacedLine.Match)
	if d.separator == '\t' { // tabs can mark empty cells, so they give way only where spaces do their job
		spacesFit = spacesFit && (2*best.numberLists > best.split || spaced.split > best.split+2) ||
			best.spacey == 0 && spaced.split > best.split && spaced.even > best.even
	}
	if spacesFit {
		d.separator = spaces
	}
	if d.separator == spaces && namesAligned(lines) {
		d.separator = wideSpaces
	}
	return d
}

// namesAligned says whether single spaces lie within names, and longer runs
// between them.
func namesAligned(lines [][]byte) bool {
	f := fitOf(lines, dialect{separator: wideSpaces})
	quoted := func(line []byte) bool { return bytes.ContainsAny(line, `"{#`) }
	return !slices.ContainsFunc(lines, quoted) && f.even >= max(2, len(lines)-1) && f.spacey > 0 && f.digitsAfterSpace == 0
}

// contentLines returns the beginnings of the first lines that are not comments,
// or of the comments if they might be all there is.
func contentLines(head []byte) [][]byte {
	var lines, marked [][]byte
	for line := range bytes.Lines(head) {
		line = bytes.Trim(line[:min(len(line), 2000)], " \n")
		switch {
		case len(bytes.Trim(line, "\t,;")) == 0:
		case !startsComment(line):
			lines = append(lines, line)
		case couldBeLabel(line) && len(marked) < 300:
			marked = append(marked, line)
		}
		if len(lines) == 300 {
			break
		}
	}
	if len(lines) > 0 {
		return lines
	}
	for _, line := range marked {
		lines = append(lines, line[1:])
	}
	return lines
}

// most says whether at least four in five items pass a test.
func most[T any](items []T, test func(T) bool) bool {
	return len(items) > 0 && share(items, test) >= 0.8
}

func share[T any](items []T, test func(T) bool) float64 {
	passed := 0
	for _, item := range items {
		if test(item) {
			passed++
		}
	}
	return float64(passed) / float64(max(len(items), 1))
}

// commaLists says whether lines are like "1<tab>2,3,4", and not numbers with
// commas between the thousands or before the decimals.
func commaLists(lines [][]byte) bool {
	return most(lines, commaRun.Match) && share(lines, func(line []byte) bool {
		parts := bytes.Split(line, []byte(","))
		return len(parts) > 2 && len(parts[1]) != 3
	}) > 0
}

// fit is how well a separator cuts lines, in counts of rows.
type fit struct {
	split            int // with two cells or more
	even             int // with the commonest such number of cells
	spacey           int // with a space inside one of the first two cells
	numberLists      int // with numbers and spaces in one of the first two cells
	digitsAfterSpace int // likewise, with a number as its last word
	numbers          int // cells, not rows, that are numbers
}

func fitOf(lines [][]byte, d dialect) fit {
	var f fit
	widths := map[int]int{}
	rows := newScanner(bytes.NewReader(nil), d)
	for _, line := range lines {
		// Each line stands alone, so that a wrong separator's stray quote spoils no others.
		if rows.split(line); rows.width < 2 || cutInQuotes(rows.cells) || d.separator == '\t' && bytes.IndexByte(line, '\t') < 0 {
			continue
		}
		f.split++
		widths[rows.width]++
		f.even = max(f.even, widths[rows.width])
		for i, cell := range rows.cells {
			if isNumber(cell) {
				f.numbers++
			} else if words := bytes.Fields(cell); i < 2 && len(words) > 1 {
				f.spacey++
				if isNumber(words[len(words)-1]) {
					f.digitsAfterSpace++
				}
				if most(words, isNumber) {
					f.numberLists++
				}
			}
		}
	}
	return f
}

// cutInQuotes says whether the separator seems to have fallen between two quotes.
func cutInQuotes(cells [][]byte) bool {
	opens := slices.IndexFunc(cells, func(cell []byte) bool {
		return (bytes.HasPrefix(cell, []byte(`"`)) || bytes.Contains(cell, []byte(` "`))) && bytes.Count(cell, []byte(`"`))%2 == 1
	})
	return opens >= 0 && opens < len(cells)-1
}

func isNumber[T string | []byte](cell T) bool {
	_, ok := text.Number(cell)
	return ok
}

func isWhole(cell string) bool {
	_, ok := text.Whole(cell)
	return ok
}
