package draft

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"sislab/sim/network/format/internal/text"
)

// Condition is one comparison of the option where, such as distance<=10.
type Condition struct {
	Name    string // of a column or attribute, or a column's number
	OfTable bool   // a table has the column, and leaves its rows out by itself

	accepts   [3]bool // what is less than the value, equal and greater
	value     []byte
	number    float64
	numeric   bool
	attribute *Attribute
	given     edgeSet // the edges that have a value
	holds     edgeSet
	problem   error
}

var (
	comparison = regexp.MustCompile(`^\s*("[^"]*"|'[^']*'|[^<>=!≤≥≠]+?)\s*(<=|>=|!=|==|[=<>≤≥≠])\s*("[^"]*"|'[^']*'|[^<>=!&\s][^<>=!&]*?)(?:\s*&&?|\s+(?i:and)\s|\s*$)`)
	// Dates and times of day in this form are in the order of their text.
	sortable = regexp.MustCompile(`^(\d{4}-\d\d|\d\d:\d\d)`)

	operators = map[string][3]bool{
		"<": {true, false, false}, "<=": {true, true, false}, "≤": {true, true, false},
		">": {false, false, true}, ">=": {false, true, true}, "≥": {false, true, true},
		"=": {false, true, false}, "==": {false, true, false}, "!=": {true, false, true}, "≠": {true, false, true},
	}
)

// ParseWhere reads comparisons that are joined by "and" or &.
func ParseWhere(where string) (conditions []*Condition, err error) {
	for rest := where; strings.TrimSpace(rest) != ""; {
		m := comparison.FindStringSubmatch(rest)
		if m == nil {
			return nil, fmt.Errorf(`%s is not a comparison; write a column, one of < <= = != >= > and a value, as in distance<=10 or 3>0, and join several by "and"`, text.Quote(where))
		}
		c := &Condition{Name: unquoted(m[1]), accepts: operators[m[2]], value: text.Clean([]byte(unquoted(m[3])))}
		if c.number, c.numeric = text.Amount(c.value); c.orders() && !c.numeric && !sortable.Match(c.value) {
			return nil, fmt.Errorf("nothing is less or more than %s; compare with a number or a date such as 2024-01-31, or by = or !=", text.Quote(c.value))
		}
		conditions, rest = append(conditions, c), rest[len(m[0]):]
	}
	return conditions, nil
}

func unquoted(s string) string {
	if len(s) > 1 && (s[0] == '"' || s[0] == '\'') && s[len(s)-1] == s[0] {
		return s[1 : len(s)-1]
	}
	return s
}

// Compare spells a comparison so that ParseWhere reads it back.
func Compare(name, operator, value string) string {
	quote := func(s string) string {
		if strings.ContainsAny(s, "<>=!&≤≥≠ ") {
			return `"` + s + `"`
		}
		return s
	}
	return quote(name) + operator + quote(value)
}

func (c *Condition) orders() bool { return c.accepts[0] != c.accepts[2] }

// Holds compares a value from the file. A missing one is unequal to all, and neither less nor more.
func (c *Condition) Holds(value []byte, line int) (bool, error) {
	if x, ok := text.Amount(value); ok && c.numeric {
		return c.accepts[1+cmp.Compare(x, c.number)], nil
	}
	switch {
	case !c.orders():
		return bytes.EqualFold(value, c.value) == c.accepts[1], nil
	case text.Missing(string(value)):
		return false, nil
	case c.numeric || !sortable.Match(value):
		return false, text.Errorf(line, "%s cannot be compared with %s; write both as numbers or as dates such as 2024-01-31, or choose another column", text.Quote(value), text.Quote(c.value))
	}
	spaced := func(s []byte) []byte { return bytes.Replace(s, []byte("T"), []byte(" "), 1) }
	return c.accepts[1+bytes.Compare(spaced(value[:min(len(value), len(c.value))]), spaced(c.value))], nil
}

// judge records the verdict on an edge. Of the values that it has in turn, one that holds is enough.
func (c *Condition) judge(edge int, value []byte, line int) {
	holds, err := c.Holds(value, line)
	if c.given.add(edge); holds {
		c.holds.add(edge)
	}
	c.problem = cmp.Or(c.problem, err)
}

// Asks reports whether a condition is on the attribute of that name.
func (d *Draft) Asks(name string) bool {
	return slices.ContainsFunc(d.Keep.Where, func(c *Condition) bool { return strings.EqualFold(c.Name, name) })
}

// attach gives an attribute the conditions that call it by one of the names.
func (d *Draft) attach(a *Attribute, names ...string) {
	for _, c := range d.Keep.Where {
		if c.attribute == nil && !c.OfTable && slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(c.Name, name) }) {
			c.attribute, a.conditions = a, append(a.conditions, c)
		}
	}
}

// applyWhere omits the edges for which a condition on an attribute fails.
func (d *Draft) applyWhere(l *listing) error {
	for _, c := range d.Keep.Where {
		switch {
		case c.OfTable:
			continue
		case c.attribute == nil:
			return d.noSuchAttribute(c.Name)
		case c.problem != nil:
			return c.problem
		}
		var usual []byte
		if x := c.attribute.Default; x != nil {
			usual = strconv.AppendFloat(nil, *x, 'g', -1, 64)
		}
		byDefault, _ := c.Holds(usual, 0) // a default of another kind does not hold
		for edge := range d.edges {
			if !c.holds.has(edge) && (c.given.has(edge) || !byDefault) {
				l.omit(edge)
			}
		}
	}
	if d.Keep.Where == nil {
		return nil
	}
	kept := d.edges - l.omitted.len()
	if kept == 0 && d.edges+d.Skipped > 0 {
		return d.noneHolds()
	}
	d.Notef("Kept %s of %s, where %s.", text.Grouped(kept), text.Count(d.edges+d.Skipped, "listed edge"), d.Keep.WhereText)
	return nil
}

func (d *Draft) noneHolds() error {
	return fmt.Errorf("%s holds for no edge; check its column and its value", text.Quote(d.Keep.WhereText))
}

func (d *Draft) noSuchAttribute(name string) error {
	var others []string
	for _, a := range d.attributes {
		others = append(others, text.Quote(a.called()))
	}
	if others == nil {
		return fmt.Errorf("the edges have no values, so there is no %s to compare; read them all", text.Quote(name))
	}
	return fmt.Errorf("the edges have no column or attribute %s to compare; choose %s", text.Quote(name), strings.Join(others, " or "))
}

// called returns the name by which a condition finds the attribute.
func (a *Attribute) called() string {
	if a.entries {
		return a.Name
	}
	return a.Choice()
}

// Filter is a choice of edges to offer, as the option where.
type Filter struct{ Label, Where string }

func (d *Draft) offerFilter(label, where string) {
	if d.Keep.WhereText != "" {
		where = d.Keep.WhereText + " and " + where
	}
	d.Filters = append(d.Filters, Filter{label, where})
}
