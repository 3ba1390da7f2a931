package chart

import (
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
)

const (
	peakLift      = 9  // of a pointer over its peak
	farthestLabel = 46 // from its point, so as to clear the theories' lines
)

func markerBox(at vg.Point) vg.Rectangle {
	reach := vg.Point{X: markerRadius, Y: markerRadius}
	return vg.Rectangle{Min: at.Sub(reach), Max: at.Add(reach)}
}

// drawPeaks draws a pointer over each peak, with the error of its position. A label
// that does not fit is cut before its error.
func (p *panel) drawPeaks() {
	tipOf := func(peak Peak) vg.Point { return p.at(peak.X, peak.Y).Add(vg.Point{Y: peakLift}) }
	for _, peak := range p.Peaks {
		p.taken = append(p.taken, markerBox(tipOf(peak)))
	}
	for _, peak := range p.Peaks {
		if !p.inside(peak.X, peak.Y) {
			continue
		}
		pen, tip := peak.Color.pen(hairline, 0), tipOf(peak)
		bar := []vg.Point{{X: p.at(peak.X-peak.SE, 1).X, Y: tip.Y}, {X: p.at(peak.X+peak.SE, 1).X, Y: tip.Y}}
		p.frame.StrokeLines(pen, p.frame.ClipLinesXY(bar)...)
		p.drawMarker("nabla", pen, tip, peak.Hollow)
		if brief, _, _ := strings.Cut(peak.Label, " ± "); !p.drawLabel(peak.Label, peak.Color, tip) {
			p.drawLabel(brief, peak.Color, tip)
		}
	}
}

func (p *panel) drawPointLabels() {
	for _, s := range p.Series {
		for _, q := range slices.Backward(s.Points) {
			if q.Label != "" && p.inside(q.X, q.Y) {
				p.drawLabel(q.Label, s.Color, p.at(q.X, q.Y))
			}
		}
	}
}

// drawLabel writes text beside a point, where it covers no marker, curve, line or other
// label, and reports whether it found such a place.
func (p *panel) drawLabel(text string, c Color, at vg.Point) bool {
	text = p.text.Shorten(text, labelSize, p.frameWidth()/2)
	width := p.text.Width(text, labelSize)
	centred := min(max(-width/2, p.frame.Min.X+tickSpan+1-at.X), p.frame.Max.X-tickSpan-1-width-at.X)
	offsets := []vg.Point{{X: centred, Y: 6}}
	for gap := vg.Length(6); gap <= farthestLabel; gap += 4 {
		offsets = append(offsets, vg.Point{X: gap, Y: -3}, vg.Point{X: -gap - width, Y: -3})
	}
	for _, offset := range offsets {
		if box := labelBox(at.Add(offset), width); p.free(box) {
			p.taken = append(p.taken, box)
			p.clear(box)
			p.write(text, labelSize, c, at.Add(offset), 0)
			return true
		}
	}
	return false
}

func (p *panel) free(box vg.Rectangle) bool {
	overlaps := func(r vg.Rectangle) bool {
		return r.Min.X < box.Max.X && box.Min.X < r.Max.X && r.Min.Y < box.Max.Y && box.Min.Y < r.Max.Y
	}
	covers := func(q Point) bool { return overlaps(markerBox(p.at(q.X, q.Y))) }
	if p.Map == nil && (slices.ContainsFunc(p.Lines, func(l Line) bool { return p.cuts(l, box) }) || slices.ContainsFunc(p.Series, func(s Series) bool { return p.crosses(s, box) })) {
		return false
	}
	return p.frame.Contains(box.Min) && p.frame.Contains(box.Max) && !slices.ContainsFunc(p.taken, overlaps) &&
		!slices.ContainsFunc(p.Series, func(s Series) bool { return s.keepsClear() && slices.ContainsFunc(s.Points, covers) })
}

func (p *panel) cuts(l Line, box vg.Rectangle) bool {
	x := p.at(l.X, 1).X
	return !l.Hidden && !l.Undefined && box.Min.X < x && x < box.Max.X
}

func (p *panel) crosses(s Series, box vg.Rectangle) bool {
	var line []vg.Point
	for _, q := range s.Points {
		if p.inside(q.X, q.Y) {
			line = append(line, p.at(q.X, q.Y))
		}
	}
	within := p.frame
	within.Rectangle = box
	return s.Style != Dots && len(line) > 1 && len(within.ClipLinesXY(line)) > 0
}

// keepsClear reports whether labels must avoid the series' points.
func (s Series) keepsClear() bool {
	return s.marked() || slices.ContainsFunc(s.Points, func(q Point) bool { return q.Label != "" })
}
