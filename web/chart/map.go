package chart

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
)

// heatStops are the colours at even steps of the scale: grey, amber and crimson, which
// darken steadily, so that the scale survives printing in grey. chart.css has them too.
var heatStops = []uint32{0xD5D9DA, 0xF0A83A, 0xA8123E}

// heat returns the colour at a place from 0 to 1 on that scale, mixed with white.
func heat(place, fade float64) color.Color {
	place = min(max(finiteOrZero(place), 0), 1) * float64(len(heatStops)-1)
	i := min(int(place), len(heatStops)-2)
	channel := func(shift int) uint8 {
		from, to := float64(heatStops[i]>>shift&0xFF), float64(heatStops[i+1]>>shift&0xFF)
		v := from + (place-float64(i))*(to-from)
		return uint8(v + fade*(0xFF-v))
	}
	return color.RGBA{R: channel(16), G: channel(8), B: channel(0), A: 0xFF}
}

const (
	linkFade    = 0.6
	scaleWidth  = 160
	scaleHeight = 5
	scaleSteps  = 40
)

// drawMap fits the discs into the frame and into the room that the lines' labels have above it.
func (p *panel) drawMap() {
	m, f := p.Map, &p.frame
	f.Max.Y = p.top - titleSize - 2*edge
	low, high := vg.Point{X: 1, Y: 1}, vg.Point{X: -1, Y: -1}
	for _, d := range m.Discs {
		low = vg.Point{X: min(low.X, vg.Length(d.X-d.Radius)), Y: min(low.Y, vg.Length(d.Y-d.Radius))}
		high = vg.Point{X: max(high.X, vg.Length(d.X+d.Radius)), Y: max(high.Y, vg.Length(d.Y+d.Radius))}
	}
	zoom := min(f.Size().X/(high.X-low.X), f.Size().Y/(high.Y-low.Y))
	at := func(d Disc) vg.Point {
		return vg.Point{X: vg.Length(d.X), Y: vg.Length(d.Y)}.Sub(low.Add(high).Scale(0.5)).Scale(zoom).Add(f.Center())
	}
	for _, l := range m.Links {
		f.StrokeLines(Muted.pen(hairline/2, linkFade), []vg.Point{at(m.Discs[l[0]]), at(m.Discs[l[1]])})
	}
	for _, l := range m.Cut {
		f.StrokeLines(Nth(0).pen(2*hairline, 0), []vg.Point{at(m.Discs[l[0]]), at(m.Discs[l[1]])})
	}
	for _, d := range m.Discs {
		corners := outline("circle")
		for i, corner := range corners {
			corners[i] = at(d).Add(corner.Scale(vg.Length(d.Radius) * zoom / markerRadius))
		}
		if !d.Immune {
			f.FillPolygon(heat(d.Heat, 0), corners)
			continue
		}
		f.FillPolygon(color.White, corners)
		f.StrokeLines(Nth(0).pen(3*hairline, 0), append(corners, corners[0]))
	}
	for _, d := range slices.Backward(m.Discs) {
		if d.Named {
			p.drawLabel(d.Name, Ink, at(d))
		}
	}
	p.drawScale()
}

func (p *panel) drawScale() {
	f, m := p.frame, p.Map
	left, top := f.Center().X-scaleWidth/2, f.Min.Y-edge
	for i := range scaleSteps {
		corner := vg.Point{X: left + vg.Length(i)*scaleWidth/scaleSteps, Y: top - scaleHeight}
		f.SetColor(heat((float64(i)+0.5)/scaleSteps, 0))
		f.Fill(vg.Rectangle{Min: corner, Max: vg.Point{X: left + scaleWidth, Y: top}}.Path())
	}
	for i, label := range m.Ticks {
		x := left + vg.Length(i)*scaleWidth/vg.Length(max(len(m.Ticks)-1, 1))
		p.write(label, noteSize, Ink, vg.Point{X: x, Y: top - scaleHeight - noteSize - 1}, 0.5)
	}
	p.write(m.Scale, labelSize, Ink, vg.Point{X: f.Center().X, Y: f.Min.Y - axisRoom + 2}, 0.5)
}
