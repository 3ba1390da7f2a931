package cluster

import (
	"fmt"
	"sync"
	"sync/atomic"
	"testing"

	"sislab/sim/network"
)

// BenchmarkQueue measures round trips of tasks that take no time, over TCP on
// loopback. The workers share the process and its cores with the coordinator,
// so the rate is a lower bound. Times the seconds that a real task takes, it
// gives the cores that one coordinator can feed.
func BenchmarkQueue(b *testing.B) {
	for _, c := range []struct{ workers, slots, bytes int }{
		{4, 16, 1 << 10}, {4, 16, 16 << 10}, {4, 16, 256 << 10}, {2, 4, 4 << 20}, {64, 32, 1 << 10},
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
