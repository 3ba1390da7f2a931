// Package heap tunes the garbage collector for a process whose memory is mostly
// a few huge arrays.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	slack      = 64 << 20 // bytes of garbage that are always tolerated
	minPercent = 10
	maxPercent = 400
)

// KeepTight lets garbage grow to a tenth of a large heap, where Go's default
// lets it double the heap. A graph holds no pointers, so the extra collections
// cost next to nothing. It leaves a GOGC from the environment alone.
func KeepTight() {
	if os.Getenv("GOGC") == "" {
		retune()
	}
}

// KeepWithin has the collector hold the process within a budget of bytes, garbage
// included. It leaves a GOMEMLIMIT from the environment alone.
func KeepWithin(budget int64) {
	const idle = 5 << 20 // what the runtime holds for a server with nothing to do
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(idle + budget)
	}
}

// retune sets the collector's target, and has itself called after the next
// collection, which is when an unreachable object gets its cleanup.
func retune() {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(percent(live[0].Value.Uint64()))
	runtime.AddCleanup(new(*byte), func(struct{}) { retune() }, struct{}{})
}

func percent(live uint64) int {
	return int(min(max(100*slack/max(live, 1), minPercent), maxPercent))
}
