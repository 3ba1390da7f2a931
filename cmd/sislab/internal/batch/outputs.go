package batch

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"sislab/cmd/sislab/internal/output"
	"sislab/sim/study"
	"sislab/web/export"
)

// Outputs say where a result goes.
type Outputs struct {
	Files []string // each in the format that its extension names
	Chart string   // the chart that the figures show; "" for the main ones

	Stdout io.Writer
	// It gets the result as JSON, or the answer in words, which otherwise goes to the console.
	JSON, Answer bool
}

// Check finds what would make the writing fail, before any work is spent.
func (o Outputs) Check(inputs ...string) error {
	figures := false
	for _, path := range o.Files {
		if export.ContentType(kind(path)) == "" {
			return fmt.Errorf("cannot tell the format of %q: its name must end in .html, .json, .csv, .svg or .pdf", path)
		}
		if err := output.Check(path, inputs...); err != nil {
			return err
		}
		figures = figures || isFigure(path)
	}
	if o.Chart != "" && !figures {
		return errors.New("--chart picks what a figure shows: add --out with a name that ends in .svg or .pdf")
	}
	return nil
}

// write goes on after a failure, so that one bad file does not cost the others.
func (o Outputs) write(result *study.Result, wrote func(path string)) error {
	var errs []error
	for _, path := range o.Files {
		chart := ""
		if isFigure(path) {
			chart = o.Chart
		}
		err := output.Write(path, func(w io.Writer) error { return export.Write(w, kind(path), chart, result) })
		if errs = append(errs, err); err == nil {
			wrote(path)
		}
	}
	if o.JSON { // last, since a closed pipe ends the process
		errs = append(errs, output.Buffered(o.Stdout, func(w io.Writer) error { return export.Write(w, "json", "", result) }))
	}
	return errors.Join(errs...)
}

func kind(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

func isFigure(path string) bool { return kind(path) == "svg" || kind(path) == "pdf" }
