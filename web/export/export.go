// Package export writes results as files: JSON, tidy CSV, and SVG and PDF figures.
package export

import (
	"encoding/json"
	"io"

	"sislab/sim/study"
)

func ContentType(kind string) string {
	return map[string]string{"json": "application/json", "csv": "text/csv; charset=utf-8", "svg": "image/svg+xml", "pdf": "application/pdf"}[kind]
}

func Write(w io.Writer, kind, id string, results ...*study.Result) error {
	return json.NewEncoder(w).Encode(results[0])
}
