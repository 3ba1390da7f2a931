package search

import (
	"maps"
	"math"
	"slices"
	"testing"

	"sislab/sim/measure/internal/stats"
	"sislab/sim/sis"
)

// synthetic is a method whose curves are formulas, with noise that averages out.
type synthetic struct {
	value  func(lambda float64) float64
	rising []func(lambda float64) float64
	// status may overrule a point, and give it another value.
	status func(lambda, events float64) (Status, float64)
	noise  float64 // the relative error after a million events

	rand   sis.Rand
	points map[float64]*point
}

type point struct {
	events float64
	walks  [3]float64 // the summed noise of the value and of each rising quantity
}

func (m *synthetic) Measure(lambda, events float64) {
	if m.points[lambda] == nil {
		m.points[lambda] = &point{}
	}
	p := m.points[lambda]
	for i := range p.walks {
		p.walks[i] += math.Sqrt(max(events-p.events, 0)) * stats.Normal(&m.rand)
	}
	p.events = max(p.events, events)
}

func (m *synthetic) Samples() (samples []Sample) {
	for _, lambda := range slices.Sorted(maps.Keys(m.points)) {
		p := m.points[lambda]
		read := func(mean float64, i int) Reading {
			se := m.noise * math.Sqrt(1e6/p.events)
			return Reading{Mean: mean * math.Exp(se*p.walks[i]/math.Sqrt(p.events)), Error: se}
		}
		s := Sample{Lambda: lambda, Events: p.events, Status: Converged, Value: read(m.value(lambda), 0), Deep: lambda > 0.5}
		for i, f := range m.rising {
			s.Rising = append(s.Rising, read(f(lambda), i+1))
		}
		if m.status != nil {
			if status, value := m.status(lambda, p.events); value > 0 {
				s.Status, s.Value.Mean = status, value
			}
		}
		samples = append(samples, s)
	}
	return samples
}

var usual = Search{Low: 0.1, High: 0.2, Nodes: 1000, Traps: true, Precision: 0.01, Effort: 1, Peaks: true}

// run takes a search to its end, and returns the events that it took too.
func run(t *testing.T, s Search, m synthetic, seed uint64) (Outcome, State, float64) {
	t.Helper()
	if testing.Short() {
		t.Skip("statistical test") // on one goroutine, so the race detector has nothing to find
	}
	m.rand, m.points = sis.NewRand(seed), map[float64]*point{}
	var st State
	for rounds := 0; s.Next(&st, &m); rounds++ {
		if rounds > 200 {
			t.Fatalf("seed %d: the search does not end", seed)
		}
	}
	return s.Conclude(st, m.Samples()), st, totalEvents(m.Samples())
}

// bell is a peak of height 1 with that relative half-width, and tails that fall as a power.
func bell(lambda, at, width float64) float64 {
	return 1 / (1 + stats.Square(math.Log(lambda/at)/width))
}

func covers(p Position, want float64) bool { return math.Abs(p.Lambda-want) <= 1.96*p.SE }

func TestAPeakIsPlacedToThePrecisionWhereverItLies(t *testing.T) {
	for name, c := range map[string]struct{ at, width float64 }{
		"usual": {0.15, 0.1}, "sharp": {0.153, 0.01}, "left of theory": {0.05, 0.2}, "right of theory": {0.4, 0.1},
	} {
		hits := 0
		for seed := range uint64(50) {
			o, st, _ := run(t, usual, synthetic{value: func(l float64) float64 { return bell(l, c.at, c.width) }, noise: 0.05}, seed)
			if len(o.Peaks) != 1 || o.Peaks[0].Doubt != None || o.Peaks[0].SE > 0.01*o.Peaks[0].Lambda || st.Limited {
				t.Fatalf("%s, seed %d: %+v", name, seed, o)
			}
			if covers(o.Peaks[0].Position, c.at) {
				hits++
			}
		}
		if hits < 43 {
			t.Errorf("%s: the interval covered the peak for %d of 50 seeds", name, hits)
		}
	}
}

// No polynomial fits points as precise as these, so only closer ones can place the peak.
func TestAFlatPeakWithPrecisePointsGetsMorePointsAndNotMoreWork(t *testing.T) {
	flat := func(l float64) float64 { return 1 + 0.4*l/0.15*math.Exp(1-l/0.15) }
	for seed := range uint64(10) {
		o, _, events := run(t, usual, synthetic{value: flat, noise: 0.003}, seed)
		if len(o.Peaks) != 1 || o.Peaks[0].Doubt != None || math.Abs(o.Peaks[0].Lambda/0.15-1) > 0.03 || events > limitEvents/20 {
			t.Errorf("seed %d: %+v after %g events", seed, o, events)
		}
	}
}

func TestALowSecondPeakIsFoundButNotChased(t *testing.T) {
	value := func(l float64) float64 { return 10*bell(l, 0.08, 0.08) + 0.6 + 0.6*bell(l, 0.3, 0.25) }
	for seed := range uint64(20) {
		o, _, events := run(t, usual, synthetic{value: value, noise: 0.1}, seed)
		if len(o.Peaks) != 2 || o.Peaks[0].Broad || !o.Peaks[1].Broad || math.Abs(o.Peaks[1].Lambda-0.3) > 4*o.Peaks[1].SE || events > 1e9 {
			t.Errorf("seed %d: %+v after %g events", seed, o, events)
		}
	}
}

func TestAShoulderIsACrossoverAndCostsLittle(t *testing.T) {
	alone := func(l float64) float64 { return 4 * bell(l, 0.08, 0.1) }
	for seed := range uint64(20) {
		o, _, events := run(t, usual, synthetic{value: func(l float64) float64 { return alone(l) + bell(l, 0.2, 0.8) }, noise: 0.05}, seed)
		if len(o.Peaks) != 1 || len(o.Crossovers) != 1 || o.Crossovers[0].From > 0.2 || o.Crossovers[0].To < 0.2 || events > limitEvents/20 {
			t.Errorf("seed %d: %+v after %g events", seed, o, events)
		}
	}
}

// trap gives the points in a range a status, and a value far off the curve.
func trap(status Status, from, to, value float64) func(float64, float64) (Status, float64) {
	return func(lambda, _ float64) (Status, float64) {
		if lambda > from && lambda < to {
			return status, value
		}
		return Converged, 0
	}
}

func TestChainsThatDisagreeMakeARangeAndNoPeak(t *testing.T) {
	value := func(l float64) float64 { return bell(l, 0.12, 0.1) }
	for _, status := range []Status{Trapped, Unmixed, Censored} {
		for seed := range uint64(10) {
			o, st, events := run(t, usual, synthetic{value: value, noise: 0.05, status: trap(status, 0.2, 0.3, 100)}, seed)
			if len(o.Peaks) != 1 || len(o.Unresolved) != 1 || st.Limited || events > 5e8 {
				t.Fatalf("status %d, seed %d: %+v after %g events", status, seed, o, events)
			}
			if r := o.Unresolved[0]; math.Abs(r.From/0.2-1) > 0.07 || math.Abs(r.To/0.3-1) > 0.07 {
				t.Errorf("status %d, seed %d: unresolved %+v, want 0.2 to 0.3", status, seed, r)
			}
		}
	}
}

func TestAPeakInsideATrapIsOnlyBounded(t *testing.T) {
	value := func(l float64) float64 { return bell(l, 0.2, 0.05) }
	for seed := range uint64(10) {
		o, _, events := run(t, usual, synthetic{value: value, noise: 0.05, status: trap(Trapped, 0.17, 0.22, 30)}, seed)
		if len(o.Peaks) != 1 || o.Peaks[0].Doubt != Hidden || !covers(o.Peaks[0].Position, 0.2) || o.Peaks[0].SE < 0.01 || events > 3e8 {
			t.Errorf("seed %d: %+v after %g events", seed, o, events)
		}
	}
}

func TestSlowChainsAreWaitedForWhereThereIsNoTrap(t *testing.T) {
	s := usual
	s.Traps = false
	slow := func(lambda, events float64) (Status, float64) {
		if math.Abs(lambda/0.2-1) < 0.08 && events < 1e8 {
			return Unmixed, 1
		}
		return Converged, 0
	}
	o, _, _ := run(t, s, synthetic{value: func(l float64) float64 { return bell(l, 0.2, 0.05) }, noise: 0.05, status: slow}, 1)
	if len(o.Peaks) != 1 || o.Peaks[0].Doubt != None || !covers(o.Peaks[0].Position, 0.2) {
		t.Errorf("%+v", o)
	}
}

// On a large network all of a peak can be slow to mix, so that nothing hints at it.
func TestSlowChainsOnALargeNetworkAreWaitedFor(t *testing.T) {
	s := usual
	s.Nodes = 100_000
	slow := func(lambda, events float64) (Status, float64) {
		if lambda > 0.27 && lambda < 0.5 && events < 1e8 {
			return Unmixed, 1
		}
		return Converged, 0
	}
	value := func(l float64) float64 { return bell(l, 0.12, 0.1) + bell(l, 0.3, 0.03) }
	if o, _, _ := run(t, s, synthetic{value: value, noise: 0.05, status: slow}, 1); len(o.Peaks) != 2 || o.Peaks[1].Doubt != None {
		t.Errorf("%+v", o)
	}
}

func TestOneHighPointIsNoPeak(t *testing.T) {
	first := synthetic{value: math.Sqrt, points: map[float64]*point{}}
	usual.Next(&State{}, &first)
	lambda := first.Samples()[len(first.points)-2].Lambda
	spike := trap(Converged, lambda-1e-9, lambda+1e-9, 5)
	for seed := range uint64(10) {
		o, _, _ := run(t, usual, synthetic{value: func(l float64) float64 { return bell(l, 0.11, 0.1) }, noise: 0.05, status: spike}, seed)
		if len(o.Peaks) != 1 || math.Abs(o.Peaks[0].Lambda/0.11-1) > 0.04 {
			t.Errorf("seed %d: %+v", seed, o.Peaks)
		}
	}
}

func TestOnsetsAreFoundInTheirOrder(t *testing.T) {
	lifetime := func(l float64) float64 { return math.Exp(stats.Square(10 * l)) } // e⁹ at 0.3
	s := usual
	for name, c := range map[string]struct{ share, want float64 }{"after": {0.45, 0.45}, "far right": {3, 3}, "not before the first": {0.15, 0.3}} {
		s.Crossings = []Crossing{{math.Exp(9), 0.12}, {c.share, 0.5}}
		hits := [2]int{}
		for seed := range uint64(50) {
			m := synthetic{value: func(l float64) float64 { return bell(l, 0.15, 0.1) }, noise: 0.1}
			m.rising = append(m.rising, func(l float64) float64 { return lifetime(min(l, 2)) }, func(l float64) float64 { return l })
			o, _, _ := run(t, s, m, seed)
			for i, want := range []float64{0.3, c.want} {
				if p := o.Onsets[i]; p == nil || p.Doubt != None {
					t.Fatalf("%s, seed %d: onset %d is %+v", name, seed, i, p)
				} else if covers(*p, want) {
					hits[i]++
				}
			}
		}
		if min(hits[0], hits[1]) < 43 {
			t.Errorf("%s: the intervals covered the onsets for %v of 50 seeds", name, hits)
		}
	}
}

func TestAGivenGridStaysAsItIs(t *testing.T) {
	s := usual
	s.Lambdas = []float64{0, 0.1, 0.15, 0.3}
	m := synthetic{value: func(l float64) float64 { return bell(l, 0.16, 0.1) + 0.01 }, noise: 0.05, points: map[float64]*point{}}
	var st State
	for s.Next(&st, &m) {
	}
	o := s.Conclude(st, m.Samples())
	if !slices.Equal(slices.Sorted(maps.Keys(m.points)), s.Lambdas) || len(o.Peaks) != 1 || o.Peaks[0].Doubt != Sparse {
		t.Errorf("points %v and peaks %+v, want the grid and a peak with too few of them", m.points, o.Peaks)
	}
}

func TestADearPeakIsChasedOnlyWhereThereIsNoTrap(t *testing.T) {
	m, s := synthetic{value: func(l float64) float64 { return bell(l, 0.15, 0.15) }, noise: 0.7}, usual
	o, st, events := run(t, s, m, 1)
	if p := o.Peaks[0]; !p.Dear || p.Doubt != Imprecise || p.SE > 0.03*p.Lambda || st.Limited || events > 1e9 {
		t.Errorf("with traps: %+v after %g events", p, events)
	}
	s.Traps = false
	if o, _, _ = run(t, s, m, 1); o.Peaks[0].Doubt != None {
		t.Errorf("without: %+v", o.Peaks[0])
	}
}

func TestTheWorkLimitIsKept(t *testing.T) {
	s := usual
	s.Effort = 0.01
	o, st, events := run(t, s, synthetic{value: func(l float64) float64 { return bell(l, 0.15, 0.5) }, noise: 0.1}, 1)
	if !st.Limited || events > 0.01*limitEvents*1.001 || len(o.Peaks) != 1 || o.Peaks[0].Doubt != Imprecise {
		t.Errorf("%+v and %+v after %g events", o, st, events)
	}
}
