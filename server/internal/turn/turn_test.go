package turn

import (
	"context"
	"errors"
	"net/http"
	"testing"
	"testing/synctest"

	"sislab/server/internal/reply"
)

func TestLineWorksWaitsAndRefuses(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		line, finish, outcomes := NewLine("tests", 1, 2), make(chan error), make(chan error)
		impatient, leave := context.WithCancel(t.Context())
		for _, ctx := range []context.Context{t.Context(), t.Context(), impatient, t.Context()} {
			go func() { outcomes <- line.Do(ctx, func() error { return <-finish }) }()
			synctest.Wait()
		}
		if err := <-outcomes; reply.Explain(err).Status != http.StatusTooManyRequests {
			t.Errorf("the fourth got %v", err)
		}
		leave()
		if err := <-outcomes; !errors.Is(err, context.Canceled) {
			t.Errorf("the one who left got %v", err)
		}
		for range 2 {
			finish <- nil
			if err := <-outcomes; err != nil {
				t.Error(err)
			}
		}
	})
}
