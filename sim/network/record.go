package network

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"sync"
)

// Timing places a record's ticks in time. Its spans are in the unit of the source.
type Timing struct {
	Origin float64 // when tick 0 begins
	Tick   float64 // the length of one
	Ticks  uint32  // from the first contact's start to the last one's end; then the record repeats
	Step   float64 // how long each listed contact lasted; 0 if each had its own end

	Unit  float64 // in seconds; 0 if that is not known
	Dated bool    // times count from 1970

	InfectiousPeriod float64 // the mean one, which is the unit of simulated time
}

// Span returns the length of the record.
func (t Timing) Span() float64 { return float64(t.Ticks) * t.Tick }

// Lap returns the length of the record in infectious periods.
func (t Timing) Lap() float64 { return t.Span() / t.InfectiousPeriod }

// Contact lets a node infect another from the tick Start until just before End.
type Contact struct{ Start, End, To uint32 }

// Record says when the edges of a [Graph] are there. While a contact lasts, it passes an infection
// on at the rate λ times its weight. It takes 12 bytes for each way that a contact leads, and 8
// more with weights.
type Record struct {
	Timing
	*schedule
}

// schedule is the part of a record that does not depend on the infectious period.
type schedule struct {
	rows     []row // by node
	contacts []Contact
	weights  []float64 // beside contacts; nil if all are 1
	directed bool
	longest  uint32

	lining sync.Once
	lines  []Line
}

// row is a range of a schedule's contacts.
type row struct{ first, end uint32 }

// Record returns when g's edges are there, or nil if they always are. With a record, an edge's
// weight is its average over time.
func (g *Graph) Record() *Record { return g.record }

// Averaged returns g without its record: every edge is always there, with its average weight.
func (g *Graph) Averaged() *Graph { return g.with(nil) }

// WithInfectiousPeriod returns g, which must have a record, for an infection that lasts that long.
func (g *Graph) WithInfectiousPeriod(period float64) *Graph {
	r := *g.record
	r.InfectiousPeriod = period
	return g.with(&r)
}

func (g *Graph) with(r *Record) *Graph {
	changed := *g
	changed.record = r
	return &changed
}

// Contacts returns those in which v can infect another, by their start. Long ones come in pieces.
// The caller must not change the slice.
func (s *schedule) Contacts(v int) []Contact { return s.contacts[s.rows[v].first:s.rows[v].end] }

// Weighted reports whether the contacts have weights of their own.
func (s *schedule) Weighted() bool { return s.weights != nil }

// Weight returns that of the i-th contact of v.
func (s *schedule) Weight(v, i int) float64 {
	if s.weights == nil {
		return 1
	}
	return s.weights[int(s.rows[v].first)+i]
}

// Longest returns the most ticks that any contact lasts, which is a few times the mean at most.
// So one that is on at some tick began not long before.
func (s *schedule) Longest() uint32 { return s.longest }

// Meeting is a contact with its source and its weight.
type Meeting struct {
	From uint32
	Contact
	Weight float64
}

// Meetings yields every contact, node by node. One that leads both ways comes once.
func (s *schedule) Meetings() iter.Seq[Meeting] {
	return func(yield func(Meeting) bool) {
		for v := range s.rows {
			for i, c := range s.Contacts(v) {
				if s.leads(v, c) && !yield(Meeting{uint32(v), c, s.Weight(v, i)}) {
					return
				}
			}
		}
	}
}

func (s *schedule) leads(v int, c Contact) bool { return s.directed || uint32(v) < c.To }

// Count returns how many Meetings there are.
func (s *schedule) Count() int {
	if s.directed {
		return len(s.contacts)
	}
	return len(s.contacts) / 2
}

// Chronological is Meetings by their start. It sorts them first, in 9 bytes each.
func (r *Record) Chronological() iter.Seq[Meeting] {
	type place struct{ node, index uint32 }
	const perBucket = 4
	return func(yield func(Meeting) bool) {
		width := r.Ticks/uint32(r.Count()/perBucket+1) + 1
		places, ends := make([]place, r.Count()), make([]uint32, r.Ticks/width+2)
		for m := range r.Meetings() {
			ends[m.Start/width+1]++
		}
		for i := range len(ends) - 1 {
			ends[i+1] += ends[i]
		}
		for v := range r.rows {
			for i, c := range r.Contacts(v) {
				if r.leads(v, c) {
					places[ends[c.Start/width]] = place{uint32(v), uint32(i)}
					ends[c.Start/width]++
				}
			}
		}
		contact, first := func(p place) Contact { return r.Contacts(int(p.node))[p.index] }, uint32(0)
		for _, end := range ends[:len(ends)-1] {
			if width > 1 {
				slices.SortStableFunc(places[first:end], func(a, b place) int { return cmp.Compare(contact(a).Start, contact(b).Start) })
			}
			for _, p := range places[first:end] {
				if !yield(Meeting{p.node, contact(p), r.Weight(int(p.node), int(p.index))}) {
					return
				}
			}
			first = end
		}
	}
}

// leftOut is the number of a node that a part of a graph does not have.
const leftOut = math.MaxUint32

// mapped returns a record in which node v has the contacts of the node nodes[v]. Each leads to the
// node that target names for it, unless that is leftOut.
func (r *Record) mapped(nodes []uint32, target func(from, to uint32) uint32) *Record {
	s := &schedule{rows: make([]row, len(nodes)), directed: r.directed}
	s.allocate(r.Weighted(), len(r.contacts))
	kept := uint32(0)
	for v, old := range nodes {
		s.rows[v].first = kept
		for i, c := range r.Contacts(int(old)) {
			if c.To = target(old, c.To); c.To != leftOut {
				s.put(kept, weighedContact{c, r.Weight(int(old), i)})
				kept, s.longest = kept+1, max(s.longest, c.End-c.Start)
			}
		}
		s.rows[v].end = kept
	}
	s.contacts = s.contacts[:kept]
	return &Record{r.Timing, s}
}

func (r *Record) bytes() int64 {
	if r == nil {
		return 0
	}
	const perRow, perContact, perWeight = 8 + 144, 12 + 10, 8 // with the lines
	return int64(perRow*len(r.rows) + perContact*cap(r.contacts) + perWeight*cap(r.weights))
}

// Activity returns the mean number of contacts that are on in each of that many equal stretches
// of the record, in O(C) and, for long contacts, the stretches that they span.
func (r *Record) Activity(stretches int) []float64 {
	on, per := make([]float64, stretches), float64(stretches)/float64(r.Ticks)
	for m := range r.Meetings() {
		from, to := float64(m.Start)*per, float64(m.End)*per
		for i := int(from); float64(i) < to && i < stretches; i++ {
			on[i] += min(to, float64(i+1)) - max(from, float64(i))
		}
	}
	return on
}

// LongestPause returns the most ticks in a row without any contact, round the end too. It sees
// none that is shorter than a millionth of the record.
func (r *Record) LongestPause() (ticks uint32) {
	width := r.Ticks>>20 + 1
	firsts, lasts := slices.Repeat([]uint32{r.Ticks}, int(r.Ticks/width)+1), make([]uint32, r.Ticks/width+1)
	for _, c := range r.contacts {
		i := c.Start / width
		firsts[i], lasts[i] = min(firsts[i], c.Start), max(lasts[i], c.End)
	}
	busyUntil := uint32(0)
	for i, first := range firsts {
		if lasts[i] > 0 {
			ticks, busyUntil = max(ticks, first-min(first, busyUntil)), max(busyUntil, lasts[i])
		}
	}
	return max(ticks, min(r.Ticks-busyUntil+slices.Min(firsts), r.Ticks))
}
