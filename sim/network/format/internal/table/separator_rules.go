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
	listLine  = regexp.MustCompile(`^[^\s,;:|{]+ ?:(\s*$|\s*[^\s,;:]+([, ]+[^\s,;:]+)*$)|^\d+[\t ;]\[\d*(, ?\d+)*\]$`)
	colonLine = regexp.MustCompile(`^[^\s,;:|]+(:[^\s,;:|{/]+)*(:\{.*\})?$`)
	commaRun  = regexp.MustCompile(`^\d+[\t ;]\d+(,\d+)*$`)
	// Spaces separate these, whatever other marks they hold: two numbers first,
	// NetworkX's attributes or tuples, a weight with a decimal comma, or a row of such numbers.
	spacedLine = regexp.MustCompile(`^\d+(\.0+)?[ \t]+\d+(\.0+)?[ \t]+[^\s,;]|^\S+ \S+ \{.*\}$|^\(.*\) \(.*\)|^[^\s,;]+ +[^\s,;]+ +-?\d+,\d+$|^-?\d+,\d+( +-?\d+,\d+){2,} ?(\S*)$`)
)

// separatorLine returns the separator that a first line names for Excel, or 0.
func separatorLine(line []byte) byte {
	if m := sepLine.FindSubmatch(line[:min(len(line), 100)]); m != nil {
		return m[1][0]
	}
	return 0
}

// openingLines, cut to openingBytes, are enough to find a separator by.
const openingLines, openingBytes = 300, 2000

// opening is the first few hundred lines of a table, and how well the separators cut them.
type opening struct {
	first   []byte
	lines   [][]byte // without comments
	wrapped bool

	delimiter         byte // the tab, semicolon, comma or | that cuts them most evenly; 0 if none does
	delimited, spaced fit
}

// separatorRules find what stands between the cells.
func separatorRules() []rule[*opening, byte] {
	return []rule[*opening, byte]{
		{"sep line", (*opening).namesSeparator, "sep=;\n1;2\n2;3\n1;3\n3;4\n"},
		{"colons", (*opening).hasColons, "1:2:3\n2:3\n3:4\n4\n"},
		{"lists", (*opening).hasLists, "1\t2,3\n2\t1,3\n3\t1,2,4\n4\t3\n"},
		{"spaces among other marks", (*opening).spacesDoTheJob, "1 2 0,5\n2 3 1,5\n1 3 2,5\n3 4 1,0\n"},
		{"delimiter", func(o *opening) (byte, bool) { return o.delimiter, o.delimiter != 0 }, "1;2\n2;3\n1;3\n3;4\n"},
		{"aligned names", func(o *opening) (byte, bool) { return wideSpaces, namesAligned(o.lines) }, "A Lee  B Ray\nB Ray  Cy\nA Lee  Cy\nCy     Di\n"},
		{"spaces", func(*opening) (byte, bool) { return spaces, true }, "1 2\n2 3\n1 3\n3 4\n"},
	}
}

func detectDialect(head []byte, t *trail) dialect {
	o := &opening{lines: contentLines(head)}
	o.first, _, _ = bytes.Cut(head, []byte("\n"))
	o.wrapped = most(o.lines, wrappedLine.Match)
	o.spaced = fitOf(o.lines, dialect{separator: spaces, wrapped: o.wrapped})
	for _, separator := range []byte("\t;,|") {
		f := fitOf(o.lines, dialect{separator: separator, wrapped: o.wrapped})
		better := f.even > o.delimited.even || f.even == o.delimited.even && f.numbers > o.delimited.numbers
		if better && 2*f.split >= o.spaced.split {
			o.delimiter, o.delimited = separator, f
		}
	}
	separator, _ := decide(separatorRules(), o, t)
	return dialect{separator: separator, wrapped: o.wrapped}
}

func (o *opening) namesSeparator() (byte, bool) {
	separator := separatorLine(o.first)
	return separator, separator != 0
}

func (o *opening) hasColons() (byte, bool) {
	threeCells := func(line []byte) bool { return bytes.Count(line, []byte(":")) > 1 }
	return ':', all(o.lines, colonLine.Match) && slices.ContainsFunc(o.lines, threeCells)
}

func (o *opening) hasLists() (byte, bool) {
	return loose, most(o.lines, listLine.Match) && !o.wrapped || commaLists(o.lines)
}

func (o *opening) spacesDoTheJob() (byte, bool) {
	spacesFit := o.delimiter != 0 && most(o.lines, spacedLine.Match)
	if o.delimiter != '\t' {
		return spaces, spacesFit
	}
	// Tabs can mark empty cells, so they give way only where they leave numbers joined, or rows uncut.
	const titles = 2 // rows that spaces may cut though they are no data
	tabs := o.delimited
	return spaces, spacesFit && (2*tabs.numberLists > tabs.split || o.spaced.split > tabs.split+titles) ||
		tabs.spacey == 0 && o.spaced.split > tabs.split && o.spaced.even > tabs.even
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
		line = bytes.Trim(line[:min(len(line), openingBytes)], " \n")
		switch {
		case len(bytes.Trim(line, "\t,;")) == 0, isRuler(line):
		case !startsComment(line):
			lines = append(lines, line)
		case couldBeLabel(line) && len(marked) < openingLines:
			marked = append(marked, line)
		}
		if len(lines) == openingLines {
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
