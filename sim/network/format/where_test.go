package format_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"sislab/sim/network/format"
)

func taking(a format.Alternative) format.Options {
	return format.Options{Format: a.Format, Columns: a.Columns, Header: a.Header, Where: a.Where}
}

// withValues is the triangle with a tail, and two more rows whose value is none.
func withValues(header, some, none string) string {
	return header + fmt.Sprintf("1,2,%[1]s\n2,3,%[1]s\n1,4,%[2]s\n1,3,%[1]s\n3,4,%[1]s\n4,2,%[2]s\n1,5,%[1]s\n5,6,%[1]s\n", some, none)
}

const (
	withoutVoids = "1~2|1~3|1~5|2~3|3~4|5~6"
	withVoids    = "1~2|1~3|1~4|1~5|2~3|2~4|3~4|5~6"
)

func TestRowsThatMeanNoContact(t *testing.T) { checkSpecimens(t, voids()) }

func voids() []specimen {
	const melted = "Var1,Var2,%s\n1,1,%[3]s\n2,1,%[2]s\n3,1,%[2]s\n4,1,%[3]s\n1,2,%[2]s\n2,2,%[3]s\n3,2,%[2]s\n4,2,%[3]s\n" +
		"1,3,%[2]s\n2,3,%[2]s\n3,3,%[3]s\n4,3,%[2]s\n1,4,%[3]s\n2,4,%[3]s\n3,4,%[2]s\n4,4,%[3]s\n"
	edges := func(element string) string {
		return threeNodes + fmt.Sprintf(element, 1, 2, "1") + fmt.Sprintf(element, 2, 3, "0.0")
	}
	return []specimen{
		{"weight 0", withValues("from,to,weight\n", "2", "0"), "edgelist", withoutVoids},
		{"count NA", withValues("from,to,count\n", "2", "NA"), "edgelist", withoutVoids},
		{"tie FALSE", withValues("from,to,tie\n", "TRUE", "FALSE"), "edgelist", withoutVoids},
		{"0 metres", withValues("from,to,distance_m\n", "2", "0"), "edgelist", withVoids},
		{"time 0", withValues("from,to,time\n", "2", "0"), "edgelist", withVoids},
		{"a blank weight may be unknown", withValues("from,to,weight\n", "2", ""), "edgelist?", withVoids},
		{"an unknown column", withValues("from,to,kontakt\n", "1", "0"), "edgelist?", withVoids},
		{"no header", withValues("", "0.5", "0"), "edgelist?", withVoids},
		{"melted", fmt.Sprintf(melted, "value", "1", "0"), "edgelist", numbers},
		{"melted, 1 for an edge", fmt.Sprintf(melted, "edge", "1", "0"), "edgelist", numbers},
		{"melted with blanks", fmt.Sprintf(melted, "value", "0.5", ""), "edgelist", numbers},
		{"NetworkX", "1 2 {'weight': 1}\n2 3 {'weight': 0}\n", "edgelist", "1~2|3"},
		{"GEXF", "<gexf><graph><nodes>" + strings.Replace(edges(`<edge source="%d" target="%d" weight="%s"/>`), "<edge", "</nodes><edges><edge", 1) + "</edges></graph></gexf>", "gexf", "1~2|3"},
		{"GraphML", graphMLHead + "<graph>" + edges(`<edge source="%d" target="%d"><data key="w">%s</data></edge>`) + "</graph></graphml>", "graphml", "1~2|3"},
		{"GraphML, 0 km", graphMLHead + "<graph>" + edges(`<edge source="%d" target="%d"><data key="k">%s</data></edge>`) + "</graph></graphml>", "graphml", "1~2|2~3"},
		{"GML", "graph [ edge [ source 1 target 2 value 1 ] edge [ source 2 target 3 value 0 ] ]", "gml", "1~2|3"},
		{"JSON", `{"links":[{"source":1,"target":2,"weight":1},{"source":2,"target":3,"weight":0}]}`, "json", "1~2|3"},
	}
}

func TestAnUnknownZeroIsAskedAbout(t *testing.T) {
	content := withValues("from,to,kontakt\n", "1", "0")
	_, report, _ := read(content, format.Options{})
	if !slices.ContainsFunc(report.Notes, func(note string) bool {
		return strings.HasPrefix(note, format.DoubtMark) && strings.Contains(note, `"kontakt"`)
	}) {
		t.Errorf("notes = %q", report.Notes)
	}
	for i, want := range []string{withoutVoids, withVoids} {
		if g, answered, err := read(content, taking(report.Alternatives[i])); err != nil || answered.Ambiguous || spelled(g) != want {
			t.Errorf("%+v gives %v, %q, %v", report.Alternatives[i], g, answered.Reading, err)
		}
	}
}

// A table's rows that fail go with their nodes; the nodes that a file declares stay.
func conditions() []struct{ content, where, want string } {
	const (
		table   = "from,to,distance,kind,day\na,b,0,home,2024-01-31 09:00\nb,c,10,\"at work\",2024-02-01 09:00\nc,d,10.5,Home,2024-02-02 09:00\nd,e,NA,shop,2024-02-03 09:00\n"
		graphML = graphMLHead + "<graph>" + threeNodes + `<edge source="1" target="2"><data key="k">9</data></edge><edge source="2" target="3"><data key="w">1</data></edge></graph></graphml>`
	)
	return []struct{ content, where, want string }{
		{table, "distance<=10", "a~b|b~c"},
		{table, " Distance < 1e1 ", "a~b"},
		{table, "3≥10", "b~c|c~d"},
		{table, "3!=10", "a~b|c~d|d~e"},
		{table, "kind=home", "a~b|c~d"},
		{table, "kind == 'at work'", "b~c"},
		{table, "kind=home and distance>0", "c~d"},
		{table, "day>2024-01-31 & day<=2024-02-02", "b~c|c~d"},
		{"1 2 1\n2 3 0\n3 4 1\n", "3>0", "1~2|3~4"},
		{"1 2 {'km': 5}\n2 3 {'km': 50}\n", "km<10", "1~2|3"},
		{",a,b,c\na,0,0.9,0.1\nb,0.9,0,-0.5\nc,0.1,-0.5,0\n", "value>0.5", "a~b|c"},
		{graphML, "km<10", "1~2|3"},
		{graphML, "weight>2", "1~2|3"}, // by the default
		{"*Vertices 3\n*Edges\n1 2 1\n2 3 -1\n", "weight>0", "1~2|3"},
		{table, "distance", `"distance" is not a comparison`},
		{table, "distance=<10", "is not a comparison"},
		{table, "metres<5", `there is no column "metres" to compare; give a number from 1 to 5, or a name from the header`},
		{table, "kind>5", `line 2: "home" cannot be compared with "5"`},
		{table, "distance<far", `nothing is less or more than "far"`},
		{table, "distance>99", "holds for no edge"},
		{graphML, "miles<5", `no column or attribute "miles" to compare; choose "km" or "weight"`},
	}
}

func TestWhere(t *testing.T) {
	for _, c := range conditions() {
		g, _, err := read(c.content, format.Options{Where: c.where})
		if err != nil && !strings.Contains(err.Error(), c.want) || err == nil && spelled(g) != c.want {
			t.Errorf("%s: %v, %v; want %s", c.where, g, err, c.want)
		}
	}
}

func TestWhereGoesWithWeightsAndTimes(t *testing.T) {
	const content = "time,from,to,weight,room\n0,a,b,2,x\n20,a,b,3,y\n40,b,c,-1,y\n60,b,c,5,x\n"
	if g, _, err := read(content, format.Options{Where: "room=x", Weights: "auto"}); err != nil || weighed(g) != "a~b:2|b~c:5" {
		t.Errorf("weights: %v, %v", g, err)
	}
	times := &format.Times{Column: "auto", Step: "20"}
	g, _, err := read(content, format.Options{Where: "room=x", Times: times})
	want, _, _ := read("time,from,to\n0,a,b\n60,b,c\n", format.Options{Times: times})
	if err != nil || timed(g) != timed(want) {
		t.Errorf("times: %v, %v", g, err)
	}
}
