package network

import (
	"errors"
	"math"
	"slices"
)

// A record follows the neighbours:
//
//	its origin, tick, step, unit and infectious period, in 8 bytes each
//	its ticks; 1 if it is dated + 2 if it has weights; the number of its contacts
//	each node's number of contacts; each one's gap from the last start, length, target and any weight
const datedBit, contactWeightsBit = 1, 2

func (t *Timing) spans() []*float64 {
	return []*float64{&t.Origin, &t.Tick, &t.Step, &t.Unit, &t.InfectiousPeriod}
}

func (r *Record) write(put func(int), putFloat func(float64)) {
	for _, x := range r.spans() {
		putFloat(*x)
	}
	put(int(r.Ticks))
	put(bitIf(r.Dated, datedBit) | bitIf(r.Weighted(), contactWeightsBit))
	put(len(r.contacts))
	for v := range r.rows {
		put(len(r.Contacts(v)))
		last := uint32(0)
		for i, c := range r.Contacts(v) {
			put(int(c.Start - last))
			put(int(c.End - c.Start))
			put(int(c.To))
			if last = c.Start; r.Weighted() {
				putFloat(r.Weight(v, i))
			}
		}
	}
}

func bitIf(set bool, bit int) int {
	if set {
		return bit
	}
	return 0
}

var errRecord = errors.New("its contacts do not fit its edges or its times")

func (d *decoder) record(g *Graph) (*Record, error) {
	r := &Record{schedule: &schedule{rows: make([]row, g.Nodes()), directed: g.directed}}
	for _, x := range r.spans() {
		*x = d.float()
	}
	r.Ticks = uint32(d.number())
	flags := d.number()
	r.Dated = flags&datedBit != 0
	r.allocate(flags&contactWeightsBit != 0, d.fitting(d.number()))
	next := 0
	for v := range r.rows {
		count, start := d.number(), 0
		if count > len(r.contacts)-next {
			return nil, errRecord
		}
		r.rows[v] = row{uint32(next), uint32(next + count)}
		for ; count > 0; count, next = count-1, next+1 {
			start += d.number()
			ticks := d.number()
			c := weighedContact{Contact{uint32(start), uint32(start + ticks), uint32(d.number())}, 1}
			if r.Weighted() {
				c.weight = d.float()
			}
			if ticks == 0 || start+ticks > int(r.Ticks) || int(c.To) >= g.Nodes() || !(c.weight > 0) || math.IsInf(c.weight, 0) {
				return nil, errRecord
			}
			r.put(uint32(next), c)
			r.longest = max(r.longest, uint32(ticks))
		}
	}
	if next < len(r.contacts) {
		return nil, errRecord
	}
	return r, r.validate()
}

// checkRecord verifies that contacts follow the edges, which have been checked.
func (g *Graph) checkRecord() error {
	neighbourOf := slices.Repeat([]int32{-1}, g.Nodes())
	var balance uint64
	for v := range g.Nodes() {
		for _, w := range g.Neighbors(v) {
			neighbourOf[w] = int32(v)
		}
		for i, c := range g.record.Contacts(v) {
			if balance += (Meeting{uint32(v), c, g.record.Weight(v, i)}).signedHash(); neighbourOf[c.To] != int32(v) {
				return errRecord
			}
		}
	}
	if balance != 0 && !g.directed {
		return errRecord
	}
	return nil
}
