// Package export writes results as files: JSON, tidy CSV, SVG and PDF figures, and a page that stands by itself.
package export

import (
	"encoding/json"
	"errors"
	"io"
	"slices"

	"sislab/sim/param"
	"sislab/sim/study"
	"sislab/web/chart"
)

// format is one line of the table of file formats.
type format struct {
	contentType string
	write       func(w io.Writer, id string, results []*study.Result) error
}

var formats = map[string]format{
	"json": {"application/json", writeJSON},
	"csv":  {"text/csv; charset=utf-8", writeCSV},
	"svg":  {"image/svg+xml", figure(chart.WriteSVG)},
	"html": {"text/html; charset=utf-8", writeHTML},
	"pdf":  {"application/pdf", figure(chart.WritePDF)},
}

// ContentType returns the media type of a kind of file, or "" for an unknown kind.
func ContentType(kind string) string { return formats[kind].contentType }

// Write writes results as a file of a kind: "json", "csv", "svg", "pdf" or "html".
//
// The id names one chart or table of the results' reports. Without it, CSV has every
// point, and a figure has the main charts. "maps@" and a λ names all maps of a drawn study. JSON is
// the result itself, or an array of several, and HTML the whole report, whatever the id.
//
// An unknown kind or id is a [*param.Error], and then nothing has been written.
func Write(w io.Writer, kind, id string, results ...*study.Result) error {
	f, ok := formats[kind]
	if !ok {
		return param.Errorf("as", "%q is not a format for results: choose json, csv, svg, pdf or html", kind)
	}
	if len(results) == 0 || slices.Contains(results, nil) {
		return errors.New("there is no result to export yet")
	}
	return f.write(w, id, results)
}

func writeJSON(w io.Writer, _ string, results []*study.Result) error {
	var value any = results
	if len(results) == 1 {
		value = results[0]
	}
	return json.NewEncoder(w).Encode(value)
}
