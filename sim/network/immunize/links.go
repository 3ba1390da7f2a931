package immunize

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"sislab/sim/network"
	"sislab/sim/param"
)

// Cut returns the links of g to remove, in order of removal, each from its source to its target. Only
// the strategies that cut links have any, and [Spec.Choose] gives those no nodes. leading is as there.
func (s Spec) Cut(ctx context.Context, g *network.Graph, leading func(context.Context, *network.Graph) ([]float64, error)) ([][2]uint32, error) {
	s, err := s.Complete()
	if st, _ := strategyNamed(s.Strategy); err == nil && st.cut != nil {
		return st.cut(ctx, request{Spec: s, g: g, leading: leading})
	}
	return nil, err
}

func namedLinks() strategy {
	return strategy{
		Group: param.Group{
			Name: "links", Title: "Cut named links", Help: "Keep every node, and cut the links that you name.",
			Fields: []param.Field{{Name: "links", Label: "Links", Kind: param.Pairs, Help: "The labels of each link's two ends; with directions, the source first."}},
		},
		needs: `one or more pairs of labels, such as [["Ann", "Bob"]]`,
		describe: func(s Spec) string {
			if len(s.Links) == 1 {
				return fmt.Sprintf("Link %s–%s cut", s.Links[0][0], s.Links[0][1])
			}
			return fmt.Sprintf("%d named links cut", len(s.Links))
		},
		cut: cutNamed,
	}
}

func cutNamed(_ context.Context, r request) (links [][2]uint32, _ error) {
	ends, seen := r.g.Find(slices.Concat(r.Links...)...), map[[2]int]bool{}
	for i, named := range r.Links {
		u, v := ends[2*i], ends[2*i+1]
		switch {
		case u < 0 || v < 0:
			return nil, param.Errorf("links", "the network has no node labelled %q: remove that link, or spell it as the network does", named[slices.Index(ends[2*i:], -1)])
		case r.g.Directed() && !slices.Contains(r.g.Neighbors(u), uint32(v)):
			return nil, param.Errorf("links", "no link leads from %q to %q: remove it, or name its source first", named[0], named[1])
		case !slices.Contains(r.g.Neighbors(u), uint32(v)):
			return nil, param.Errorf("links", "%q and %q are not linked: remove that pair", named[0], named[1])
		case !seen[[2]int{u, v}] && (r.g.Directed() || !seen[[2]int{v, u}]):
			links, seen[[2]int{u, v}] = append(links, [2]uint32{uint32(u), uint32(v)}), true
		}
	}
	return links, nil
}

func bestLinks() strategy {
	return strategy{
		Group: param.Group{
			Name: "best_links", Title: "Cut the best links",
			Help:   "Keep every node. Cut the link that does most for the leading eigenvalue, recompute that, and repeat.",
			Fields: []param.Field{{Name: "count", Label: "How many", Kind: param.Integer, Help: "The number of links to cut."}},
		},
		needs:    "a count of 1 or more",
		describe: func(s Spec) string { return s.amount("link") + " cut by eigenvector" },
		cut:      cutByEigenvector,
	}
}

// cutByEigenvector follows Tong and others (CIKM 2012): cutting a link lowers Λ₁ by about its weight times
// the left vector at its source and the right one at its target. Its batches are those of [chooseByEigenvector].
func cutByEigenvector(ctx context.Context, r request) (chosen [][2]uint32, _ error) {
	if r.leading == nil {
		return nil, errors.New("the strategy was given no way to compute eigenvectors")
	}
	if r.Count >= r.g.Edges() {
		return nil, param.Errorf("count", "cutting %d of the network's %d links would leave none: choose at most %d", r.Count, r.g.Edges(), max(r.g.Edges()-1, 0))
	}
	nodeFrom := nodesByOrigin(r.g)
	for left := r.g.Averaged(); ; {
		vector, err := r.leading(ctx, left)
		if err != nil {
			return nil, err
		}
		batch, err := heaviestLinks(ctx, left, vector, batchSize(r, len(chosen)))
		if err != nil {
			return nil, err
		}
		for _, l := range batch {
			chosen = append(chosen, [2]uint32{nodeFrom[left.Origin(int(l[0]))], nodeFrom[left.Origin(int(l[1]))]})
		}
		if len(chosen) == r.Count {
			return chosen, nil
		}
		if left, err = left.WithoutEdges(ctx, batch); err != nil {
			return nil, err
		}
	}
}

// heaviestLinks returns the n that have the largest shares in Λ₁. A node's share is the square of its
// entry in the vector, and is divided among the links that leave it as the right vector says.
func heaviestLinks(ctx context.Context, g *network.Graph, vector []float64, n int) ([][2]uint32, error) {
	right, err := rightVector(ctx, g, vector)
	if err != nil {
		return nil, err
	}
	type candidate struct {
		link  [2]uint32
		share float64
	}
	var best []candidate
	floor := -1.0
	prune := func() {
		slices.SortStableFunc(best, func(a, b candidate) int { return cmp.Compare(b.share, a.share) })
		if len(best) >= n {
			best, floor = best[:n], best[n-1].share
		}
	}
	for u := range g.Nodes() {
		all := pull(g, u, right)
		for i, v := range g.Neighbors(u) {
			share := 0.0
			if all > 0 {
				share = vector[u] * vector[u] * g.Out().Weight(u, i) * right[v] / all
			}
			if share > floor && (g.Directed() || uint32(u) < v) {
				if best = append(best, candidate{[2]uint32{uint32(u), v}, share}); len(best) > 2*n {
					prune()
				}
			}
		}
	}
	prune()
	links := make([][2]uint32, len(best))
	for i, c := range best {
		links[i] = c.link
	}
	return links, ctx.Err()
}

// pull is one entry of the adjacency matrix times x.
func pull(g *network.Graph, u int, x []float64) (sum float64) {
	for i, v := range g.Neighbors(u) {
		sum += g.Out().Weight(u, i) * x[v]
	}
	return sum
}

// rightVector returns the vector itself without directions. With them it takes some steps of power iteration from
// there, damped so that cycles settle. It only divides a node's share among its links, for which rough values do.
func rightVector(ctx context.Context, g *network.Graph, vector []float64) ([]float64, error) {
	const steps = 50
	x := vector
	for step := 0; g.Directed() && step < steps && ctx.Err() == nil; step++ {
		next := make([]float64, len(x))
		for u := range next {
			next[u] = pull(g, u, x)
		}
		before, after := slices.Max(x), slices.Max(next)
		if after == 0 {
			break
		}
		for u := range next {
			next[u] = next[u]/after + x[u]/before
		}
		x = next
	}
	return x, ctx.Err()
}
