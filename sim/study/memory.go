package study

import (
	"sislab/sim/measure"
	"sislab/sim/network"
	"sislab/sim/study/internal/share"
)

// DefaultMemory returns three quarters of the machine's bytes, or of the limit that a container,
// a scheduler or a service manager has set.
func DefaultMemory() int64 { return share.DefaultMemory() }

// footprint is the memory that the work on one network takes.
type footprint struct {
	least   int64 // with one task at a time
	perTask int64
	lanes   int64 // what they are known to need; they are measured as they grow
}

// A lane takes its size twice over, since a task or a checkpoint holds its last state beside the next.
// On a cluster it is on its way there or back too.
const laneCopies, remoteLaneCopies = 2, 3

func (s Study) modelFootprint(n Network, copied bool) footprint {
	nodes, edges := n.Size()
	lanes := s.endemicBytes(nodes, edges)
	if n.Temporal() {
		const perContact = 24 // in plain edges: its record, its average, its theory and its simulators
		edges, lanes = edges*perContact, 0
	}
	// An immunized copy, the eigen-solver's vectors and the tasks come on top of the graph,
	// but not on top of building it.
	graph := 8*int64(nodes) + 8*edges + min(4*edges, outlineBytes)
	if copied || n.Giant {
		graph = withCopy(graph, nodes)
	}
	task := s.plan(0, nodes, measure.Guide{}).TaskBytes(nodes)
	return footprint{least: max(n.PeakBytes(), graph+task+solverBytesPerNode*int64(nodes)), perTask: task, lanes: lanes}
}

// withCopy returns the bytes of a graph, a changed copy of it, and the numbering that leads from one to the other.
func withCopy(graph int64, nodes int) int64 { return 2*graph + 8*int64(nodes) }

// endemicBytes is the least that the chains of SIS hold at the λ that a study names, by mean-field theory.
func (s Study) endemicBytes(nodes int, edges int64) int64 {
	const perInfected = 2 * 4 * laneCopies // in each of two chains
	if s.Method != "qs" || s.DynamicsRow().Label != "" {
		return 0
	}
	infected, degree := 0.0, 2*float64(edges)/float64(max(nodes, 1))
	for _, lambda := range s.Lambdas {
		infected += float64(nodes) * max(0, 1-1/(lambda*degree))
	}
	return perInfected * int64(infected)
}

// fileFootprint is that of a graph that has been read; copied says that a changed copy of it is simulated.
func (s Study) fileFootprint(g *network.Graph, copied bool) footprint {
	graph, task := g.Bytes(), s.plan(0, g.Nodes(), measure.Guide{}).TaskBytesOn(g)
	if copied {
		graph = withCopy(graph, g.Nodes())
	}
	return footprint{least: graph + task + SummaryBytes(g), perTask: task}
}

const (
	solverBytesPerNode = 24
	outlineBytes       = 8 << 20 // the most that the links between a map's regions take while they are counted
)

// SummaryBytes estimates the memory that [Summarize] takes beside the graph.
func SummaryBytes(g *network.Graph) int64 {
	// With weights or directions the eigen-solvers copy the edges and weigh them anew; Arnoldi's also keeps a basis.
	const perEntry, perNode, perDirectedEntry, perDirectedNode = 16, 48, 52, 200
	entries, nodes := int64(len(g.Adjacency())), int64(g.Nodes())
	bytes := solverBytesPerNode * nodes
	switch {
	case g.Directed():
		bytes = perDirectedEntry*entries + perDirectedNode*nodes
	case g.Weighted():
		bytes = perEntry*entries + perNode*nodes
	}
	if r := g.Record(); r != nil {
		const perContact = 9 + 2*16 // the propagator sorts them, and slices them
		bytes = max(bytes, perContact*int64(r.Count())+perDirectedNode*nodes)
	}
	return bytes
}

// resultBytes estimates the memory of the study's result, from its size as JSON.
func (s Study) resultBytes(shown bool) int64 {
	const (
		// Points with a map are the largest; those of a course in time are a few numbers.
		perCurve, perPoint, perDrawing, perTime = 32 << 10, 5 << 10, 3 << 10, 64
		// It is held as a value and twice as text. One that is shown has a report and messages too.
		keptCopies, shownCopies = 3, 8
		// Realizations beside their average have no maps, and are that many times smaller.
		withoutMaps = 3
	)
	m, _ := findMethod(s.Method)
	extent, each, copies := s.Extent(), int64(perPoint), int64(keptCopies)
	if m.timed || !m.Simulates {
		each = perTime
	}
	if s.Drawn {
		each += perDrawing
	}
	if shown {
		copies = shownCopies
	}
	curves := int64(extent.Networks)
	if r := s.Realizations; r != nil && *r > 1 {
		if curves = curves/int64(*r) + curves/withoutMaps; m.timed {
			curves = max(curves, int64(extent.Networks))
		}
	}
	return copies * curves * (perCurve + int64(extent.Points)*each)
}
