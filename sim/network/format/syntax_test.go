package format_test

import "testing"

func TestMatrixMarket(t *testing.T) { checkSpecimens(t, matrixMarkets()) }

func matrixMarkets() []specimen {
	const banner = "%%MatrixMarket matrix "
	return []specimen{
		{"pattern", banner + "coordinate pattern symmetric\n%\n5 5 4\n2 1\n3 2\n3 1\n4 3\n", "mtx", numbers + "|5"},
		{"single %, no size", "%MatrixMarket matrix coordinate pattern symmetric\n% 4 4 4\n2 1\n3 2\n3 1\n4 3\n", "mtx", numbers},
		{"values, no size", banner + "coordinate integer general\n2 1 3\n3 2 1\n3 1 1\n4 3 1\n", "mtx", numbers},
		{"stored zero", banner + "coordinate real general\n3 3 2\n1 2 -.5\n2 3 0.0\n", "mtx", "1~2|3"},
		{"complex", banner + "coordinate complex hermitian\n2 2 1\n2 1 0 1\n", "mtx", "1~2"},
		{"from zero", banner + "coordinate pattern general\n3 3 1\n0 1\n", "mtx", "0~1|2"},
		{"rectangular", banner + "coordinate pattern general\n1 2 1\n1 1\n", "mtx", "1 (left)~1 (right)|2 (right)"},
		{"array", banner + "array real general\n3 3\n0\n1\n0\n0\n0\n0\n0\n2\n0\n", "mtx", "1~2|2~3"},
		{"symmetric array", banner + "array real symmetric\n3 3\n0\n0\n1\n0\n1\n0\n", "mtx", "1~3|2~3"},
		{"skew array", banner + "array real skew-symmetric\n3 3\n1\n0\n1\n", "mtx", "1~2|2~3"},
	}
}

func TestPajek(t *testing.T) { checkSpecimens(t, pajeks()) }

func pajeks() []specimen {
	const vertices = "*Vertices 4\n1 \"ann\" 0.1 0.2\n2 bob\n3 \"cy\"\n4 di 0 0 ellipse\n"
	return []specimen{
		{"sections", "% x\n*Network y\n" + vertices + "*Arcs :1 \"likes\"\n1 2 1.5\n2 1\n*EDGES\n2 3\n\n*edges :2\n1 3 1 c Red\n3 4\n", "pajek", names},
		{"lists", vertices + "*Arcslist\n1 2 -3\n*Edgeslist\n3 2 4\n4\n", "pajek", names},
		{"matrix", vertices + "*Matrix\n0 1 1 0\n0 0 2 0\n0 0 0 1\n0 0 0 0\n", "pajek", names},
		{"two-mode matrix", "*Vertices 5 2\n*Matrix\n1 0 0\n0 1 1\n", "pajek", "1~3|2~4|2~5"},
		{"unlisted vertices", "*Vertices 3\n*Edges\n1 2\n", "pajek", "1~2|3"},
		{"from zero", "*Vertices 2\n0 a\n1 b\n*Edges\n0 1\n", "pajek", "a~b"},
		{"equal labels", "*Vertices 2\n1 \"a b\"\n2 \"a b\"\n*Edges\n1 2\n", "pajek", "a b (1)~a b (2)"},
		{"project", "*Partition p\n*Vertices 2\n1\n1\n*Network n\n*Vertices 2\n*Arcs\n1 2\n*Vector v\n*Vertices 2\n7\n8\n", "pajek", "1~2"},
		{"two networks", "*Network a\n*Vertices 2\n*Arcs\n1 2\n*Network b\n*Vertices 3\n*Arcs\n1 3\n", "pajek?", "1~2"},
	}
}

func TestGML(t *testing.T) { checkSpecimens(t, gmls()) }

func gmls() []specimen {
	return []specimen{
		{"labels", "Creator \"x [y]\"\nVersion 1\ngraph\n[\n# note\nnode [ id 7 label \"A &amp; &#233;\" graphics [ id 9 label \"no\" ] ]\nnode [ id 8 name \"b\" ] node [id 9]\nedge [ source 7 target 8 value 1.5E3 ] ]", "gml", "9|A & é~b"},
		{"edges first", `graph[edge[source "a" target "b"]node[id "a"]node[id "b"]]`, "gml", "a~b"},
		{"equal labels", `graph [ node [ id 1 label "2" ] node [ id 2 ] edge [ source 1.0 target 2 ] ]`, "gml", "2 (1)~2 (2)"},
		{"backslashes", "graph [ node [ id 1 label \"a \\\"b\\\" c\" ] node [ id 2 label \"C:\\\"\n] ]", "gml?", `C:\|a "b" c`},
		{"undeclared", `graph [ node [ id 1 ] edge [ source 1 target 2 ] ]`, "gml?", "1~2"},
	}
}

func TestXML(t *testing.T) { checkSpecimens(t, xmls()) }

func xmls() []specimen {
	return []specimen{
		{"GraphML", `<?xml version="1.1" encoding="ISO-8859-1"?><!-- <gexf> --><graphml xmlns="x"><key id="d0" for="node" attr.name="name"/><graph edgedefault="directed">` +
			"<edge source='a' target='b'/><node id='a'><data key='d0'>Zo\xeb</data></node><node id='b'/><node id='c'/></graph></graphml>", "graphml", "Zoë~b|c"},
		{"yEd", `<graphml xmlns:y="y"><key id="d6" for="node" yfiles.type="nodegraphics"/><graph><node id="n0"><graph>` +
			`<node id="n0::n0"><data key="d6"><y:ShapeNode><y:NodeLabel>ann<y:LabelModel> x </y:LabelModel></y:NodeLabel></y:ShapeNode></data></node></graph></node>` +
			`<node id="n1"><data key="label"><![CDATA[<b>]]></data></node><edge source="n0::n0" target="n1"/></graph></graphml>`, "graphml", "<b>~ann|n0"},
		{"two graphs", `<graphml><graph><node id="a"/></graph><graph><node id="b"/></graph></graphml>`, "graphml?", "a"},
		{"GEXF", `<gexf><meta/><graph mode="dynamic"><nodes count="999999999999"><node id="0" label="ann"><nodes><node id="1" label="bob"/></nodes></node><node id="2"/></nodes>` +
			`<edges><edge source="0" target="1" weight="2"><spells><spell start="1"/></spells></edge></edges></graph></gexf>`, "gexf", "2|ann~bob"},
	}
}

func TestJSON(t *testing.T) { checkSpecimens(t, jsons()) }

func jsons() []specimen {
	return []specimen{
		{"places", `{"nodes":[{"name":"a"},{"name":"b"},{"name":"a"}],"links":[{"source":0,"target":1.0}]}`, "json", "a (0)~b|a (2)"},
		{"ids", `{"links":[{"source":2,"target":0}],"graph":{},"nodes":[{"id":2},{"id":0},{"id":1,"x":NaN}]}`, "json", "0~2|1"},
		{"ids and places", `{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":0,"target":1}]}`, "json", "a~b"},
		{"ids from 1 and places", `{"nodes":[{"id":1},{"id":2},{"id":3}],"links":[{"source":0,"target":1}]}`, "json?", "1~2|3"},
		{"names", `{"nodes":[{"name":"\u00e9"},{"name":"b"}],"edges":[{"source":"é","target":"b"},]}`, "json", "b~é"},
		{"nodes in links", `{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":{"id":"a","index":0},"target":{"id":"b"}}]}`, "json", "a~b"},
		{"tuples", `{"nodes":[{"id":[0,1]},{"id":[0,2]}],"edges":[{"source":[0,1],"target":[0,2]}]}`, "json", "(0, 1)~(0, 2)"},
		{"adjacency", `{"nodes":[{"id":"a"},{"id":"b"}],"adjacency":[[{"id":"b"}],[{"id":"a"}]]}`, "json", "a~b"},
		{"Cytoscape", `{"data":{"name":"n"},"elements":{"nodes":[{"data":{"id":"1","name":"a"}},{"data":{"id":"2"}}],"edges":[{"data":{"id":"e","source":"1","target":"2"}}]}}`, "json", "2~a"},
		{"Cytoscape list", `[{"data":{"id":"a"}},{"data":{"id":"b"}},{"data":{"id":"c"}},{"data":{"source":"a","target":"b"}}]`, "json", "a~b|c"},
		{"JSON Graph Format", `{"graph":{"nodes":{"x":{"label":"a"},"y":{}},"edges":[{"source":"x","target":"y"}]}}`, "json", "a~y"},
		{"vis.js in a script", "// data\nvar g = {nodes:[{id:1,label:\"a\"},{id:2}],edges:[{from:1,to:2}]};", "json", "2~a"},
		{"pairs", `[[1,2],[2,3],[1,3],[3,4,0.5]]`, "json", numbers},
	}
}

func TestLineFormats(t *testing.T) { checkSpecimens(t, lineFormats()) }

func lineFormats() []specimen {
	return []specimen{
		{"LGL", "# ann\nbob\ncy\n# bob\ncy\n# cy\ndi\n# ed\n", "lgl", names + "|ed"},
		{"LGL with weights", "# 1\n2 5\n3 1\n# 2\n3 2\n# 3\n4 7\n", "lgl", numbers},
		{"comments that are no LGL", "# edges\n1 2\n2 3\n# more\n1 3\n3 4\n", "edgelist", numbers},
		{"a line of control characters", "# 1\n\x12\n1 2\n", "edgelist", "1~2"},
		{"TGF", "1 ann\n2 bob\n3 cy\n4 di\n5 Ed Lee\n#\n1 2 knows\n2 3\n1 3\n3 4\n", "tgf", "Ed Lee|" + names},
		{"a comment that is no TGF", "1 2\n1 3\n#\n2 3\n3 4\n", "edgelist", numbers},
		{"SIF", "ann pp bob cy\nbob pd cy\ncy pp di\ned\n", "sif", names + "|ed"},
		{"SIF with tabs", "Ann Lee\tinteracts with\tBob Ray\tCy\n", "sif", "Ann Lee~Bob Ray|Ann Lee~Cy"},
		{"multiline", "#x.py\n1 2\n2 {}\n3 {}\n2 1\n3 {'c': 'a b'}\n3 1\n4 {}\n4 0\n5 0\n", "multiline", numbers + "|5"},
		{"multiline with commas", "ann,2\nbob,{}\ncy,{}\nbob,1\ncy,{}\ncy,1\ndi,{}\n", "multiline", names},
		{"DIMACS", "c a graph\np edge 5 4\ne 1 2\ne 2 3\ne 1 3\ne 3 4\n", "dimacs", numbers + "|5"},
		{"PACE", "p tw 4 4\n1 2\n2 3\nc and\n1 3\n3 4\n", "dimacs", numbers},
		{"cut DIMACS", "p edge 4 9\ne 1 2\ne 2 3\ne 1 3\ne 3 4\n", "dimacs?", numbers},
		{"a road of length 0", "p sp 4 4\na 1 2 0\na 2 3 7\na 1 3 2\na 3 4 1\n", "dimacs", numbers},
		{"LEDA", "LEDA.GRAPH\nstring\nvoid\n-2\n# Vertices\n4\n|{ann}|\n|{bob}|\n|{cy}|\n|{di}|\n# Edges\n4\n1 2 0 |{}|\n2 3 0 |{}|\n1 3 0 |{}|\n3 4 0 |{}|\n", "leda", names},
		{"GDF", "nodedef>name VARCHAR,label VARCHAR\na,ann\nb,bob\nc,cy\nd,di\ne,'Lee, Ed'\nedgedef>node1 VARCHAR,node2 VARCHAR\na,b\nb,c\na,c\nc,d\n", "gdf", "Lee, Ed|" + names},
	}
}

func TestDL(t *testing.T) { checkSpecimens(t, dls()) }

func dls() []specimen {
	return []specimen{
		{"full matrix", "dl n=4\ndata:\n0 1 1 0 1 0\n1 0 1 1 0 1 0 0 1 0\n", "dl", numbers},
		{"labels", "DL N = 4\nFORMAT = FULLMATRIX DIAGONAL PRESENT\nLABELS:\nann,bob\ncy,di\nDATA:\n0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n", "dl", names},
		{"embedded labels", "dl n=4 labels embedded\ndata:\ndi cy bob ann\nann 0 1 1 0\nbob 0 1 0 1\ncy 1 0 1 1\ndi 0 1 0 0\n", "dl", names},
		{"lower half", "dl n=4 format=lowerhalf diagonal=absent\ndata:\n1\n1 1\n0 0 1\n", "dl", numbers},
		{"upper half", "dl n=4 format=upperhalf\ndata:\n0 1 1 0\n0 1 0\n0 1\n0\n", "dl", numbers},
		{"edge list", "dl n=5 format=edgelist1\ndata:\n1 2\n2 3\n1 3\n3 4\n", "dl", numbers + "|5"},
		{"node list", "dl n=4\nformat=nodelist1\nlabels embedded:\ndata:\nann bob cy\nBOB cy\ncy di\n", "dl", names},
		{"two modes", "dl nr=2 nc=3\nrow labels:\nann bob\ncol labels:\nx y z\ndata:\n1 0 1\n0 1 1\n", "dl", "ann~x|ann~z|bob~y|bob~z"},
		{"two matrices", "dl n=2 nm=2\ndata:\n0 1\n1 0\n0 0\n0 0\n", "dl?", "1~2"},
	}
}

func TestDOT(t *testing.T) { checkSpecimens(t, dots()) }

func dots() []specimen {
	return []specimen{
		{"chain", "/* x */ strict graph G {\n rankdir=LR\n 1 -- 2 -- 3 -- 1; 3:n -- 4; 5\n}", "dot", numbers + "|5"},
		{"subgraphs", `digraph { ann -> {bob cy}; subgraph cluster_a { "bob" -> cy -> di } }`, "dot", names},
		{"labels", `graph { 0 [label="ann"]; 1 [name=bob]; 2 [label=cy]; di [label="\N"]; 0 -- 1; 1 -- 2; 0 -- 2; 2 -- di }`, "dot", names},
		{"a weight of 0 only shapes the drawing", "graph { 1 -- 2 [weight=0]; 2 -- 3 [weight=2]; 1 -- 3; 3 -- 4 }", "dot?", numbers},
	}
}

func TestGraph6(t *testing.T) { checkSpecimens(t, graph6s()) }

// The first two are the examples in McKay's description of the formats.
func graph6s() []specimen {
	return []specimen{
		{"graph6", "DQc\n", "graph6", "0~2|0~4|1~3|3~4"},
		{"sparse6", ":Fa@x^\n", "graph6", "0~1|0~2|1~2|3|4|5~6"},
		{"with its heading", ">>graph6<<Cx\n", "graph6", fromZero},
	}
}

func TestXGMML(t *testing.T) { checkSpecimens(t, xgmmls()) }

func xgmmls() []specimen {
	return []specimen{{"labels", `<?xml version="1.0"?><graph xmlns="http://www.cs.rpi.edu/XGMML"><att name="x"/><node id="-1" label="ann"/><node id="-2" label="bob"><graphics/></node>` +
		`<node id="-3" label="cy"/><edge source="-1" target="-2"><att name="interaction" value="pp"/></edge></graph>`, "xgmml", "ann~bob|cy"}}
}

func TestOtherJSON(t *testing.T) { checkSpecimens(t, otherJSONs()) }

func otherJSONs() []specimen {
	return []specimen{
		{"lists of neighbours", `{"1":[2,3],"2":[1,3],"3":[1,2,4],"4":[3],"5":[]}`, "json", numbers + "|5"},
		{"Python's spelling", `{'ann': ['bob', 'cy'], 'bob': ['cy'], 'cy': ['di']}`, "json", names},
		{"rows of a matrix", `[[0,1,1,0],[1,0,1,0],[1,1,0,1],[0,0,1,0]]`, "json", numbers},
		{"columns of a matrix", `{"1":{"1":0,"2":1,"3":1},"2":{"1":1,"3":1},"3":{"4":1},"4":{"1":0}}`, "json", numbers},
		{"columns", `{"source":{"0":1,"1":2,"2":1,"3":3},"target":{"0":2,"1":3,"2":3,"3":4}}`, "json", numbers},
		{"keyed rows", `{"0":{"from":1,"to":2},"1":{"from":2,"to":3},"2":{"to":3,"from":1},"3":{"from":3,"to":4}}`, "json", numbers},
		{"a row on each line", "{\"source\":1,\"target\":2}\n{\"source\":2,\"target\":3}\n{\"source\":1,\"target\":3}\n{\"source\":3,\"target\":4}\n", "json", numbers},
	}
}
