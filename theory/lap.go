package theory

import (
	"context"
	"math"
)

// lap multiplies a vector by Π exp(rate·Aₜ). Between two changes of the record Aₜ is constant, and falls
// into clusters of nodes that are in contact. Most are pairs, which have a closed form.
type lap struct {
	stretches []*stretch
	directed  bool
	caveat    string

	links                    int
	meanExposure, meanWeight float64 // of a meeting

	nodes           []scaled
	sum, term, next []float64 // of one cluster's Taylor series
}

// scaled is the number value·exp(scale). Its scale is a multiple of scaleStep, so most nodes share one.
type scaled struct{ value, scale float64 }

// scaleStep leaves room in a float for a product of three values.
const scaleStep = 200

var scaleFactor = math.Exp(scaleStep)

func (s scaled) at(scale float64) float64 {
	if s.scale == scale {
		return s.value
	}
	return s.value * math.Exp(s.scale-scale)
}

func rescaled(value, scale float64) scaled {
	if math.Abs(value) > scaleFactor {
		return scaled{value / scaleFactor, scale + scaleStep}
	}
	return scaled{value, scale}
}

// stretch holds consecutive clusters.
type stretch struct {
	clusters []cluster
	links    []link
	members  []uint32
}

// cluster takes the next links and members of its stretch; its links name nodes by their place among
// those members. Without members it stands for as many pairs as it has links.
type cluster struct {
	links, members uint32
	norm           float64 // bounds the sum of the exposures that lead to one node
}

type link struct {
	from, to uint32
	exposure float64 // ticks times weight
}

// run leaves in l.nodes the product with the vector xᵢ·exp(lnᵢ).
func (l *lap) run(ctx context.Context, rate float64, ln, x []float64) {
	for v := range l.nodes {
		scale := scaleStep * math.Ceil(ln[v]/scaleStep)
		l.nodes[v] = scaled{x[v] * math.Exp(ln[v]-scale), scale}
	}
	for _, s := range l.stretches {
		links, members := s.links, s.members
		for _, c := range s.clusters {
			if c.members == 0 {
				l.runPairs(rate, links[:c.links])
			} else {
				l.runCluster(ctx, rate, c.norm, links[:c.links], members[:c.members])
			}
			links, members = links[c.links:], members[c.members:]
		}
		if ctx.Err() != nil {
			return
		}
	}
}

// ln returns the logarithm of a node's entry of the product, and over that entry over exp(ln).
func (l *lap) ln(v int) float64               { return math.Log(l.nodes[v].value) + l.nodes[v].scale }
func (l *lap) over(v int, ln float64) float64 { return l.nodes[v].at(ln) }

func (l *lap) runPairs(rate float64, links []link) {
	var exposure, sinh, coshLess1 float64
	pieces := 0
	for _, e := range links {
		a, b := &l.nodes[e.from], &l.nodes[e.to]
		scale := max(a.scale, b.scale)
		if l.directed {
			*b = rescaled(b.at(scale)+rate*e.exposure*a.at(scale), scale)
			continue
		}
		if e.exposure != exposure {
			exposure, pieces = e.exposure, 1+int(rate*e.exposure/scaleStep)
			grown := math.Expm1(rate * exposure / float64(pieces))
			coshLess1 = grown / 2 * (grown / (1 + grown))
			sinh = grown - coshLess1
		}
		for range pieces {
			x, y := a.at(scale), b.at(scale)
			*a, *b = rescaled(x+coshLess1*x+sinh*y, scale), rescaled(y+coshLess1*y+sinh*x, scale)
			scale = max(a.scale, b.scale)
		}
	}
}

// runCluster sums the Taylor series, in pieces whose norm is at most pieceNorm. Its terms are all of
// one sign for a positive vector, so a large norm loses no digits, and takes fewer terms in all.
func (l *lap) runCluster(ctx context.Context, rate, norm float64, links []link, members []uint32) {
	const pieceNorm, negligible = 30, 1e-13
	scale := math.Inf(-1)
	for _, v := range members {
		scale = max(scale, l.nodes[v].scale)
	}
	sum, term, next := l.sum[:len(members)], l.term[:len(members)], l.next[:len(members)]
	for i, v := range members {
		sum[i] = l.nodes[v].at(scale)
	}
	pieces := 1 + int(rate*norm/pieceNorm)
	for piece := 0; piece < pieces && (piece == 0 || ctx.Err() == nil); piece++ {
		copy(term, sum)
		added, last := 0.0, math.Inf(1)
		for k := 1.0; last > negligible*added; k++ {
			clear(next)
			factor := rate / (k * float64(pieces))
			for _, e := range links {
				if next[e.to] += e.exposure * term[e.from]; !l.directed {
					next[e.from] += e.exposure * term[e.to]
				}
			}
			last = 0
			for i, x := range next {
				term[i] = factor * x
				sum[i], last = sum[i]+term[i], last+math.Abs(term[i])
			}
			added += last
		}
		if added > scaleFactor {
			for i := range sum {
				sum[i] /= scaleFactor
			}
			scale += scaleStep
		}
	}
	for i, v := range members {
		l.nodes[v] = scaled{sum[i], scale}
	}
}
