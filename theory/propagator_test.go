package theory

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func thresholdOn(t *testing.T, r Record, meetings []Meeting, period float64) Threshold {
	t.Helper()
	slices.SortStableFunc(meetings, func(a, b Meeting) int { return cmp.Compare(a.Start, b.Start) })
	r.Meetings = slices.Values(meetings)
	p, err := NewPropagator(t.Context(), r)
	if err != nil {
		t.Fatal(err)
	}
	return p.Threshold(t.Context(), period, Threshold{Lambda: 1})
}

// denseRadius multiplies the ticks' matrix exponentials out.
func denseRadius(r Record, meetings []Meeting, lambda, period float64) (radius float64) {
	product := mat.NewDense(r.Nodes, r.Nodes, nil)
	for v := range r.Nodes {
		product.Set(v, v, 1)
	}
	for tick := range r.Ticks {
		rates, step := mat.NewDense(r.Nodes, r.Nodes, nil), new(mat.Dense)
		for v := range r.Nodes {
			rates.Set(v, v, -1/period)
		}
		for _, m := range meetings {
			if u, v := int(m.From), int(m.To); m.Start <= tick && tick < m.End {
				if rates.Set(v, u, rates.At(v, u)+lambda*m.Weight/period); !r.Directed {
					rates.Set(u, v, rates.At(v, u))
				}
			}
		}
		step.Exp(rates)
		product.Mul(step, product)
	}
	value, _, _ := rightmost(product)
	return real(value)
}

func TestThePropagatorAgainstDenseProducts(t *testing.T) {
	for seed := range uint64(12) {
		random, r := rand.New(rand.NewPCG(seed, 0)), Record{Nodes: 14, Ticks: 60, Directed: seed%2 == 1}
		var meetings []Meeting
		for range 80 {
			from, start := random.Uint32N(14), random.Uint32N(55)
			to := (from + 1 + random.Uint32N(13)) % 14
			if seed%3 == 0 { // two components
				to = from/7*7 + (from+1+random.Uint32N(6))%7
			}
			meetings = append(meetings, Meeting{from, to, start, start + 1 + random.Uint32N(5), math.Pow(10, random.Float64())})
		}
		for _, period := range []float64{1.5, 20, 6000} {
			got := thresholdOn(t, r, meetings, period)
			if ln := math.Log(denseRadius(r, meetings, got.Lambda, period)); got.Caveat != "" || !(math.Abs(ln) < 2e-6*60/period) {
				t.Errorf("seed %d, period %g: at %+v the radius is exp(%g)", seed, period, got, ln)
			}
		}
	}
}

func TestThePropagatorKeepsWhatWouldUnderflow(t *testing.T) {
	// One pair meets for 1,000 ticks, and has grown by e²⁶⁰⁰ when another begins to meet for 3,000.
	meetings := []Meeting{{0, 1, 0, 1000, 1}, {2, 3, 1000, 4000, 1}}
	if got := thresholdOn(t, Record{Nodes: 4, Ticks: 4000}, meetings[:1:1], 0.5); math.Abs(got.Lambda/4-1) > 1e-6 {
		t.Errorf("the first pair alone has %+v", got)
	}
	if got := thresholdOn(t, Record{Nodes: 4, Ticks: 4000}, meetings, 0.5); math.Abs(got.Lambda*3/4-1) > 1e-6 {
		t.Errorf("both have %+v", got)
	}
}

func TestACycleAgainstTheClockHasNoThreshold(t *testing.T) {
	meetings := []Meeting{{0, 1, 200, 201, 1}, {1, 2, 100, 101, 1}, {2, 0, 0, 1, 1}}
	if got := thresholdOn(t, Record{Nodes: 3, Ticks: 201, Directed: true}, meetings, 2); got.Defined() {
		t.Errorf("it is %+v", got)
	}
}

func TestARecordThatChangesTooOftenIsAveragedInGrains(t *testing.T) {
	if testing.Short() {
		t.Skip("millions of links")
	}
	// A ring that is always on has the threshold 1/2, whatever a far pair does meanwhile.
	const ring, ticks = 300, 40_000
	var meetings []Meeting
	for v := range uint32(ring) {
		meetings = append(meetings, Meeting{v, (v + 1) % ring, 0, ticks, 1})
	}
	for tick := uint32(0); tick < ticks; tick += 2 {
		meetings = append(meetings, Meeting{ring, ring + 1, tick, tick + 1, 1})
	}
	if got := thresholdOn(t, Record{Nodes: ring + 2, Ticks: ticks}, meetings, 2000); got.Caveat == "" || math.Abs(2*got.Lambda-1) > 1e-6 {
		t.Errorf("it is %+v", got)
	}
}
