package theory

import (
	"context"
	"math"
	"slices"
)

// lapOf slices the record at each of its changes. Where long contacts outlive very many of those,
// it averages over a grain of several ticks instead, and says so.
func lapOf(ctx context.Context, r Record) *lap {
	const freeLinks, linksPerMeeting = 4_000_000, 2
	var meetings, ticks, weight, exposure float64
	s := newSlicer(r, 1)
	for m := range r.Meetings {
		length := float64(m.End - m.Start)
		meetings, ticks, weight, exposure = meetings+1, ticks+length, weight+m.Weight, exposure+length*m.Weight
		if s.budget = freeLinks + linksPerMeeting*int(meetings); !s.spent {
			s.admit(m)
		}
		if int(meetings)%stretchLinks == 0 && ctx.Err() != nil {
			return s.lap
		}
	}
	if s.slice(uint64(r.Ticks)); s.spent {
		s = newSlicer(r, uint64(ticks/float64(s.budget))+1)
		s.budget = math.MaxInt
		for m := range r.Meetings {
			if s.admit(m); ctx.Err() != nil {
				return s.lap
			}
		}
		if s.slice(uint64(r.Ticks)); s.grain > 1 {
			s.caveat = "the record changes too often to follow, so the order of contacts within short stretches of it was left out"
		}
	}
	s.meanExposure, s.meanWeight = exposure/meetings, weight/meetings
	return s.lap
}

// slicer builds a lap.
type slicer struct {
	*lap
	grain, now uint64
	on         []Meeting
	budget     int // of links
	spent      bool

	parent []uint32 // a union-find forest over the nodes; between slices each is its own root
	place  []uint32 // of a node among its cluster's members, plus 1
	sorted []rooted
}

type rooted struct {
	root uint32
	link
}

// stretchLinks are about those of one stretch: few enough to stop between two.
const stretchLinks = 1 << 16

func newSlicer(r Record, grain uint64) *slicer {
	floats := func() []float64 { return make([]float64, r.Nodes) }
	s := &slicer{
		lap:   &lap{directed: r.Directed, nodes: make([]scaled, r.Nodes), sum: floats(), term: floats(), next: floats()},
		grain: grain, parent: make([]uint32, r.Nodes), place: make([]uint32, r.Nodes),
	}
	for v := range s.parent {
		s.parent[v] = uint32(v)
	}
	return s
}

func (s *slicer) admit(m Meeting) {
	s.slice(uint64(m.Start) / s.grain * s.grain)
	s.on = append(s.on, m)
}

// slice adds the clusters up to that tick.
func (s *slicer) slice(until uint64) {
	for len(s.on) > 0 && s.now < until && !s.spent {
		change := until
		for _, m := range s.on {
			if change = min(change, uint64(m.End)); uint64(m.Start) > s.now {
				change = s.now
			}
		}
		end := max(change/s.grain*s.grain, s.now+s.grain)
		s.addClusters(end)
		s.now, s.on = end, slices.DeleteFunc(s.on, func(m Meeting) bool { return uint64(m.End) <= end })
		s.spent = s.links > s.budget
	}
	s.now = max(s.now, until)
}

func (s *slicer) rootOf(v uint32) uint32 {
	for ; s.parent[v] != v; v = s.parent[v] {
		s.parent[v] = s.parent[s.parent[v]]
	}
	return v
}

// addClusters adds those of the contacts that are on, from now until end.
func (s *slicer) addClusters(end uint64) {
	for _, m := range s.on {
		s.parent[s.rootOf(m.From)] = s.rootOf(m.To)
	}
	s.sorted = s.sorted[:0]
	for _, m := range s.on {
		ticks := min(uint64(m.End), end) - max(uint64(m.Start), s.now)
		s.sorted = append(s.sorted, rooted{s.rootOf(m.From), link{m.From, m.To, float64(ticks) * m.Weight}})
	}
	slices.SortFunc(s.sorted, func(a, b rooted) int { return int(a.root) - int(b.root) })
	for rest := s.sorted; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].root == rest[0].root {
			n++
		}
		s.addCluster(rest[:n])
		rest = rest[n:]
	}
	for _, m := range s.on {
		s.parent[m.From], s.parent[m.To], s.place[m.From], s.place[m.To] = m.From, m.To, 0, 0
	}
	s.links += len(s.on)
}

func (s *slicer) addCluster(links []rooted) {
	if n := len(s.stretches); n == 0 || len(s.stretches[n-1].links)+len(links) > cap(s.stretches[n-1].links) {
		s.stretches = append(s.stretches, &stretch{links: make([]link, 0, max(min(stretchLinks, s.links), len(links)))})
	}
	to := s.stretches[len(s.stretches)-1]
	if len(links) == 1 {
		if n := len(to.clusters); n == 0 || to.clusters[n-1].members > 0 {
			to.clusters = append(to.clusters, cluster{})
		}
		to.links = append(to.links, links[0].link)
		to.clusters[len(to.clusters)-1].links++
		return
	}
	first, arriving := len(to.members), s.sum
	placeOf := func(v uint32) uint32 {
		if s.place[v] == 0 {
			to.members = append(to.members, v)
			s.place[v], arriving[len(to.members)-first-1] = uint32(len(to.members)-first), 0
		}
		return s.place[v] - 1
	}
	for _, e := range links {
		local := link{placeOf(e.from), placeOf(e.to), e.exposure}
		if arriving[local.to] += e.exposure; !s.directed {
			arriving[local.from] += e.exposure
		}
		to.links = append(to.links, local)
	}
	members := len(to.members) - first
	to.clusters = append(to.clusters, cluster{uint32(len(links)), uint32(members), slices.Max(arriving[:members])})
}
