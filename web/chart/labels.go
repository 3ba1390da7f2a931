package chart

import (
	"slices"

	"gonum.org/v1/plot/vg"
)

// drawPeaks draws a pointer over each peak, with the error of its position.
func (p *panel) drawPeaks() {
	const lift = 8
	for _, peak := range p.Peaks {
		if !p.inside(peak.X, peak.Y) {
			continue
		}
		pen, tip := peak.Color.pen(hairline, 0), p.at(peak.X, peak.Y).Add(vg.Point{Y: lift})
		bar := []vg.Point{{X: p.at(peak.X-peak.SE, 1).X, Y: tip.Y}, {X: p.at(peak.X+peak.SE, 1).X, Y: tip.Y}}
		p.frame.StrokeLines(pen, p.frame.ClipLinesXY(bar)...)
		p.drawMarker("nabla", pen, tip, peak.Hollow)
		p.drawLabel(peak.Label, peak.Color, tip)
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

// drawLabel writes text beside a point, where it covers no marker and no other
// label, or else nowhere.
func (p *panel) drawLabel(text string, c Color, at vg.Point) {
	text = p.text.Shorten(text, labelSize, p.frameWidth()/2)
	width := p.text.Width(text, labelSize)
	centred := min(max(-width/2, p.frame.Min.X+tickSpan+1-at.X), p.frame.Max.X-tickSpan-1-width-at.X)
	for _, offset := range []vg.Point{{X: centred, Y: 6}, {X: 6, Y: -3}, {X: -6 - width, Y: -3}, {X: 16, Y: -3}, {X: -16 - width, Y: -3}, {X: 26, Y: -5}} {
		if box := labelBox(at.Add(offset), width); p.free(box) {
			p.taken = append(p.taken, box)
			p.clear(box)
			p.write(text, labelSize, c, at.Add(offset), 0)
			return
		}
	}
}

func (p *panel) free(box vg.Rectangle) bool {
	overlaps := func(r vg.Rectangle) bool {
		return r.Min.X < box.Max.X && box.Min.X < r.Max.X && r.Min.Y < box.Max.Y && box.Min.Y < r.Max.Y
	}
	covers := func(q Point) bool {
		at, reach := p.at(q.X, q.Y), vg.Point{X: markerRadius, Y: markerRadius}
		return overlaps(vg.Rectangle{Min: at.Sub(reach), Max: at.Add(reach)})
	}
	return p.frame.Contains(box.Min) && p.frame.Contains(box.Max) && !slices.ContainsFunc(p.taken, overlaps) &&
		!slices.ContainsFunc(p.Series, func(s Series) bool { return s.keepsClear() && slices.ContainsFunc(s.Points, covers) })
}

// keepsClear reports whether labels must avoid the series' points.
func (s Series) keepsClear() bool {
	return s.marked() || slices.ContainsFunc(s.Points, func(q Point) bool { return q.Label != "" })
}
