// Package typeset writes one line of plain Unicode text on a vector canvas as a
// journal would: symbols in italics, and real subscripts, superscripts, bars and
// angle brackets, for most of which the font has no glyphs.
package typeset

import (
	"fmt"
	"image/color"
	"slices"
	"strings"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansitalic"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// Family is the font's name. It has the metrics of Arial and Helvetica.
const Family = "Liberation Sans"

// Sizes and offsets, as shares of the font size.
const (
	scriptSize   = 0.72
	raise        = 0.38
	lower        = -0.18
	bracketWidth = 0.36
	ruleWidth    = 0.055
)

const (
	superscripts, superscripted = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ᵝ", "0123456789−+β"
	subscripts, subscripted     = "₀₁₂₃₄₅₆₇₈₉ₖᵢₜ", "0123456789kit"
	macron                      = '\u0304'
	variables                   = "ktCNPT" // in italics where they stand alone
)

// Setter measures and draws text. It is not safe for concurrent use.
type Setter struct{ upright, italic font.Face }

// New loads the fonts.
func New() (*Setter, error) {
	upright, err := opentype.Parse(liberationsansregular.TTF)
	if err != nil {
		return nil, fmt.Errorf("reading the upright font: %w", err)
	}
	italic, err := opentype.Parse(liberationsansitalic.TTF)
	if err != nil {
		return nil, fmt.Errorf("reading the italic font: %w", err)
	}
	return &Setter{
		font.Face{Font: font.Font{Typeface: "Liberation", Variant: "Sans"}, Face: upright},
		font.Face{Font: font.Font{Typeface: "Liberation", Variant: "Sans", Style: xfont.StyleItalic}, Face: italic},
	}, nil
}

// run is a stretch of text in one style.
type run struct {
	text string
	style
}

type style struct {
	shift                vg.Length // raise, lower or 0
	italic, bar, bracket bool
}

func split(text string) []run {
	var runs []run
	runes := []rune(text)
	for i := range runes {
		r, st := classify(runes, i)
		switch last := len(runs) - 1; {
		case r == macron:
		case last >= 0 && runs[last].style == st && !st.bracket:
			runs[last].text += string(r)
		default:
			runs = append(runs, run{string(r), st})
		}
	}
	return runs
}

// classify returns the glyph that stands for runes[i], and its style.
func classify(runes []rune, i int) (rune, style) {
	at := func(j int) rune {
		if j < 0 || j >= len(runes) {
			return ' '
		}
		return runes[j]
	}
	inWord := func(r rune) bool { return r < 0x250 && (unicode.IsLetter(r) || unicode.IsDigit(r) || r == '\'') }
	r := runes[i]
	if j := slices.Index([]rune(superscripts), r); j >= 0 {
		r = []rune(superscripted)[j]
		return r, style{shift: raise, italic: unicode.IsLetter(r)}
	}
	if j := slices.Index([]rune(subscripts), r); j >= 0 {
		r = []rune(subscripted)[j]
		return r, style{shift: lower, italic: unicode.IsLetter(r)}
	}
	switch {
	case r == 'c' && at(i-1) == 'λ' && !inWord(at(i+1)): // Unicode has no subscript c
		return r, style{shift: lower}
	case !unicode.IsGraphic(r): // XML forbids most control characters
		return ' ', style{}
	}
	alone := !inWord(at(i-1)) && !inWord(at(i+1))
	return r, style{
		italic:  r >= 'α' && r <= 'ω' || alone && strings.ContainsRune(variables, r),
		bar:     at(i+1) == macron,
		bracket: r == '⟨' || r == '⟩',
	}
}

func (s *Setter) face(r run, size vg.Length) font.Face {
	face := s.upright
	if r.italic {
		face = s.italic
	}
	face.Font.Size = size
	if r.shift != 0 {
		face.Font.Size *= scriptSize
	}
	return face
}

// advance leaves out kerning, as the PDF writer does.
func (s *Setter) advance(r run, size vg.Length) (width vg.Length) {
	if r.bracket {
		return bracketWidth * size
	}
	face := s.face(r, size)
	for _, glyph := range r.text {
		width += face.Width(string(glyph))
	}
	return width
}

// Width returns the width of text at a font size.
func (s *Setter) Width(text string, size vg.Length) (width vg.Length) {
	for _, r := range split(text) {
		width += s.advance(r, size)
	}
	return width
}

// Shorten cuts text to a width, and ends it with an ellipsis if it did.
func (s *Setter) Shorten(text string, size, width vg.Length) string {
	if s.Width(text, size) <= width {
		return text
	}
	runes := []rune(text)
	fits := 0
	for fits < len(runes) && s.Width(string(runes[:fits+1])+"…", size) <= width {
		fits++
	}
	return string(runes[:fits]) + "…"
}

// Wrap breaks text at spaces into lines no wider than width.
func (s *Setter) Wrap(text string, size, width vg.Length) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && s.Width(lines[last]+" "+word, size) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, s.Shorten(word, size, width))
		}
	}
	return lines
}

// Draw writes text with the left end of its baseline at a point.
func (s *Setter) Draw(c vg.Canvas, text string, size vg.Length, ink color.Color, at vg.Point) {
	c.SetColor(ink)
	c.SetLineWidth(ruleWidth * size)
	c.SetLineDash(nil, 0)
	rule := func(xy ...vg.Length) {
		var path vg.Path
		path.Move(at.Add(vg.Point{X: xy[0], Y: xy[1]}.Scale(size)))
		for i := 2; i < len(xy); i += 2 {
			path.Line(at.Add(vg.Point{X: xy[i], Y: xy[i+1]}.Scale(size)))
		}
		c.Stroke(path)
	}
	for _, r := range split(text) {
		width := s.advance(r, size)
		switch r.text {
		case "⟨":
			rule(0.29, 0.76, 0.08, 0.29, 0.29, -0.18)
		case "⟩":
			rule(0.09, 0.76, 0.30, 0.29, 0.09, -0.18)
		default:
			// SVG drops leading spaces.
			face, visible := s.face(r, size), strings.TrimLeft(r.text, " ")
			indent := vg.Length(len(r.text)-len(visible)) * face.Width(" ")
			c.FillString(face, at.Add(vg.Point{X: indent, Y: r.shift * size}), visible)
		}
		if r.bar {
			rule(0.14, 0.85, width/size+0.08, 0.85)
		}
		at.X += width
	}
}
