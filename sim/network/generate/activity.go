package generate

import (
	"context"
	"fmt"
	"math"

	"sislab/sim/network"
	"sislab/sim/param"
)

// ActivityPeriod is the infectious period, in steps, of a model that changes in time, unless another is set.
const ActivityPeriod = 20

// activityDriven is the model of Perra, Gonçalves, Pastor-Satorras and Vespignani (Sci. Rep. 2, 469,
// 2012). In each step a node is active with its own chance a, and then meets m others at random.
// On a long record of many nodes the threshold is 1/(m(⟨a⟩+√⟨a²⟩)) for a slow infection.
func activityDriven() model {
	const mostSteps, mostContacts = 1e9, network.MaxEdges / 4
	return model{
		Group: param.Group{
			Name: "activity", Title: "Activity-driven, changing in time",
			Help: "A record of contacts: in each step a few nodes are active, and meet others at random.",
			Fields: []param.Field{
				nodesField(400, "How many nodes there are."),
				{Name: "steps", Label: "Steps", Kind: param.Integer, Default: 500, Help: "The length of the record, which then repeats."},
				{Name: "times.infectious_period", Label: "Infectious period", Kind: param.Number, Default: ActivityPeriod, Help: "How many steps a case is infectious for, on average."},
				{Name: "gamma", Label: "Exponent γ", Kind: param.Number, Default: 2.8, Expert: true,
					Help: "A node's chance a of being active in a step has the density a^−γ. The lower γ is, the more nodes are very active."},
				{Name: "least_activity", Label: "Least activity", Kind: param.Number, Default: 0.01, Expert: true, Help: "The lowest such chance."},
				{Name: "m", Label: "Contacts m", Kind: param.Integer, Default: 2, Expert: true, Help: "How many others an active node meets."},
			},
		},
		random: true, temporal: true,
		bytes: bytesPer(60, 90),
		check: func(s *Spec) error {
			switch {
			case !(s.Gamma > 1 && s.Gamma <= 100):
				return param.Errorf("gamma", "%g is out of range: give an exponent above 1 and at most 100, such as 2.8", s.Gamma)
			case !(s.LeastActivity >= 1e-9 && s.LeastActivity <= 1):
				return param.Errorf("least_activity", "%g is not a chance: give a number from 1e-9 to 1, such as 0.01", s.LeastActivity)
			case s.Steps < 1 || s.Steps > mostSteps:
				return param.Errorf("steps", "%d is out of range: give a number from 1 to %s", s.Steps, grouped(mostSteps))
			case s.M < 1 || int(s.M) >= max(s.Nodes, 2):
				return param.Errorf("m", "an active node cannot meet %d of %d nodes: give a number from 1 to N−1", s.M, s.Nodes)
			case expectedContacts(*s) > mostContacts:
				return param.Errorf("steps", "the record would have %.3g contacts, and the most is %s: use fewer steps or nodes", expectedContacts(*s), grouped(mostContacts))
			}
			return needNodes(s, 2)
		},
		size: func(s Spec) (int, float64) { return s.Nodes, expectedContacts(s) },
		describe: func(s Spec) string {
			return fmt.Sprintf("Activity-driven, N = %s, %s steps", grouped(s.Nodes), grouped(int(s.Steps)))
		},
		build: buildActivityDriven,
	}
}

// activityAt returns the activity that a share q of the nodes stay below. Its last digits, which
// differ between platforms, are dropped.
func activityAt(s Spec, q float64) float64 {
	least, power := float64(s.LeastActivity), 1-float64(s.Gamma)
	return float64(float32(least * math.Pow(1-q+float64(q*math.Pow(1/least, power)), 1/power)))
}

func expectedContacts(s Spec) float64 {
	least, gamma := float64(s.LeastActivity), float64(s.Gamma)
	integral := func(power float64) float64 { // of (a/least)^(power−1)
		if power == 0 {
			return -math.Log(least)
		}
		return math.Expm1(-power*math.Log(least)) / power
	}
	mean := 1.0
	if least < 1 {
		mean = least * integral(2-gamma) / integral(1-gamma)
	}
	return mean * float64(s.Nodes) * float64(s.Steps) * float64(s.M)
}

func buildActivityDriven(ctx context.Context, s Spec, src source) (*network.Graph, error) {
	list := network.ContactList{
		EdgeList: network.EdgeList{Nodes: s.Nodes},
		Timing:   network.Timing{Tick: 1, Ticks: uint32(s.Steps), Step: 1, InfectiousPeriod: ActivityPeriod},
	}
	metIn, turn := make([]int, s.Nodes), 0
	for u := 0; u < s.Nodes && !src.Stop(1); u++ {
		// The steps that a node sits out are geometric.
		rate := float64(float32(-math.Log1p(-min(activityAt(s, src.Float64()), 1))))
		for t := math.Floor(src.ExpFloat64() / rate); t < float64(s.Steps) && !src.Stop(int(s.M)); t += 1 + math.Floor(src.ExpFloat64()/rate) {
			turn++
			metIn[u] = turn
			for met := 0; met < int(s.M); {
				if v := src.IntN(s.Nodes); metIn[v] != turn {
					metIn[v], met = turn, met+1
					list.Ends, list.Spells = append(list.Ends, uint32(u), uint32(v)), append(list.Spells, [2]uint32{uint32(t), uint32(t) + 1})
				}
			}
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	g, _, err := list.Build(ctx)
	return g, err
}
