package chart

import (
	"bytes"
	"compress/zlib"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"

	"sislab/web/chart/internal/typeset"
)

// svgText parses a figure as strict XML, and returns its pieces of text.
func svgText(t *testing.T, charts ...Chart) (pieces []string) {
	t.Helper()
	var file bytes.Buffer
	if err := WriteSVG(&file, charts...); err != nil {
		t.Fatal(err)
	}
	if strings.Contains(file.String(), "NaN") || strings.Contains(file.String(), "Inf") {
		t.Error("a coordinate is not finite")
	}
	for decoder := xml.NewDecoder(&file); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return pieces
		} else if err != nil {
			t.Fatal(err)
		}
		if start, ok := token.(xml.StartElement); ok && !slices.Contains([]string{"svg", "title", "g", "path", "text"}, start.Name.Local) {
			t.Errorf("the figure has a <%s>", start.Name.Local)
		}
		if text, ok := token.(xml.CharData); ok {
			pieces = append(pieces, strings.TrimSpace(string(text)))
		}
	}
}

func TestSVGNamesEverythingAndKeepsMarkupAsText(t *testing.T) {
	c := sample()
	c.Series = append(c.Series, Series{Name: "bell\a nul\x00 \xff 网络", Points: []Point{{X: 0.2, Y: 4}}})
	text := svgText(t, c, sample())
	for _, want := range []string{"(a) Lifespan", "(b) Lifespan", "λ", "0.20", "HMF", "HMF 0.160", "QMF →", "(BCPS)", "0.210 ± 0.010", "bell  nul  \uFFFD 网络"} {
		if !slices.Contains(text, want) {
			t.Errorf("%q is missing from %q", want, text)
		}
	}
	if !slices.Contains(text, markup) || slices.Contains(text, "SIR") {
		t.Errorf("want the series' name and no undefined line: %q", text)
	}
}

func TestAwkwardChartsAreDrawn(t *testing.T) {
	for _, points := range [][]Point{
		nil, {{X: 1, Y: 1}}, {{}, {}}, {{X: -1, Y: -5, SE: 100}, {X: 1, Y: 0}},
		{{X: 1e-300, Y: 1e-300}, {X: 1e300, Y: 1e300}}, {{X: 0.2, Y: 1}, {X: 0.2 + 1e-13, Y: 1 + 1e-15}},
	} {
		for i, style := range []Style{Measured, Trace} {
			c := Chart{Empty: "Nothing yet.", X: Axis{Log: i == 1}, Y: Axis{Log: i == 1}, Series: []Series{{Name: strings.Repeat("long ", 99), Style: style, Points: points}}}
			if text := svgText(t, c); slices.Contains(text, c.Empty) != (points == nil) {
				t.Errorf("%v: %q", points, text)
			}
			if err := WritePDF(io.Discard, c); err != nil {
				t.Errorf("%v: %v", points, err)
			}
		}
	}
}

func TestPDFEmbedsItsFontsAndSpellsGreek(t *testing.T) {
	var file, again bytes.Buffer
	if err := errors.Join(WritePDF(&file, sample()), WritePDF(&again, sample())); err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(file.Bytes(), again.Bytes()) {
		t.Error("the same figure gave two files")
	}
	if n := strings.Count(file.String(), "/FontFile2"); n != 2 || strings.Contains(file.String(), "/Subtype /Image") {
		t.Errorf("want two embedded fonts and no image, got %d fonts", n)
	}
	_, stream, _ := bytes.Cut(file.Bytes(), []byte("stream\n"))
	unpacked, err := zlib.NewReader(bytes.NewReader(stream))
	if err != nil {
		t.Fatal(err)
	}
	page, err := io.ReadAll(unpacked)
	if err != nil {
		t.Fatal(err)
	}
	// Text is UTF-16. The k of ρₖ and the 2 of k² are smaller glyphs of their own.
	for _, want := range []string{"(\x03\xbb) Tj", "(\x03\xc1) Tj", "(\x00k) Tj", "(\x002) Tj", "(\x00H\x00M\x00F) Tj", " 7.92 Tf"} {
		if !bytes.Contains(page, []byte(want)) {
			t.Errorf("the page lacks %q", want)
		}
	}
	if bytes.Contains(page, []byte("\x25\xa1")) {
		t.Error("a symbol has no glyph")
	}
}

func TestLabelsOfLinesNeverOverlap(t *testing.T) {
	text, err := typeset.New()
	if err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(1, 2))
	for n := 1; n <= 40; n++ {
		c := sample()
		c.Lines = nil
		for range n {
			x := 0.1*float64(random.IntN(5)) + math.Pow(0.1, 1+6*random.Float64())
			c.Lines = append(c.Lines, Line{Name: strings.Repeat("QMF", 1+random.IntN(4)), X: x})
		}
		p := newPanel(c.drawable(), text)
		if got := len(slices.Concat(p.tags...)); got != n {
			t.Fatalf("%d lines have %d labels", n, got)
		}
		for _, row := range p.tags {
			var free vg.Length
			for _, tag := range row {
				if tag.left < free-1e-9 || tag.left+tag.width > p.frameWidth()+1e-9 {
					t.Fatalf("%d lines: a label spans %v to %v, with room from %v", n, tag.left, tag.left+tag.width, free)
				}
				free = tag.left + tag.width + tagGap
			}
		}
	}
}
