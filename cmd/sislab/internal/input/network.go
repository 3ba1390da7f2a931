package input

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"

	"sislab/sim/network"
	"sislab/sim/network/format"
	"sislab/sim/study"
)

// ReadNetwork reads the network file at path, as n says to. With unlimited,
// only what a graph can hold limits its size. The report is of use after an
// error too.
func ReadNetwork(ctx context.Context, path string, stdin io.Reader, n study.Network, unlimited bool) (*network.Graph, format.Report, error) {
	r, err := open(ctx, path, stdin)
	if err != nil {
		return nil, format.Report{}, err
	}
	defer r.Close()
	options := format.Options{Name: filepath.Base(path), Format: n.Format, Columns: n.Columns, Header: n.Header, Directed: n.Directed, Weights: n.Weights, Where: n.Where, Times: n.Times}
	if unlimited {
		const plenty = math.MaxInt64 / 2
		options.Limits = format.Limits{Bytes: plenty, UnpackedBytes: plenty, Nodes: network.MaxNodes, Edges: network.MaxEdges}
	}
	g, report, err := format.Read(ctx, r, options)
	switch {
	case errors.Is(err, format.ErrTooLarge) && !unlimited:
		err = fmt.Errorf("%s: %w (--unlimited lifts the limits on size)", Name(path), err)
	case err != nil:
		err = fmt.Errorf("%s: %w", Name(path), err)
	}
	return g, report, err
}

// Opener returns a [study.Config.Open] for the study's network file. It calls
// doubt if the file could be read in another way.
func (s Study) Opener(stdin io.Reader, unlimited bool, doubt func(format.Report)) func(context.Context, study.Network) (*network.Graph, []string, error) {
	return func(ctx context.Context, n study.Network) (*network.Graph, []string, error) {
		g, report, err := ReadNetwork(ctx, s.NetworkPath, stdin, n, unlimited)
		if report.Ambiguous {
			doubt(report)
		}
		return g, report.Notes, err
	}
}
