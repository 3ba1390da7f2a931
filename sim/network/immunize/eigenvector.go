package immunize

import (
	"context"
	"errors"

	"sislab/sim/internal/poll"
	"sislab/sim/network"
	"sislab/sim/param"
)

func eigenvector() strategy {
	return strategy{
		Group: param.Group{
			Name: "eigenvector", Title: "Leading eigenvector", Fields: amountFields(),
			Help: "Immunize the node that weighs most in the leading eigenvector, recompute it, and repeat. With directions it goes by the left and the right vector together.",
		},
		needs:    anAmount,
		describe: func(s Spec) string { return s.amount("node") + " by eigenvector" },
		choose:   chooseByEigenvector,
	}
}

// chooseByEigenvector recomputes the vector after every node at first, and then
// after batches that grow with the number removed, so that the number of
// vectors is logarithmic in the count. The batches do not depend on the count.
func chooseByEigenvector(ctx context.Context, r request) ([]uint32, error) {
	if r.leading == nil {
		return nil, errors.New("the eigenvector strategy was given no way to compute eigenvectors")
	}
	nodeFrom := nodesByOrigin(r.g)
	var chosen []uint32
	for left := r.g.Averaged(); ; {
		vector, err := r.leading(ctx, left)
		if err != nil {
			return nil, err
		}
		batch, err := nextBatch(ctx, vector, batchSize(r, len(chosen)))
		if err != nil {
			return nil, err
		}
		for _, v := range batch {
			chosen = append(chosen, nodeFrom[left.Origin(int(v))])
		}
		if len(chosen) == r.Count {
			return chosen, nil
		}
		left = left.Without(batch)
	}
}

// batchSize is a part of what has been removed so far: a larger one where each vector is dear.
func batchSize(r request, removed int) int {
	const usualPart, dearPart, dearEdges = 16, 4, 250_000
	part := usualPart
	if r.g.Edges() > dearEdges {
		part = dearPart
	}
	return min(max(removed/part, 1), r.Count-removed)
}

// nextBatch takes the heaviest nodes of the vector until a quarter of its weight
// is gone. A vector localized on a hub is then spent: it would go on to that
// hub's leaves, while the next vectors sit on the next hubs. So the rest of the
// batch goes by degree.
func nextBatch(ctx context.Context, vector []float64, size int) ([]uint32, error) {
	weight, total := make([]float64, len(vector)), 0.0
	for v, f := range vector {
		weight[v] = f * f
		total += f * f
	}
	batch, err := highest(poll.New(ctx), weight, size)
	if err != nil {
		return nil, err
	}
	taken := make(map[uint32]bool, size)
	for gone := 0.0; len(taken) < size && gone < total/4; {
		v := batch[len(taken)]
		taken[v] = true
		gone += weight[v]
	}
	batch = batch[:len(taken)]
	for hub := uint32(0); len(batch) < size; hub++ {
		if !taken[hub] {
			batch = append(batch, hub)
		}
	}
	return batch, nil
}

func nodesByOrigin(g *network.Graph) []uint32 {
	last := 0
	for v := range g.Nodes() {
		last = max(last, g.Origin(v))
	}
	nodes := make([]uint32, last+1)
	for v := range g.Nodes() {
		nodes[g.Origin(v)] = uint32(v)
	}
	return nodes
}
