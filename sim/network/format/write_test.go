package format_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"sislab/sim/network"
	"sislab/sim/network/format"
)

func build(nodes int, ends []uint32, labels []string) *network.Graph {
	g, _, err := network.Build(nodes, ends, labels)
	return must(g, err)
}

func written(g *network.Graph, name string) string {
	var file bytes.Buffer
	must(0, format.Write(&file, g, name))
	return file.String()
}

// graphs draws small graphs with loops, repeats and isolated nodes. With a nil
// generator the nodes are only numbered.
func graphs(label *rapid.Generator[string]) *rapid.Generator[*network.Graph] {
	return rapid.Custom(func(t *rapid.T) *network.Graph {
		nodes := rapid.IntRange(1, 12).Draw(t, "nodes")
		var labels []string
		if label != nil {
			labels = rapid.SliceOfNDistinct(label, nodes, nodes, rapid.ID).Draw(t, "labels")
		}
		ends := rapid.SliceOfN(rapid.Uint32Range(0, uint32(nodes-1)), 0, 40).Draw(t, "ends")
		return build(nodes, ends[:len(ends)&^1], labels)
	})
}

// checkSeeded runs a property on the same 150 examples every time.
func checkSeeded(t *testing.T, from *rapid.Generator[*network.Graph], property func(g *network.Graph) bool) {
	t.Helper()
	for seed := range 150 {
		if g := from.Example(seed); !property(g) {
			t.Fatalf("seed %d: %q", seed, spelled(g))
		}
	}
}

func TestWriteThenReadKeepsAnyLabels(t *testing.T) {
	awkward := rapid.OneOf(
		rapid.String(),
		rapid.Map(rapid.SliceOfN(rapid.Byte(), 0, 4), func(b []byte) string { return string(b) }),
		rapid.SampledFrom([]string{
			"", " ", "1", "1.0", "01", "1e3", "１", "%", "%25", "#", "# isolated a", "a b", "a\r\nb", "source", "target",
			"é", "e\u0301", "\u00a0", "\ufeff", "<&>", `"`, "'", "=1", "NA", "*Vertices 2", "graph [", "{", "```",
		}))
	for _, name := range []string{"g.txt", "g.graphml", "g.GraphML.gz"} {
		checkSeeded(t, graphs(awkward), func(g *network.Graph) bool {
			back, _, err := read(written(g, name), format.Options{})
			if err != nil {
				t.Log(name, err)
			}
			return err == nil && spelled(back) == spelled(g)
		})
	}
}

// The same numbering means that a seed gives the same epidemic on the file.
func TestWriteThenReadKeepsTheNumbering(t *testing.T) {
	for _, name := range []string{"g", "g.graphml", "g.csv"} {
		checkSeeded(t, graphs(nil), func(g *network.Graph) bool {
			back, _, err := read(written(g, name), format.Options{})
			return err == nil && slices.Equal(back.Adjacency(), g.Adjacency()) && spelled(back) == spelled(g)
		})
	}
}

func TestWriteThenReadCSV(t *testing.T) {
	checkSeeded(t, graphs(rapid.StringMatching(`[a-c=@'"#%,;+-]([a-c"#,; ]{0,3}[a-c",])?`)), func(g *network.Graph) bool {
		back, _, err := read(written(g, "g.csv"), format.Options{})
		return err == nil && spelled(back) == spelled(g)
	})
}

func TestCSVHoldsNoFormulas(t *testing.T) {
	g := build(5, []uint32{0, 1, 0, 2, 0, 3}, []string{"=1+1", "@x", "-3", "-a,b", "\t=x"})
	want := "source,target\n'=1+1,'@x\n'=1+1,-3\n'=1+1,\"'-a,b\"\n\"'\t=x\",\n"
	if got := written(g, "g.csv"); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestEqualLabelsAreNotWritten(t *testing.T) {
	err := format.WriteEdgeList(&strings.Builder{}, build(2, nil, []string{"a", "a"}))
	if err == nil {
		t.Error("two nodes would have become one")
	}
}
