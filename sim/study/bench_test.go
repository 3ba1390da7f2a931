package study

import (
	"context"
	"slices"
	"testing"
	"time"

	"sislab/sim/measure"
)

const outlierStudy = `{"network":{"file":"reference/outlier.txt"},"method":"qs","immunize":[{"strategy":"none"},{"strategy":"degree","count":1}]}`

// BenchmarkFinder times whole studies on all cores, from reading or generating
// the network to the last peak.
func BenchmarkFinder(b *testing.B) {
	for _, c := range []struct{ name, study string }{
		{"ucm.txt/qs", `{"network":{"file":"reference/ucm.txt"},"method":"qs"}`},
		{"ucm.txt/lifespan", `{"network":{"file":"reference/ucm.txt"},"method":"lifespan"}`},
		{"outlier.txt/both", outlierStudy},
		{"million/qs", `{"network":{"model":"ucm","nodes":1e6},"method":"qs"}`},
	} {
		b.Run(c.name, func(b *testing.B) {
			worst, events := 0.0, int64(0)
			for b.Loop() {
				r := NewEngine(Config{Open: open}).Start(b.Context(), parse(b, c.study), nil)
				curves := finish(b, r).Curves
				events = r.Progress().Events
				for _, curve := range curves {
					for _, p := range curve.Peaks {
						worst = max(worst, 100*p.SE/p.Lambda)
					}
				}
			}
			b.ReportMetric(worst, "worst-error-%")
			b.ReportMetric(float64(events)/1e6, "million-events")
		})
	}
}

// BenchmarkRoughCurve times a study until it has χ across the whole range, and a peak.
func BenchmarkRoughCurve(b *testing.B) {
	s := parse(b, `{"network":{"file":"reference/ucm.txt"},"method":"qs"}`)
	for b.Loop() {
		ctx, stop := context.WithCancel(b.Context())
		r := NewEngine(Config{Open: open}).Start(ctx, s, nil)
		for c := (Curve{}); len(c.Peaks) == 0 || slices.ContainsFunc(c.Points, func(p measure.Point) bool { return p.Rho == nil }); {
			time.Sleep(5 * time.Millisecond)
			c = r.Result().Curves[0]
		}
		stop()
		<-r.Done()
	}
}

// timed returns the seconds that a study takes once its network is built, and its events.
func timed(b *testing.B, e *Engine, text string) (seconds, events float64) {
	b.Helper()
	s := parse(b, text)
	finish(b, e.Start(b.Context(), Study{Network: s.Network, Method: theoryMethod}, nil))
	r := e.Start(b.Context(), s, nil)
	finish(b, r)
	return r.Progress().Elapsed, float64(r.Progress().Events)
}

// BenchmarkMethods compares the methods' whole cost per event on one core, at
// λ just above the threshold.
func BenchmarkMethods(b *testing.B) {
	for _, c := range []struct{ name, head, trajectory, qs, lifespan string }{
		{"N=1e4", `"network":{"model":"ucm","nodes":1e4},"lambdas":[0.2]`, `{"until":5000,"runs":10}`, `{"relax":1e3,"average":5e4}`, `{"runs":3000}`},
		{"N=1e6", `"network":{"model":"ucm","nodes":1e6},"lambdas":[0.13]`, `{"until":3000}`, `{"relax":200,"average":3000}`, `{"runs":16}`},
	} {
		b.Run(c.name, func(b *testing.B) {
			e, cost := NewEngine(Config{Workers: 1}), map[string]float64{}
			for b.Loop() {
				for method, settings := range map[string]string{"trajectory": c.trajectory, "qs": c.qs, "lifespan": c.lifespan} {
					seconds, events := timed(b, e, `{`+c.head+`,"method":"`+method+`","`+method+`":`+settings+`}`)
					cost[method] += seconds / events
				}
			}
			b.ReportMetric(1e9*cost["trajectory"]/float64(b.N), "ns/event")
			b.ReportMetric(cost["qs"]/cost["trajectory"], "qs/trajectory")
			b.ReportMetric(cost["lifespan"]/cost["trajectory"], "lifespan/trajectory")
		})
	}
}

// BenchmarkTwoWorkers compares the finder on two workers and on one.
func BenchmarkTwoWorkers(b *testing.B) {
	const text = `{"network":{"model":"ucm","nodes":1e4},"method":"qs","precision":0.003}`
	var seconds [2]float64
	for b.Loop() {
		for i := range seconds {
			took, _ := timed(b, NewEngine(Config{Workers: i + 1}), text)
			seconds[i] += took
		}
	}
	b.ReportMetric(seconds[0]/seconds[1], "speed-up")
}

// BenchmarkFirstAnswers gives the times until the thresholds and the first point are there, on 3·10⁷ nodes.
func BenchmarkFirstAnswers(b *testing.B) {
	s := parse(b, `{"network":{"model":"ucm","nodes":3e7,"cutoff":"natural"},"method":"qs"}`)
	for b.Loop() {
		e, start := NewEngine(Config{}), time.Now()
		completed, _ := s.Complete()
		if _, err := e.whole(b.Context(), completed.source(completed.Network, 0)); err != nil {
			b.Fatal(err)
		}
		built := time.Since(start).Seconds()
		ctx, stop := context.WithCancel(b.Context())
		r := e.Start(ctx, s, nil)
		var theory, point float64
		for theory == 0 || point == 0 {
			time.Sleep(20 * time.Millisecond)
			c, now := r.Result().Curves[0], time.Since(start).Seconds()
			if theory == 0 && c.Network != nil && !c.Network.Pending {
				theory = now - built
			}
			if point == 0 && slices.ContainsFunc(c.Points, func(p measure.Point) bool { return p.Rho != nil }) {
				point = now
			}
		}
		stop()
		<-r.Done()
		b.ReportMetric(built, "build-s")
		b.ReportMetric(theory/built, "theory/build")
		b.ReportMetric(point/built, "first-point/build")
	}
}
