package cluster

import (
	"context"
	"fmt"
	"time"

	"github.com/dustin/go-humanize"
	"golang.org/x/sync/semaphore"
)

const (
	// One part in payloadShare of a worker's memory is for tasks and answers on their way, each
	// of which is there payloadCopies times: fetched, decoded, advanced, and encoded in a buffer.
	payloadShare, payloadCopies = 4, 6
	// roomPause is the time between two looks for an idle network to drop.
	roomPause = 100 * time.Millisecond
)

// room is a worker's memory. Networks and payloads have a part each, so that neither waits for the other.
type room struct {
	networkBytes, payloadBytes int64
	networks, payloads         *semaphore.Weighted
}

func newRoom(bytes int64) room {
	r := room{payloadBytes: bytes / payloadShare}
	r.networkBytes = bytes - r.payloadBytes
	r.networks, r.payloads = semaphore.NewWeighted(r.networkBytes), semaphore.NewWeighted(r.payloadBytes)
	return r
}

// prepared is a network in a worker's memory.
type prepared struct {
	perform performer
	places  *semaphore.Weighted // one for each simulator that it has room for
	bytes   int64
}

// makeRoom waits until a network fits, with a simulator for as many slots as ever could.
func (w *worker) makeRoom(ctx context.Context, need need) (prepared, error) {
	places := min(int64(w.Slots), (w.room.networkBytes-need.Graph)/max(need.Task, 1))
	if places < 1 {
		return prepared{}, &taskError{fmt.Sprintf("this network needs %s of memory, and the worker has %s for networks: start it with a larger --memory, or stop it",
			humanize.IBytes(uint64(need.Graph+need.Task)), humanize.IBytes(uint64(w.room.networkBytes)))}
	}
	p := prepared{places: semaphore.NewWeighted(places), bytes: need.Graph + places*need.Task}
	for !w.room.networks.TryAcquire(p.bytes) {
		if !w.graphs.dropOne() && !pause(ctx, roomPause) {
			return prepared{}, ctx.Err()
		}
	}
	return p, nil
}

// enter waits for one of the network's simulators, and for the memory of a payload.
func (w *worker) enter(ctx context.Context, p prepared, payload int64) (leave func(), err error) {
	if err := p.places.Acquire(ctx, 1); err != nil {
		return nil, err
	}
	bytes := min(payloadCopies*payload, w.room.payloadBytes)
	if err := w.room.payloads.Acquire(ctx, bytes); err != nil {
		p.places.Release(1)
		return nil, err
	}
	return func() {
		w.room.payloads.Release(bytes)
		p.places.Release(1)
	}, nil
}
