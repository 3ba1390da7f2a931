package format_test

import (
	"fmt"
	"strings"
	"testing"

	"sislab/sim/network/format"
)

func lines(count int, line func(i int) string) string {
	var all strings.Builder
	for i := range count {
		all.WriteString(line(i) + "\n")
	}
	return all.String()
}

func TestTheOutcomeIsCheckedInEveryFormat(t *testing.T) {
	allPairs := func(spelling string) string {
		return lines(36, func(i int) string { return fmt.Sprintf(spelling, 1+i/6, 1+i%6) })
	}
	ring := lines(20, func(i int) string { return fmt.Sprint(i, ",", (i+1)%20) })
	for _, c := range []struct{ content, doubt string }{
		{"from,to\n" + lines(12, func(i int) string { return fmt.Sprint(i, ",", max(i, 1)) }), "11 join a node to itself"},
		{"graph [ node [ id 1 ] node [ id 2 ] ]", "No edge is left among the 2 nodes"},
		{"*Vertices 50\n*Edges\n1 2\n", "Only 1 edge among 50 nodes"},
		{"from,to\n" + allPairs("%d,%d"), "Nearly every node is linked"},
		{"graph {\n" + allPairs("%d -- %d") + "}", "Nearly every node is linked"},
		{lines(12, func(i int) string { return fmt.Sprint(100+i, ",", i%3) }), "Each id at the first end occurs once"},
		{"from,to\n" + ring + "1,9999\n5,9999\n9,9999\n12,9999\n", `hubs is called "9999"`},
		{`graph { a -- b; {a b c} -- unknown }`, `hubs is called "unknown"`},
		{`{"links":[{"source":1,"target":-1},{"source":2,"target":-1},{"source":3,"target":-1},{"source":3,"target":4}]}`, `hubs is called "-1"`},
		{"from,to\nann,bob\nAnn,cy\n", "are two nodes"},
		{"from,to\nEd,bob\nＥｄ.,cy\n", "are two nodes"},
		{"from,to\n" + ring, ""},
		{lines(30, func(i int) string { return fmt.Sprint(i+1, " ", i/2) }), ""}, // a tree
		{lines(30, func(i int) string { return fmt.Sprint("0 ", i+1) }), ""},     // a star
	} {
		_, report, err := read(c.content, format.Options{})
		if err != nil || report.Ambiguous != (c.doubt != "") || !strings.Contains(report.Reading, c.doubt) {
			t.Errorf("%q: %q, %v; want %q", c.content, report.Reading, err, c.doubt)
		}
	}
}

func TestAnOddHubCanBeLeftOut(t *testing.T) {
	const content = "from,to\nann,bob\nbob,cy\nann,cy\ncy,di\nann,Unknown\nbob,Unknown\nUnknown,di\nUnknown,cy\n"
	_, report, _ := read(content, format.Options{})
	if g, taken, err := read(content, taking(report.Alternatives[0])); err != nil || taken.Ambiguous || spelled(g) != names {
		t.Errorf("%+v gives %v, %v", report.Alternatives[0], g, err)
	}
}
