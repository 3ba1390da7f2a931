package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
	"sislab/sim/param"
)

// notation is how a column writes its times.
type notation int

const (
	noTime notation = iota
	plainNumbers
	dates
	timesOfDay
	serialDays // as spreadsheets count them, from the last days of 1899
)

// timeColumn is a column of times, with the one beside it if that adds the time of day to a date.
type timeColumn struct {
	column
	notation
	split bool
}

// schedule says which columns hold a contact's times. The end and the duration may be absent.
type schedule struct {
	start, end, duration timeColumn
	durationUnit         float64 // in units of the start
}

func (s schedule) holds(index int) bool {
	return slices.ContainsFunc([]timeColumn{s.start, s.end, s.duration}, func(c timeColumn) bool {
		return c.notation != noTime && (c.index == index || c.split && c.index+1 == index)
	})
}

// columnChosen returns the column of that name or number, or −1.
func (t *table) columnChosen(choice string) int {
	if n, err := strconv.Atoi(choice); err == nil && n >= 1 && n <= max(t.width, len(t.header)) {
		return n - 1
	}
	return columnNamed(t.header, choice)
}

func (t *table) isChosenTime(index int) bool {
	return slices.ContainsFunc(t.d.Keep.Times.Columns(), func(choice string) bool { return t.columnChosen(choice) == index })
}

func (t *table) nameWords(index int) []string { return text.Words(row{cells: t.header}.cell(index)) }

// isNamed reports whether a word of the column's name is one of the names, or starts with a long one.
func (t *table) isNamed(index int, names ...string) bool {
	return slices.ContainsFunc(t.nameWords(index), func(word string) bool {
		return slices.ContainsFunc(names, func(name string) bool {
			return word == name || word == "t"+name || word == name+"time" || len(name) > len("end") && strings.HasPrefix(word, name)
		})
	})
}

// unitNamed returns the seconds in the unit that a column's name ends in, or 0.
func (t *table) unitNamed(index int) float64 {
	words := t.nameWords(index)
	if n := len(words); n > 1 || n == 1 && len(words[0]) > 1 {
		return param.SecondsIn(words[n-1])
	}
	return 0
}

// asTimes finds the notation of a column from its first cells.
func (t *table) asTimes(c column) timeColumn {
	const (
		tried = 20
		// Serial days are taken to lie between 1954 and 2119, and dates such as 20240131 in these centuries.
		earliestSerial, latestSerial = 20_000, 80_000
	)
	cells := slices.DeleteFunc(slices.Clone(c.cells[:min(len(c.cells), 50*tried)]), func(cell string) bool { return cell == "" })
	cells = cells[:min(len(cells), tried)]
	mostly := func(is func(string) bool) bool { return len(cells) > 0 && share(cells, is) > 0.5 }
	dayFirst, monthFirst := text.Dates{}, text.Dates{MonthFirst: true}
	isDate := func(cell string) bool {
		_, ok := dayFirst.Seconds(cell)
		if !ok {
			_, ok = monthFirst.Seconds(cell)
		}
		return ok
	}
	compact := func(cell string) bool {
		return slices.Contains([]int{8, 12, 14}, len(cell)) && (strings.HasPrefix(cell, "19") || strings.HasPrefix(cell, "20")) && isDate(cell)
	}
	switch {
	case c.numeric && mostly(compact) && compact(strconv.FormatFloat(c.low, 'f', -1, 64)) && compact(strconv.FormatFloat(c.high, 'f', -1, 64)):
		return timeColumn{column: c, notation: dates}
	case c.numeric && c.low > earliestSerial && c.high < latestSerial && (t.isNamed(c.index, "date") || t.options.InSheet && c.measured):
		return timeColumn{column: c, notation: serialDays}
	case c.numeric:
		return timeColumn{column: c, notation: plainNumbers}
	case mostly(isTimeOfDay):
		return timeColumn{column: c, notation: timesOfDay}
	case mostly(isDate):
		return timeColumn{c, dates, !strings.Contains(cells[0], ":") && isTimeOfDay(t.body[0].cell(c.index+1))}
	}
	return timeColumn{column: c}
}

func isTimeOfDay(cell string) bool {
	_, ok := text.TimeOfDay(cell)
	return ok
}

// likelyRank is the last rank of a column that is taken for times unasked.
const likelyRank = 5

// rankAsStart says how surely a column holds the times at which contacts begin; 0 is surest.
func (e *edgeList) rankAsStart(c timeColumn) int {
	const fewestTimes = 3
	switch unnamed := e.header == nil; {
	case e.isNamed(c.index, draft.EndNames...) || e.isNamed(c.index, "duration"):
		return likelyRank + 2
	case e.isNamed(c.index, "start", "onset", "begin"):
		return 0
	case c.notation != plainNumbers:
		return 1
	case e.isNamed(c.index, draft.StartNames...):
		return 2
	case !unnamed && among(timeWords, plainName(row{cells: e.header}.cell(c.index))) || e.unitNamed(c.index) > 0 && c.rising:
		return 3
	case unnamed && (c.low > fromEpoch || e.comesBeforeEnds(c.column) && !c.counter || c.index == 3 && e.konect().found):
		return 4
	case unnamed && c.rising && !c.counter && len(c.values) >= fewestTimes:
		return likelyRank
	}
	return likelyRank + 1
}

// findSchedule offers the columns that could hold times, and picks those that were asked for.
func (e *edgeList) findSchedule(columns []column) error {
	var all []timeColumn
	for _, c := range columns {
		if n := len(all); slices.Contains(e.ends.columns(), c.index) || n > 0 && all[n-1].split && all[n-1].index+1 == c.index {
			continue
		}
		if own := e.asTimes(c); own.notation != noTime && (c.index != e.weightColumn() || e.isChosenTime(c.index)) {
			all = append(all, own)
		}
	}
	ranked := slices.SortedStableFunc(slices.Values(all), func(a, b timeColumn) int { return cmp.Compare(e.rankAsStart(a), e.rankAsStart(b)) })
	e.d.TimeSources = nil
	for i, c := range ranked {
		e.d.TimeSources = append(e.d.TimeSources, draft.TimeSource{
			Choice: strconv.Itoa(c.index + 1), Title: "column " + e.columnName(c.index), Likely: i == 0 && e.rankAsStart(c) <= likelyRank,
		})
	}
	switch choices := e.d.Keep.Times.Columns(); {
	case e.d.Keep.Times == nil:
		return nil
	case choices != nil:
		for i, into := range []*timeColumn{&e.when.start, &e.when.end}[:len(choices)] {
			at := slices.IndexFunc(all, func(c timeColumn) bool { return c.index == e.columnChosen(choices[i]) })
			if at < 0 {
				return fmt.Errorf("there is no column %s with times beside the two of the nodes; give the name or number of one that holds numbers or dates", text.Quote(choices[i]))
			}
			*into = all[at]
		}
	case len(ranked) == 0:
		return nil
	case e.d.TimeSources[0].Likely || !e.options.Part && (e.header == nil || len(ranked) == 1 && !among(weightWords, plainName(e.header[min(ranked[0].index, len(e.header)-1)]))):
		e.when.start = ranked[0]
		e.findEnd(all)
	default:
		return nil
	}
	e.setClock()
	return nil
}

// findEnd looks for a column that is named as an end or a duration or, without names, follows the
// start and is never before it.
func (e *edgeList) findEnd(all []timeColumn) {
	start := e.when.start
	for i, c := range all {
		switch {
		case c.index == start.index:
		case e.isNamed(c.index, draft.EndNames...) && (c.notation == start.notation || start.split && c.notation == timesOfDay):
			e.when.end, e.when.duration = c, timeColumn{}
			return
		case e.isNamed(c.index, "duration") && (c.notation == plainNumbers || c.notation == timesOfDay):
			e.when.duration = c
		case e.header == nil && i > 0 && all[i-1].index == start.index && c.notation == start.notation && (c.notation != plainNumbers || neverBefore(c.cells, start.cells)):
			e.when.end = c
		}
	}
}

func neverBefore(ends, starts []string) bool {
	for i := range ends {
		end, _ := text.Number(ends[i])
		if start, _ := text.Number(starts[i]); end < start {
			return false
		}
	}
	return true
}

// setClock tells the draft what the chosen columns say of the unit.
func (e *edgeList) setClock() {
	s, clock := &e.when, &e.d.Clock
	clock.Title, clock.Unit = "column "+e.columnName(s.start.index), 1
	if clock.Dated = s.start.notation == dates || s.start.notation == serialDays; s.start.notation == plainNumbers {
		clock.Unit = e.unitNamed(s.start.index)
	}
	if s.end.notation != noTime {
		clock.Title += ", until column " + e.columnName(s.end.index)
	}
	if s.durationUnit = 1; s.duration.notation != noTime {
		clock.Title += ", for as long as column " + e.columnName(s.duration.index) + " says"
		switch unit := e.unitNamed(s.duration.index); {
		case unit > 0 && clock.Unit > 0:
			s.durationUnit = unit / clock.Unit
		case clock.Unit > 0 && s.duration.notation == plainNumbers:
			e.d.Doubtf("Took a duration of 1 as %s; if it is not, end that column's name in its unit, as in duration_minutes.", param.SpellSpan(1, clock.Unit))
		}
	}
	dated := slices.IndexFunc([]timeColumn{s.start, s.end}, func(c timeColumn) bool { return c.notation == dates })
	if dated < 0 || clock.Dates != nil {
		return
	}
	var sure bool
	if clock.Dates, sure = text.DatesOf([]timeColumn{s.start, s.end}[dated].cells); !sure {
		order := map[bool]string{false: "day before the month", true: "month before the day"}[clock.Dates.MonthFirst]
		e.d.Doubtf("Took dates such as %s to give the %s; if they do not, write them as 2024-01-31.", text.Quote(s.start.cells[0]), order)
	}
}
