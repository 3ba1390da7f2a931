package network

import (
	"bytes"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomRecord has brief contacts, some that overlap, and a few that last throughout.
func randomRecord(t *testing.T, weighted, directed bool) (*Graph, ContactList) {
	t.Helper()
	r := rand.New(rand.NewPCG(1, 2))
	list := ContactList{EdgeList: EdgeList{Nodes: 12, Directed: directed}, Timing: Timing{Tick: 20, Unit: 1, InfectiousPeriod: 3600}}
	for i := range 900 {
		start := r.Uint32N(400)
		spell := [2]uint32{start, start + 1 + r.Uint32N(4)}
		if i%300 == 0 {
			spell = [2]uint32{0, 500}
		}
		if list.Ends, list.Spells = append(list.Ends, r.Uint32N(11), r.Uint32N(11)), append(list.Spells, spell); weighted {
			list.Weights = append(list.Weights, float64(r.IntN(3)))
		}
	}
	g, _, err := list.Build(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return g, list
}

type link3 struct{ from, to, tick int }

// byTick spells a record out, by the nodes' origins.
func byTick(g *Graph) map[link3]float64 {
	weights := map[link3]float64{}
	for v := range g.Nodes() {
		for i, c := range g.Record().Contacts(v) {
			for tick := c.Start; tick < c.End; tick++ {
				weights[link3{g.Origin(v), g.Origin(int(c.To)), int(tick)}] += g.Record().Weight(v, i)
			}
		}
	}
	return weights
}

func TestARecordHoldsWhatWasListed(t *testing.T) {
	for kind := range 4 {
		weighted, directed := kind&1 != 0, kind&2 != 0
		g, list := randomRecord(t, weighted, directed)
		want := map[link3]float64{}
		for i, spell := range list.Spells {
			u, v := int(list.Ends[2*i]), int(list.Ends[2*i+1])
			for tick := int(spell[0]); tick < int(spell[1]) && u != v && list.weight(i) > 0; tick++ {
				for _, l := range []link3{{u, v, tick}, {v, u, tick}}[:2-kind/2] {
					if want[l] += list.weight(i); !weighted {
						want[l] = 1
					}
				}
			}
		}
		var stored bytes.Buffer
		_, _ = g.WriteTo(&stored)
		restored, err := ReadFrom(&stored)
		if err != nil || restored.Record().Timing != g.Record().Timing || g.Record().Longest() > 40 {
			t.Fatalf("kind %d: %v; its longest contact has %d ticks", kind, err, g.Record().Longest())
		}
		without := g.Without([]uint32{0, 5})
		for _, own := range []*Graph{g, restored, without} {
			got, average := byTick(own), map[[2]int]float64{}
			for l, weight := range want {
				gone := own == without && slices.ContainsFunc([]int{g.Origin(0), g.Origin(5)}, func(v int) bool { return v == l.from || v == l.to })
				if average[[2]int{l.from, l.to}] += weight / 500; !gone && got[l] != weight || gone && got[l] != 0 || len(got) > len(want) {
					t.Fatalf("kind %d: %v weighs %g, want %g", kind, l, got[l], weight)
				}
			}
			for v := range own.Nodes() {
				for i, w := range own.Neighbors(v) {
					if want := average[[2]int{own.Origin(v), own.Origin(int(w))}]; math.Abs(own.Weights(v)[i]/want-1) > 1e-12 {
						t.Errorf("kind %d: an edge weighs %g, and on average %g", kind, own.Weights(v)[i], want)
					}
				}
			}
		}
	}
}

func TestALineFindsItsContacts(t *testing.T) {
	g, _ := randomRecord(t, true, false)
	for _, line := range g.Record().Lines() {
		for i, c := range line.Contacts {
			from, to := line.Before(i), line.Before(i+1)
			if line.At(from) != i || line.At(math.Nextafter(to, 0)) != i || line.From(float64(c.End)-0.01) > from || line.To(float64(c.Start)) < to {
				t.Fatalf("contact %d, from %g to %g, is not found", i, from, to)
			}
		}
	}
}

func TestShufflingKeepsEachPairsTime(t *testing.T) {
	g, _ := randomRecord(t, true, false)
	shuffled, err := g.Shuffled(t.Context(), 1)
	if err != nil {
		t.Fatal(err)
	}
	before, totals, moved := byTick(g), map[[2]int]float64{}, 0
	for l, weight := range byTick(shuffled) {
		if totals[[2]int{l.from, l.to}] += weight; before[l] != weight {
			moved++
		}
	}
	for l, weight := range before {
		totals[[2]int{l.from, l.to}] -= weight
	}
	for pair, excess := range totals {
		if excess != 0 || moved < len(before)/3 {
			t.Fatalf("%v has gained %g, and %d ticks have changed", pair, excess, moved)
		}
	}
}

func TestActivityAndPauses(t *testing.T) {
	list := ContactList{EdgeList{Nodes: 3, Ends: []uint32{0, 1, 1, 2, 0, 2}}, Timing{Tick: 1, InfectiousPeriod: 1}, [][2]uint32{{0, 15}, {5, 10}, {35, 40}}}
	g, _, err := list.Build(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	// Without node 1, the pause runs from the end of the record to its last contact.
	first := uint32(g.Find("1")[0])
	got := fmt.Sprint(g.Record().Activity(4), g.Record().LongestPause(), g.Without([]uint32{first}).Record().LongestPause())
	if want := "[1.5 0.5 0 0.5] 20 35"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestACutEdgeLosesItsContactsAndNoOtherDoes(t *testing.T) {
	for kind := range 4 {
		g, _ := randomRecord(t, kind&1 != 0, kind&2 != 0)
		left, err := g.WithoutEdges(t.Context(), [][2]uint32{{0, g.Neighbors(0)[0]}})
		u, v, want := g.Origin(0), g.Origin(int(g.Neighbors(0)[0])), byTick(g)
		maps.DeleteFunc(want, func(l link3, _ float64) bool {
			return l.from == u && l.to == v || !g.Directed() && l.from == v && l.to == u
		})
		if err != nil || left.Edges() != g.Edges()-1 || !maps.Equal(byTick(left), want) {
			t.Errorf("kind %d: %d of %d edges are left, or other contacts; %v", kind, left.Edges(), g.Edges(), err)
		}
	}
}
