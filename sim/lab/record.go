package lab

import (
	"cmp"
	"math"
	"slices"

	"sislab/sim/network"
)

// replay goes through a graph's record. While a contact is on, each way that it leads has a clock of
// rate λ times its weight. It takes 24 bytes per contact.
type replay struct {
	*network.Record
	meetings []network.Meeting // by their start
	tick     float64           // in infectious periods

	on     []network.Meeting
	weight float64 // of those
	begun  int     // of the meetings, in this lap
	lap    float64
	change uint32  // the tick at which on changes next
	time   float64 // of the epidemic when it last moved the replay
}

func newReplay(r *network.Record) *replay {
	if r == nil {
		return nil
	}
	p := &replay{Record: r, meetings: slices.AppendSeq(make([]network.Meeting, 0, r.Count()), r.Chronological()), tick: r.Tick / r.InfectiousPeriod}
	p.seek(0)
	return p
}

func (p *replay) seek(time float64) {
	p.time, p.lap, p.on = time, math.Floor(time/p.Lap()), p.on[:0]
	tick := min(uint32(max(time-p.lap*p.Lap(), 0)/p.tick), p.Ticks-1)
	p.begun, _ = slices.BinarySearchFunc(p.meetings, tick-min(tick, p.Longest()), func(m network.Meeting, start uint32) int { return cmp.Compare(m.Start, start) })
	p.enter(tick)
}

// enter finds the contacts that are on at a later tick, and when that changes.
func (p *replay) enter(tick uint32) {
	if tick == p.Ticks {
		tick, p.lap, p.begun, p.on = 0, p.lap+1, 0, p.on[:0]
	}
	for p.change = p.Ticks; p.begun < len(p.meetings); p.begun++ {
		if start := p.meetings[p.begun].Start; start > tick {
			p.change = start
			break
		}
		p.on = append(p.on, p.meetings[p.begun])
	}
	p.on, p.weight = slices.DeleteFunc(p.on, func(m network.Meeting) bool { return m.End <= tick }), 0
	for _, m := range p.on {
		p.change, p.weight = min(p.change, m.End), p.weight+m.Weight
	}
}

func (p *replay) nextChange() float64 {
	return float64(p.lap*p.Lap()) + float64(float64(p.change)*p.tick)
}

// InContact returns the contacts that are on, if the graph has a record. They last until the next
// call of Advance, and the caller must not change them.
func (e *Epidemic) InContact() []network.Meeting {
	if e.replay == nil {
		return nil
	}
	if e.replay.time != e.Time {
		e.replay.seek(e.Time)
	}
	return e.replay.on
}

// advanceInRecord is Advance from one change of the record to the next. Going through the contacts
// that are on counts as an event for every few.
func (e *Epidemic) advanceInRecord(until float64, events int) bool {
	const contactsPerEvent = 8
	p, ways := e.replay, 2.0
	if e.InContact(); e.graph.Directed() {
		ways = 1
	}
	for ; !e.Extinct() && e.Time < until && events > 0; events -= 1 + len(p.on)/contactsPerEvent {
		attempts := float64(e.Lambda * ways * p.weight)
		recoveries := attempts + float64(e.active.nodes)
		rate := recoveries + float64(e.rule.Waning*float64(e.resting.nodes))
		next, change := e.Time+e.rand.Exp()/rate, p.nextChange()
		e.Time = max(e.Time, min(next, change, until))
		switch x := float64(e.rand.Float64() * rate); {
		case change <= min(next, until):
			p.enter(p.change)
		case until <= next:
		case x < attempts:
			e.attemptInContact(x / attempts * p.weight)
		case x > recoveries:
			e.rest(e.resting.node(e.rand.IntN(e.resting.nodes)), 0)
		default:
			e.recoverAny()
		}
	}
	p.time = e.Time
	return e.Extinct() || e.Time >= until
}

// attemptInContact passes the infection along the contact at that place, with those that are on laid end to end.
func (e *Epidemic) attemptInContact(x float64) {
	for _, m := range e.replay.on {
		if x -= m.Weight; x < 0 {
			if !e.graph.Directed() && e.rand.IntN(2) == 0 {
				m.From, m.To = m.To, m.From
			}
			e.pass(m.From, m.To, e.running)
			return
		}
	}
}
