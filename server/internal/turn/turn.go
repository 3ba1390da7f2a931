// Package turn makes each person's costly requests take turns, so that nobody's
// crowd of them holds up anybody else.
package turn

import (
	"context"
	"net/http"
	"sync"

	"sislab/server/internal/access"
	"sislab/server/internal/reply"
)

// Line lets a few of a person's requests work and more of them wait, and refuses the rest.
type Line struct {
	of               string
	working, waiting int

	mu     sync.Mutex
	queues map[string]*queue // by share
}

type queue struct {
	present int
	working chan struct{}
}

// NewLine returns a line; of names its requests in the plural.
func NewLine(of string, working, waiting int) *Line {
	return &Line{of: of, working: working, waiting: waiting, queues: map[string]*queue{}}
}

// Do calls work when its turn has come. ctx is that of a request.
func (l *Line) Do(ctx context.Context, work func() error) error {
	share := access.In(ctx).Share()
	q, present := l.count(share, +1)
	defer l.count(share, -1)
	if present > l.working+l.waiting {
		return reply.Errorf(http.StatusTooManyRequests, "", "too many of your %s are under way; try again in a few seconds", l.of)
	}
	select {
	case q.working <- struct{}{}:
		defer func() { <-q.working }()
		return work()
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (l *Line) count(share string, change int) (q *queue, present int) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if q = l.queues[share]; q == nil {
		q = &queue{working: make(chan struct{}, l.working)}
		l.queues[share] = q
	}
	if q.present += change; q.present == 0 {
		delete(l.queues, share)
	}
	return q, q.present
}
