package draft

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"sislab/sim/network"
	"sislab/sim/network/format/internal/text"
	"sislab/sim/param"
)

// OwnTimes is the choice of times that names no column.
const OwnTimes = "auto"

// Times is how to keep the edges' times, as in the option of that name.
type Times struct {
	Column                       string
	Step, InfectiousPeriod, Unit param.Span
}

// Columns returns the names or numbers of the start and, if it is given, the end; none for OwnTimes.
func (t *Times) Columns() []string {
	if t == nil || t.Column == "" || t.Column == OwnTimes {
		return nil
	}
	names := strings.SplitN(t.Column, ",", 2)
	for i := range names {
		names[i] = strings.TrimSpace(names[i])
	}
	return names
}

// TimeSource is something in the file that could give the edges times.
type TimeSource struct {
	Choice, Title string
	Likely        bool
}

// Clock is what a parser knows of the times that it gives.
type Clock struct {
	Title string  // of their source, in a sentence
	Unit  float64 // in seconds; 0 if the file does not say
	Dated bool    // they count from 1970
	Dates *text.Dates
}

// timeline holds the edges' times. An end is NaN if the contact lasts one step, and the two are
// infinite where it has no bound.
type timeline struct {
	starts, ends []float64 // the latter only as far as any edge has one
	parts        []part
}

// When gives a time to an edge, which must come after those that have one. Any between are always on.
func (d *Draft) When(edge int, start, end float64) {
	for len(d.starts) < edge {
		d.When(len(d.starts), math.Inf(-1), math.Inf(1))
	}
	if d.starts = append(d.starts, start); !math.IsNaN(end) {
		for len(d.ends) < edge {
			d.ends = append(d.ends, math.NaN())
		}
		d.ends = append(d.ends, end)
	}
}

func (t *timeline) end(edge int) float64 {
	if edge < len(t.ends) {
		return t.ends[edge]
	}
	return math.NaN()
}

// Words that name the times of a contact, without spaces and in lower case.
var (
	StartNames = []string{"start", "onset", "begin", "timestamp", "datetime", "time", "date", "t"}
	EndNames   = []string{"end", "terminus", "stop", "finish", "until"}
)

// holdsTimes reports whether an attribute of that name is needed for the times asked for.
func (d *Draft) holdsTimes(name string) bool {
	names := d.Keep.Times.Columns()
	if names == nil {
		names = slices.Concat(StartNames, EndNames)
	}
	return d.Keep.Times != nil && slices.ContainsFunc(names, func(n string) bool { return isTimeName(name, n) })
}

// isTimeName also takes a name with its unit behind, such as start_seconds.
func isTimeName(name, wanted string) bool {
	stem, unit, _ := strings.Cut(name, "_")
	return strings.EqualFold(name, wanted) || strings.EqualFold(stem, wanted) && param.SecondsIn(unit) > 0
}

func (d *Draft) attributeAmong(names []string) *Attribute {
	for _, name := range names {
		if i := slices.IndexFunc(d.attributes, func(a *Attribute) bool { return isTimeName(a.Name, name) && a.numeric() }); i >= 0 {
			return d.attributes[i]
		}
	}
	return nil
}

// timesFromAttributes serves the formats that have no times of their own.
func (d *Draft) timesFromAttributes() error {
	starts, ends := StartNames, EndNames
	if names := d.Keep.Times.Columns(); names != nil {
		starts, ends = names[:1], names[1:]
	}
	start, end := d.attributeAmong(starts), d.attributeAmong(ends)
	if start == nil || d.InTable || len(d.starts) > 0 {
		return nil
	}
	if d.TimeSources = append(d.TimeSources, TimeSource{OwnTimes, start.Title(), true}); d.Keep.Times == nil {
		d.Timed = max(d.Timed, start.numbers)
	}
	d.attributes = slices.DeleteFunc(d.attributes, func(a *Attribute) bool { return (a == start || a == end) && !a.isChosenBy(d.Keep.Weights) })
	if d.Keep.Times == nil {
		return nil
	}
	_, unit, _ := strings.Cut(start.Name, "_")
	d.Clock = Clock{Title: start.Title(), Unit: param.SecondsIn(unit)}
	for edge := range d.edges {
		from, until := start.value(edge), end.value(edge)
		if math.IsNaN(from) || until < from {
			return fmt.Errorf("edge number %d has no time under %s, or ends before it begins; give it a number from 0 up, or remove it", edge+1, start.Title())
		}
		d.When(edge, from, until)
	}
	return nil
}

func (a *Attribute) value(edge int) float64 {
	if a == nil || edge >= len(a.values) {
		return math.NaN()
	}
	return a.values[edge]
}

func (d *Draft) noTimes() error {
	if d.edges == 0 {
		return errors.New("no row has two nodes, so there is no contact to give a time; check the columns")
	}
	mend := "add a column of times, or read it without"
	if len(d.TimeSources) > 0 {
		mend = "choose " + text.Quote(d.TimeSources[0].Choice) + " for " + d.TimeSources[0].Title
	}
	if names := d.Keep.Times.Columns(); names != nil {
		return fmt.Errorf("the edges have no column or attribute %s with times; %s", text.Quote(names[0]), mend)
	}
	return errors.New("nothing in the file says when its contacts happen; " + mend)
}

// timed gives the list its times, and frees the draft's own.
func (d *Draft) timed(list network.EdgeList) (c network.ContactList, err error) {
	if d.edges > len(d.starts) && len(d.starts) > 0 {
		d.When(d.edges-1, math.Inf(-1), math.Inf(1))
	}
	if !slices.ContainsFunc(d.starts, isFinite) && !slices.ContainsFunc(d.ends, isFinite) {
		return c, d.noTimes()
	}
	if c.Timing, c.Spells, err = d.inTicks(); err != nil {
		return c, err
	}
	c.EdgeList, d.timeline = list, timeline{}
	if list.Directed {
		d.eachUndirected(list.Ends, func(edge int) { c.Spells = append(c.Spells, c.Spells[edge]) })
	}
	if period := d.Keep.Times.InfectiousPeriod; period != "" {
		if c.InfectiousPeriod, err = period.In(c.Unit); err != nil {
			return c, fmt.Errorf("the infectious period %w", err)
		}
	} else {
		c.InfectiousPeriod = usualPeriod(c.Timing)
	}
	return c, nil
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// usualPeriod is one to begin with: a round length of up to a third of the record or, since a
// shorter one seldom outlasts a night, a day if the record is that long.
func usualPeriod(t network.Timing) float64 {
	const hour, day = 3600, 24 * 3600
	third := t.Span() / 3
	if t.Unit == 0 {
		return math.Pow(10, math.Round(math.Log10(third)))
	}
	period := 60.0
	for _, round := range []float64{hour, day, 7 * day, 30 * day, 180 * day} {
		if round <= max(third*t.Unit, min(t.Span()*t.Unit, day)) {
			period = round
		}
	}
	return period / t.Unit
}
