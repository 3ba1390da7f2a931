package draft

import (
	"math"
	"regexp"
	"slices"
	"strconv"

	"sislab/sim/network/format/internal/text"
)

// part is one file of a network that comes in several.
type part struct {
	first, end int     // its edges
	date       float64 // in its name, in seconds since 1970; NaN if there is none
}

const secondsPerDay = 24 * 3600

var (
	dateInName   = regexp.MustCompile(`((?:19|20)\d\d)[-_.]?(\d\d)[-_.]?(\d\d)(?:\D|$)`)
	numberInName = regexp.MustCompile(`(\d{1,15})\D*$`)
)

// EndPart says that the edges since the last call came from the file of that name. If times are
// kept and they have none, they are one snapshot, at the date or the number in that name.
func (d *Draft) EndPart(name string) {
	p := part{end: d.edges, date: math.NaN()}
	if n := len(d.parts); n > 0 {
		p.first = d.parts[n-1].end
	}
	if m := dateInName.FindStringSubmatch(name); m != nil {
		if seconds, ok := new(text.Dates).Seconds(m[1] + m[2] + m[3]); ok {
			p.date = seconds
		}
	}
	if d.parts = append(d.parts, p); len(d.starts) > p.first || d.Keep.Times == nil {
		return
	}
	time := p.date
	if d.Clock = (Clock{Title: "the dates in the files' names", Unit: 1, Dated: true}); math.IsNaN(time) {
		d.Clock, time = Clock{Title: "the numbers in the files' names"}, float64(len(d.parts))
		if m := numberInName.FindStringSubmatch(name); m != nil {
			time, _ = strconv.ParseFloat(m[1], 64)
		}
	}
	for edge := p.first; edge < p.end; edge++ {
		d.When(edge, time, math.NaN())
	}
}

// separateParts moves the files apart if each starts its clock anew.
func (d *Draft) separateParts(unit, step float64) {
	parts := slices.DeleteFunc(d.parts, func(p part) bool { return p.first == p.end })
	firsts, lasts, overlaps := make([]float64, len(parts)), make([]float64, len(parts)), 0
	for i, p := range parts {
		own := timeline{starts: d.starts[p.first:p.end], ends: d.ends[min(p.first, len(d.ends)):min(p.end, len(d.ends))]}
		if firsts[i], lasts[i] = own.extent(step); i > 0 && firsts[i] < lasts[i-1]-step {
			overlaps++
		}
	}
	const fewestDated = 1e8 // times that large count from a common epoch
	if 2*overlaps < len(parts) || len(parts) == 0 || d.Clock.Dated || slices.Min(firsts) >= fewestDated {
		return
	}
	length := slices.Max(lasts) - slices.Min(firsts)
	daily := unit > 0 && length*unit <= secondsPerDay
	dated := daily && !slices.ContainsFunc(parts, func(p part) bool { return math.IsNaN(p.date) })
	for i, p := range parts {
		shift := float64(i) * length
		if dated {
			shift = (p.date - parts[0].date) / unit
		} else if daily {
			shift = float64(i) * secondsPerDay / unit
		}
		for edge := p.first; edge < p.end; edge++ {
			if d.starts[edge] += shift; edge < len(d.ends) {
				d.ends[edge] += shift
			}
		}
	}
	switch {
	case dated:
		d.Notef("Each file starts its clock anew, and was placed on the date in its name.")
	case daily:
		d.Doubtf("Each file starts its clock anew, so they were taken as days that follow each other; put dates in their names if some are missing.")
	default:
		d.Doubtf("Each file starts its clock anew, so they were laid end to end; give the unit of the times if each is a day.")
	}
}
