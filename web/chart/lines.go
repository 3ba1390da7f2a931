package chart

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

const (
	leaderHeight = 8 // between the frame and the lines' labels
	tagGap       = 5
	markerRoom   = 9
	lineWidth    = 0.9
	faint        = 0.55 // the fade of a theory that does not apply

	// With more lines of one name than this, only the first has it written.
	mostNamesakes = 3
)

// tag is the label of a Line. Its positions count from the frame's left side.
type tag struct {
	Line
	text                string
	anchor, left, width vg.Length
}

// arrangeTags deals the labels into as few rows as hold them.
func (p *panel) arrangeTags() [][]tag {
	var tags []tag
	var total vg.Length
	lines := slices.DeleteFunc(slices.Clone(p.Lines), func(l Line) bool { return !l.drawn() })
	slices.SortStableFunc(lines, func(a, b Line) int { return cmp.Compare(a.X, b.X) })
	for _, l := range lines {
		namesakes := slices.DeleteFunc(slices.Clone(lines), func(other Line) bool { return other.Of == "" || other.Name != l.Name })
		if len(namesakes) > mostNamesakes && slices.Index(namesakes, l) > 0 {
			l.Name = "" // its series' marker alone
		}
		t := p.newTag(l)
		tags, total = append(tags, t), total+t.width+tagGap
	}
	for count := int(math.Ceil(float64(total / p.frameWidth()))); ; count++ {
		rows := make([][]tag, count)
		for i, t := range tags {
			rows[i%count] = append(rows[i%count], t)
		}
		if !slices.ContainsFunc(rows, func(row []tag) bool { return !spread(row, p.frameWidth()) }) {
			return rows
		}
	}
}

func (p *panel) newTag(l Line) tag {
	t := tag{Line: l, text: p.text.Shorten(l.Name, labelSize, p.frameWidth()/2)}
	if l.Caveat != "" && l.Name != "" {
		t.text = "(" + t.text + ")"
	}
	share := p.x.share(l.X)
	switch {
	case p.x.contains(l.X):
	case share < 0:
		t.text = "← " + t.text
	default:
		t.text += " →"
	}
	t.anchor, t.width = vg.Length(min(max(share, 0), 1))*p.frameWidth(), p.text.Width(t.text, labelSize)
	if l.Of != "" {
		t.width += markerRoom
	}
	return t
}

// spread moves sorted labels as little as keeps them apart and within a width, by
// merging neighbours that collide into blocks centred on their anchors. It reports
// whether they fit.
func spread(row []tag, width vg.Length) bool {
	type block struct {
		first, count int
		wish, width  vg.Length // wish sums the left ends that its labels would choose for it
	}
	left := func(b block) vg.Length { return max(0, min(b.wish/vg.Length(b.count), width+tagGap-b.width)) }
	var blocks []block
	for i, t := range row {
		b := block{i, 1, t.anchor - t.width/2, t.width + tagGap}
		for len(blocks) > 0 {
			a := blocks[len(blocks)-1]
			if left(a)+a.width <= left(b) {
				break
			}
			b = block{a.first, a.count + b.count, a.wish + b.wish - vg.Length(b.count)*a.width, a.width + b.width}
			blocks = blocks[:len(blocks)-1]
		}
		blocks = append(blocks, b)
	}
	for _, b := range blocks {
		if b.width > width+tagGap {
			return false
		}
		for i, x := b.first, left(b); i < b.first+b.count; i++ {
			row[i].left = x
			x += row[i].width + tagGap
		}
	}
	return true
}

func (l Line) fade() float64 {
	if l.Caveat != "" {
		return faint
	}
	return 0
}

// drawLines draws the rows from the top, so that leaders pass behind lower labels.
func (p *panel) drawLines() {
	f := p.frame
	for i, row := range slices.Backward(p.tags) {
		baseline := f.Max.Y + leaderHeight + vg.Length(i)*rowHeight + 2.5
		for _, t := range row {
			x, left := f.Min.X+t.anchor, f.Min.X+t.left
			if middle := left + t.width/2; p.x.contains(t.X) {
				f.StrokeLine2(t.Color.dashedPen(lineWidth, t.fade()), x, f.Max.Y, x, f.Min.Y)
				f.StrokeLines(t.Color.pen(hairline, t.fade()), []vg.Point{
					{X: x, Y: f.Max.Y}, {X: middle, Y: f.Max.Y + leaderHeight - 1.5}, {X: middle, Y: baseline - 2.5},
				})
			}
			p.clear(labelBox(vg.Point{X: left, Y: baseline}, t.width))
			if owner := slices.IndexFunc(p.Series, func(s Series) bool { return t.Of != "" && s.Name == t.Of }); owner >= 0 {
				c := p.Series[owner].Color
				p.drawMarker(c.look().Marker, c.pen(hairline, 0), vg.Point{X: left + markerRoom/2, Y: baseline + 3}, false)
			}
			p.write(t.text, labelSize, t.Color, vg.Point{X: left + t.width, Y: baseline}, 1)
		}
	}
}

func labelBox(baseline vg.Point, width vg.Length) vg.Rectangle {
	return vg.Rectangle{Min: vg.Point{X: -1, Y: -2}, Max: vg.Point{X: width + 1, Y: labelSize - 1}}.Add(baseline)
}

func (p *panel) clear(box vg.Rectangle) {
	p.frame.SetColor(color.White)
	p.frame.Fill(box.Path())
}
