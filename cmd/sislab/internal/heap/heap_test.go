package heap

import (
	"runtime"
	"runtime/metrics"
	"testing"
	"time"
)

func TestTargetFollowsTheHeap(t *testing.T) {
	t.Setenv("GOGC", "")
	KeepTight()
	large := make([]byte, 10*slack)
	awaitPercent(t, minPercent)
	runtime.KeepAlive(large)
	awaitPercent(t, maxPercent)
}

func awaitPercent(t *testing.T, want uint64) {
	t.Helper()
	got := []metrics.Sample{{Name: "/gc/gogc:percent"}}
	for range 1000 {
		runtime.GC()
		if metrics.Read(got); got[0].Value.Uint64() == want {
			return
		}
		time.Sleep(10 * time.Millisecond)
	}
	t.Fatalf("the GC target is %d%%, want %d%%", got[0].Value.Uint64(), want)
}
