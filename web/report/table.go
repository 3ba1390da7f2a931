package report

import "sislab/web/chart"

// Table is a small table with one header row. The first cell of a row names it.
type Table struct {
	ID      string   `json:"id"` // differs from every chart's ID
	Title   string   `json:"title"`
	Help    string   `json:"help"`
	Main    bool     `json:"main"` // shown at once; the others can fold away
	Columns []Column `json:"columns"`
	Rows    [][]Cell `json:"rows"`
}

// Column heads a column.
type Column struct {
	Key     string `json:"key"` // its name in CSV
	Label   string `json:"label"`
	Help    string `json:"help,omitempty"`
	Numeric bool   `json:"numeric,omitempty"`
}

// Cell is a text to show and, in a numeric column, the unrounded number behind it.
type Cell struct {
	Text  string      `json:"text"`
	Value *float64    `json:"value,omitempty"`
	SE    *float64    `json:"se,omitempty"`
	Color chart.Color `json:"color,omitempty"` // of the curve or theory that it names
}
