package layout

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"sislab/sim/network"
	"sislab/sim/network/generate"
)

func generated(tb testing.TB, spec generate.Spec) *network.Graph {
	tb.Helper()
	g, err := spec.Generate(tb.Context(), 1)
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

func built(t *testing.T, nodes int, ends ...uint32) *network.Graph {
	t.Helper()
	g, _, err := network.Build(nodes, ends, nil)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func drawn(t *testing.T, g *network.Graph) *Drawing {
	t.Helper()
	d, err := Draw(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func (d *Drawing) distance(u, v int) float64 { return math.Hypot(d.X[u]-d.X[v], d.Y[u]-d.Y[v]) }

func TestWholeNetworksFitAndDoNotOverlap(t *testing.T) {
	for name, g := range map[string]*network.Graph{
		"one node":  built(t, 1),
		"no edges":  built(t, 40),
		"one edge":  built(t, 2, 0, 1),
		"star":      generated(t, generate.Spec{Model: "star", Nodes: 200}),
		"complete":  generated(t, generate.Spec{Model: "complete", Nodes: 30}),
		"hubs":      generated(t, generate.Spec{Model: "ba", Nodes: 300, M: 2}),
		"fragments": generated(t, generate.Spec{Model: "er", Nodes: 300, MeanDegree: 0.9}),
	} {
		d := drawn(t, g)
		if len(d.Nodes) != g.Nodes() || len(d.Edges) != g.Edges() || d.Hubs != 0 {
			t.Errorf("%s: %d nodes and %d edges drawn, of %d and %d", name, len(d.Nodes), len(d.Edges), g.Nodes(), g.Edges())
		}
		for v, r := range d.Radius {
			if reach := max(math.Abs(d.X[v]), math.Abs(d.Y[v])) + r; !(r > 0 && reach <= 1+1e-9) {
				t.Fatalf("%s: node %d at (%g, %g) with radius %g", name, v, d.X[v], d.Y[v], r)
			}
			for u := range v {
				if d.distance(u, v) < d.Radius[u]+r || d.Radius[u] < r {
					t.Fatalf("%s: nodes %d and %d overlap, or the better connected is the smaller", name, u, v)
				}
			}
		}
	}
}

func TestRingIsUnfolded(t *testing.T) {
	d := drawn(t, generated(t, generate.Spec{Model: "lattice", Nodes: 120, Dimension: 1}))
	length := 0.0
	for _, e := range d.Edges {
		length += d.distance(int(e[0]), int(e[1]))
	}
	if math.Abs(length/(2*math.Pi)-1) > 0.1 {
		t.Errorf("the ring is %.2f long; the circle that fits is 2π", length)
	}
}

func TestLargeNetworksShowTheirHubs(t *testing.T) {
	for _, spec := range []generate.Spec{
		{Model: "ucm", Nodes: 20000, Gamma: 3.5, KMin: 3},
		{Model: "star", Nodes: 50000},
		{Model: "complete", Nodes: 400},
	} {
		g := generated(t, spec)
		nodes, hubs := choose(g)
		links, ends := induced(g, nodes), 0
		for _, neighbors := range links {
			ends += len(neighbors)
		}
		if hubs == 0 || len(nodes) > MaxNodes || ends > 2*MaxEdges || nodes[hubs-1] != uint32(hubs-1) {
			t.Errorf("%s: %d hubs, %d nodes, %d edges", spec.Model, hubs, len(nodes), ends/2)
		}
		if want := min(g.Degree(0), 200); len(links[0]) < want {
			t.Errorf("%s: the largest hub shows %d neighbours, want at least %d", spec.Model, len(links[0]), want)
		}
	}
}

func TestDrawingIsReproducibleAndStops(t *testing.T) {
	g := generated(t, generate.Spec{Model: "ba", Nodes: 100, M: 2})
	if !reflect.DeepEqual(drawn(t, g), drawn(t, g)) {
		t.Error("two drawings of one graph differ")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Draw(ctx, g); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: %v", err)
	}
}

func TestQuadtreeMatchesTheDirectSum(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	bodies := make([]body, 500)
	for i := range bodies {
		bodies[i] = body{random.NormFloat64() * 10, random.NormFloat64() * 10, 1 + random.Float64()}
	}
	var tree quadtree
	tree.build(bodies)
	var miss, total float64
	for i, a := range bodies {
		var wantX, wantY float64
		for j, b := range bodies {
			if dx, dy := a.x-b.x, a.y-b.y; i != j {
				wantX, wantY = wantX+b.size*dx/(dx*dx+dy*dy), wantY+b.size*dy/(dx*dx+dy*dy)
			}
		}
		x, y := tree.field(a.x, a.y)
		miss, total = miss+math.Hypot(x-wantX, y-wantY), total+math.Hypot(wantX, wantY)
	}
	if miss/total > 0.03 {
		t.Errorf("the forces are off by %.1f%% on average", 100*miss/total)
	}
}

func BenchmarkDraw(b *testing.B) {
	g := generated(b, generate.Spec{Model: "ba", Nodes: 2000, M: 2})
	for b.Loop() {
		if _, err := Draw(b.Context(), g); err != nil {
			b.Fatal(err)
		}
	}
}
