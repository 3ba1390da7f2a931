package report

import (
	"math"

	"sislab/sim/measure"
	"sislab/web/chart"
)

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

// blank stands for what is undefined or was not measured.
const blank = "–"

func textColumn(key, label string) Column { return Column{Key: key, Label: label} }

func numberColumn(key, label, help string) Column {
	return Column{Key: key, Label: label, Help: help, Numeric: true}
}

func textCell(text string) Cell { return Cell{Text: text} }

// numberCell is blank for a number that JSON cannot hold.
func numberCell(x float64, text string) Cell {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return Cell{Text: blank}
	}
	return Cell{Text: text, Value: &x}
}

func countCell(n int) Cell { return numberCell(float64(n), chart.Count(n)) }

func optionalCell(x *float64) Cell {
	if x == nil {
		return Cell{Text: blank}
	}
	return numberCell(*x, chart.Number(*x, 4))
}

func estimateCell(e *measure.Estimate) Cell {
	if e == nil {
		return Cell{Text: blank}
	}
	cell := numberCell(e.Mean, estimate(*e))
	cell.SE = e.SE
	return cell
}

func yesOrNo(yes bool) Cell {
	if yes {
		return textCell("yes")
	}
	return textCell("no")
}
