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
	sweep, other, newcomer := party{"a", "sweep"}, party{"a", "other"}, party{"b", "sweep"}
	for _, c := range []struct{ arriving, want []party }{
		{[]party{sweep, sweep, sweep, sweep, other}, []party{sweep, sweep, other, sweep, sweep}},
		{[]party{sweep, sweep, other, other, newcomer}, []party{sweep, sweep, newcomer, other, other}},
	} {
		synctest.Test(t, func(t *testing.T) {
			var g gate
			g.resize(2)
			admitted := make(chan party, 6)
			for _, p := range c.arriving {
				go func() {
					if g.enter(t.Context(), p) == nil {
						admitted <- p
					}
				}()
				synctest.Wait()
			}
			if len(admitted) != 2 {
				t.Fatalf("%d tasks got 2 places", len(admitted))
			}
			var order []party
			for range c.arriving {
				order = append(order, <-admitted)
				g.leave(order[len(order)-1])
				synctest.Wait()
			}
			if !slices.Equal(order, c.want) {
				t.Errorf("the order is %v, want %v", order, c.want)
			}
		})
	}
}

func TestShelfDropsOnlyIdleThingsOldestFirst(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var dropped []string
		s := shelf[string]{budget: 3, life: shelfLife, discard: func(v string) { dropped = append(dropped, v) }}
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
