package share

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

// ask makes a request, and returns where its answer will come.
func ask(t *testing.T, c *Claim, bytes int64) <-chan error {
	answer := make(chan error, 1)
	go func() { answer <- c.Take(t.Context(), bytes, 0, nil) }()
	synctest.Wait()
	return answer
}

var errWaiting = errors.New("still waiting")

func expect(t *testing.T, what string, answer <-chan error, want error) {
	t.Helper()
	synctest.Wait()
	got := errWaiting
	if len(answer) > 0 {
		got = <-answer
	}
	if !errors.Is(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestGuestsLeaveRoomForEachOtherForTheHostAndForRequests(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l := NewLedger(1600, func(int64) {})
		run := func(name string) *Claim { return l.Claim(Client{Name: name, Guest: name != "host", Lasting: true}) }
		greedy := run("a")
		expect(t, "a guest's half", ask(t, greedy, 700), nil)
		more := ask(t, run("a"), 1)
		expect(t, "more than half", more, errWaiting)
		expect(t, "the next guest", ask(t, run("b"), 350), nil)
		expect(t, "a third", ask(t, run("c"), 1), errWaiting)
		expect(t, "the host", ask(t, run("host"), 350), nil)
		expect(t, "the host's next run", ask(t, run("host"), 1), errWaiting)
		expect(t, "the greedy guest's request", ask(t, l.Claim(Client{Name: "a", Guest: true}), 100), nil)
		greedy.Release()
		expect(t, "once there is room", more, nil)
	})
}

func TestARequestWaitsForOtherRequestsButNotForRuns(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l, brief := NewLedger(800, func(int64) {}), Client{Patience: time.Second}
		first := l.Claim(brief)
		expect(t, "the run", ask(t, l.Claim(Client{Lasting: true}), 500), nil)
		expect(t, "the first", ask(t, first, 200), nil)
		small, large := ask(t, l.Claim(brief), 200), ask(t, l.Claim(brief), 400)
		time.Sleep(time.Minute)
		expect(t, "one that the run is in the way of", large, ErrBusy)
		expect(t, "one that only the first is", small, errWaiting)
		first.Release()
		expect(t, "after the first", small, nil)
	})
}

func TestOfClaimsThatWaitForEachOtherTheLatestIsRefused(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l := NewLedger(100, func(int64) {})
		a, b, other := l.Claim(Client{}), l.Claim(Client{}), l.Claim(Client{})
		for _, c := range []*Claim{a, b, other} {
			expect(t, "the start", ask(t, c, 30), nil)
		}
		defer b.Enter()()
		leave := b.Enter()
		first, second := ask(t, a, 50), ask(t, b, 50)
		expect(t, "while another job of b goes on", second, errWaiting)
		leave()
		expect(t, "the latest", second, ErrBusy)
		expect(t, "the first", first, errWaiting)
		b.Release()
		other.Release()
		expect(t, "the first, in the end", first, nil)
	})
}

// On synctest's clock, a sleep stands for work.
func TestCoresAreSharedByClientHoweverManyRunsEachHas(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p := NewPool(2)
		ctx, stop := context.WithTimeout(t.Context(), 20*time.Second)
		defer stop()
		var mu sync.Mutex
		var all sync.WaitGroup
		had := map[string]float64{}
		toil := func(client string, pace func() error) error {
			for pace() == nil {
				time.Sleep(2 * time.Millisecond)
				mu.Lock()
				had[client]++
				mu.Unlock()
			}
			return nil
		}
		for client, runs := range map[string]int{"greedy": 16, "modest": 1} {
			for range runs {
				run := new(Account)
				for range 2 {
					all.Go(func() {
						_ = p.Do(ctx, client, run, new(Account), func(pace func() error) error { return toil(client, pace) })
					})
				}
			}
		}
		for range 8 {
			all.Go(func() {
				_ = p.Beside(ctx, "greedy", func(ctx context.Context) error { return toil("greedy", ctx.Err) })
			})
		}
		all.Wait()
		if ratio := had["greedy"] / had["modest"]; ratio < 0.9 || ratio > 1.1 {
			t.Errorf("the steps of work were %v", had)
		}
	})
}

func TestSideWorkDoesNotRestForOneThatWaitsForIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p, built, start := NewPool(1), make(chan struct{}), time.Now()
		go func() {
			_ = p.Beside(t.Context(), "waits", func(context.Context) error { <-built; return nil })
		}()
		_ = p.Beside(t.Context(), "builds", func(ctx context.Context) error {
			for i := 0; i < 1000 && ctx.Err() == nil; i++ {
				time.Sleep(time.Millisecond)
			}
			return nil
		})
		if close(built); time.Since(start) > time.Second+2*while {
			t.Errorf("a second's work took %v", time.Since(start))
		}
	})
}

func TestATaskThatAsksAgainAfterItWasStoppedTakesNoFurtherTurn(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p := NewPool(1)
		ctx, stop := context.WithCancel(t.Context())
		defer stop()
		var both sync.WaitGroup
		both.Go(func() {
			_ = p.Do(ctx, "stopped", new(Account), new(Account), func(pace func() error) error {
				for refusals := 0; refusals < 5; time.Sleep(100 * time.Millisecond) {
					if pace() != nil {
						refusals++
					}
				}
				return nil
			})
		})
		synctest.Wait()
		for i := range 3 {
			both.Go(func() {
				_ = p.Do(t.Context(), fmt.Sprint("other", i), new(Account), new(Account), func(func() error) error {
					stop()
					time.Sleep(time.Second)
					return nil
				})
			})
		}
		time.Sleep(450 * time.Millisecond)
		if p.mu.Lock(); len(p.waiting) > 3 {
			t.Errorf("%d turns wait for three tasks", len(p.waiting))
		}
		p.mu.Unlock()
		both.Wait()
	})
}
