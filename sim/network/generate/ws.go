package generate

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/mathext"

	"sislab/sim/internal/hugepage"
	"sislab/sim/network"
	"sislab/sim/param"
)

// wattsStrogatz is the small world as Pastor-Satorras and Vespignani build it:
// on a ring with K neighbours to either side, each node in turn moves the far
// end of each clockwise link, with probability p, to a node it is not yet
// linked to. So every node keeps at least K links.
func wattsStrogatz() model {
	return model{
		Group: param.Group{
			Name: "ws", Title: "Watts–Strogatz",
			Help: "A ring of near neighbours, with links rewired at random: a small world without hubs.",
			Fields: []param.Field{
				nodesField(10000, "How many nodes the ring has."),
				{Name: "mean_degree", Label: "Mean degree", Kind: param.Integer, Default: 6,
					Help: "An even number: each node starts with half as many neighbours on either side."},
				{Name: "rewire", Label: "Rewiring p", Kind: param.Number, Default: 1.0,
					Help: "The probability that a link is moved, from 0 (a ring) to 1 (random)."},
			},
		},
		random:  true,
		bytes:   bytesPer(24, 20),
		check:   checkWattsStrogatz,
		size:    sizeFromMeanDegree,
		degrees: typicalWattsStrogatz,
		describe: func(s Spec) string {
			return fmt.Sprintf("Watts–Strogatz, N = %s, ⟨k⟩ = %v, p = %v", grouped(s.Nodes), s.MeanDegree, *s.Rewire)
		},
		build: func(ctx context.Context, s Spec, src source) (*network.Graph, error) {
			return fromEnds(ctx, s.Nodes, rewiredRing(s.Nodes, int(s.MeanDegree)/2, *s.Rewire, src))
		},
	}
}

func checkWattsStrogatz(s *Spec) error {
	if err := needNodes(s, 3); err != nil {
		return err
	}
	if k := float64(s.MeanDegree); k < 2 || k >= float64(s.Nodes) || math.Mod(k, 2) != 0 {
		return param.Errorf("mean_degree", "%v does not fit a ring of %s nodes: use an even number from 2 to %s",
			asWritten(k), grouped(s.Nodes), grouped((s.Nodes-1)/2*2))
	}
	if p := *s.Rewire; !(p >= 0 && p <= 1) {
		return param.Errorf("rewire", "%v is not a probability: use a value from 0 to 1", p)
	}
	return nil
}

// typicalWattsStrogatz takes a degree to be a node's own K links, the binomial
// number of its ring neighbours' that stay, and a Poisson number that arrive.
func typicalWattsStrogatz(s Spec) map[int]int {
	half, p := int(s.MeanDegree)/2, *s.Rewire
	if p == 0 {
		return map[int]int{2 * half: s.Nodes}
	}
	reach := int(8*math.Sqrt(float64(half))) + 8 // beyond it the binomial has no weight
	centre := int(float64(half) * (1 - p))
	from := max(centre-reach, 0)
	var stay []float64
	for n := from; n <= min(centre+reach, half); n++ {
		stay = append(stay, binomialTail(half, 1-p, n)-binomialTail(half, 1-p, n+1))
	}
	return typicalCounts(s.Nodes, half, s.Nodes-1, func(k int) float64 {
		tail := 0.0
		for i, weight := range stay {
			if arrivals := k - half - from - i; arrivals > 0 {
				weight *= mathext.GammaIncReg(float64(arrivals), float64(half)*p)
			}
			tail += weight
		}
		return tail
	})
}

// ring is a Watts–Strogatz network under construction. Link i belongs to node
// i/half; the links that end at a node form a list.
type ring struct {
	nodes, half int
	ends        []uint32
	latest      []uint32 // by node: 1 + the last link that ends there
	earlier     []uint32 // by link: 1 + the one before it that ends at the same node
	barred      []uint32 // by node: 1 + u while it is u or linked to u
	free        []uint32 // the nodes not barred, listed only when they are few
}

func rewiredRing(nodes, half int, p float64, src source) []uint32 {
	r := ring{
		nodes: nodes, half: half, ends: edgeList(nodes * half),
		latest: hugepage.Make[uint32](nodes), earlier: hugepage.Make[uint32](nodes * half), barred: hugepage.Make[uint32](nodes),
	}
	for u := 0; u < nodes && !src.Stop(half); u++ {
		open := r.barNeighbors(u)
		for step := 1; step <= half; step++ {
			v := uint32((u + step) % nodes)
			if open > 0 && src.Float64() < p {
				v = r.trade(u, v, src)
			}
			link := len(r.ends) / 2
			r.earlier[link], r.latest[v] = r.latest[v], uint32(link+1)
			r.ends = append(r.ends, uint32(u), v)
		}
	}
	return r.ends
}

// barNeighbors marks u and its present neighbours, and returns how many nodes are left.
func (r *ring) barNeighbors(u int) (open int) {
	stamp := uint32(u + 1)
	open = r.nodes
	for v := min(u-r.half, 0); v < 0; v++ { // the last nodes have not had their turn
		r.barred[v+r.nodes] = stamp
		open--
	}
	for v := u; v <= u+r.half; v++ {
		r.barred[v%r.nodes] = stamp
		open--
	}
	for link := r.latest[u]; link > 0; link = r.earlier[link-1] {
		r.barred[(link-1)/uint32(r.half)] = stamp
		open--
	}
	r.free = r.free[:0]
	if open < r.nodes/4 {
		for v, by := range r.barred {
			if by != stamp {
				r.free = append(r.free, uint32(v))
			}
		}
	}
	return open
}

// trade gives up u's neighbour old for a node chosen uniformly among the rest.
func (r *ring) trade(u int, old uint32, src source) uint32 {
	if len(r.free) > 0 {
		i := src.IntN(len(r.free))
		chosen := r.free[i]
		r.free[i] = old
		return chosen
	}
	stamp := uint32(u + 1)
	for {
		if v := src.Uint32N(uint32(r.nodes)); r.barred[v] != stamp {
			r.barred[v], r.barred[old] = stamp, 0
			return v
		}
	}
}
