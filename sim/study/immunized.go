package study

import (
	"context"
	"math"

	"sislab/sim/network"
	"sislab/sim/network/immunize"
	"sislab/sim/param"
	"sislab/theory"
)

func immunizes(spec immunize.Spec) bool { return spec.Strategy != "none" }

func (s Study) immunizeSeed(realization int) uint64 {
	return deriveSeed(*s.Seed, "immunize", realization)
}

// choice is what an immunization takes out: nodes or links.
type choice struct {
	nodes []uint32
	links [][2]uint32
}

func choose(ctx context.Context, g *network.Graph, spec immunize.Spec, seed uint64) (c choice, err error) {
	if c.nodes, err = spec.Choose(ctx, g, seed, leadingVector); err == nil {
		c.links, err = spec.Cut(ctx, g, leadingVector)
	}
	return c, err
}

func leadingVector(ctx context.Context, g *network.Graph) ([]float64, error) {
	pair, err := theory.Leading(ctx, g)
	return pair.Vector, err
}

// listed names the first so many.
func (c choice) listed(g *network.Graph, most int) Immunized {
	im := Immunized{Count: len(c.nodes), Cut: len(c.links)}
	for _, v := range c.nodes[:min(len(c.nodes), most)] {
		im.Labels = append(im.Labels, g.Label(int(v)))
	}
	for _, l := range c.links[:min(len(c.links), most)] {
		im.Links = append(im.Links, [2]string{g.Label(int(l[0])), g.Label(int(l[1]))})
	}
	return im
}

// immunized returns what is left of a network after an immunization.
func (e *Engine) immunized(ctx context.Context, src source, whole *built, spec immunize.Spec, seed uint64) (*built, error) {
	if !immunizes(spec) {
		return whole, nil
	}
	return e.cache.get(ctx, encode(src, spec, seed), func() (*built, error) {
		chosen, err := choose(ctx, whole.graph, spec, seed)
		if err != nil {
			return nil, err
		}
		left, err := whole.graph.WithoutContext(ctx, chosen.nodes)
		if err == nil {
			left, err = left.WithoutEdges(ctx, chosen.links)
		}
		if err != nil {
			return nil, err
		}
		b := newBuilt(left, doubtsAmong(whole.notes))
		if b.removed = chosen.listed(whole.graph, listedHubs); whole.recipe != "" && chosen.links == nil {
			b.recipe = encode(whole.recipe, chosen.nodes)
		}
		return b, nil
	})
}

// Immunized returns what each of a study's immunizations takes out of its first network, with all the labels.
func (c *Claim) Immunized(ctx context.Context, s Study) (all []Immunized, err error) {
	if s, err = s.withMethod().Complete(); err != nil {
		return nil, err
	}
	g, err := c.Graph(ctx, s, func(g *network.Graph) int64 { return g.Bytes() + SummaryBytes(g) })
	if err != nil {
		return nil, err
	}
	err = c.Compute(ctx, func(ctx context.Context) error {
		for i, spec := range s.Immunize {
			chosen, err := choose(ctx, g, spec, s.immunizeSeed(0))
			if err != nil {
				return param.Within(variantField(i), err)
			}
			all = append(all, chosen.listed(g, math.MaxInt))
			all[i].Spec = spec
		}
		return nil
	})
	return all, err
}
