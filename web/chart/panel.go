package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"sislab/web/chart/internal/typeset"
)

const (
	axisRoom  = 34 // under the frame, for tick labels and the axis's title
	rightRoom = 14 // right of the frame, for half a tick label
	hairline  = 0.6
	tickSpan  = 4
)

// panel is one chart in a figure.
type panel struct {
	Chart
	text    *typeset.Setter
	heading string
	x, y    scale
	left    vg.Length // from the panel's edge to the frame
	tags    [][]tag   // the lines' labels, by row
	legend  [][]entry // by row
	notes   []string  // by row

	origin vg.Point    // the panel's left edge, and the frame's bottom
	top    vg.Length   // the panel's upper edge
	frame  draw.Canvas // the data's area
	taken  []vg.Rectangle
}

func newPanel(c Chart, text *typeset.Setter) *panel {
	p := &panel{Chart: c, text: text, left: 50}
	if c.Map != nil {
		p.left, p.notes = rightRoom, p.arrangeNotes()
		return p
	}
	p.x, p.y = c.scales()
	for _, t := range p.y.ticks(5) {
		p.left = max(p.left, edge+titleSize+10+text.Width(t.label, tickSize))
	}
	p.tags, p.legend, p.notes = p.arrangeTags(), p.arrangeLegend(), p.arrangeNotes()
	return p
}

func (p *panel) frameWidth() vg.Length { return panelWidth - p.left - rightRoom }

// above and below are the heights needed outside the frame.
func (p *panel) above() vg.Length {
	height := vg.Length(2)
	if len(p.tags) > 0 {
		height = leaderHeight + vg.Length(len(p.tags))*rowHeight
	}
	if p.heading != "" {
		height += titleSize + 6
	}
	return height
}

func (p *panel) below() vg.Length {
	return p.axisRoom() + vg.Length(len(p.legend))*rowHeight + vg.Length(len(p.notes))*(noteSize+2) + 3
}

func (p *panel) axisRoom() vg.Length {
	if len(p.Regimes) > 0 {
		return axisRoom + bandRoom
	}
	return axisRoom
}

func (p *panel) draw(page draw.Canvas) {
	corner := p.origin.Add(vg.Point{X: p.left})
	p.frame = draw.Canvas{Canvas: page.Canvas, Rectangle: vg.Rectangle{
		Min: corner, Max: corner.Add(vg.Point{X: p.frameWidth(), Y: frameHeight}),
	}}
	if p.heading != "" {
		heading := p.text.Shorten(p.heading, titleSize, panelWidth-2*edge)
		p.write(heading, titleSize, Ink, vg.Point{X: p.origin.X + edge, Y: p.top - titleSize}, 0)
	}
	if p.Map != nil {
		p.drawMap()
		p.drawLegend()
		return
	}
	p.drawSpans()
	for _, s := range p.Series {
		p.drawBand(s)
	}
	p.drawLines()
	for _, s := range p.Series {
		p.drawCurve(s)
	}
	for _, s := range p.Series {
		p.drawMarkers(s)
	}
	p.drawPeaks()
	p.drawPointLabels()
	p.drawSpanLabels()
	p.drawRegimes()
	p.drawAxes()
	p.drawLegend()
}

// at returns where a value lies on the page. What is far outside the frame stays
// near enough for clipping to be exact.
func (p *panel) at(x, y float64) vg.Point {
	limit := func(share float64) float64 { return min(max(share, -1e3), 1e3) }
	return vg.Point{X: p.frame.X(limit(p.x.share(x))), Y: p.frame.Y(limit(p.y.share(y)))}
}

// write sets text on a baseline; align is 0 for left, 0.5 for centred and 1 for right.
func (p *panel) write(text string, size vg.Length, c Color, at vg.Point, align vg.Length) {
	at.X -= align * p.text.Width(text, size)
	p.text.Draw(p.frame, text, size, c.ink(0), at)
}

// xTicks returns the most ticks whose labels stay apart.
func (p *panel) xTicks() []tick {
	for n := 5; ; n-- {
		ticks, free, apart := p.x.ticks(n), p.origin.X, true
		for _, t := range ticks {
			if half := p.text.Width(t.label, tickSize) / 2; half > 0 {
				x := p.at(t.value, 1).X
				apart, free = apart && x-half >= free, x+half+tickSize/2
			}
		}
		if apart || n == 2 {
			return ticks
		}
	}
}

// drawAxes draws a closed frame with inward ticks.
func (p *panel) drawAxes() {
	f, pen := p.frame, Ink.pen(hairline, 0)
	f.SetLineStyle(pen)
	f.Stroke(f.Path())
	length := func(t tick) vg.Length {
		if t.label == "" {
			return tickSpan / 2
		}
		return tickSpan
	}
	for _, t := range p.xTicks() {
		x := p.at(t.value, 1).X
		f.StrokeLine2(pen, x, f.Min.Y, x, f.Min.Y+length(t))
		f.StrokeLine2(pen, x, f.Max.Y, x, f.Max.Y-length(t))
		p.write(t.label, tickSize, Ink, vg.Point{X: x, Y: f.Min.Y - tickSize - 3}, 0.5)
	}
	for _, t := range p.y.ticks(5) {
		y := p.at(1, t.value).Y
		f.StrokeLine2(pen, f.Min.X, y, f.Min.X+length(t), y)
		f.StrokeLine2(pen, f.Max.X, y, f.Max.X-length(t), y)
		p.write(t.label, tickSize, Ink, vg.Point{X: f.Min.X - 4, Y: y - 0.35*tickSize}, 1)
	}
	p.write(p.X.title(), titleSize, Ink, vg.Point{X: f.Center().X, Y: f.Min.Y - p.axisRoom() + 6}, 0.5)
	f.Push()
	f.Translate(vg.Point{X: p.origin.X + edge + titleSize, Y: f.Center().Y})
	f.Rotate(math.Pi / 2)
	p.write(p.Y.title(), titleSize, Ink, vg.Point{}, 0.5)
	f.Pop()
}

// ink returns the colour mixed with white, since journals dislike transparency.
func (c Color) ink(fade float64) color.Color {
	channel := func(shift int) uint8 {
		v := float64(c.look().RGB >> shift & 0xFF)
		return uint8(v + fade*(0xFF-v))
	}
	return color.RGBA{R: channel(16), G: channel(8), B: channel(0), A: 0xFF}
}

func (c Color) pen(width vg.Length, fade float64) draw.LineStyle {
	return draw.LineStyle{Color: c.ink(fade), Width: width}
}

func (c Color) dashedPen(width vg.Length, fade float64) draw.LineStyle {
	pen := c.pen(width, fade)
	for _, length := range c.look().Dash {
		pen.Dashes = append(pen.Dashes, vg.Length(length)*width)
	}
	return pen
}
