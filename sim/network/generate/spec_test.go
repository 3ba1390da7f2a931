package generate

import (
	"context"
	"encoding/json"
	"errors"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"sislab/sim/network"
	"sislab/sim/param"
)

func parse(t *testing.T, text string) Spec {
	t.Helper()
	var s Spec
	if err := json.Unmarshal([]byte(text), &s); err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return s
}

func mustGenerate(t *testing.T, s Spec, seed uint64) *network.Graph {
	t.Helper()
	g, err := s.Generate(t.Context(), seed)
	if err != nil {
		t.Fatalf("%+v: %v", s, err)
	}
	return g
}

func degreeCounts(g *network.Graph) map[int]int {
	counts := map[int]int{}
	for v := range g.Nodes() {
		counts[len(g.Neighbors(v))]++
	}
	return counts
}

func TestEveryModelWorksWithItsDefaults(t *testing.T) {
	for _, m := range Models() {
		for _, n := range []int{10, 101, 600} {
			s := Spec{Model: m.Name, Nodes: n}
			g := mustGenerate(t, s, 1)
			nodes, edges := s.Size()
			slack := 0.0
			if m.Name == "ucm" || m.Name == "er" {
				slack = 4 * math.Sqrt(float64(edges))
			}
			built := float64(g.Edges())
			if r := g.Record(); r != nil { // it counts contacts, and a node's number of them scatters by twice its mean
				built, slack = r.Activity(1)[0]*r.Span(), 4*2*float64(edges)/math.Sqrt(float64(n))
			}
			if g.Nodes() != nodes || math.Abs(built-float64(edges)) > slack {
				t.Errorf("%v: %d nodes and %d edges, but Size says %d and %d", s, g.Nodes(), g.Edges(), nodes, edges)
			}
			if s.PeakBytes() < g.Bytes()*9/10 {
				t.Errorf("%v: PeakBytes = %d, below the graph's own %d", s, s.PeakBytes(), g.Bytes())
			}
			if !slices.Equal(g.Adjacency(), mustGenerate(t, s, 1).Adjacency()) {
				t.Errorf("%v: one seed gave two graphs", s)
			}
			if differs := !slices.Equal(g.Adjacency(), mustGenerate(t, s, 2).Adjacency()); differs != s.Random() {
				t.Errorf("%v: Random = %v, but another seed differs: %v", s, s.Random(), differs)
			}
		}
	}
}

func TestCompleteIsIdempotentThroughJSON(t *testing.T) {
	specs := []Spec{
		parse(t, `{"model":"ucm","nodes":1000,"cutoff":40,"hubs":[100,200]}`),
		parse(t, `{"model":"ws","nodes":1000,"rewire":0}`),
		parse(t, `{"model":"flower","generation":3}`),
	}
	for _, m := range Models() {
		specs = append(specs, Spec{Model: m.Name, Nodes: 1000})
	}
	for _, s := range specs {
		once, err := s.Complete()
		if err != nil {
			t.Fatal(err)
		}
		text, err := json.Marshal(once)
		if err != nil {
			t.Fatal(err)
		}
		if twice, err := parse(t, string(text)).Complete(); err != nil || !reflect.DeepEqual(once, twice) {
			t.Errorf("%s became %#v, %v", text, twice, err)
		}
	}
}

func TestBadSettingsNameTheirField(t *testing.T) {
	for _, c := range []struct{ spec, field, says string }{
		{`{}`, "model", "ucm, er"},
		{`{"model":"scale-free","nodes":9}`, "model", `"scale-free"`},
		{`{"model":"ucm"}`, "nodes", "missing"},
		{`{"model":"star","nodes":-4}`, "nodes", "-4"},
		{`{"model":"star","nodes":1}`, "nodes", "at least 2"},
		{`{"model":"star","nodes":3000000000}`, "nodes", "the most"},
		{`{"model":"star","nodes":9000000000000000000}`, "nodes", "too many"},
		{`{"model":"complete","nodes":100000}`, "nodes", "edges"},
		{`{"model":"er","nodes":100,"gamma":3}`, "gamma", "nodes, mean_degree"},
		{`{"model":"er","nodes":100,"mean_degree":0}`, "mean_degree", "0 is out"},
		{`{"model":"er","nodes":100,"mean_degree":100}`, "mean_degree", "99"},
		{`{"model":"ucm","nodes":100,"gamma":0}`, "gamma", "γ = 0 "},
		{`{"model":"ucm","nodes":100,"gamma":2}`, "gamma", "above 2"},
		{`{"model":"ucm","nodes":100,"kmin":0}`, "kmin", "0 is out"},
		{`{"model":"ucm","nodes":100,"kmin":11}`, "cutoff", "up to 10"},
		{`{"model":"ucm","nodes":100,"cutoff":0}`, "cutoff", "up to 0"},
		{`{"model":"ucm","nodes":100,"cutoff":7.5}`, "cutoff", "whole number"},
		{`{"model":"ucm","nodes":100,"cutoff":"soft"}`, "cutoff", "structural"},
		{`{"model":"ucm","nodes":101,"cutoff":3}`, "nodes", "odd"},
		{`{"model":"ucm","nodes":100,"hubs":[100]}`, "hubs", "1 to 99"},
		{`{"model":"ucm","nodes":100,"hubs":[99,99,99,99,99,99]}`, "hubs", "too few links"},
		{`{"model":"ws","nodes":100,"mean_degree":5}`, "mean_degree", "even"},
		{`{"model":"ws","nodes":100,"rewire":1.5}`, "rewire", "0 to 1"},
		{`{"model":"ba","nodes":100,"m":-1}`, "m", "-1"},
		{`{"model":"regular","nodes":101,"degree":3}`, "degree", "even"},
		{`{"model":"regular","nodes":10,"degree":10}`, "degree", "1 to 9"},
		{`{"model":"drrn","nodes":100,"small_nodes":5}`, "small_degree", "1 to 4"},
		{`{"model":"drrn","nodes":100,"small_nodes":0}`, "small_nodes", "0 is out"},
		{`{"model":"flower","generation":99}`, "generation", "99"},
		{`{"model":"flower","generation":2,"u":1,"v":1}`, "v", "double edge"},
		{`{"model":"lattice","nodes":100,"dimension":3}`, "dimension", "ring"},
	} {
		_, err := parse(t, c.spec).Generate(t.Context(), 1)
		var e *param.Error
		if !errors.As(err, &e) || e.Field != c.field || !strings.Contains(e.Message, c.says) {
			t.Errorf("%s: got %v, want an error for %s that says %q", c.spec, err, c.field, c.says)
		}
	}
}

func TestAWrittenZeroSurvivesJSON(t *testing.T) {
	const text = `{"model":"ucm","gamma":0,"kmin":0,"cutoff":0}`
	if again, err := json.Marshal(parse(t, text)); err != nil || string(again) != text {
		t.Errorf("got %s, %v", again, err)
	}
}

func TestResized(t *testing.T) {
	for _, c := range []struct {
		spec        Spec
		asked, want int
	}{
		{Spec{Model: "ucm", Nodes: 100}, 5000, 5000},
		{Spec{Model: "lattice", Nodes: 100}, 1000, 1024},
		{Spec{Model: "flower", Generation: 2}, 1000, 1038},
		{Spec{Model: "drrn", Nodes: 100}, 100000, 100316},
	} {
		s, err := c.spec.Complete()
		if nodes, _ := s.Resized(c.asked).Size(); err != nil || nodes != c.want {
			t.Errorf("%v resized to %d has %d nodes, want %d (%v)", s, c.asked, nodes, c.want, err)
		}
	}
}

func TestExpectedDegreesMatchGeneratedOnes(t *testing.T) {
	for _, m := range Models() {
		s := Spec{Model: m.Name, Nodes: 20000}
		switch m.Name {
		case "activity":
			if _, ok := s.ExpectedDegrees(); ok {
				t.Errorf("%v has degrees", s)
			}
			continue
		case "complete":
			s.Nodes = 50
		case "ws":
			s.Rewire = new(0.3)
		}
		got := degreeCounts(mustGenerate(t, s, 3))
		want, _ := s.ExpectedDegrees()
		if !slices.Contains([]string{"ucm", "er", "ws", "ba"}, m.Name) && !maps.Equal(got, want) {
			t.Errorf("%v: degrees %v, want %v", s, got, want)
		}
		for k, count := range want {
			if count >= 20 && math.Abs(float64(got[k]-count)) > 4*math.Sqrt(float64(count)) {
				t.Errorf("%v: %d nodes of degree %d, expected %d", s, got[k], k, count)
			}
		}
	}
}

func TestExpectedDegreesReachBeyondMemory(t *testing.T) {
	for _, s := range []Spec{
		{Model: "ucm", Gamma: 2.5, Cutoff: Natural}, {Model: "ucm", Cutoff: MeanMaximum}, {Model: "er"}, {Model: "ws"}, {Model: "ba"},
	} {
		s = s.Resized(1e9)
		counts, ok := s.ExpectedDegrees()
		nodes, ends := totals(classesOf(counts))
		_, edges := s.Size()
		if !ok || nodes != 1e9 || math.Abs(float64(ends)/float64(2*edges)-1) > 1e-3 {
			t.Errorf("%v: %d nodes and %d ends, want %d edges", s, nodes, ends, edges)
		}
	}
}

// countdown is a context that ends after a number of looks at it.
type countdown struct {
	context.Context
	looks *int
}

func (c countdown) Err() error {
	if *c.looks--; *c.looks < 0 {
		return context.Canceled
	}
	return nil
}

func TestGenerateStopsAtAnyStage(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	specs := []Spec{{Model: "complete", Nodes: 300}, {Model: "ucm", Nodes: 4000, Hubs: []int{3999, 3999}}}
	for _, name := range []string{"ucm", "er", "ws", "ba", "regular", "drrn", "star", "flower", "lattice"} {
		specs = append(specs, Spec{Model: name, Nodes: 12000})
	}
	for _, s := range specs {
		for allowed := 0; ; allowed++ {
			looks := allowed
			g, err := s.Generate(countdown{t.Context(), &looks}, 1)
			if looks >= 0 && allowed > 0 {
				break
			}
			if g != nil || !errors.Is(err, context.Canceled) {
				t.Fatalf("%v after %d looks: %v", s, allowed, err)
			}
		}
	}
}
