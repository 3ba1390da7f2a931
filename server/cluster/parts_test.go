package cluster

import (
	"context"
	"errors"
	"slices"
	"testing"
	"testing/synctest"
	"time"
)

func TestGateLetsANewcomerOvertakeASweep(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var g gate
		g.resize(2)
		admitted := make(chan string, 6)
		for _, network := range []string{"sweep", "sweep", "sweep", "sweep", "newcomer"} {
			go func() {
				if g.enter(t.Context(), network) == nil {
					admitted <- network
				}
			}()
			synctest.Wait()
		}
		if len(admitted) != 2 {
			t.Fatalf("%d tasks got 2 places", len(admitted))
		}
		var order []string
		for range 5 {
			order = append(order, <-admitted)
			g.leave(order[len(order)-1])
			synctest.Wait()
		}
		if want := []string{"sweep", "sweep", "newcomer", "sweep", "sweep"}; !slices.Equal(order, want) {
			t.Errorf("the order is %v, want %v", order, want)
		}
	})
}

func TestShelfDropsOnlyIdleThingsOldestFirst(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var dropped []string
		s := shelf[string]{budget: 3, discard: func(v string) { dropped = append(dropped, v) }}
		take := func(key string) (release func()) {
			time.Sleep(time.Second)
			_, release, _ = s.take(t.Context(), key, 1, func() (string, error) { return key, nil })
			return release
		}
		take("held")
		take("old")()
		take("new")()
		take("fourth")()
		if !slices.Equal(dropped, []string{"old"}) {
			t.Errorf("over budget, it dropped %v", dropped)
		}
		s.tidy(time.Now().Add(shelfLife))
		if !slices.Equal(dropped, []string{"old", "new", "fourth"}) {
			t.Errorf("in time, it dropped %v", dropped)
		}
	})
}

func TestShelfTriesAgainAfterAFailure(t *testing.T) {
	var s shelf[int]
	if _, _, err := s.take(t.Context(), "k", 0, func() (int, error) { return 0, context.Canceled }); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
	if got, _, err := s.take(t.Context(), "k", 0, func() (int, error) { return 7, nil }); got != 7 || err != nil {
		t.Errorf("got %d, %v", got, err)
	}
}
