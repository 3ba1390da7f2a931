// Package turn makes costly requests take turns, so that a crowd of them can
// exhaust neither the memory nor the cores.
package turn

import (
	"context"
	"net/http"

	"sislab/server/internal/reply"
)

// Line lets a few callers work and more of them wait, and refuses the rest.
type Line struct {
	of      string
	present chan struct{}
	working chan struct{}
}

// NewLine returns a line; of names its requests in the plural.
func NewLine(of string, working, waiting int) *Line {
	return &Line{of, make(chan struct{}, working+waiting), make(chan struct{}, working)}
}

// Do calls work when its turn has come.
func (l *Line) Do(ctx context.Context, work func() error) error {
	select {
	case l.present <- struct{}{}:
		defer func() { <-l.present }()
	default:
		return reply.Errorf(http.StatusTooManyRequests, "", "the server is busy with too many %s; try again in a few seconds", l.of)
	}
	select {
	case l.working <- struct{}{}:
		defer func() { <-l.working }()
		return work()
	case <-ctx.Done():
		return ctx.Err()
	}
}
