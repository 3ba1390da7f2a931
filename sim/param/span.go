package param

import (
	"encoding/json"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Span is a length of time: a number in some file's unit, or one with a unit of its own, such as
// "90m" or "3 days". In JSON the former is a number. The zero value is none.
type Span string

// timeUnit is one that a span can have. Its first name is the one to write.
type timeUnit struct {
	seconds float64
	names   []string
}

const day = 24 * 3600

var timeUnits = []timeUnit{
	{1e-3, []string{"millisecond", "ms", "msec", "milli"}},
	{1, []string{"second", "s", "sec"}},
	{60, []string{"minute", "m", "min"}},
	{3600, []string{"hour", "h", "hr"}},
	{day, []string{"day", "d"}},
	{7 * day, []string{"week", "w", "wk"}},
	{365.25 / 12 * day, []string{"month", "mo"}},
	{365.25 * day, []string{"year", "y", "yr"}},
}

// SecondsIn returns the length of a unit such as "h" or "days", or 0 for any other word.
func SecondsIn(unit string) float64 {
	unit = strings.ToLower(unit)
	for _, u := range timeUnits {
		if slices.Contains(u.names, unit) || len(unit) > 2 && slices.Contains(u.names, strings.TrimSuffix(unit, "s")) {
			return u.seconds
		}
	}
	return 0
}

var spanParts = regexp.MustCompile(`^\s*([\d.]+(?:[eE][-+]?\d+)?)?\s*([a-zA-Z]*)\s*$`)

// parts returns the span's number, and its unit in seconds or 0. A unit alone is one of it.
func (s Span) parts() (number, unit float64, err error) {
	const shortest, longest = 1e-12, 1e18
	if m := spanParts.FindStringSubmatch(string(s)); m != nil && m[1]+m[2] != "" {
		if number, unit = 1, SecondsIn(m[2]); m[1] != "" {
			number, _ = strconv.ParseFloat(m[1], 64)
		}
		if number >= shortest && number <= longest && (unit > 0 || m[2] == "") {
			return number, unit, nil
		}
	}
	return 0, 0, fmt.Errorf(`%.40q is not a length of time: give a positive number, or one with a unit, such as "20s", "90m", "12h" or "3d"`, string(s))
}

// Check says what is wrong with a span that is given.
func (s Span) Check() error {
	if s == "" {
		return nil
	}
	_, _, err := s.parts()
	return err
}

// In returns the span in a unit of that many seconds, which is 0 if that is not known.
func (s Span) In(seconds float64) (float64, error) {
	number, unit, err := s.parts()
	switch {
	case err != nil || unit == 0:
		return number, err
	case seconds == 0:
		return 0, fmt.Errorf(`%q has a unit, and that of the network's times is not known: give a plain number in their unit, or say what that unit is, such as "s" or "d"`, string(s))
	}
	return number * unit / seconds, nil
}

// String spells the span out, as in "3 days".
func (s Span) String() string {
	if number, unit, err := s.parts(); err == nil {
		return SpellSpan(number, unit)
	}
	return string(s)
}

// MarshalJSON implements [json.Marshaler].
func (s Span) MarshalJSON() ([]byte, error) {
	if number, unit, err := s.parts(); err == nil && unit == 0 {
		return json.Marshal(number)
	}
	return json.Marshal(string(s))
}

// UnmarshalJSON implements [json.Unmarshaler].
func (s *Span) UnmarshalJSON(data []byte) error {
	var number json.Number
	if json.Unmarshal(data, &number) == nil {
		*s = Span(number)
	} else if json.Unmarshal(data, (*string)(s)) != nil {
		*s = Span(data)
	}
	if err := s.Check(); err != nil {
		return &Error{Message: err.Error()}
	}
	return nil
}

// SpellSpan writes a length of time for people, such as "3 days". It is in a unit of that many
// seconds, which is 0 if that is not known.
func SpellSpan(length, seconds float64) string {
	name := "time unit"
	if seconds > 0 {
		// Each unit serves up to a few of the next, unless it is a whole one: "36 hours", but "1 day".
		const few = 2
		best := timeUnits[0]
		for _, u := range timeUnits {
			count := length * seconds / u.seconds
			if (count >= few || math.Abs(count-1) < 1e-9) && u.names[0] != "week" && u.names[0] != "month" {
				best = u
			}
		}
		length, name = length*seconds/best.seconds, best.names[0]
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(length, 'g', 3, 64), 64)
	if length >= 1000 {
		rounded = math.Round(length)
	}
	if rounded != 1 {
		name += "s"
	}
	return strconv.FormatFloat(rounded, 'f', -1, 64) + " " + name
}
