// Package pdf is a one-page PDF canvas for gonum/plot with Unicode text. It
// stands in for gonum's vgpdf, whose Windows-1252 encoding has no Greek letters.
package pdf

import (
	"bytes"
	"image"
	"image/color"
	"io"
	"math"
	"strings"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// Canvas is a [vg.CanvasWriterTo] for opaque polygons, polylines and text. It
// embeds the glyphs that it uses.
type Canvas struct {
	doc           *fpdf.Fpdf
	width, height vg.Length
	fonts         map[string]bool
}

// New returns a blank page.
func New(title string, width, height vg.Length) *Canvas {
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: width.Points(), Ht: height.Points()}})
	doc.SetTitle(title, true)
	doc.SetCreator("sislab", true)
	// The same figure is the same file.
	doc.SetCatalogSort(true)
	doc.SetCreationDate(time.Unix(0, 0).UTC())
	doc.SetModificationDate(time.Unix(0, 0).UTC())
	doc.AddPage()
	doc.SetLineJoinStyle("round")
	return &Canvas{doc, width, height, map[string]bool{}}
}

// Size returns the page's size.
func (c *Canvas) Size() (width, height vg.Length) { return c.width, c.height }

// WriteTo writes the document, or returns the first error met in drawing it.
func (c *Canvas) WriteTo(w io.Writer) (int64, error) {
	var file bytes.Buffer
	if err := c.doc.Output(&file); err != nil {
		return 0, err
	}
	return file.WriteTo(w)
}

// xy converts a point to fpdf's coordinates, which start at the top.
func (c *Canvas) xy(p vg.Point) (x, y float64) { return p.X.Points(), (c.height - p.Y).Points() }

// SetLineWidth sets the width of strokes.
func (c *Canvas) SetLineWidth(w vg.Length) { c.doc.SetLineWidth(w.Points()) }

// SetLineDash sets the dash pattern of strokes.
func (c *Canvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	points := make([]float64, len(pattern))
	for i, length := range pattern {
		points[i] = length.Points()
	}
	c.doc.SetDashPattern(points, offset.Points())
}

// SetColor sets the colour of strokes, fills and text.
func (c *Canvas) SetColor(ink color.Color) {
	r16, g16, b16, _ := ink.RGBA()
	r, g, b := int(r16>>8), int(g16>>8), int(b16>>8)
	c.doc.SetDrawColor(r, g, b)
	c.doc.SetFillColor(r, g, b)
	c.doc.SetTextColor(r, g, b)
}

// Push saves the transformation.
func (c *Canvas) Push() { c.doc.TransformBegin() }

// Pop restores the transformation.
func (c *Canvas) Pop() { c.doc.TransformEnd() }

// Rotate turns what follows anticlockwise about the origin.
func (c *Canvas) Rotate(radians float64) {
	c.doc.TransformRotate(radians*180/math.Pi, 0, c.height.Points())
}

// Translate moves the origin.
func (c *Canvas) Translate(p vg.Point) { c.doc.TransformTranslate(p.X.Points(), -p.Y.Points()) }

// Scale stretches what follows away from the origin.
func (c *Canvas) Scale(x, y float64) { c.doc.TransformScale(100*x, 100*y, 0, c.height.Points()) }

// Stroke draws a path's outline.
func (c *Canvas) Stroke(path vg.Path) { c.trace(path, "D") }

// Fill fills a path.
func (c *Canvas) Fill(path vg.Path) { c.trace(path, "F") }

func (c *Canvas) trace(path vg.Path, operator string) {
	for _, part := range path {
		switch part.Type {
		case vg.MoveComp:
			c.doc.MoveTo(c.xy(part.Pos))
		case vg.LineComp:
			c.doc.LineTo(c.xy(part.Pos))
		case vg.CloseComp:
			c.doc.ClosePath()
		default:
			c.doc.SetErrorf("pdf: curved paths are not supported")
		}
	}
	c.doc.DrawPath(operator)
}

// FillString writes text, with a box for each character that the font lacks.
func (c *Canvas) FillString(face font.Face, at vg.Point, text string) {
	name := face.Name()
	if !c.fonts[name] {
		var file bytes.Buffer
		if _, err := face.Face.WriteSourceTo(nil, &file); err != nil {
			c.doc.SetError(err)
			return
		}
		c.doc.AddUTF8FontFromBytes(name, "", file.Bytes())
		c.fonts[name] = true
	}
	c.doc.SetFont(name, "", face.Font.Size.Points())
	x, y := c.xy(at)
	c.doc.Text(x, y, strings.Map(func(r rune) rune {
		if glyph, err := face.Face.GlyphIndex(nil, r); err != nil || glyph == 0 {
			return '□'
		}
		return r
	}, text))
}

// DrawImage fails: figures are all vectors.
func (c *Canvas) DrawImage(vg.Rectangle, image.Image) {
	c.doc.SetErrorf("pdf: images are not supported")
}
