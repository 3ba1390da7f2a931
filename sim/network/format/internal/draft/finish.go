package draft

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"sislab/sim/network"
	"sislab/sim/network/format/internal/text"
)

// Finish makes the simple graph and notes what that left out. The
// draft takes no more nodes or edges afterwards.
func (d *Draft) Finish(ctx context.Context) (*network.Graph, error) {
	if err := d.Check(); err != nil {
		return nil, err
	}
	switch {
	case d.Nodes() == 0 && d.Skipped > 0:
		return nil, d.noneHolds()
	case d.Nodes() == 0:
		return nil, errors.New("the file holds no nodes and no edges; check that it was saved in full")
	}
	labels, place := d.order()
	d.index, d.names = index{}, nil
	l := &listing{nodes: len(place), ends: make([]uint32, 0, 2*d.edges)}
	for _, chunk := range d.chunks {
		for _, node := range chunk {
			l.ends = append(l.ends, place[node])
		}
	}
	list, err := d.sift(l)
	if err != nil {
		return nil, err
	}
	list.Labels = labels
	finish := d.finishGraph
	if d.direct(&list); d.Keep.Times != nil {
		finish = d.finishRecord
	}
	g, dropped, err := finish(ctx, list, l.looped)
	if err == nil {
		outcome{Draft: d, graph: g, selfLoops: dropped.SelfLoops, looped: l.looped}.check()
	}
	return g, err
}

// sift leaves out the edges that are none or are not wanted, and weighs the rest.
func (d *Draft) sift(l *listing) (list network.EdgeList, err error) {
	if err := cmp.Or(d.timesFromAttributes(), d.applyWhere(l)); err != nil {
		return list, err
	}
	if d.omitVoids(l); l.omitted != nil {
		for _, a := range d.attributes {
			a.forget(l.omitted)
		}
		d.chunks = [][]uint32{slices.Clone(l.ends)}
		d.Weighted, d.Timed = min(d.Weighted, d.edges-l.omitted.len()), min(d.Timed, d.edges-l.omitted.len())
	}
	weights, err := d.weights(l.omitted)
	return network.EdgeList{Nodes: l.nodes, Ends: l.ends, Weights: weights}, err
}

// finishGraph takes the number of self-loops that stand for omitted edges.
func (d *Draft) finishGraph(ctx context.Context, list network.EdgeList, looped int) (*network.Graph, network.Dropped, error) {
	g, dropped, err := list.Build(ctx)
	if err != nil {
		return nil, dropped, err
	}
	if dropped.SelfLoops -= looped; dropped.Duplicates > 0 {
		d.Repeats = min(d.countRepeats(list.Nodes), dropped.Duplicates)
	}
	d.noteLosses(g, dropped)
	return g, dropped, nil
}

func (d *Draft) finishRecord(ctx context.Context, list network.EdgeList, looped int) (*network.Graph, network.Dropped, error) {
	d.chunks = nil
	contacts, err := d.timed(list)
	if err != nil {
		return nil, network.Dropped{}, err
	}
	g, dropped, err := contacts.Build(ctx)
	if err != nil {
		return nil, dropped, err
	}
	if dropped.SelfLoops -= looped; d.Directed {
		if d.Directions = Declared; !g.Directed() {
			d.Notef("Ignored the contacts' directions.")
		}
	}
	switch {
	case dropped.Mirrored:
		d.Notef("Every contact is listed both ways with equal weights, so each counts once.")
	case dropped.Duplicates > 0 && g.Record().Weighted():
		d.Notef("Added the weights where a pair's contacts overlap, as %s do.", text.Count(dropped.Duplicates, "row"))
	case dropped.Duplicates > 0:
		d.Notef("Merged %s into another of the same pair at the same time.", text.Count(dropped.Duplicates, "contact"))
	}
	if d.Timed = 0; g.Record().Weighted() {
		d.Weighted = 0
	}
	d.noteCounts(g, dropped, "")
	return g, dropped, nil
}

func (d *Draft) noteLosses(g *network.Graph, dropped network.Dropped) {
	mutual := dropped.Duplicates - d.Repeats
	switch d.Directions = d.evidence(mutual, g.Edges()); {
	case g.Directed():
	case g.Weighted() && dropped.Mirrored:
		d.Notef("Every edge is listed both ways with equal weights, so each counts once.")
	case g.Weighted() && d.Directed:
		d.Notef("Ignored the edges' directions, and added the weights of %s linked both ways.", text.Count(mutual, "pair"))
	case g.Weighted() && mutual > 0:
		d.Notef("Added the two weights of %s listed both ways.", text.Count(mutual, "edge"))
	case d.Directed:
		d.Notef("Ignored the edges' directions, and merged %s linked both ways.", text.Count(mutual, "pair"))
	case mutual > 0:
		d.Notef("Merged the two directions of %s listed both ways.", text.Count(mutual, "edge"))
	}
	repeated := "Dropped %s."
	if g.Weighted() {
		repeated, d.Weighted = "Added the weights of %s.", 0
	}
	d.noteCounts(g, dropped, repeated)
}

// noteCounts takes the sentence for the edges that are repeated.
func (d *Draft) noteCounts(g *network.Graph, dropped network.Dropped, repeated string) {
	for _, n := range []struct {
		count          int
		sentence, noun string
	}{
		{d.Repeats, repeated, "duplicate edge"},
		{dropped.SelfLoops, "Dropped %s.", "self-loop"},
		{dropped.Weightless, "Left out %s of weight 0.", "edge"},
		{d.Weighted, "Ignored %s: every edge counts the same.", "weight"},
		{d.Timed, "Ignored %s: every edge is there all the time.", "time"},
		{len(g.Isolated()), "Kept %s.", "isolated node"},
	} {
		if n.count > 0 {
			d.Notef(n.sentence, text.Count(n.count, n.noun))
		}
	}
}

// countRepeats counts the pairs, self-loops aside, that repeat an earlier pair in
// the same direction. It groups the targets by source, in O(N+E).
func (d *Draft) countRepeats(nodes int) int {
	next := make([]uint32, nodes+1)
	for _, ends := range d.chunks {
		for i := 0; i < len(ends); i += 2 {
			next[ends[i]+1]++
		}
	}
	for u := range nodes {
		next[u+1] += next[u]
	}
	targets := make([]uint32, d.edges)
	for _, ends := range d.chunks {
		for i := 0; i < len(ends); i += 2 {
			targets[next[ends[i]]] = ends[i+1]
			next[ends[i]]++
		}
	}
	lastSource := make([]uint32, nodes) // plus one
	repeats, start := 0, uint32(0)
	for u := range uint32(nodes) {
		for _, v := range targets[start:next[u]] {
			if lastSource[v] == u+1 && v != u {
				repeats++
			}
			lastSource[v] = u + 1
		}
		start = next[u]
	}
	return repeats
}
