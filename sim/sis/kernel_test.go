package sis

import (
	"fmt"
	"hash/fnv"
	"math"
	"slices"
	"testing"

	"sislab/sim/network"
	"sislab/sim/network/generate"
)

// exercise makes seeded calls of every kind, checks the bookkeeping after each,
// and returns a hash of all that came back.
func exercise(t *testing.T, s simulator, g *network.Graph, calls int) uint64 {
	t.Helper()
	r, hash := NewRand(7), fnv.New64a()
	for range calls {
		if s.Count() == 0 || r.IntN(10) == 0 {
			s.Set(everyNth(g, 1+r.IntN(1+r.IntN(g.Nodes()))))
		}
		var m Moments
		var leg Leg
		before, immune, events := s.Count(), len(recoveredOf(s)), int64(1)<<r.IntN(15)
		switch r.IntN(3) {
		case 0:
			leg = s.Run(r.Exp(), events)
		case 1:
			leg = s.Average(r.Exp(), events, &m)
		default:
			leg = s.Spread(s.Covered()+r.IntN(100), events)
		}
		infected, covered := s.AppendInfected(nil), s.AppendCovered(nil)
		_, _ = fmt.Fprint(hash, leg, m, infected, len(covered))

		if recovered := recoveredOf(s); len(recovered) > 0 {
			_, _ = fmt.Fprint(hash, recovered)
			checkSets(t, s, g, infected, covered, recovered...)
		}

		// A change moves one node on by one compartment, round a cycle of two or of three.
		net, cycle := int64(s.Count()-before), int64(2)
		moved := net
		if k, ok := s.(*Kernel); ok && k.immunity.nodes != nil {
			moved, cycle = net+2*int64(k.Recovered()-immune), 3
		}
		if leg.Events > events || leg.Changes > leg.Events || leg.Changes < max(net, -net) || (leg.Changes-moved)%cycle != 0 || !(leg.Time >= 0) {
			t.Fatalf("%+v with a limit of %d events took the count from %d to %d", leg, events, before, s.Count())
		}
		checkSets(t, s, g, infected, covered)
	}
	return hash.Sum64()
}

func recoveredOf(s simulator) []uint32 {
	if k, ok := s.(*Kernel); ok {
		return k.AppendRecovered(nil)
	}
	return nil
}

func checkSets(t *testing.T, s simulator, g *network.Graph, infected, covered []uint32, recovered ...uint32) {
	t.Helper()
	if len(infected) != s.Count() || len(covered) != s.Covered() {
		t.Fatalf("%d and %d nodes listed, but %d infected and %d covered", len(infected), len(covered), s.Count(), s.Covered())
	}
	listed := make([]uint8, g.Nodes())
	for round, nodes := range [][]uint32{covered, slices.Concat(infected, recovered)} {
		for _, v := range nodes {
			if int(listed[v]) != round {
				t.Fatalf("node %d is listed twice, or infected but not covered", v)
			}
			listed[v]++
		}
	}
}

func awkwardGraphs(t *testing.T) map[string]*network.Graph {
	t.Helper()
	return map[string]*network.Graph{
		"one node":   build(t, 1),
		"no edges":   build(t, 300),
		"one edge":   build(t, 2, 0, 1),
		"isolated":   build(t, 200, 5, 6, 6, 7, 7, 5, 5, 9),
		"star":       generated(t, generate.Spec{Model: "star", Nodes: 1500}),
		"complete":   generated(t, generate.Spec{Model: "complete", Nodes: 120}),
		"scale-free": scaleFree(t, 1500, 2.3),
	}
}

func TestTunedLoopsEqualThePlainOnes(t *testing.T) {
	calls := 40 * slowFactor
	if testing.Short() {
		calls = 4
	}
	for name, g := range awkwardGraphs(t) {
		for _, lambda := range []float64{0, 1e-300, 1e-18, 1e-9, 0.03, 0.25, 1, 40, 1e18, 1e100} {
			t.Run(fmt.Sprint(name, "/", lambda), func(t *testing.T) {
				compareLoops(t, func() *Kernel { return NewKernel(g) }, g, lambda, calls)
			})
		}
		for _, lambda := range []float64{0, 0.25, 40} {
			for _, waning := range []float64{0, 1e-6, 0.5, 30} {
				t.Run(fmt.Sprint(name, "/", lambda, "/waning=", waning), func(t *testing.T) {
					compareLoops(t, func() *Kernel { return NewImmunityKernel(g, waning) }, g, lambda, calls/2)
				})
			}
		}
	}
}

func compareLoops(t *testing.T, kernel func() *Kernel, g *network.Graph, lambda float64, calls int) {
	t.Helper()
	for _, forced := range [][2]int{{0, 0}, {2, 1}, {noCrowd, 2}} {
		var hashes [3]uint64
		for i := range hashes {
			k := kernel()
			k.Start(lambda, 3)
			force(k, forced[0], forced[1])
			k.tuning.portable, k.tuning.plain = i > 0, i > 1
			hashes[i] = exercise(t, k, g, calls)
		}
		if hashes[0] != hashes[2] || hashes[1] != hashes[2] {
			t.Errorf("crowd and narrow %v: the tuned and the plain loops differ", forced)
		}
	}
}

// The hash records no truth about epidemics. It fails on a platform that rounds
// differently, where a cluster's workers would disagree, and it must be updated
// with any change to the use of random numbers.
func TestEveryPlatformGivesTheSameBits(t *testing.T) {
	const nodes = 2000
	var ends []uint32
	for v := uint32(1); v < nodes; v++ {
		ends = append(ends, v, v*v%977%v, v, v%13%v)
	}
	g := build(t, nodes, ends...)
	hash := fnv.New64a()
	for _, v := range variants() {
		_, _ = fmt.Fprint(hash, exercise(t, v.start(g, 0.17, 1), g, 100))
	}
	if got, want := hash.Sum64(), uint64(0xa24f13044e5f0080); got != want {
		t.Errorf("hash %#x, want %#x", got, want)
	}
}

func TestEarlierUseLeavesNoTrace(t *testing.T) {
	g := scaleFree(t, 2000, 2.5)
	for _, fresh := range []func() simulator{
		func() simulator { return NewKernel(g) },
		func() simulator { return NewGillespie(g) },
	} {
		s := fresh()
		s.Start(0.1, 5)
		want := exercise(t, s, g, 40)
		for _, lambda := range []float64{0.1, 3, 0} {
			s.Start(lambda, 6)
			exercise(t, s, g, 10)
			s.Start(0.1, 5)
			if s.Count() != 0 || s.Covered() != 0 || exercise(t, s, g, 40) != want {
				t.Errorf("%T remembers a run at λ = %v", s, lambda)
			}
		}
	}
}

func TestNothingIsAllocatedOnceWarm(t *testing.T) {
	g := scaleFree(t, 2000, 2.5)
	half, list := everyNth(g, 2), make([]uint32, 0, g.Nodes())
	var m Moments
	calls := map[string]func(){}
	for _, v := range variants() {
		s := v.start(g, 0.1, 1)
		calls[v.name] = func() {
			s.Start(0.1, 1)
			s.Set(half)
			s.Run(1, forever)
			s.Average(1, forever, &m)
			s.Set(s.AppendInfected(list)[:5])
			s.Spread(500, forever)
		}
	}
	c, p, lambdas := NewCoupled(g), NewParallel(g), []float64{0.1, 0.2}
	calls["coupled"] = func() { c.Start(lambdas, 1); c.Set(half); c.Run(2, forever) }
	calls["parallel"] = func() { p.Start(0.2, 1); p.Set(half); p.Run(5, forever) }
	for name, call := range calls {
		if n := testing.AllocsPerRun(3, call); n != 0 {
			t.Errorf("%s allocates %v times", name, n)
		}
	}
}

func TestLegsSayWhyTheyEnded(t *testing.T) {
	g := scaleFree(t, 1000, 3)
	for _, v := range variants() {
		s := v.start(g, 1, 1)
		if leg := s.Run(1, forever); leg != (Leg{}) {
			t.Errorf("%s: with no node infected, %+v", v.name, leg)
		}
		s.Set(everyNth(g, 2))
		if leg := s.Run(0, forever); leg != (Leg{Reached: true}) {
			t.Errorf("%s: in no time, %+v", v.name, leg)
		}
		if leg := s.Run(1, 0); leg != (Leg{}) {
			t.Errorf("%s: with no events, %+v", v.name, leg)
		}
		if leg := s.Spread(s.Covered(), forever); leg != (Leg{}) {
			t.Errorf("%s: already covered, %+v", v.name, leg)
		}
		if leg := s.Spread(900, forever); s.Covered() != 900 || leg.Reached {
			t.Errorf("%s: spreading to 900 covered %d, %+v", v.name, s.Covered(), leg)
		}
		if leg := s.Run(0.7, forever); leg.Time != 0.7 || !leg.Reached {
			t.Errorf("%s: running for 0.7, %+v", v.name, leg)
		}
		if leg := s.Run(math.Inf(1), 20_000); leg.Events != 20_000 || leg.Reached {
			t.Errorf("%s: running for 20000 events, %+v", v.name, leg)
		}
	}
}

func TestCoverResumesASavedRun(t *testing.T) {
	g := scaleFree(t, 1000, 3)
	for _, v := range variants() {
		s := v.start(g, 1, 1)
		s.Set(everyNth(g, 100))
		s.Spread(400, forever)
		infected, covered := s.AppendInfected(nil), s.AppendCovered(nil)
		s.Start(1, 2)
		s.Set(infected)
		s.Cover(covered)
		if s.Covered() != 400 || !slices.Equal(s.AppendInfected(nil), infected) {
			t.Errorf("%s: resumed with %d covered and %d of %d infected", v.name, s.Covered(), s.Count(), len(infected))
		}
		s.Spread(600, forever)
		checkSets(t, s, g, s.AppendInfected(nil), s.AppendCovered(nil))
	}
}

func TestImpossibleRatesPanic(t *testing.T) {
	g := build(t, 2, 0, 1)
	for name, start := range map[string]func(){
		"negative":      func() { NewKernel(g).Start(-1, 1) },
		"NaN":           func() { NewKernel(g).Start(math.NaN(), 1) },
		"infinite":      func() { NewGillespie(g).Start(math.Inf(1), 1) },
		"probability 2": func() { NewParallel(g).Start(2, 1) },
		"no λ":          func() { NewCoupled(g).Start(nil, 1) },
		"256 λ":         func() { NewCoupled(g).Start(make([]float64, 256), 1) },
		"descending":    func() { NewCoupled(g).Start([]float64{2, 1}, 1) },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if message, _ := recover().(string); message == "" {
					t.Error("no panic with a message")
				}
			}()
			start()
		})
	}
}
