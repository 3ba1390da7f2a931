package chart

import (
	"gonum.org/v1/plot/vg"
)

const (
	bandHeight = 12
	bandRoom   = bandHeight + 4
	bandFade   = 0.55 // pale enough to write on
	tintFade   = 0.92
	hatchFade  = 0.6
	hatchStep  = 5
)

// across returns the part of the frame's width between two values of x.
func (p *panel) across(from, to float64) (left, right vg.Length) {
	within := func(x float64) vg.Length { return min(max(p.at(x, 1).X, p.frame.Min.X), p.frame.Max.X) }
	return within(from), within(to)
}

func (p *panel) drawSpans() {
	for _, s := range p.Spans {
		area := p.frame
		area.Min.X, area.Max.X = p.across(s.From, s.To)
		area.SetColor(s.Color.ink(tintFade))
		area.Fill(area.Path())
		for x := p.frame.Min.X - frameHeight; s.Hatched && x < area.Max.X; x += hatchStep {
			line := []vg.Point{{X: x, Y: area.Min.Y}, {X: x + frameHeight, Y: area.Max.Y}}
			area.StrokeLines(s.Color.pen(hairline/2, hatchFade), area.ClipLinesX(line)...)
		}
	}
}

// drawSpanLabels writes each at the foot or else at the head of its span, if that is free.
func (p *panel) drawSpanLabels() {
	for _, s := range p.Spans {
		left, right := p.across(s.From, s.To)
		width := p.text.Width(s.Label, labelSize)
		for _, y := range []vg.Length{p.frame.Min.Y + 2*tickSpan, p.frame.Max.Y - labelSize - tickSpan} {
			at := vg.Point{X: (left + right - width) / 2, Y: y}
			if box := labelBox(at, width); width < right-left && p.free(box) {
				p.taken = append(p.taken, box)
				p.write(s.Label, labelSize, s.Color, at, 0)
				break
			}
		}
	}
}

func (p *panel) drawRegimes() {
	top := p.frame.Min.Y - tickSize - 7
	for i, r := range p.Regimes {
		box := vg.Rectangle{Min: vg.Point{X: p.frame.Min.X, Y: top - bandHeight}, Max: vg.Point{X: p.frame.Max.X, Y: top}}
		if i > 0 {
			box.Min.X, _ = p.across(r.From, r.From)
		}
		if i+1 < len(p.Regimes) {
			_, box.Max.X = p.across(r.From, p.Regimes[i+1].From)
		}
		p.frame.SetColor(heat(r.Heat, bandFade))
		p.frame.Fill(box.Path())
		if p.text.Width(r.Label, labelSize)+2 < box.Size().X {
			p.write(r.Label, labelSize, Ink, vg.Point{X: (box.Min.X + box.Max.X) / 2, Y: box.Min.Y + 3}, 0.5)
		}
	}
}
