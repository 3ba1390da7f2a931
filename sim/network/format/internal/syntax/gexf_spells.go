package syntax

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"sislab/sim/network/format/internal/text"
)

// spell is when an edge is there. Its end is NaN for a timestamp, and infinite if it has none.
type spell struct{ start, end float64 }

const spellsTitle = "the edges' spells"

var interval = regexp.MustCompile(`[\[(]([^\[\]()]*)[\])]`)

// spellsOf returns those that an element gives in its attributes, or nil. Unless times are kept, one
// that cannot be read is no error.
func (p *gexf) spellsOf(e text.Element) (spells []spell, err error) {
	time := func(value string, none float64) float64 {
		value = strings.Trim(value, " \"'")
		if x, ok := text.Number(value); ok {
			return x
		}
		if value == "" || strings.HasSuffix(value, "Infinity") || strings.HasSuffix(value, "INF") || p.d.Keep.Times == nil {
			return none
		}
		seconds, ok := p.dates.Seconds(value)
		if p.d.Clock.Unit, p.d.Clock.Dated = 1, true; !ok {
			err = text.Errorf(p.x.Line(), "%s is not a time; write a number, or a date such as 2024-01-31T08:15:00", text.Quote(value))
		}
		return seconds
	}
	between := func(start, end string) {
		s := spell{time(start, math.Inf(-1)), time(end, math.Inf(1))}
		if spells = append(spells, s); s.end < s.start && p.d.Keep.Times != nil && err == nil {
			err = text.Errorf(p.x.Line(), "the spell ends before it begins; correct its times, or remove it")
		}
	}
	if start, end := cmp.Or(e.Get("start"), e.Get("startopen")), cmp.Or(e.Get("end"), e.Get("endopen")); start+end != "" {
		between(start, end)
	}
	for _, m := range interval.FindAllStringSubmatch(e.Get("intervals"), -1) {
		start, end, _ := strings.Cut(m[1], ",")
		between(start, end)
	}
	for _, stamp := range strings.FieldsFunc(e.Get("timestamp")+","+e.Get("timestamps"), func(r rune) bool { return strings.ContainsRune("<>[],;", r) }) {
		if at := time(stamp, math.NaN()); !math.IsNaN(at) || p.d.Keep.Times == nil {
			spells = append(spells, spell{at, math.NaN()})
		}
	}
	p.timed = p.timed || spells != nil
	return spells, err
}

// contacts adds an edge for each of its spells or, if the weight that is kept changes in time, for each
// of its values. An edge without either is always there.
func (p *gexf) contacts(spells []spell, values []change, add func([]change) error) error {
	steady := slices.DeleteFunc(slices.Clone(values), func(v change) bool { return v.spells != nil })
	changing := slices.DeleteFunc(values, func(v change) bool { return v.spells == nil || !p.d.Weighs(v.Attribute) })
	if len(changing) == 0 {
		if changing = []change{{spells: spells}}; spells == nil {
			return add(steady)
		}
	}
	for _, v := range changing {
		for _, s := range v.spells {
			p.d.When(p.d.Edges(), s.start, s.end)
			if err := add(append(slices.Clip(steady), v)); err != nil {
				return err
			}
		}
	}
	return nil
}
