package immunize

import (
	"cmp"
	"context"

	"sislab/sim/param"
)

// core and shell are Mata and Ferreira's two restrictions of the dynamics. The
// core is the outliers and their neighbours; the shell is everything else.

func core() strategy {
	return strategy{
		Group: param.Group{
			Name: "core", Title: "Core only", Fields: coreFields(),
			Help: "Keep only the outliers and their neighbours.",
		},
		describe: func(s Spec) string { return "Core only" + coreSize(s) },
		choose: func(_ context.Context, r request) ([]uint32, error) {
			_, inCore, err := coreOf(r)
			var outside []uint32
			for v, in := range inCore {
				if !in {
					outside = append(outside, uint32(v))
				}
			}
			return outside, err
		},
	}
}

func shell() strategy {
	return strategy{
		Group: param.Group{
			Name: "shell", Title: "Shell only", Fields: coreFields(),
			Help: "Immunize the outliers and their neighbours, and keep the rest.",
		},
		describe: func(s Spec) string { return "Shell only" + coreSize(s) },
		choose: func(_ context.Context, r request) ([]uint32, error) {
			nodes, _, err := coreOf(r)
			return nodes, err
		},
	}
}

func coreFields() []param.Field {
	return []param.Field{{
		Name: "count", Label: "Hubs in the core", Kind: param.Integer,
		Help: "How many of the largest hubs the core is built around; the outliers if left out.",
	}, byField()}
}

func coreSize(s Spec) string {
	if s.Count == 0 {
		return s.by()
	}
	return " (" + s.amount("hub") + s.by() + ")"
}

// coreOf lists the core hub by hub, each followed by its new neighbours.
func coreOf(r request) (nodes []uint32, inCore []bool, err error) {
	first, outliers := r.hubs()
	hubs := cmp.Or(r.Count, outliers)
	if hubs == 0 {
		return nil, nil, param.Errorf("count", "this network has no outliers to build a core around: "+
			"give a count, to use that many of its largest hubs")
	}
	inCore = make([]bool, r.g.Nodes())
	add := func(members ...uint32) {
		for _, v := range members {
			if !inCore[v] {
				inCore[v] = true
				nodes = append(nodes, v)
			}
		}
	}
	for _, hub := range first(hubs) {
		add(hub)
		add(r.g.Neighbors(int(hub))...)
	}
	return nodes, inCore, nil
}
