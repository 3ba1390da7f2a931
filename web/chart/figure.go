package chart

import (
	"bytes"
	"errors"
	"fmt"
	"html"
	"image/color"
	"io"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"sislab/web/chart/internal/pdf"
	"sislab/web/chart/internal/typeset"
)

// Lengths in points. One panel shrunk to a journal's column, or two to its page,
// still has type of about 7 points.
const (
	panelWidth           = 340
	frameHeight          = 200
	leadSize, leadHeight = 12, 15
	titleSize            = 11
	tickSize             = 10
	labelSize            = 9
	noteSize             = 8
	rowHeight            = 12 // of the legend and of the lines' labels
	edge                 = 6  // free on each side of a panel
)

// WritePDF writes charts as one vector figure with its fonts embedded. Several
// charts become panels (a), (b), … in two columns, under the first one's Lead.
func WritePDF(w io.Writer, charts ...Chart) error {
	f, err := newFigure(charts)
	if err != nil {
		return err
	}
	page := pdf.New(f.title, f.width, f.height)
	f.draw(draw.New(page))
	_, err = page.WriteTo(w)
	return err
}

// WriteSVG writes the figure of [WritePDF] as SVG. Its text stays editable text,
// set in Liberation Sans or else in Arial or Helvetica, which have the same metrics.
func WriteSVG(w io.Writer, charts ...Chart) error {
	f, err := newFigure(charts)
	if err != nil {
		return err
	}
	page := vgsvg.New(f.width, f.height)
	f.draw(draw.New(page))
	var file bytes.Buffer
	if _, err := page.WriteTo(&file); err != nil {
		return err
	}
	const style = `style="font-family:` + typeset.Family
	svg := strings.ReplaceAll(file.String(), style, style+",Arial,Helvetica,sans-serif;font-kerning:none")
	svg = strings.Replace(svg, "<g ", "<title>"+html.EscapeString(f.title)+"</title>\n<g stroke-linejoin=\"round\" ", 1)
	_, err = io.WriteString(w, svg)
	return err
}

// figure is panels laid out on a page.
type figure struct {
	title         string
	lead          []string // by row
	text          *typeset.Setter
	panels        []*panel
	width, height vg.Length
}

func newFigure(charts []Chart) (*figure, error) {
	if len(charts) == 0 {
		return nil, errors.New("a figure needs at least one chart")
	}
	text, err := typeset.New()
	if err != nil {
		return nil, err
	}
	f := &figure{text: text}
	var titles []string
	for i, c := range charts {
		p := newPanel(c.drawable(), text)
		if len(charts) > 1 {
			p.heading = fmt.Sprintf("(%c) %s", 'a'+i%26, c.Title)
		}
		f.panels = append(f.panels, p)
		titles = append(titles, c.Title)
	}
	f.title = strings.Map(printable, strings.Join(titles, "; "))
	f.arrange(min(len(charts), 2))
	if lead := charts[0].Lead; lead != "" {
		f.lead = text.Wrap(lead, leadSize, f.width-2*edge)
		f.height += vg.Length(len(f.lead))*leadHeight + edge
	}
	return f, nil
}

func printable(r rune) rune {
	if r < ' ' || r >= 0xFFFE {
		return ' '
	}
	return r
}

// arrange places the frames, level within each row.
func (f *figure) arrange(columns int) {
	f.width = vg.Length(columns) * panelWidth
	for start := (len(f.panels) - 1) / columns * columns; start >= 0; start -= columns {
		row := f.panels[start:min(start+columns, len(f.panels))]
		var above, below vg.Length
		for _, p := range row {
			above, below = max(above, p.above()), max(below, p.below())
		}
		bottom := f.height + edge + below
		f.height = bottom + frameHeight + above + edge
		for i, p := range row {
			p.origin = vg.Point{X: vg.Length(i) * panelWidth, Y: bottom}
			p.top = f.height - edge
		}
	}
}

func (f *figure) draw(page draw.Canvas) {
	page.SetColor(color.White)
	page.Fill(page.Path())
	for i, row := range f.lead {
		f.text.Draw(page, row, leadSize, Ink.ink(0), vg.Point{X: edge, Y: f.height - edge - leadSize - vg.Length(i)*leadHeight})
	}
	for _, p := range f.panels {
		p.draw(page)
	}
}
