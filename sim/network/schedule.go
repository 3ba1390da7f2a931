package network

import (
	"cmp"
	"math"
	"slices"

	"sislab/sim/internal/hugepage"
	"sislab/sim/internal/poll"
)

// The steps from a list of contacts to a record: gather, join, cut and average.

type weighedContact struct {
	Contact
	weight float64
}

func (s *schedule) allocate(weighted bool, entries int) {
	if s.contacts = hugepage.Make[Contact](entries); weighted {
		s.weights = hugepage.Make[float64](entries)
	}
}

func (s *schedule) put(at uint32, c weighedContact) {
	if s.contacts[at] = c.Contact; s.weights != nil {
		s.weights[at] = c.weight
	}
}

func (s *schedule) appendRow(dst []weighedContact, v int) []weighedContact {
	for i, c := range s.Contacts(v) {
		dst = append(dst, weighedContact{c, s.Weight(v, i)})
	}
	return dst
}

// gatherContacts lists each meeting under its source and, without directions, under its target.
// The function must pass the same ones whenever it is called.
func gatherContacts(nodes int, weighted, directed bool, meetings func(add func(Meeting))) *schedule {
	s, entries := &schedule{rows: make([]row, nodes), directed: directed}, uint32(0)
	bothEnds := func(add func(from uint32, c weighedContact)) {
		meetings(func(m Meeting) {
			if add(m.From, weighedContact{m.Contact, m.Weight}); !directed {
				add(m.To, weighedContact{Contact{m.Start, m.End, m.From}, m.Weight})
			}
		})
	}
	bothEnds(func(from uint32, _ weighedContact) { s.rows[from].end++ })
	for v, r := range s.rows {
		s.rows[v], entries = row{entries, entries}, entries+r.end
	}
	s.allocate(weighted, int(entries))
	bothEnds(func(from uint32, c weighedContact) {
		s.put(s.rows[from].end, c)
		s.rows[from].end++
	})
	return s
}

func byTarget(a, b weighedContact) int {
	if a.To != b.To {
		return cmp.Compare(a.To, b.To)
	}
	return byStart(a, b)
}

func byStart(a, b weighedContact) int {
	if a.Start != b.Start {
		return cmp.Compare(a.Start, b.Start)
	}
	return cmp.Or(cmp.Compare(a.To, b.To), cmp.Compare(a.End, b.End), cmp.Compare(a.weight, b.weight))
}

// join sorts each row by target, and makes one of the contacts that continue each other, in place.
// It returns how many overlapped or repeated another.
func (s *schedule) join(p *poll.Poller) (overlaps int) {
	var list []weighedContact
	kept := uint32(0)
	for v := 0; v < len(s.rows) && !p.Stop(1+len(list)); v++ {
		list = s.appendRow(list[:0], v)
		slices.SortFunc(list, byTarget)
		s.rows[v].first = kept
		for i, c := range list {
			if i+1 == len(list) || list[i+1].To != c.To || list[i+1].Start > c.End {
				s.put(kept, c)
				kept++
				continue
			}
			next := &list[i+1]
			if next.Start < c.End && s.leads(v, c.Contact) {
				overlaps++
			}
			switch {
			case s.weights == nil || next.Start == c.End && next.weight == c.weight:
				next.Start, next.End = c.Start, max(c.End, next.End)
			case next.Contact == c.Contact:
				next.weight += c.weight
			default:
				s.put(kept, c)
				kept++
			}
		}
		s.rows[v].end = kept
	}
	s.contacts = s.contacts[:kept]
	return overlaps
}

// longestInMeans bounds a contact's length in units of the mean one. Cutting longer ones
// adds at most one piece for that many contacts.
const longestInMeans = 8

// cutLongContacts bounds their length, and frees the room that joining has left.
func (s *schedule) cutLongContacts() {
	var total uint64
	for _, c := range s.contacts {
		total, s.longest = total+uint64(c.End-c.Start), max(s.longest, c.End-c.Start)
	}
	s.longest = uint32(min(uint64(s.longest), longestInMeans*total/uint64(max(len(s.contacts), 1))))
	pieces := 0
	for _, c := range s.contacts {
		pieces += int((c.End-c.Start-1)/s.longest) + 1
	}
	const tolerableWaste = 8 // one part in so many
	if pieces == len(s.contacts) && cap(s.contacts)-pieces <= pieces/tolerableWaste {
		return
	}
	whole := &schedule{rows: slices.Clone(s.rows), contacts: s.contacts, weights: s.weights}
	s.allocate(whole.Weighted(), pieces)
	next := uint32(0)
	for v := range s.rows {
		s.rows[v].first = next
		for i, c := range whole.Contacts(v) {
			for end := c.End; c.Start < end; c.Start, next = c.End, next+1 {
				c.End = c.Start + min(s.longest, end-c.Start)
				s.put(next, weighedContact{c, whole.Weight(v, i)})
			}
		}
		s.rows[v].end = next
	}
}

// average gives g the record, whose rows are sorted by target, and the edges that it has on
// average. It numbers the record's nodes as g's. If p stops it, g is not to be used.
func (g *Graph) average(p *poll.Poller, r *Record) {
	degrees := make([]uint32, len(r.rows))
	for u := range degrees {
		for i, c := range r.Contacts(u) {
			if i == 0 || c.To != r.Contacts(u)[i-1].To {
				degrees[u]++
			}
		}
	}
	rank := g.orderByDegree(p, len(degrees), func(u int) int { return int(degrees[u]) })
	if p.Err() != nil {
		return
	}
	g.lists.allocate(true, int(g.lists.offsets[g.Nodes()]))
	rows := make([]row, g.Nodes())
	var links []link
	for v := 0; v < g.Nodes() && !p.Stop(1+len(links)); v++ {
		links, rows[v] = links[:0], r.rows[g.origin[v]]
		contacts := r.Contacts(g.Origin(v))
		for i := range contacts {
			c := &contacts[i]
			if c.To = rank[c.To]; i == 0 || c.To != contacts[i-1].To {
				links = append(links, link{to: c.To})
			}
			links[len(links)-1].weight += float64(float64(c.End-c.Start) * r.Weight(g.Origin(v), i))
		}
		for i := range links {
			links[i].weight = max(links[i].weight/float64(r.Ticks), math.SmallestNonzeroFloat64)
		}
		slices.SortFunc(links, heaviestFirst)
		for i, e := range links {
			g.lists.put(g.lists.offsets[v]+uint32(i), e)
		}
	}
	r.rows, g.record = rows, r
	r.sortByStart(p)
}

func (s *schedule) sortByStart(p *poll.Poller) {
	var list []weighedContact
	for v := 0; v < len(s.rows) && !p.Stop(1+len(list)); v++ {
		list = s.appendRow(list[:0], v)
		slices.SortFunc(list, byStart)
		for i, c := range list {
			s.put(s.rows[v].first+uint32(i), c)
		}
	}
}
