package format_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"sislab/sim/network"
	"sislab/sim/network/format"
)

// weighed lists the edges as "a~b:2", or with directions "a>b:2", sorted and joined by |.
func weighed(g *network.Graph) string {
	var parts []string
	for u := range g.Nodes() {
		for i, v := range g.Neighbors(u) {
			part := g.Label(u) + map[bool]string{false: "~", true: ">"}[g.Directed()] + g.Label(int(v))
			if g.Weighted() {
				part += fmt.Sprint(":", g.Weights(u)[i])
			}
			if g.Directed() || g.Label(u) < g.Label(int(v)) {
				parts = append(parts, part)
			}
		}
	}
	slices.Sort(parts)
	return strings.Join(parts, "|")
}

const (
	graphMLHead = `<graphml><key id="n" for="node" attr.name="weight"/><key id="k" for="edge" attr.name="km"/><key id="w" for="edge" attr.name="weight"><default>3</default></key>`
	threeNodes  = `<node id="1"/><node id="2"/><node id="3"/>`
)

// arcSpecimens all hold the cycle 1 → 2 → 3 → 1, of the weights 2, 0.5 and 3, and 2 → 1 of weight 4.
func arcSpecimens() []specimen {
	return []specimen{
		{name: "edge list", content: "1 2 2\n2 3 0.5\n3 1 3\n2 1 4\n"},
		{name: "repeats", content: "source,target,id,weight\n1,2,7,1.5\n2,3,8,5e-1\n3,1,9,3\n2,1,10,4\n1,2,11,0.5\n3,2,12,0\n"},
		{name: "weight among others", content: "km;Weight;from;to\n9;2;1;2\n8;0,5;2;3\n7;3;3;1\n9;4;2;1\n"},
		{name: "the only numbers", content: "origin,destination,airline,passengers\n1,2,AA,2\n2,3,BA,0.5\n3,1,AA,3\n2,1,AA,4\n"},
		{name: "count line with more numbers", content: "3 4 2 50 10\n1 2 2\n2 3 0.5\n3 1 3\n2 1 4\n"},
		{name: "KONECT", content: "% asym positive\n1 2 2 1247658439\n2 3 0.5 1247658440\n3 1 3 1247658441\n2 1 4 1247658442\n"},
		{name: "NetworkX", content: "1 2 {'c': 9, 'weight': 2}\n2 3 {'weight': np.float64(0.5)}\n3 1 {'weight': 3, 'c': 1}\n2 1 {'weight': 4}\n"},
		{name: "matrix", content: ",1,2,3\n1,0,2,0\n2,4,0,0.5\n3,3,0,0\n"},
		{name: "Matrix Market", content: "%%MatrixMarket matrix coordinate real general\n3 3 4\n1 2 2\n2 3 0.5\n3 1 3\n2 1 4\n"},
		{name: "Matrix Market array", content: "%%MatrixMarket matrix array real general\n3 3\n0\n4\n3\n2\n0\n0\n0\n0.5\n0\n"},
		{name: "Pajek", content: "*Vertices 3\n*Arcs\n1 2 2\n2 3 0.5 c Blue\n3 1 3\n2 1 3\n2 1 c Red\n"},
		{name: "Pajek matrix", content: "*Vertices 3\n*Matrix\n0 2 0\n4 0 0.5\n3 0 0\n"},
		{name: "GML", content: `graph [ directed 1 edge [ source 1 target 2 value 2 ] edge [ source 2 target 3 value 0.5 graphics [ value 7 ] ] edge [ value 3 source 3 target 1 ] edge [ source 2 target 1 value 4 ] ]`},
		{name: "GraphML", content: graphMLHead + `<graph edgedefault="directed">` + threeNodes + `<edge source="1" target="2"><data key="k">9</data><data key="w">2</data></edge>` +
			`<edge source="2" target="3"><data key="w"> 0.5 </data></edge><edge source="3" target="1"/><edge source="2" target="1"><data key="w">4</data></edge></graph></graphml>`},
		{name: "GEXF", content: `<gexf><graph defaultedgetype="directed"><attributes class="edge"><attribute id="weight" title="Weight"/></attributes><nodes>` + threeNodes + `</nodes><edges>` +
			`<edge source="1" target="2" weight="2"/><edge source="2" target="3" weight="0.5"/><edge source="3" target="1" weight="3"/><edge source="2" target="1" weight="9">` +
			`<attvalues><attvalue for="weight" value="1" start="0"/><attvalue for="weight" value="3" start="1"/></attvalues></edge></edges></graph></gexf>`},
		{name: "JSON", content: `{"links":[{"source":1,"target":2,"value":9,"weight":2},{"source":2,"target":3,"weight":"0.5"},{"data":{"source":3,"target":1,"weight":3}},{"source":2,"target":1,"weight":4}],"directed":true}`},
		{name: "JSON lists", content: `[[1,2,2],[2,3,0.5],[3,1,{"weight":3}],[2,1,4]]`},
		{name: "DOT", content: "digraph { edge [weight=3]; 1 -> 2 [weight=2]; 2 -> 3 [weight=\"0.5\"]; 3 -> 1; 1 -> 2 [dir=back, weight=4] }"},
		{name: "DL edges", content: "DL n=3 format=edgelist1\ndata:\n1 2 2\n2 3 0.5\n3 1 3\n2 1 4\n"},
		{name: "DL matrix", content: "DL n=3\ndata:\n0 2 0\n4 0 0.5\n3 0 0\n"},
		{name: "GDF", content: "edgedef>node1 VARCHAR,node2 VARCHAR,weight DOUBLE,directed BOOLEAN\n1,2,2,true\n2,3,0.5,true\n3,1,3,true\n2,1,4,true\n"},
		{name: "DIMACS", content: "p max 3 4\nn 1 s\na 1 2 2\na 2 3 0.5\na 3 1 3\na 2 1 4\n"},
		{name: "LGL", content: "# 1\n2 2\n# 2\n3 0.5\n1 4\n# 3\n1 3\n"},
		{name: "TGF", content: "1\n2\n3\n#\n1 2 2\n2 3 0.5\n3 1 3\n2 1 4\n"},
		{name: "LEDA", content: "LEDA.GRAPH\nvoid\ndouble\n-1\n3\n|{}|\n|{}|\n|{}|\n4\n1 2 0 |{2}|\n2 3 0 |{0.5}|\n3 1 0 |{3}|\n2 1 0 |{4}|\n"},
		{name: "multiline", content: "1 1\n2 {'weight': 2}\n2 2\n3 {'weight': 0.5}\n1 {'weight': 4}\n3 1\n1 {'weight': 3}\n"},
		{name: "XGMML", content: `<graph xmlns="http://www.cs.rpi.edu/XGMML" directed="1">` + threeNodes + `<edge source="1" target="2" weight="2"/><edge source="2" target="3"><att name="weight" value="0.5"/></edge>` +
			`<edge source="3" target="1" weight="3"/><edge source="2" target="1" weight="4"/></graph>`},
		{name: "dictionary of dictionaries", content: `{"1":{"2":{"weight":2}},"2":{"3":{"weight":0.5},"1":{"weight":4}},"3":{"1":{"weight":3}}}`},
		{name: "data frame", content: `{"columns":["source","target","weight"],"index":[0,1,2,3],"data":[[1,2,2],[2,3,0.5],[3,1,3],[2,1,4]]}`},
		{name: "3 × E array", content: npy("<f4", "(3, 4)", false, []float32{1, 2, 3, 2, 2, 3, 1, 1, 2, 0.5, 3, 4})},
		{name: "exported", content: "# sislab edge list: 3 nodes, 4 edges, directed, weighted\n1 2 2\n2 3 0.5\n3 1 3\n2 1 4\n"},
	}
}

func TestEveryFormatKeepsWeightsAndDirections(t *testing.T) {
	for _, s := range arcSpecimens() {
		for want, o := range map[string]format.Options{
			"1>2:2|2>1:4|2>3:0.5|3>1:3": {Directed: true, Weights: "auto"},
			"1~2:6|1~3:3|2~3:0.5":       {Weights: "auto"},
			"1~2|1~3|2~3":               {},
		} {
			g, report, err := read(s.content, o)
			if err != nil || weighed(g) != want {
				t.Fatalf("%s with %+v: %v, %v", s.name, o, g, err)
			}
			if o.Weights != "" {
				for _, name := range []string{"g.txt", "g.csv", "g.graphml"} {
					if back, _, err := read(written(g, name), o); err != nil || weighed(back) != want {
						t.Errorf("%s does not survive as %s: %v\n%s", s.name, name, err, written(g, name))
					}
				}
				continue
			}
			if report.Directions == "" || len(report.Weights) == 0 || !report.Weights[0].Own {
				t.Fatalf("%s offers %q and %+v", s.name, report.Directions, report.Weights)
			}
			if g, _, err := read(s.content, format.Options{Weights: report.Weights[0].Choice}); err != nil || weighed(g) != "1~2:6|1~3:3|2~3:0.5" {
				t.Errorf("%s: what it offers gives %v, %v", s.name, g, err)
			}
		}
	}
}

func TestWhatIsKept(t *testing.T) {
	both := format.Options{Directed: true, Weights: "auto"}
	for _, c := range []struct {
		name, content string
		options       format.Options
		want, says    string // a ? after want: the reading is flagged
	}{
		{"by number", "1 2 7 5\n2 3 8 6\n3 1 9 6\n", format.Options{Weights: "4", Columns: []string{"1", "2"}}, "1~2:5|1~3:6|2~3:6", "from column 4"},
		{"the weights are no end", "5 1 2\n6 2 3\n7 3 1\n", format.Options{Weights: "1"}, "1~2:5|1~3:7|2~3:6", ""},
		{"by name", arcSpecimens()[2].content, format.Options{Weights: "KM", Directed: true}, "1>2:9|2>1:9|2>3:8|3>1:7?", "not a distance"},
		{"rows", "t i j\n20 1 2\n40 2 1\n60 1 2\n60 2 3\n", format.Options{Weights: "count"}, "1~2:3|2~3:1", ""},
		{"a column called count", "source,target,count\na,b,5\n", format.Options{Weights: "count"}, "a~b:1?", "choose the weights 3"},
		{"listed both ways", "1 2 5\n2 1 5\n2 3 7\n3 2 7\n", format.Options{Weights: "3"}, "1~2:5|2~3:7", "counts once"},
		{"symmetric matrix", ",1,2,3\n1,0,2,0\n2,2,0,1\n3,0,1,0\n", format.Options{Weights: "auto"}, "1~2:2|2~3:1", ""},
		{"symmetric but for its values", ",1,2,3\n1,0,2,0\n2,3,0,1\n3,0,1,0\n", both, "1>2:2|2>1:3|2>3:1|3>2:1", ""},
		{"symmetric Matrix Market", "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 2\n3 2 1\n", both, "1~2:2|2~3:1?", "its edges have none"},
		{"edges among arcs", "*Vertices 3\n*Arcs\n1 2 2\n*Edges\n2 3 5\n", both, "1>2:2|2>3:5|3>2:5", "1 edge that the file calls undirected"},
		{"Gephi's types", "Source,Target,Type\na,b,Directed\nb,c,Undirected\n", format.Options{Directed: true}, "a>b|b>c|c>b", ""},
		{"adjacency list", "a b c\nb c\nc a d e\n", format.Options{Directed: true, Format: "adjlist"}, "a>b|a>c|b>c|c>a|c>d|c>e", ""},
		{"METIS", "4 4 11\n9 2 5 3 6\n9 1 5 3 7\n9 1 6 2 7 4 8\n9 3 8\n", format.Options{Weights: "auto"}, "1~2:5|1~3:6|2~3:7|3~4:8", ""},
		{"one is absent", `{"links":[{"source":1,"target":2,"weight":2},{"source":2,"target":3}]}`, both, "1>2:2|2>3:1?", "Gave the weight 1 to 1 edge"},
		{"distances", "source,target,length\na,b,5\n", format.Options{Weights: "auto"}, "a~b:5?", "not a distance"},
		{"thousands", "source\ttarget\tweight\na\tb\t1,200\nb\tc\t800\n", format.Options{Weights: "auto"}, "a~b:1.2|b~c:800?", "marks thousands"},
		{"bundle", tarred("edges.csv", "source,target,weight\n0,1,2\n", "nodes.csv", "id,name\n0,ann\n1,bob\n"), both, "ann>bob:2", ""},
	} {
		g, report, err := read(c.content, c.options)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
		} else if got := weighed(g) + map[bool]string{true: "?"}[report.Ambiguous]; got != c.want || !strings.Contains(strings.Join(report.Notes, " "), c.says) {
			t.Errorf("%s: got %s, want %s and %q\n%q", c.name, got, c.want, c.says, report.Notes)
		}
	}
}

func TestABadWeightNamesItsLine(t *testing.T) {
	for _, c := range []struct{ content, weights, want string }{
		{"source,target,weight\na,b,1\nb,c,-2\n", "auto", "line 3: the weight -2 is negative"},
		{"source,target,weight\na,b,1\n\nb,c,heavy\nc,d,NaN\n", "weight", `line 4: the weight "heavy" is not a number`},
		{"source,target,weight\na,b,Inf\nb,c,1\n", "auto", `line 2: the weight "Inf" is not a number`},
		{"source,target,weight\na,b,1\nb,c,\n", "3", "line 3: the weight is missing"},
		{"1 2 0.5\n2 3 1e200\n", "auto", "line 2: the weight 1e+200 is above"},
		{",a,b\na,0,1\nb,-1,0\n", "auto", "line 3: the weight -1 is negative"},
		{"%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1\n2 1 -3\n", "auto", "line 4: the weight -3 is negative"},
		{"*Vertices 2\n*Edges\n1 2 -1\n", "auto", "line 3: the weight -1 is negative"},
		{"graph [\nedge [ source 1 target 2\nweight \"x\" ] ]", "auto", `line 3: the weight "x"`},
		{"{\"links\":[\n{\"source\":1,\"target\":2,\"weight\":null}]}", "auto", "line 2: the weight is missing"},
		{graphMLHead + "<graph>\n" + `<edge source="1" target="2"><data key="w">-1</data></edge></graph></graphml>`, "auto", "line 2: the weight -1"},
		{"<gexf><graph><edges>\n" + `<edge source="1" target="2" weight="x"/></edges></graph></gexf>`, "auto", `line 2: the weight "x"`},
		{"source,target,km\na,b,1\n", "miles", `no column or attribute "miles"; choose "km"`},
		{"source,target\na,b\n", "auto", "nothing in the file is marked as its weights"},
		{"source,target,km\na,b,1\n", "2", "holds an end of the edges"},
	} {
		if _, _, err := read(c.content, format.Options{Weights: c.weights}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %s", c.content, err, c.want)
		}
		if _, _, err := read(c.content, format.Options{}); err != nil {
			t.Errorf("%q is refused without its weights too: %v", c.content, err)
		}
	}
}

func TestOffers(t *testing.T) {
	for content, want := range map[string]format.Report{
		"a b\nb c\nc a\n":                         {},
		"1 2 1\n2 1 1\n2 3 1\n3 2 1\n":            {},
		"a b\nb a\nb c\n":                         {Directions: "apparent"},
		"# Directed graph\na b\nb c\n":            {Directions: "declared"},
		"t i j\n20 a b\n40 b a\n60 b c\n80 b c\n": {Weights: []format.WeightSource{{Choice: "count", Title: "how often an edge is listed"}}},
		"from,to,km,weight\na,b,3,1\nb,a,x,4096\nb,c,3,64\nc,b,3,64\n": {Directions: "apparent", Weights: []format.WeightSource{
			{Choice: "weight", Title: `"weight"`, Own: true, Least: 1, Median: 64, Most: 4096, Histogram: []int{1, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1}},
			{Choice: "km", Title: `"km"`, Least: 3, Median: 3, Most: 3, Problem: `line 3: the weight "x" is not a number; correct it, with 0 for no contact, or remove the edge`},
		}},
	} {
		if _, got, err := read(content, format.Options{}); err != nil || got.Directions != want.Directions || !reflect.DeepEqual(got.Weights, want.Weights) {
			t.Errorf("%q offers %q and %+v, %v", content, got.Directions, got.Weights, err)
		}
	}
}

// A node that edges only arrive at is not isolated, and a weight keeps every digit.
func TestExportsRestoreAnyDirectedGraph(t *testing.T) {
	g, _, _ := network.EdgeList{Nodes: 4, Directed: true, Ends: []uint32{0, 1, 2, 1}, Weights: []float64{1. / 3, 12345678901}}.Build(t.Context())
	for _, name := range []string{"g.txt", "g.csv.gz", "g.graphml"} {
		back, report, err := read(written(g, name), format.Options{Directed: true, Weights: "auto"})
		if err != nil || weighed(back) != weighed(g) || back.Nodes() != 4 || report.Directions != "declared" || report.Ambiguous {
			t.Errorf("%s: %v, %+v", name, err, report)
		}
	}
}
