package network

import (
	"context"
	"math/rand/v2"

	"sislab/sim/internal/poll"
)

// Shuffled returns g, which must have a record, with the starts of its contacts dealt out anew.
// Each keeps its nodes, length and weight, so the average network stays, and so do the nights.
// What goes is who meets whom in which order. Contacts of a pair that come to overlap add.
func (g *Graph) Shuffled(ctx context.Context, seed uint64) (*Graph, error) {
	const stream = 0x73687566666c65
	r, p := g.record, poll.New(ctx)
	starts := make([]uint32, 0, r.Count())
	for m := range r.Meetings() {
		starts = append(starts, m.Start)
	}
	rand.New(rand.NewPCG(seed, stream)).Shuffle(len(starts), func(i, j int) { starts[i], starts[j] = starts[j], starts[i] })
	s := gatherContacts(g.Nodes(), r.Weighted(), g.directed, func(add func(Meeting)) {
		left := starts
		for m := range r.Meetings() {
			ticks := m.End - m.Start
			m.Start, left = min(left[0], r.Ticks-ticks), left[1:]
			m.End = m.Start + ticks
			add(m)
		}
	})
	s.longest = r.longest
	s.sortByStart(p)
	return g.with(&Record{r.Timing, s}), p.Err()
}
