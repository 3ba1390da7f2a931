package text

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
)

// Dates reads dates and times of day as people and programs write them. Its zero value takes
// 03/04/2024 for the 3rd of April.
type Dates struct {
	MonthFirst bool
	seen       []string // the layouts that have fitted, to try first
}

// layouts returns those of package time, for a day or a month that comes first.
var layouts = map[bool]func() []string{
	false: sync.OnceValue(func() []string { return layoutsWith("2/1/2006", "2-1-2006", "2/1/06") }),
	true:  sync.OnceValue(func() []string { return layoutsWith("1/2/2006", "1-2-2006", "1/2/06") }),
}

func layoutsWith(ambiguous ...string) []string {
	dates := append([]string{
		"2006-1-2", "2006/1/2", "2006.1.2", "2006年1月2日", "2.1.2006", "2.1.06", "2 Jan 2006", "2-Jan-2006", "2-Jan-06", "2 January 2006",
		"Jan 2, 2006", "Jan 2 2006", "January 2, 2006", "Mon, 2 Jan 2006", "Monday, January 2, 2006",
	}, ambiguous...)
	all := append(slices.Clone(dates), time.ANSIC, time.UnixDate, time.RubyDate, "20060102", "200601021504", "20060102150405", "20060102T150405", "20060102T150405Z07")
	for _, zone := range []string{"", "Z07:00", "Z0700", "Z07", " Z07:00", " Z0700", " MST"} {
		for _, clock := range []string{"15:04:05", "15:04", "3:04:05 PM", "3:04 PM", "3:04:05PM", "3:04PM"} {
			for _, date := range dates {
				all = append(all, date+" "+clock+zone, date+", "+clock+zone)
			}
			all = append(all, dates[0]+"T"+clock+zone)
		}
	}
	return all
}

var (
	timeOfDay = regexp.MustCompile(`^(\d{1,3}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?\s?([AP]M)?$`)
	// dateLike spares other words the search through all layouts.
	dateLike = regexp.MustCompile(`\d{4}|\d[-/.]\w+[-/.]\d\d`)
	tidier   = strings.NewReplacer("\u202f", " ", "\u00a0", " ", "am", "AM", "pm", "PM")
)

// TimeOfDay returns the seconds since midnight of a time such as 08:15, 8:15:20 or 3:00 PM.
func TimeOfDay(cell string) (seconds float64, ok bool) {
	if strings.IndexByte(cell[:min(len(cell), 4)], ':') < 0 {
		return 0, false
	}
	m := timeOfDay.FindStringSubmatch(tidier.Replace(cell))
	if m == nil {
		return 0, false
	}
	hours, _ := strconv.Atoi(m[1])
	minutes, _ := strconv.Atoi(m[2])
	seconds, _ = strconv.ParseFloat(m[3], 64)
	if m[4] != "" {
		if hours %= 12; m[4] == "PM" {
			hours += 12
		}
	}
	return float64(3600*hours+60*minutes) + seconds, true
}

// Seconds returns those since 1970. A time without a zone, or with only its name, is taken as UTC.
func (d *Dates) Seconds(cell string) (float64, bool) {
	const longest = 60
	if seconds, fitting := parseAny(d.seen, cell); fitting != "" {
		return seconds, true
	}
	if cell = tidier.Replace(cell); len(cell) > longest || !dateLike.MatchString(cell) {
		return 0, false
	}
	seconds, fitting := parseAny(d.seen, cell)
	if fitting == "" {
		if seconds, fitting = parseAny(layouts[d.MonthFirst](), cell); fitting != "" {
			d.seen = append(d.seen, fitting)
		}
	}
	return seconds, fitting != ""
}

func parseAny(layouts []string, cell string) (seconds float64, fitting string) {
	for _, layout := range layouts {
		if t, err := time.ParseInLocation(layout, cell, time.UTC); err == nil {
			return float64(t.Unix()) + float64(t.Nanosecond())/1e9, layout
		}
	}
	return 0, ""
}

// DatesOf returns a reader for a sample of dates. If both orders of day and month fit it, and differ,
// it takes the one in which they lie closer together, and is not sure.
func DatesOf(cells []string) (d *Dates, sure bool) {
	type trial struct {
		*Dates
		read        int
		first, last float64
		sum         float64
	}
	trials := [2]trial{{Dates: &Dates{}}, {Dates: &Dates{MonthFirst: true}}}
	for i := range trials {
		t := &trials[i]
		for _, cell := range cells {
			if cell == "" {
				continue
			}
			seconds, ok := t.Seconds(cell)
			if !ok {
				break
			}
			if t.read++; t.read == 1 {
				t.first, t.last = seconds, seconds
			}
			t.first, t.last, t.sum = min(t.first, seconds), max(t.last, seconds), t.sum+seconds
		}
	}
	days, months := trials[0], trials[1]
	sure = days.read != months.read || days.sum == months.sum
	if months.read > days.read || !sure && months.last-months.first < days.last-days.first {
		return months.Dates, sure
	}
	return days.Dates, sure
}
