package dynamics

import (
	"slices"

	"sislab/sim/network"
	"sislab/sim/param"
	"sislab/sim/sis"
)

var parallelSIS = Row{
	Group: param.Group{
		Name: continuousSIS.Name, Title: "parallel updating",
		Help: "In each step every infected node heals, and each one with an infected neighbour is infected with probability λ.",
	},
	Update: "parallel",
	Note: "Parallel updating is Pastor-Satorras and Vespignani's model in discrete steps. " +
		"Its threshold differs from that of continuous time, so the five theories are not drawn for it.",
	Offers:     Stationary,
	Rule:       continuousSIS.Rule,
	Start:      continuousSIS.Start,
	Simulators: map[Kind]Simulators{Plain: inSteps, Directed: inSteps},
	Unfit:      "it asks only whether a node has any infected neighbour, so an edge has no rate and no duration to weigh",
}

var inSteps = Simulators{
	Tuned: func(g *network.Graph, _ sis.Rule) Simulator {
		s := sis.NewParallel(g)
		return struct {
			*sis.Parallel
			infectedOnly
		}{s, infectedOnly{s}}
	},
	Plain: func(g *network.Graph, _ sis.Rule) Simulator {
		s := &plainSteps{graph: g, in: g.In()}
		s.of = s
		return s
	},
}

// plainSteps is parallel updating as it is defined: a step looks at every node, and its
// events are the nodes and their edges.
type plainSteps struct {
	infectedOnly
	graph    *network.Graph
	in       network.Lists
	lambda   float64
	rand     sis.Rand
	infected []uint32
}

func (p *plainSteps) Start(lambda float64, seed uint64) {
	p.lambda, p.rand, p.infected = lambda, sis.NewRand(seed), nil
}

func (p *plainSteps) Set(infected []uint32)                { p.infected = slices.Clone(infected) }
func (p *plainSteps) Count() int                           { return len(p.infected) }
func (p *plainSteps) AppendInfected(dst []uint32) []uint32 { return append(dst, p.infected...) }

func (p *plainSteps) Run(duration float64, events int64) (leg sis.Leg) {
	for ; p.Count() > 0 && leg.Time+1 <= duration && leg.Events < events; leg.Time++ {
		was := make([]bool, p.graph.Nodes())
		for _, v := range p.infected {
			was[v] = true
		}
		healed := p.Count()
		p.infected = p.infected[:0]
		for v := range was {
			exposed := slices.ContainsFunc(p.in.Neighbors(v), func(w uint32) bool { return was[w] })
			if !was[v] && exposed && p.rand.Float64() < p.lambda {
				p.infected = append(p.infected, uint32(v))
			}
		}
		leg.Events += int64(p.graph.Nodes() + len(p.graph.Adjacency()))
		leg.Changes += int64(healed + p.Count())
	}
	leg.Reached = p.Count() > 0 && leg.Time+1 > duration
	return leg
}
