package dynamics

import (
	"cmp"
	"math"
	"slices"

	"sislab/sim/network"
	"sislab/sim/sis"
)

// directRecord is the plain simulator of a graph with a record. It goes through the record from
// one change to the next, and between them is Gillespie's direct method on the contacts that are on.
// Each change counts as an event, so its cost follows the length of the record.
type directRecord struct {
	*Direct // on a graph without edges: it keeps the nodes, and their recoveries
	record  *network.Record
	lambda  float64

	meetings []network.Meeting // by their start, each way round that they lead
	on       []network.Meeting
	begun    int     // of the meetings, in this lap
	change   uint32  // the tick at which on changes next
	clock    float64 // in infectious periods
}

func newDirectRecord(g *network.Graph, rule sis.Rule) Simulator {
	edgeless, _, _ := network.Build(g.Nodes(), nil, nil) // cannot fail
	d := &directRecord{Direct: NewDirect(edgeless, rule), record: g.Record()}
	for v := range g.Nodes() {
		for i, c := range d.record.Contacts(v) {
			d.meetings = append(d.meetings, network.Meeting{From: uint32(v), Contact: c, Weight: d.record.Weight(v, i)})
		}
	}
	slices.SortStableFunc(d.meetings, func(a, b network.Meeting) int { return cmp.Compare(a.Start, b.Start) })
	return d
}

func (d *directRecord) Start(lambda float64, seed uint64) {
	d.Direct.Start(0, seed)
	d.lambda = lambda
	d.Set(nil)
}

func (d *directRecord) Set(nodes []uint32) { d.Restore(nodes) }

func (d *directRecord) Restore(s Snapshot) {
	d.Direct.Restore(s)
	d.clock, d.on = s.State().Clock, d.on[:0]
	tick := min(uint32(d.clock/d.timeOf(1)), d.record.Ticks-1)
	d.begun, _ = slices.BinarySearchFunc(d.meetings, tick-min(tick, d.record.Longest()), func(m network.Meeting, start uint32) int { return cmp.Compare(m.Start, start) })
	d.enter(tick)
}

func (d *directRecord) Save() Snapshot {
	state := d.Direct.Save().State()
	state.Clock = d.clock
	return state.Snapshot()
}

func (d *directRecord) timeOf(tick uint32) float64 {
	return float64(tick) * d.record.Tick / d.record.InfectiousPeriod
}

// enter finds the contacts that are on at a later tick, and when that changes.
func (d *directRecord) enter(tick uint32) {
	if tick == d.record.Ticks {
		tick, d.clock, d.begun, d.on = 0, 0, 0, d.on[:0]
	}
	for ; d.begun < len(d.meetings) && d.meetings[d.begun].Start <= tick; d.begun++ {
		d.on = append(d.on, d.meetings[d.begun])
	}
	d.on = slices.DeleteFunc(d.on, func(m network.Meeting) bool { return m.End <= tick })
	if d.change = d.record.Ticks; d.begun < len(d.meetings) {
		d.change = d.meetings[d.begun].Start
	}
	for _, m := range d.on {
		d.change = min(d.change, m.End)
	}
}

// openRate sums the rates of the contacts from an infected to a susceptible node, until the sum
// passes limit. It returns the last of those nodes too.
func (d *directRecord) openRate(limit float64) (sum float64, last uint32) {
	for _, m := range d.on {
		if d.nodes[m.From].compartment == infected && d.nodes[m.To].compartment == susceptible {
			if sum, last = sum+float64(d.lambda*m.Weight), m.To; sum > limit {
				break
			}
		}
	}
	return sum, last
}

func (d *directRecord) Run(duration float64, events int64) sis.Leg {
	return d.follow(duration, math.MaxInt, events, new(sis.Moments))
}

func (d *directRecord) Average(duration float64, events int64, m *sis.Moments) sis.Leg {
	return d.follow(duration, math.MaxInt, events, m)
}

func (d *directRecord) Spread(cover int, events int64) sis.Leg {
	return d.follow(math.Inf(1), cover, events, new(sis.Moments))
}

func (d *directRecord) follow(duration float64, cover int, events int64, m *sis.Moments) (leg sis.Leg) {
	for ; d.Count() > 0 && d.Covered() < cover && leg.Events < events && !leg.Reached; leg.Events++ {
		spreading, _ := d.openRate(math.Inf(1))
		rate := d.sums[1] + spreading
		wait, unchanged, left := d.rand.Exp()/rate, max(d.timeOf(d.change)-d.clock, 0), duration-leg.Time
		passed := min(wait, unchanged, left)
		stay(m, d.Count(), passed)
		switch d.clock, leg.Time = d.clock+passed, leg.Time+passed; passed {
		case left:
			leg.Time, leg.Reached = duration, true
		case unchanged:
			d.clock = d.timeOf(d.change)
			d.enter(d.change)
		default:
			leg.Changes++
			if x := float64(d.rand.Float64() * rate); x < spreading {
				_, v := d.openRate(x)
				d.move(v, infected)
			} else {
				d.fire(d.draw())
			}
		}
	}
	return leg
}
