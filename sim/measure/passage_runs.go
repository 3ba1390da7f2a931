package measure

import (
	"math"
	"slices"

	"sislab/sim/internal/dynamics"
	"sislab/sim/lab"
	"sislab/sim/measure/internal/anatomy"
	"sislab/sim/measure/internal/stats"
	"sislab/sim/network"
	"sislab/sim/sis"
)

// targets are the nodes within some distance of a source, each in two classes: one
// of those by rising distance, which come first, and one of those by rising degree.
type targets struct {
	source    uint32
	nodes     []uint32
	distance  []uint16 // of each node of the graph; 0 if it is no target
	classes   []Arrival
	distances int
	bins      anatomy.DegreeBins
}

// sourceOf returns the named node, or else the largest hub.
func sourceOf(named []uint32, hub func() uint32) uint32 {
	if named == nil {
		return hub()
	}
	return named[0]
}

func targetsOf(g *network.Graph, source uint32, within int) targets {
	t := targets{source: source, nodes: []uint32{source}, distance: make([]uint16, g.Nodes()), bins: anatomy.BinDegrees(g, anatomy.Whole(g))}
	for i := 0; i < len(t.nodes) && int(t.distance[t.nodes[i]]) < within; i++ {
		for _, v := range g.Neighbors(int(t.nodes[i])) {
			if v != source && t.distance[v] == 0 {
				t.nodes, t.distance[v] = append(t.nodes, v), t.distance[t.nodes[i]]+1
			}
		}
	}
	t.distances, t.nodes = int(t.distance[t.nodes[len(t.nodes)-1]]), t.nodes[1:]
	for d := range t.distances {
		t.classes = append(t.classes, Arrival{At: float64(d + 1)})
	}
	for _, b := range slices.Backward(t.bins) {
		t.classes = append(t.classes, Arrival{At: stats.Round(b.Degree, 5)})
	}
	for _, v := range t.nodes {
		for _, class := range t.classesOf(v) {
			t.classes[class].Nodes++
		}
	}
	return t
}

func (t targets) classesOf(v uint32) [2]int {
	return [2]int{int(t.distance[v]) - 1, len(t.classes) - 1 - t.bins.Of(v)}
}

// passageRuns is a lane of the first-passage method. A task does whole runs.
type passageRuns struct {
	Quota, Distance int
	MaxEvents       int64

	Runs, Censored int
	Times          []series // by class: each run's sum over the class's nodes
	Reached        []int    // by class
}

func (r passageRuns) share() float64 { return quotaShare(r.Runs, r.Quota) }

func (r passageRuns) midway() bool { return false }

func (r passageRuns) quadrupled() work {
	r.Quota *= 4
	return r
}

func (r passageRuns) advance(s *step) (work, error) {
	t := targetsOf(s.graph, sourceOf(s.Named, s.hub), r.Distance)
	times, reached := make([]series, len(t.classes)), make([]int, len(t.classes))
	copy(times, r.Times)
	copy(reached, r.Reached)
	r.Times, r.Reached = times, reached
	for r.share() < 1 && !s.over() {
		if err := r.run(s, t); err != nil {
			return nil, err
		}
	}
	return r, nil
}

func (r *passageRuns) run(s *step, t targets) error {
	s.spent += int64(s.graph.Nodes())

	seen, waiting := make([]bool, s.graph.Nodes()), len(t.nodes)
	sums, reached := make([]float64, len(t.classes)), make([]int, len(t.classes))
	advance, now := s.hold(t.source, func(v uint32, time float64) {
		if seen[v] || t.distance[v] == 0 {
			return
		}
		seen[v] = true
		waiting--
		for _, class := range t.classesOf(v) {
			sums[class] += time
			reached[class]++
		}
	}), 0.0
	for events := int64(0); waiting > 0 && events < r.MaxEvents; {
		// Legs grow, so that a short run wastes few events and a long one few calls.
		leg := min(events/8+16, stride, r.MaxEvents-events)
		now = advance(leg)
		events += leg
		if err := s.spend(sis.Leg{Events: leg}); err != nil {
			return err
		}
	}

	r.Runs++
	r.Censored += min(waiting, 1)
	for i, class := range t.classes {
		r.Times[i].add(sums[i] + float64(float64(class.Nodes-reached[i])*now))
		r.Reached[i] += reached[i]
	}
	return nil
}

// hold starts a run whose source never recovers, and which tells of at least each node's first
// infection. It returns a function that simulates so many events, and gives the time by then.
func (s *step) hold(source uint32, onInfection func(v uint32, time float64)) func(events int64) float64 {
	if !s.Plain && !s.graph.Weighted() {
		e := lab.New(s.graph, s.rand.Uint64())
		e.Lambda, e.OnInfection = s.lambda, func(_, v uint32, _ lab.Copies) { onInfection(v, e.Time) }
		e.Hold(source)
		return func(events int64) float64 {
			e.Advance(math.Inf(1), int(events))
			return e.Time
		}
	}
	d, now := dynamics.NewHolder(s.graph, s.rule, s.Plain), 0.0
	d.Start(s.lambda, s.rand.Uint64())
	d.Hold(source)
	return func(events int64) float64 {
		for events > 0 {
			covered := d.Covered()
			leg := d.Spread(covered+1, events)
			if leg.Events == 0 { // nothing can change any more
				break
			}
			if now, events = now+leg.Time, events-leg.Events; d.Covered() > covered {
				onInfection(d.LastCovered(), now)
			}
		}
		return now
	}
}
