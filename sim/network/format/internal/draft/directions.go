package draft

import (
	"math"

	"sislab/sim/network"
	"sislab/sim/network/format/internal/text"
)

// Evidence is what shows that a file's edges have directions.
type Evidence string

// The kinds of evidence; the zero value is none.
const (
	Declared Evidence = "declared" // the file says so
	Apparent Evidence = "apparent" // it tells the two ways round of an edge apart
)

// span is the edges from the first number up to the second.
type span [2]int

// Undirected records that the file declares the edges from one number up to another to lead
// both ways. Calls come in rising order.
func (d *Draft) Undirected(from, to int) {
	if last := len(d.undirected) - 1; last >= 0 && d.undirected[last][1] >= from {
		d.undirected[last][1] = max(d.undirected[last][1], to)
	} else {
		d.undirected = append(d.undirected, span{from, to})
	}
}

// AllUndirected records that the file declares every edge to lead both ways.
func (d *Draft) AllUndirected() { d.undirected = []span{{0, math.MaxInt}} }

// Oriented records what the file declares of the edge that the draft got last.
func (d *Draft) Oriented(directed bool) {
	if directed {
		d.Directed = true
	} else {
		d.Undirected(d.edges-1, d.edges)
	}
}

func (d *Draft) allUndirected() bool {
	return len(d.undirected) == 1 && d.undirected[0][0] == 0 && d.undirected[0][1] >= d.edges
}

// direct gives the list the directions that were asked for. An edge that the file declares
// to have none is listed the other way round too.
func (d *Draft) direct(list *network.EdgeList) {
	if !d.Keep.Directed {
		return
	}
	if d.allUndirected() {
		d.Doubtf("Directions were asked for, but the file says that its edges have none, so each leads both ways.")
		return
	}
	list.Directed = true
	d.eachUndirected(list.Ends, func(edge int) {
		if list.Ends = append(list.Ends, list.Ends[2*edge+1], list.Ends[2*edge]); list.Weights != nil {
			list.Weights = append(list.Weights, list.Weights[edge])
		}
	})
	d.Notef("Kept the directions: an edge leads from its first node to its second.")
	if both := len(list.Ends)/2 - d.edges; both > 0 {
		d.Notef("Let %s that the file calls undirected lead both ways.", text.Count(both, "edge"))
	}
}

// eachUndirected visits the edges that the file declares to lead both ways, self-loops aside.
func (d *Draft) eachUndirected(ends []uint32, visit func(edge int)) {
	for _, s := range d.undirected {
		for edge := s[0]; edge < s[1]; edge++ {
			if ends[2*edge] != ends[2*edge+1] {
				visit(edge)
			}
		}
	}
}

// evidence judges a file in which that many of the pairs are listed both ways. In a record of
// contacts, who comes first is chance.
func (d *Draft) evidence(mutual, pairs int) Evidence {
	switch {
	case d.Directed:
		return Declared
	case d.allUndirected() || d.Timed > 0 || mutual == 0:
		return ""
	case mutual < pairs || d.lopsided():
		return Apparent
	}
	return ""
}

// lopsided reports whether the file's own weights are known to differ between the two ways
// round of some edge. Each edge adds a hash one way, and takes it away the other.
func (d *Draft) lopsided() bool {
	own := d.OwnAttribute()
	if own == nil || len(own.values) != d.edges {
		return false
	}
	const odd = 0x9e3779b97f4a7c15
	var balance uint64
	edge := 0
	for _, ends := range d.chunks {
		for i := 0; i < len(ends); i, edge = i+2, edge+1 {
			u, v := uint64(ends[i]), uint64(ends[i+1])
			switch hash := (min(u, v)<<32|max(u, v))*odd ^ math.Float64bits(own.values[edge]); {
			case u < v:
				balance += hash
			case u > v:
				balance -= hash
			}
		}
	}
	return balance != 0
}
