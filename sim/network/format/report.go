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
}

// Alternative is another reading of a table. To take it, copy its fields to the
// [Options] of the same names and read the file again.
type Alternative struct {
	Label   string   `json:"label"`
	Format  string   `json:"format"`
	Columns []string `json:"columns,omitempty"`
	Header  *bool    `json:"header,omitempty"`
}
