package lab

import (
	"testing"

	"sislab/sim/internal/mastereq"
	"sislab/sim/network"
)

func TestAReplayFollowsTheMasterEquation(t *testing.T) {
	references, err := mastereq.RecordReferences("../testdata/reference/rich.json")
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range references {
		// A seventh node meets node 0 throughout, and is immunized.
		const nodes = 6
		list := network.ContactList{
			EdgeList: network.EdgeList{Nodes: nodes + 1, Ends: []uint32{0, nodes}},
			Timing:   network.Timing{Tick: float64(r.Step), InfectiousPeriod: r.InfectiousPeriod}, Spells: [][2]uint32{{0, 12}},
		}
		for _, c := range r.Contacts {
			tick := uint32((c[0] - r.Contacts[0][0]) / r.Step)
			list.Ends, list.Spells = append(list.Ends, uint32(c[1]), uint32(c[2])), append(list.Spells, [2]uint32{tick, tick + 1})
		}
		g, _, err := list.Build(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		added := uint32(g.Find("6")[0])
		e, c := New(g, 1), r.Cases[1]
		e.Lambda = c.Lambda
		e.Split(true)
		e.Immunize([]uint32{added})
		check(t, e, Main, nodes, course(c.FromAll), func() { e.Time = 0; e.Seed(nodes); e.Infect(added) })
		if e.Time = 45 / r.InfectiousPeriod; len(e.InContact()) != 5 {
			t.Errorf("in the third step these are in contact: %v", e.InContact())
		}
	}
}
