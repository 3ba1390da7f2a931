package chart

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	markerRadius = 2.3
	capWidth     = 1.6  // of each half of an error bar's end
	pointsPerPx  = 0.62 // line widths on paper against those on a screen
)

func (s Series) pen() draw.LineStyle {
	width := vg.Length(s.Style.width() * pointsPerPx)
	if s.Style == Model {
		return s.Color.dashedPen(width, s.Fade)
	}
	return s.Color.pen(width, s.Fade)
}

// stretches splits a series where a logarithmic axis cannot show it.
func (p *panel) stretches(s Series) (stretches [][]Point) {
	start := 0
	for i := 0; i <= len(s.Points); i++ {
		if i < len(s.Points) && p.x.shows(s.Points[i].X) && p.y.shows(s.Points[i].Y) {
			continue
		}
		if i-start > 1 {
			stretches = append(stretches, s.Points[start:i])
		}
		start = i + 1
	}
	return stretches
}

func (p *panel) drawBand(s Series) {
	if s.Style != Trace || !slices.ContainsFunc(s.Points, func(q Point) bool { return q.SE > 0 }) {
		return
	}
	for _, points := range p.stretches(s) {
		outline := make([]vg.Point, 2*len(points))
		for i, q := range points {
			outline[i], outline[len(outline)-1-i] = p.at(q.X, q.Y+q.SE), p.at(q.X, q.Y-q.SE)
		}
		p.frame.FillPolygon(s.Color.ink(0.82+0.18*s.Fade), p.frame.ClipPolygonXY(outline))
	}
}

func (p *panel) drawCurve(s Series) {
	if s.Style == Dots {
		return
	}
	for _, points := range p.stretches(s) {
		line := make([]vg.Point, len(points))
		for i, q := range points {
			line[i] = p.at(q.X, q.Y)
		}
		p.frame.StrokeLines(s.pen(), p.frame.ClipLinesXY(line)...)
	}
}

func (p *panel) inside(x, y float64) bool { return p.x.contains(x) && p.y.contains(y) }

func (p *panel) drawMarkers(s Series) {
	if !s.marked() {
		return
	}
	pen := s.Color.pen(hairline, s.Fade)
	for _, q := range s.Points {
		if !p.inside(q.X, q.Y) {
			continue
		}
		if low, high := p.at(q.X, q.Y-q.SE), p.at(q.X, q.Y+q.SE); high.Y-low.Y > 2*markerRadius {
			bar := [][]vg.Point{{low, high}}
			for _, end := range bar[0] {
				bar = append(bar, []vg.Point{end.Sub(vg.Point{X: capWidth}), end.Add(vg.Point{X: capWidth})})
			}
			p.frame.StrokeLines(pen, p.frame.ClipLinesXY(bar...)...)
		}
		p.drawMarker(s.Color.look().Marker, pen, p.at(q.X, q.Y), q.Hollow)
	}
}

func (p *panel) drawMarker(shape string, pen draw.LineStyle, at vg.Point, hollow bool) {
	var path vg.Path
	for i, corner := range outline(shape) {
		if i == 0 {
			path.Move(at.Add(corner))
		} else {
			path.Line(at.Add(corner))
		}
	}
	path.Close()
	p.frame.SetColor(pen.Color)
	if hollow {
		p.frame.SetColor(color.White)
	}
	p.frame.Fill(path)
	p.frame.SetLineStyle(pen)
	p.frame.Stroke(path)
}

// outline returns a marker's corners. All shapes have about the same area.
func outline(shape string) []vg.Point {
	// ring spaces n corners evenly, the first of them turn steps from the top.
	ring := func(n int, turn float64, radii ...vg.Length) (corners []vg.Point) {
		for i := range n {
			sin, cos := math.Sincos(2 * math.Pi * (float64(i) + turn) / float64(n))
			corners = append(corners, vg.Point{X: vg.Length(sin), Y: vg.Length(cos)}.Scale(markerRadius*radii[i%len(radii)]))
		}
		return corners
	}
	switch shape {
	case "square":
		return ring(4, 0.5, 1.2)
	case "diamond":
		return ring(4, 0, 1.25)
	case "triangle":
		return ring(3, 0, 1.35)
	case "nabla":
		return ring(3, 0.5, 1.35)
	case "pentagon":
		return ring(5, 0, 1.12)
	case "plus":
		return ring(12, -0.5, 1.25, 1.25, 0.5)
	case "star":
		return ring(10, 0, 1.45, 0.65)
	}
	return ring(20, 0, 1)
}
