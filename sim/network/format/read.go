// Package format reads and writes network files.
package format

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strings"

	"sislab/sim/network"
	"sislab/sim/param"
)

// Formats lists the formats that [Read] knows.
func Formats() []param.Group {
	return []param.Group{{Name: "edgelist", Title: "Edge list", Help: "One edge per row."}}
}

// Read reads a network file.
func Read(ctx context.Context, r io.Reader, _ Options) (*network.Graph, Report, error) {
	report := Report{Format: "edgelist", Notes: []string{"Read as an edge list."}}
	index := map[string]uint32{}
	var labels []string
	var ends []uint32
	lines := bufio.NewScanner(r)
	for line := 1; lines.Scan() && ctx.Err() == nil; line++ {
		cells := strings.Fields(strings.ReplaceAll(lines.Text(), ",", " "))
		if len(cells) == 0 || cells[0][0] == '#' || cells[0][0] == '%' {
			continue
		}
		if len(cells) < 2 {
			return nil, report, fmt.Errorf("line %d: an edge needs two ends", line)
		}
		for _, id := range cells[:2] {
			if _, ok := index[id]; !ok {
				index[id] = uint32(len(labels))
				labels = append(labels, id)
			}
			ends = append(ends, index[id])
		}
	}
	if err := lines.Err(); err != nil {
		return nil, report, err
	}
	g, _, err := network.Build(len(labels), ends, labels)
	return g, report, err
}

// DecodeText returns data as UTF-8 without a byte-order mark.
func DecodeText(data []byte) ([]byte, error) {
	return []byte(strings.TrimPrefix(string(data), "\ufeff")), nil
}

// WriteEdgeList writes one "u v" line for each edge of g.
func WriteEdgeList(w io.Writer, g *network.Graph) error {
	out := bufio.NewWriter(w)
	for u := range g.Nodes() {
		for _, v := range g.Neighbors(u) {
			if u < int(v) {
				fmt.Fprintln(out, g.Label(u), g.Label(int(v)))
			}
		}
	}
	return out.Flush()
}

// WriteGraphML writes g as GraphML.
func WriteGraphML(w io.Writer, g *network.Graph) error {
	out := bufio.NewWriter(w)
	fmt.Fprintln(out, `<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph edgedefault="undirected">`)
	for u := range g.Nodes() {
		fmt.Fprintf(out, "<node id=\"%d\"/>\n", u)
		for _, v := range g.Neighbors(u) {
			if u < int(v) {
				fmt.Fprintf(out, "<edge source=\"%d\" target=\"%d\"/>\n", u, v)
			}
		}
	}
	fmt.Fprintln(out, "</graph></graphml>")
	return out.Flush()
}

// Write writes g in the format that fileName's extension names.
func Write(w io.Writer, g *network.Graph, fileName string) error {
	if strings.HasSuffix(fileName, ".graphml") {
		return WriteGraphML(w, g)
	}
	return WriteEdgeList(w, g)
}
