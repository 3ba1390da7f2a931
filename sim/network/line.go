package network

import "sislab/sim/internal/hugepage"

// Line is one node's contacts, laid end to end by their start, each as long as its ticks times its
// weight. It finds a stretch by its times, and a contact by its place, with hardly a search. The caller
// must not change it.
type Line struct {
	Contacts []Contact
	Length   float64

	ends    []float64 // where each contact ends on the line
	byPlace []uint32  // at even spaces: how many contacts end before there
	byTime  []stretch // at even times: the one that holds all contacts that are on until the next

	perTick, perLength float64 // entries of the two
}

type stretch struct{ from, to float64 }

// An entry by place leaves a search in one cache line. Those by time are few enough to stay in the
// cache, and a stretch that is a little too long costs next to nothing.
const contactsPerPlace, contactsPerTime = 4, 16

// Lines returns those of all nodes. The first call makes them, in 10 bytes per contact and end.
func (r *Record) Lines() []Line {
	r.lining.Do(func() {
		ends := hugepage.Make[float64](len(r.contacts))
		byPlace := hugepage.Make[uint32](len(r.contacts)/contactsPerPlace + 2*len(r.rows))
		byTime := hugepage.Make[stretch](len(r.contacts)/contactsPerTime + len(r.rows))
		r.lines = hugepage.Make[Line](len(r.rows))
		for v, row := range r.rows {
			l, n := &r.lines[v], int(row.end-row.first)
			places, times := n/contactsPerPlace+1, n/contactsPerTime+1
			*l = Line{Contacts: r.Contacts(v), ends: ends[row.first:row.end], byPlace: byPlace[:places+1], byTime: byTime[:times]}
			byPlace, byTime = byPlace[places+1:], byTime[times:]
			for i, c := range l.Contacts {
				l.Length += float64(float64(c.End-c.Start) * r.Weight(v, i))
				l.ends[i] = l.Length
			}
			l.perTick, l.perLength = float64(times)/float64(r.Ticks), float64(places)/l.Length
			l.index()
		}
	})
	return r.lines
}

// index rounds as the look-ups do, so that no contact falls between two entries.
func (l *Line) index() {
	over, begun := 0, 0
	for entry := range l.byTime {
		for over < len(l.Contacts) && l.timeEntry(float64(l.Contacts[over].End)) < entry {
			over++
		}
		for begun < len(l.Contacts) && l.timeEntry(float64(l.Contacts[begun].Start)) <= entry {
			begun++
		}
		l.byTime[entry] = stretch{l.Before(over), l.Before(begun)}
	}
	passed := 0
	for entry := range l.byPlace {
		for passed+1 < len(l.Contacts) && l.placeEntry(l.ends[passed]) < entry {
			passed++
		}
		l.byPlace[entry] = uint32(passed)
	}
}

func (l *Line) timeEntry(tick float64) int { return min(int(tick*l.perTick), len(l.byTime)-1) }

func (l *Line) placeEntry(place float64) int { return min(int(place*l.perLength), len(l.byPlace)-2) }

// From returns a place before which all contacts are over by that tick of the record.
func (l *Line) From(tick float64) float64 { return l.byTime[l.timeEntry(tick)].from }

// To returns a place after which no contact has begun by that tick of the record.
func (l *Line) To(tick float64) float64 { return l.byTime[l.timeEntry(tick)].to }

// At returns the contact that covers a place on the line, or the last one.
func (l *Line) At(place float64) int {
	entry := l.placeEntry(place)
	i, last := int(l.byPlace[entry]), int(l.byPlace[entry+1])
	for i < last {
		if middle := (i + last) / 2; l.ends[middle] <= place {
			i = middle + 1
		} else {
			last = middle
		}
	}
	return i
}

// Before returns where the i-th contact begins on the line.
func (l *Line) Before(i int) float64 {
	if i == 0 {
		return 0
	}
	return l.ends[i-1]
}

// Touch reads what a look-up at that tick will need first, and returns a number that means nothing.
func (l *Line) Touch(tick float64) float64 {
	if len(l.ends) == 0 {
		return 0
	}
	i := l.byPlace[l.placeEntry(l.From(tick))]
	return l.ends[i] + float64(l.Contacts[i].To)
}
