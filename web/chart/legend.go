package chart

import (
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
)

const (
	sampleWidth = 20
	entryGap    = 10
	legendWidth = panelWidth - 4*edge
)

// entry is one item of the legend: a sample of a series, and its name.
type entry struct {
	Series
	width vg.Length
}

// entries lists each name once. A line's value is given where it has only one.
func (p *panel) entries() (entries []Series) {
	add := func(s Series) {
		if s.Name != "" && !slices.ContainsFunc(entries, func(e Series) bool { return e.Name == s.Name }) {
			entries = append(entries, s)
		}
	}
	for _, s := range p.Series {
		if slices.ContainsFunc(p.Series, func(o Series) bool { return o.Name == s.Name && o.Color != s.Color }) {
			s.Color, s.Fade = Muted, 0 // one name for several colours
		}
		named := func(l Line) bool { return l.drawn() && l.Name == s.Name }
		if len(s.Points) > 0 && !slices.ContainsFunc(p.Lines, named) {
			add(s)
		}
	}
	for _, l := range p.Lines {
		if l.drawn() {
			if l.Of == "" {
				l.Name += " " + Number(l.X, 3)
			}
			add(Series{Name: l.Name, Style: Model, Color: l.Color, Fade: l.fade()})
		}
	}
	return entries
}

func (p *panel) arrangeLegend() (rows [][]entry) {
	used := vg.Length(legendWidth)
	for _, s := range p.entries() {
		s.Name = p.text.Shorten(s.Name, labelSize, legendWidth-sampleWidth-4)
		e := entry{s, sampleWidth + 4 + p.text.Width(s.Name, labelSize)}
		if used+e.width > legendWidth {
			rows, used = append(rows, nil), 0
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], e)
		used += e.width + entryGap
	}
	return rows
}

func (p *panel) arrangeNotes() []string {
	notes := slices.Clone(p.Notes)
	if slices.ContainsFunc(p.Lines, func(l Line) bool { return l.drawn() && l.Caveat != "" }) {
		notes = append(notes, "A theory in parentheses does not apply to the network.")
	}
	if p.Map == nil && !slices.ContainsFunc(p.Series, func(s Series) bool { return len(s.Points) > 0 }) {
		notes = append(notes, p.Empty)
	}
	return p.text.Wrap(strings.Join(notes, " "), noteSize, legendWidth)
}

// drawLegend draws the legend and the notes under the axis, where they hide no data.
func (p *panel) drawLegend() {
	y := p.origin.Y - p.axisRoom()
	// Centred on the frame, as far as the panel allows.
	start := func(width vg.Length) vg.Length {
		return min(p.frame.Center().X-width/2, p.origin.X+panelWidth-edge-width)
	}
	for _, row := range p.legend {
		y -= rowHeight
		width := vg.Length(-entryGap)
		for _, e := range row {
			width += e.width + entryGap
		}
		x := start(width)
		for _, e := range row {
			if e.Style != Dots {
				p.frame.StrokeLine2(e.pen(), x, y+3, x+sampleWidth, y+3)
			}
			if e.Style == Dots || e.Style == Measured {
				p.drawMarker(e.Color.look().Marker, e.Color.pen(hairline, e.Fade), vg.Point{X: x + sampleWidth/2, Y: y + 3}, false)
			}
			p.write(e.Name, labelSize, Ink, vg.Point{X: x + sampleWidth + 4, Y: y}, 0)
			x += e.width + entryGap
		}
	}
	y -= 2
	for _, note := range p.notes {
		y -= noteSize + 2
		p.write(note, noteSize, Muted, vg.Point{X: start(p.text.Width(note, noteSize)), Y: y}, 0)
	}
}
