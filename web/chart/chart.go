// Package chart describes a chart without saying how to draw it, and renders
// that description in two ways: as JSON that holds ECharts options for the page,
// and as vector SVG and PDF for a paper.
//
// Every string is plain Unicode text and never markup, so a name that came from
// a user is safe anywhere. Write symbols as they should look: "ρₖ", "T̄", "10⁴".
// Points, lines and peaks that are not finite are left out when rendering.
package chart

// Chart is one pair of axes and what is drawn on them.
type Chart struct {
	ID    string `json:"id"` // stays the same while a result grows
	Title string `json:"title"`
	Help  string `json:"help"` // how to read it, in plain words
	Main  bool   `json:"main"` // shown at once; the others can fold away

	X Axis `json:"x"`
	Y Axis `json:"y"`

	Series []Series `json:"series"`
	Lines  []Line   `json:"lines"`
	Peaks  []Peak   `json:"peaks"`

	Spans   []Span   `json:"spans,omitempty"`
	Regimes []Regime `json:"regimes,omitempty"` // a band under the x axis, by rising From
	Map     *Map     `json:"map,omitempty"`     // drawn in place of the axes and all of the above

	// Lead opens a figure whose first chart this is.
	Lead string `json:"-"`

	Notes []string `json:"notes"` // shown under the chart
	Empty string   `json:"empty"` // shown while there is nothing to draw
}

// Axis is a quantity and its scale. Its range follows the data.
type Axis struct {
	Name   string `json:"name"`   // "Infection rate"
	Symbol string `json:"symbol"` // "λ"; charts whose X symbols agree zoom together
	Log    bool   `json:"log"`    // logarithmic, unless the reader says otherwise
	Zero   bool   `json:"zero"`   // a linear scale includes 0
}

// Series is a set of points drawn alike. Series of one name share their legend
// entry, and are hidden together.
type Series struct {
	Name  string  `json:"name"`
	Style Style   `json:"style"`
	Color Color   `json:"color"`
	Fade  float64 `json:"fade,omitempty"` // from 0, full colour, to 1, invisible

	// Of names the series that this one accompanies, as a fit does its data. It is
	// hidden with that series.
	Of string `json:"of,omitempty"`
	// Guide keeps the series from widening the axes, unless there are only guides.
	Guide bool `json:"guide,omitempty"`

	Points []Point `json:"-"`
}

// Style says how a series is drawn.
type Style string

// The styles.
const (
	Measured Style = "measured" // markers with error bars, joined by a thin line
	Dots     Style = "dots"     // markers with error bars
	Trace    Style = "trace"    // a solid line with an error band, for dense data
	Model    Style = "model"    // a dashed line: a theory or a fit
)

// Point is one value.
type Point struct {
	X, Y   float64
	SE     float64 // the standard error of Y, or 0
	Hollow bool    // not to be trusted yet; say why in Note and in the chart's Notes
	Label  string  // written beside the point if there is room
	Note   string  // shown on pointing at it
}

// Line is a labelled vertical line: a theory's threshold, or a value from a paper.
type Line struct {
	Name  string  `json:"name"` // lines of one name are hidden together
	Color Color   `json:"color"`
	X     float64 `json:"x"`
	Help  string  `json:"help,omitempty"`

	// Of names the series that the line belongs to, where there are several.
	Of string `json:"of,omitempty"`
	// Caveat says why the theory does not apply. The line is then drawn faintly,
	// or not at all if it is Undefined.
	Caveat    string `json:"caveat,omitempty"`
	Undefined bool   `json:"undefined,omitempty"`
	// Hidden leaves the line out until the reader asks for it.
	Hidden bool `json:"hidden,omitempty"`
}

// Peak marks a fitted maximum.
type Peak struct {
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	SE     float64 `json:"se"` // of X
	Label  string  `json:"label"`
	Note   string  `json:"note,omitempty"`
	Color  Color   `json:"color"`
	Of     string  `json:"of,omitempty"` // the series that it belongs to
	Hollow bool    `json:"hollow,omitempty"`
}

// Span marks a range of x across the frame.
type Span struct {
	From    float64 `json:"from"`
	To      float64 `json:"to"`
	Label   string  `json:"label"` // written in it if there is room
	Color   Color   `json:"color"`
	Hatched bool    `json:"hatched,omitempty"` // nothing in it can be trusted; else it is only tinted
	Of      string  `json:"of,omitempty"`      // the series that it belongs to
}

// Regime is a stretch of the band under the x axis. It reaches to the next one, and
// the first and the last to the ends of the axis.
type Regime struct {
	From  float64 `json:"from"`
	Label string  `json:"label"`
	Heat  float64 `json:"heat"` // its place on the colour scale of a [Map], from 0 to 1
}

// Map is a drawing of a network within the square [−1, 1]², with y upwards.
type Map struct {
	At    float64  `json:"at"`            // the x of the other charts that it shows
	Discs []Disc   `json:"discs"`         // later ones cover earlier ones
	Links [][2]int `json:"links"`         // between discs
	Cut   [][2]int `json:"cut,omitempty"` // links that an immunization has removed

	// The colour scale: what it measures, and labels at even steps along it.
	Scale string   `json:"scale"`
	Ticks []string `json:"ticks"`
}

// Disc is a node or a group of nodes.
type Disc struct {
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Radius float64 `json:"radius"`
	Value  float64 `json:"value"`
	Heat   float64 `json:"heat"` // the value's place on the colour scale, from 0 to 1
	Name   string  `json:"name"`
	Named  bool    `json:"named,omitempty"`  // the name is written beside it
	Immune bool    `json:"immune,omitempty"` // it is drawn as an empty ring
	Note   string  `json:"note"`             // shown on pointing at it
}
