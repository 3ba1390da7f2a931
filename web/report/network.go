package report

import (
	"fmt"
	"math"

	"sislab/sim/study"
	"sislab/web/chart"
)

var degreeAxis = chart.Axis{Name: "Degree", Symbol: "k", Log: true}

const (
	listedNodes = 10 // in a table
	namedHubs   = 3  // on the chart, beside the outliers
)

// Network reports on a network: its degrees and hubs, what the theories predict, and
// how localized its leading eigenvector is. The summary's notes are left to the caller.
func Network(s *study.Summary) Report {
	r := newReport()
	if s == nil {
		r.Headline = "The network is not built yet."
		return r
	}
	r.Headline = fmt.Sprintf("%s and %s. %s", counted(s.Nodes, "node"), counted(s.Edges, "edge"), prediction(s))
	r.Details = appendNew(r.Details, outliersSentence(s))
	r.Details = appendNew(r.Details, append(rankingSentences(s), localization(s))...)
	r.addCharts(degreesChart(s))
	r.addCharts(edgeCharts(s)...)
	thresholds := thresholdsTable("thresholds", s)
	thresholds.Main = true
	r.addTables(factsTable(s), thresholds, hubsTable("hubs", "Best-connected nodes", s, s.Hubs))
	r.addTables(rankingTables(s)...)
	if s.Eigenvector != nil {
		r.addTables(hubsTable("eigenvector", "Where the leading eigenvector lives", s, s.Eigenvector.Top))
	}
	return r
}

func degreesChart(s *study.Summary) chart.Chart {
	c := chart.Chart{
		ID: "degrees", Title: capitalized(degreeName(s)) + " distribution", Main: true, Empty: "No node has a neighbour.",
		Help: "The share of nodes that have k neighbours. A straight line is a power law. Outliers lie past a gap, far above the largest degree " +
			"that the other nodes would lead one to expect.",
		X: degreeAxis, Y: chart.Axis{Name: "Share of nodes", Symbol: "P(k)", Log: true},
	}
	c.X.Name = capitalized(degreeName(s))
	bulk := chart.Series{Name: "Nodes", Style: chart.Dots, Color: chart.Nth(0)}
	outliers := chart.Series{Name: "Outliers", Style: chart.Dots, Color: chart.Nth(1)}
	larger := s.Nodes // how many nodes have a larger degree
	for _, d := range s.Degrees {
		larger -= d.Nodes
		if d.K == 0 {
			c.Notes = append(c.Notes, "Not shown: "+counted(d.Nodes, "node")+map[bool]string{false: " without neighbours.", true: " that no edge leaves."}[s.Directed])
			continue
		}
		p := chart.Point{X: float64(d.K), Y: float64(d.Nodes) / float64(s.Nodes), Note: counted(d.Nodes, "node")}
		names := each(filter(s.Hubs, func(h study.Hub) bool { return h.Degree == d.K }), func(h study.Hub) string { return h.Label })
		if len(names) == d.Nodes && d.Nodes <= namedHubs {
			if p.Note += ": " + listed(names); larger < max(namedHubs, min(s.Outliers, listedNodes)) {
				p.Label = "node " + names[0]
				if d.Nodes > 1 {
					p.Label = "nodes " + listed(names)
				}
			}
		}
		if larger < s.Outliers {
			outliers.Points = append(outliers.Points, p)
		} else {
			bulk.Points = append(bulk.Points, p)
		}
	}
	c.Series = []chart.Series{bulk, outliers}
	if s.Outliers > 0 && s.ExpectedKmax > 0 {
		c.Lines = []chart.Line{{Name: "Expected maximum", Color: chart.Muted, X: s.ExpectedKmax, Help: "The largest degree that the other nodes would lead one to expect."}}
	}
	return c
}

func outliersSentence(s *study.Summary) string {
	if len(s.Hubs) == 0 || s.Edges == 0 {
		return ""
	}
	top := fmt.Sprintf("node %s, of %s %s", s.Hubs[0].Label, degreeName(s), chart.Count(s.Hubs[0].Degree))
	expected := "where the others would lead one to expect about " + chart.Count(int(math.Round(s.ExpectedKmax))) + " at most."
	switch {
	case len(s.Degrees) == 1:
		return "Every node has " + degreeName(s) + " " + chart.Count(s.Kmax) + "."
	case s.Outliers == 0:
		return "There are no outliers. The largest hub is " + top + "."
	case s.Outliers == 1:
		return "There is one outlier: " + top + ", " + expected
	}
	return fmt.Sprintf("There are %s, led by %s, %s", counted(s.Outliers, "outlier"), top, expected)
}

// localizedShare is the share of the largest component below which the leading
// eigenvector counts as localized.
const localizedShare = 0.1

func localization(s *study.Summary) string {
	v := s.Eigenvector
	if v == nil || !(v.IPR > 0) {
		return ""
	}
	carriers := 1 / v.IPR
	about := "about " + counted(int(math.Round(carriers)), "node")
	if carriers > localizedShare*float64(s.GiantNodes) || len(v.Top) == 0 {
		return "The leading eigenvector spreads over " + about + "."
	}
	return fmt.Sprintf("The leading eigenvector is localized on %s, with %s of its weight on node %s. QMF may then mark where those nodes stay infected, "+
		"below the threshold of the whole network.", about, percent(v.Top[0].Weight), v.Top[0].Label)
}

func factsTable(s *study.Summary) Table {
	fact := func(name string, value Cell) []Cell { return []Cell{textCell(name), value} }
	t := Table{
		ID: "facts", Title: "The network", Main: true, Columns: []Column{textColumn("fact", "Fact"), numberColumn("value", "Value", "")},
		Rows: [][]Cell{
			fact("Nodes N", countCell(s.Nodes)),
			fact("Edges", countCell(s.Edges)),
			fact("Mean "+degreeName(s)+" ⟨k⟩", numberCell(s.MeanK, setting(s.MeanK))),
			fact("Mean square ⟨k²⟩", numberCell(s.MeanK2, setting(s.MeanK2))),
			fact("Largest "+degreeName(s), countCell(s.Kmax)),
			fact("Outliers", countCell(s.Outliers)),
			fact("Components", countCell(s.Components)),
		},
	}
	if s.Components > 1 {
		t.Rows = append(t.Rows, fact("Largest component", countCell(s.GiantNodes)))
	}
	if strong := s.Strong; strong != nil {
		t.Rows = append(t.Rows, fact("Largest strongly connected component", countCell(strong.Nodes)))
	}
	if w := s.Weights; w != nil {
		t.Rows = append(t.Rows, fact("Mean weight", numberCell(w.Mean, setting(w.Mean))))
	}
	t.Rows = append(t.Rows, recordFacts(s.Record)...)
	if v := s.Eigenvector; v != nil {
		t.Rows = append(t.Rows, fact("Largest eigenvalue Λ₁", numberCell(v.Value, setting(v.Value))),
			fact("Nodes carrying its vector", numberCell(1/v.IPR, setting(math.Round(1/v.IPR)))))
	}
	return t
}

func hubsTable(id, title string, s *study.Summary, hubs []study.Hub) Table {
	t := Table{
		ID: id, Title: title,
		Columns: []Column{
			textColumn("node", "Node"), numberColumn("degree", capitalized(degreeName(s)), ""),
			numberColumn("weight", "Eigenvector weight", "Its share of the leading eigenvector's squared norm; given for the heaviest nodes."),
		},
	}
	for _, h := range hubs[:min(len(hubs), listedNodes)] {
		weight := Cell{Text: blank}
		if h.Weight > 0 {
			weight = numberCell(h.Weight, percent(h.Weight))
		}
		t.Rows = append(t.Rows, []Cell{textCell(h.Label), countCell(h.Degree), weight})
	}
	return t
}
