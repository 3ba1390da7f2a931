package format_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"sislab/sim/network/format"
)

func TestEdgeLists(t *testing.T) { checkSpecimens(t, edgeLists()) }

func edgeLists() []specimen {
	return []specimen{
		{"plain", "1 2\n2 3\n1 3\n3 4\n", "edgelist", numbers},
		{"one edge", "1 2", "edgelist", "1~2"},
		{"path", "0 1\n1 2\n2 3\n", "edgelist", "0~1|1~2|2~3"},
		{"star", "0 1\n0 2\n0 3\n", "edgelist", "0~1|0~2|0~3"},
		{"letters", "a b\nb c\ni j\n", "edgelist", "a~b|b~c|i~j"},
		{"names", "ann bob\nbob cy\nann cy\ncy di\n", "edgelist", names},
		{"numbered names", "node1 node2\nnode3 node4\nnode4 node5\n", "edgelist?", "node1~node2|node3~node4|node4~node5"},
		{"tabs and spaces", "1\t2\n2 3\n1\t3\n3\t4\n", "edgelist", numbers},
		{"aligned", "  1   2\n  2   3\n  1   3\n  3   4\n", "edgelist", numbers},
		{"comments", "# a graph\n1 2 # first\n%x\n2 3\n#9 9\n1 3\n3 4\n", "edgelist", numbers},
		{"floats", "1.0,2.0\n2,3.00\n1e0,3\n3.0e+00,4\n", "edgelist", numbers},
		{"leading zeros", "007 7\n7 1\n", "edgelist", "007~7|1~7"},
		{"decimal ids", "1.1 1.10\n1.10 1.0\n1.0 1\n", "edgelist", "1.0~1.10|1.1~1.10|1~1.0"},
		{"huge ids", "12345678901234567890 12345678901234567891\n12345678901234567891 5\n", "edgelist", "12345678901234567890~12345678901234567891|12345678901234567891~5"},
		{"negative ids", "-1 2\n2 -3\n", "edgelist", "-1~2|-3~2"},
		{"fractional weights", "1 2 0.5\n2 3 1\n1 3 2\n3 4 1e-3\n", "edgelist", numbers},
		{"unit weights", "1 2 1\n2 3 1\n1 3 1\n3 4 1\n", "edgelist", numbers},
		{"whole weights", "1 2 7\n1 3 1\n2 3 2\n3 4 9\n", "edgelist?", numbers},
		{"three rows of three", "1 2 5\n2 3 4\n1 3 9\n", "edgelist?", "1~2|1~3|2~3"},
		{"decimal commas", "1 2 0,5\n2 3 1,5\n1 3 2,5\n3 4 1,0\n", "edgelist", numbers},
		{"decimal commas, semicolons", "ann;bob;0,5\nbob;cy;1,5\nann;cy;2,5\ncy;di;1,0\n", "edgelist", names},
		{"i j t", "1 2 1600000000\n2 3 1600000020\n1 3 1600000040\n3 4 1600000060\n", "edgelist?", numbers},
		{"t i j", "20 1 2\n40 2 3\n60 1 3\n80 3 4\n", "contacts?", numbers},
		{"t i j with classes", "20\t1\t2\t1A\t1B\n40\t2\t3\t1B\t1A\n60\t1\t3\t1A\t1A\n60\t3\t4\t1A\t1B\n", "contacts?", numbers},
		{"t i j with fractional times", "0.5 1 2\n0.7 2 3\n1.1 1 3\n2 3 4\n", "contacts", numbers},
		{"t i j with dates", "2020-01-01,ann,bob\n2020-01-01,bob,cy\n2020-01-02,ann,cy\n2020-01-03,cy,di\n", "edgelist", names},
		{"t i j in a comment", "# t i j\n1 1 2\n1 2 3\n2 1 3\n2 3 4\n", "contacts", numbers},
		{"NetworkX attributes", "1 2 {'weight': 1, 'c': 2}\n2 3 {}\n1 3 {'weight': 2, 'c': 2}\n3 4 {'weight': 1, 'c': 3}\n", "edgelist", numbers},
		{"NetworkX tuples", "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "edgelist", "(0, 0)~(0, 1)|(0, 1)~(1, 1)"},
		{"Python pairs", "('ann', 'bob')\n('bob', 'cy')\n('ann', 'cy')\n('cy', 'di')\n", "edgelist", names},
		{"arrows", "ann -> bob\nbob -> cy\nann -> cy\ncy -> di\n", "edgelist", names},
		{"names with spaces", "Ann Lee,Bob Ray\nBob Ray,Cy Twombly Jr\n", "edgelist", "Ann Lee~Bob Ray|Bob Ray~Cy Twombly Jr"},
		{"names with commas", "Lee, Ann\tRay, Bob\nRay, Bob\tDoe, Cy\n", "edgelist", "Doe, Cy~Ray, Bob|Lee, Ann~Ray, Bob"},
		{"quoted names", "\"Lee, Ann\" \"Bob \"\"B\"\" Ray\"\n\"Lee, Ann\" cy\n", "edgelist", "Bob \"B\" Ray~Lee, Ann|Lee, Ann~cy"},
		{"line break in a cell", "source,note,target\nann,\"x\ny\",bob\n", "edgelist", "ann~bob"},
		{"hash inside", "source,target\nC#,F#\nC#,a # b\n", "edgelist", "C#~F#|C#~a # b"},
		{"hashtags", "#go,#rust\n#go,zig\nzig,#c\n", "edgelist", "#c~zig|#go~#rust|#go~zig"},
		{"hash first", "source,target\n#1 fan,ann\nann,bob\n", "edgelist?", "#1 fan~ann|ann~bob"},
		{"any column order", "Weight;TARGET;Id;Source\n1;2;0;1\n1;3;1;2\n5;3;2;1\n1;4;3;3\n", "edgelist", numbers},
		{"from_id", "year,from_id,to_id\n1,1,2\n1,2,3\n2,1,3\n2,3,4\n", "contacts", numbers},
		{"start and end are times", "start,end,id1,id2\n1,2,1,2\n2,3,2,3\n3,4,1,3\n4,5,3,4\n", "edgelist", numbers},
		{"unknown header over numbers", "a b\n1 2\n2 3\n1 3\n3 4\n", "edgelist", numbers},
		{"header of nouns", "Person,Friend\nann,bob\nbob,cy\nann,cy\ncy,di\n", "edgelist", names},
		{"numbered header", "Figur1,Figur2\nann,bob\nbob,cy\nann,cy\ncy,di\n", "edgelist", names},
		{"header or edge", "Kuka,Kenet\nann,bob\nbob,cy\n", "edgelist?", "Kenet~Kuka|ann~bob|bob~cy"},
		{"unknown header over weights", "Kuka,Kenet,Paino\nann,bob,1\nbob,cy,2\nann,cy,1\ncy,di,3\n", "edgelist", names},
		{"users and items", "user,item\n1,1\n1,2\n2,3\n", "edgelist?", "1~2|2~3"},
		{"pandas", ",0,1\n0,1,2\n1,2,3\n2,1,3\n3,3,4\n", "edgelist", numbers},
		{"pandas without index", "0,1\nann,bob\nbob,cy\nann,cy\ncy,di\n", "edgelist", names},
		{"write.csv", "\"\",\"V1\",\"V2\"\n\"1\",1,2\n\"2\",2,3\n\"3\",1,3\n\"4\",3,4\n", "edgelist", numbers},
		{"write.table", "\"from\" \"to\"\n\"1\" 1 2\n\"2\" 2 3\n\"3\" 1 3\n\"4\" 3 4\n", "edgelist", numbers},
		{"row numbers", "1,ann,bob\n2,bob,cy\n3,ann,cy\n4,cy,di\n", "edgelist", names},
		{"title", "Contacts in 2024\n\n1 2\n2 3\n1 3\n3 4\n", "edgelist", numbers},
		{"title over names", "Who met whom\n\nann bob\nbob cy\nann cy\ncy di\n", "edgelist", names},
		{"title and header", "Links from A to B,,\nExported,2024\n,,\nSource,Target,\nann,bob,\n,,\nbob,cy,\nann,cy,\ncy,di,\n,,\n", "edgelist", names},
		{"sep line", "sep=;\nann;bob\nbob;cy\nann;cy\ncy;di\n", "edgelist", names},
		{"joined files", "from,to\n1,2\n2,3\nfrom,to\n1,3\n3,4\n", "edgelist", numbers},
		{"totals", "from,to,n\nann,bob,1\nbob,cy,1\nann,cy,1\ncy,di,1\nTotal,,4\n", "edgelist", names},
		{"missing end", "from,to\n1,2\n3,\n4,NA\n", "edgelist", "1~2|3|4"},
		{"word among numbers", "1 2\n2 3\n1 3\n3 x\n1 4\n", "edgelist?", "1~2|1~3|1~4|2~3|3~x"},
		{"node count", "5\n1 2\n2 3\n1 3\n3 4\n", "edgelist", numbers + "|5"},
		{"counts on two lines", "4\n4\n1 2\n2 3\n1 3\n3 4\n", "edgelist", numbers},
		{"count line", "5 6\n1 2\n2 3\n1 3\n3 4\n1 4\n2 4\n", "edgelist?", "1~2|1~3|1~4|2~3|2~4|3~4|5"},
		{"size line", "4 4 4\n1 2\n2 3\n1 3\n3 4\n", "edgelist", numbers},
		{"count line over weights", "4 4\n1 2 .5\n2 3 .5\n1 3 .1\n3 4 .5\n", "edgelist", numbers},
		{"KONECT", "% asym positive\n% 4 5 5\n1 2 5 9\n2 3 1 9\n1 3 1 9\n3 4 2 9\n", "edgelist", numbers + "|5"},
		{"KONECT two-mode", "% bip unweighted\n1 1\n2 1\n", "bipartite", "1 (left)~1 (right)|1 (right)~2 (left)"},
		{"cut SNAP file", "# Nodes: 4 Edges: 9\n1\t2\n2\t3\n1\t3\n3\t4\n", "edgelist?", numbers},
		{"Markdown table", "| from | to |\n|---|---|\n| 1 | 2 |\n| 2 | 3 |\n", "edgelist", "1~2|2~3"},
		{"aligned names", "Ann Lee   Bob Ray\nBob Ray   Cy\n", "edgelist", "Ann Lee~Bob Ray|Bob Ray~Cy"},
		{"letters over names", "a,b\nann,bob\nbob,cy\nann,cy\ncy,di\n", "edgelist", names},
		{"thousands", "1\t2\n2\t1,000\n1\t1,250\n", "edgelist", "1,000~2|1~1,250|1~2"},
		{"lone nodes", "1 2\n1 3\n2 3\n3 4\n5\n6\n", "adjlist?", numbers + "|5|6"},
		{"node table", "1,left\n2,right\n3,left\n", "edgelist?", "1~left|2~right|3~left"},
		{"write.table, filtered", "\"from\" \"to\"\n\"3\" 1 2\n\"8\" 2 3\n\"9\" 1 3\n\"14\" 3 4\n", "edgelist", numbers},
		{"write.table with tabs", "from\tto\tw\n3\tann\tbob\t1\n8\tbob\tcy\t2\n9\tann\tcy\t1\n14\tcy\tdi\t5\n", "edgelist", names},
		{"Cytoscape's table", "SUID,interaction,name,selected\n7,likes,ann (likes) bob,false\n8,likes,bob (likes) cy,false\n9,is,ann (is) cy,false\n10,is,cy (is) di,false\n", "edgelist", names},
		{"NodeXL", ",,Visual Properties,,Labels\nVertex 1,Vertex 2,Color,Width,Label\nann,bob,,,\nbob,cy,,,\nann,cy,,,\ncy,di,,,\n", "edgelist", names},
		{"2 × E", "1 2 1 3 2 3 3 4\n2 3 3 4 1 2 1 3\n", "edgelist?", numbers},
		{"household and member", "h1,m1,h2,m2\nA,1,A,2\nA,2,A,3\nB,1,B,2\nB,2,A,1\n", "edgelist", "A/1~A/2|A/1~B/2|A/2~A/3|B/1~B/2"},
		{"NA among names", "from,to\nann,bob\nbob,cy\nann,cy\ncy,di\nann,NA\nbob,NA\nNA,di\n", "edgelist", names},
		{"Namibia", "from,to\nNA,ZA\nZA,BW\nNA,AO\n", "edgelist", "AO~NA|BW~ZA|NA~ZA"},
		{"NA on purpose", "from,to\nann,bob\nbob,'NA\n", "edgelist", "NA~bob|ann~bob"},
		{"None as a hub", "from,to\nann,bob\nbob,cy\nann,cy\ncy,di\nann,None\nbob,None\nNone,di\n", "edgelist", names},
		{"codes among ids", "from,to\n1,2\n2,3\n1,3\n3,4\n1,-1\n2,-1\n4,-2\n5,6\n7,-1\n8,-2\n", "edgelist", numbers + "|5~6|7|8"},
		{"code fence", "```csv\n1,2\n2,3\n1,3\n3,4\n```\n", "edgelist", numbers},
	}
}

func TestAdjacency(t *testing.T) { checkSpecimens(t, adjacencies()) }

func adjacencies() []specimen {
	const labelled = "ann,0,1,1,0\nbob,1,0,1,0\ncy,1,1,0,1\ndi,0,0,1,0\n"
	return []specimen{
		{"list", "1 2 3\n2 1 3\n3 1 2 4\n4 3\n5\n", "adjlist", numbers + "|5"},
		{"NetworkX list", "#x.py\n# GMT\n# \n1 2 3\n2 3\n3 4\n4\n", "adjlist?", numbers},
		{"list of names", "ann,bob,cy\nbob,ann,cy\ncy,ann,bob,di\ndi,cy\n", "adjlist", names},
		{"padded list", "1,2,3,\n2,1,3,\n3,1,2,4\n4,3,,\n", "adjlist", numbers},
		{"regular list", "1 2 4\n2 1 3\n3 2 4\n4 3 1\n", "adjlist", "1~2|1~4|2~3|3~4"},
		{"complete list", "1 2 3 4\n2 1 3 4\n3 1 2 4\n4 1 2 3\n", "adjlist", "1~2|1~3|1~4|2~3|2~4|3~4"},
		{"list with colons", "1: 2, 3\n2: 3\n3: [4]\n4:\n", "adjlist", numbers},
		{"list with a tab", "1\t2,3\n2\t1,3\n3\t1,2,4\n4\t3\n", "adjlist", numbers},
		{"METIS", "5 4\n2 3\n1 3\n1 2 4\n3\n\n", "adjlist", numbers + "|5"},
		{"matrix", "0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n", "matrix", numbers},
		{"3 by 3", "0,1,0\n1,0,0\n0,0,0\n", "matrix", "1~2|3"},
		{"upper triangle", "0 2.5 1 0\n0 0 7 0\n0 0 0 1\n0 0 0 0\n", "matrix?", numbers},
		{"size on top", "4\n0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n", "matrix", numbers},
		{"bracketed", "[0, 1, 1, 0]\n[1, 0, 1, 0]\n[1, 1, 0, 1]\n[0, 0, 1, 0]\n", "matrix", numbers},
		{"labelled", ",ann,bob,cy,di\n" + labelled, "matrix", names},
		{"corner", "who,ann,bob,cy,di\n" + labelled, "matrix", names},
		{"no corner", "ann,bob,cy,di\n" + labelled, "matrix", names},
		{"title", "Friends\n\n,ann,bob,cy,di\n" + labelled, "matrix", names},
		{"row labels only", labelled, "matrix", names},
		{"R's column names", ",V1,V2,V3,V4\n" + labelled, "matrix", names},
		{"column labels only", "ann bob cy di\n0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n", "matrix", names},
		{"columns in another order", "di,cy,bob,ann,\n0,1,1,0,ann\n0,1,0,1,bob\n1,0,1,1,cy\n0,1,0,0,di\n", "matrix", names},
		{"pandas", ",1,2,3,4\n1,0,1,1,0\n2,1,0,1,0\n3,1,1,0,1\n4,0,0,1,0\n", "matrix", numbers},
		{"pandas without index", "0,1,2\n0,1,0\n1,0,1\n0,1,0\n", "matrix", "0~1|1~2"},
		{"numbers as labels", "0 7 3 9\n7 0 1 0\n3 1 0 1\n9 0 1 0\n", "matrix", "3~7|3~9"},
		{"crosses and blanks", ";ann;bob;cy;di\nann;;x;x;\nbob;;;x;\ncy;;;;x\ndi;;;;\n", "matrix", names},
		{"totals", ",a,b,c,Total\na,0,1,0,1\nb,1,0,1,2\nc,0,1,0,1\nTotal,1,2,1,4\n", "matrix", "a~b|b~c"},
		{"Markdown matrix", "|   | 1 | 2 | 3 | 4 |\n|--:|--:|--:|--:|--:|\n| 1 | 0 | 2 | 1 | 0 |\n| 2 | 2 | 0 | 5 | 0 |\n| 3 | 1 | 5 | 0 | 1 |\n| 4 | 0 | 0 | 1 | 0 |\n", "matrix", numbers},
		{"infinite distances", "0 1 2 inf\n1 0 1 inf\n2 1 0 3\ninf inf 3 0\n", "matrix?", numbers},
		{"a column of ages", ",ann,bob,cy,di,age\nann,0,1,1,0,31\nbob,1,0,1,0,45\ncy,1,1,0,1,28\ndi,0,0,1,0,52\n", "matrix", names},
		{"survey", "student,friend1,friend2\nann,bob,cy\nbob,cy,NA\ncy,di,\ndi,,\n", "adjlist", names},
		{"survey with 0 for nobody", "id,grade,friend_1,friend_2,friend_3\n1,9,2,3,0\n2,9,3,0,0\n3,8,4,1,2\n4,8,0,0,0\n", "adjlist", numbers},
		{"two-mode", ",e1,e2,e3\nann,1,0,1\nbob,0,1,1\n", "incidence?", "ann~e1|ann~e3|bob~e2|bob~e3"},
	}
}

// Large tables are judged from their top alone, which sorting makes unlike the rest.
func TestLargeTables(t *testing.T) {
	const rows = 60_000
	random := rand.New(rand.NewPCG(1, 2))
	id := func(n int) int { return 1 + random.IntN(n) }
	for _, c := range []struct {
		name    string
		row     func(i int) string
		columns []int
		sure    bool
	}{
		{"sorted i j w", func(i int) string { return fmt.Sprintln(1+i/20, id(3000), id(100)) }, []int{1, 2}, false},
		{"sorted i j w, weights like ids", func(i int) string { return fmt.Sprintln(1+i/200, id(300), id(300)) }, []int{1, 2}, false},
		{"tree with weights", func(i int) string { return fmt.Sprintln(i+1, id(i+1)-1, id(9)) }, []int{1, 2}, false},
		{"i j t", func(i int) string { return fmt.Sprintln(id(500), id(500), i/10) }, []int{1, 2}, true},
		{"t i j in steps of 1", func(i int) string { u := id(200); return fmt.Sprintln(i/30, u, 1+(u+id(198))%200) }, []int{2, 3}, false},
		{"numbered rows", func(i int) string { u := id(900); return fmt.Sprintln(i, u, 1+(u+id(898))%900) }, []int{2, 3}, true},
	} {
		if testing.Short() {
			t.Skip("large")
		}
		var content strings.Builder
		for i := range rows {
			content.WriteString(c.row(i))
		}
		_, report, err := read(content.String(), format.Options{})
		if err != nil || !slices.Equal(report.Columns, c.columns) || report.Ambiguous == c.sure {
			t.Errorf("%s: %v, %s", c.name, err, report.Reading)
		}
	}
}
