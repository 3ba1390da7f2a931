package format

// Report says how a file was read, for people to check.
type Report struct {
	// Format is the name, from [Formats], of the format that was read.
	Format string `json:"format"`
	// Notes are plain sentences that say what was done, with counts.
	Notes []string `json:"notes"`
	// Ambiguous is set if the content fits another reading about as well as the
	// one taken. Show Reading, Preview and Alternatives then.
	Ambiguous bool `json:"ambiguous"`
	// Reading says how a table was understood, and why.
	Reading string `json:"reading,omitempty"`
	// Alternatives are other readings that a person can pick.
	Alternatives []Alternative `json:"alternatives,omitempty"`
	// Preview holds a table's first rows as they were split, its header included.
	Preview [][]string `json:"preview,omitempty"`
	// Header says whether the first row of Preview was taken as column names.
	Header bool `json:"header,omitempty"`
	// Columns are the columns of Preview, numbered from 1, that gave the edges.
	Columns []int `json:"columns,omitempty"`

	// Directions says what shows that the edges have directions, whether or not they were
	// kept: "declared" if the file says so, "apparent" if it lists some pairs both ways and
	// others not, or the two ways with different weights; else it is empty.
	Directions string `json:"directions,omitempty"`
	// Weights lists what could give the edges weights, whether or not any were kept.
	Weights []WeightSource `json:"weights,omitempty"`
	// Times lists what could say when the edges are there, the likeliest first.
	Times []TimeSource `json:"times,omitempty"`
}

// Alternative is another reading of a table. To take it, copy its fields to the
// [Options] of the same names and read the file again.
type Alternative struct {
	Label   string   `json:"label"`
	Format  string   `json:"format"`
	Columns []string `json:"columns,omitempty"`
	Header  *bool    `json:"header,omitempty"`
}
