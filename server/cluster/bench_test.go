package cluster

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"sislab/sim/network"
	"sislab/sim/study"
)

// BenchmarkQueue measures round trips of tasks that take no time, over TCP on
// loopback. The workers share the process and its cores with the coordinator,
// so the rate is a lower bound. Times the seconds that a real task takes, it
// gives the cores that one coordinator can feed.
func BenchmarkQueue(b *testing.B) {
	for _, c := range []struct{ workers, slots, bytes int }{
		{4, 16, 1 << 10}, {4, 16, 16 << 10}, {4, 16, 64 << 10}, {4, 16, 256 << 10}, {2, 4, 4 << 20}, {64, 32, 1 << 10},
	} {
		b.Run(fmt.Sprintf("%dx%dslots/%dKiB", c.workers, c.slots, c.bytes>>10), func(b *testing.B) {
			coordinator := coordinate(b, Config{patience: defaultPatience})
			for range c.workers {
				hireWith(b, WorkerConfig{URL: coordinator.JoinURL(), Slots: c.slots, prepare: func(*network.Graph) performer { return echo }})
			}
			eventually(b, "all join", func() bool { return len(coordinator.Workers()) == c.workers })
			task := ringTask(b, 5, make([]byte, c.bytes))
			var (
				begun   atomic.Int64
				callers sync.WaitGroup
			)
			b.SetBytes(2 * int64(c.bytes))
			b.ResetTimer()
			for range 2 * c.workers * c.slots {
				callers.Go(func() {
					for begun.Add(1) <= int64(b.N) {
						if _, err := coordinator.Perform(b.Context(), task); err != nil {
							b.Error(err)
						}
					}
				})
			}
			callers.Wait()
			b.StopTimer()
			b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "tasks/s")
		})
	}
}

// BenchmarkTasks measures what real tasks ask of the queue: their mean time and
// size in a threshold search, and how many are ready at once.
func BenchmarkTasks(b *testing.B) {
	for _, nodes := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(nodes, "nodes"), func(b *testing.B) {
			s, err := study.Parse(fmt.Appendf(nil, `{"network": {"model": "ucm", "nodes": %d, "gamma": 3.5}, "method": "qs"}`, nodes))
			if err != nil {
				b.Fatal(err)
			}
			var (
				mu                      sync.Mutex // one task at a time, so that each is timed alone
				worker                  *study.Worker
				ready                   atomic.Int64
				tasks, bytes, mostReady int64
				spent                   time.Duration
			)
			engine := study.NewEngine(study.Config{Remote: func(ctx context.Context, task study.Task) ([]byte, error) {
				ready.Add(1)
				mu.Lock()
				defer mu.Unlock()
				if worker == nil {
					worker = study.NewWorker(task.Graph)
				}
				began := time.Now()
				answer, err := worker.Perform(ctx, task.Payload)
				tasks, bytes, spent = tasks+1, bytes+int64(len(answer)), spent+time.Since(began)
				mostReady = max(mostReady, ready.Add(-1)+1)
				return answer, err
			}})
			for b.Loop() {
				if _, err := engine.Run(b.Context(), s); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(1000*spent.Seconds()/float64(tasks), "ms/task")
			b.ReportMetric(float64(bytes)/1024/float64(tasks), "KiB/task")
			b.ReportMetric(float64(mostReady), "ready")
		})
	}
}
