package cluster

import (
	"context"
	"sync"
	"time"
)

// shelfLife is how long a network is kept after its last task, so that it need
// not be sent again for a study's next round.
const shelfLife = 2 * time.Minute

// shelf shares things that are costly to make, such as an uploaded or a
// downloaded network, among the tasks that need them.
type shelf[T any] struct {
	budget  int64         // bytes beyond which idle things are dropped early
	life    time.Duration // of an idle thing
	discard func(T)       // may be nil

	mu    sync.Mutex
	items map[string]*shelved[T]
}

type shelved[T any] struct {
	making chan struct{} // holds a token while a user makes or checks value
	value  T
	made   bool

	bytes    int64
	users    int
	lastUsed time.Time
}

// take returns the thing called key, and calls create if there is none yet. If
// that fails, the next in line tries. The caller must call release afterwards,
// unless there is an error.
func (s *shelf[T]) take(ctx context.Context, key string, bytes int64, create func() (T, error)) (value T, release func(), err error) {
	item := s.reserve(key, bytes)
	release = func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		item.users--
		item.lastUsed = time.Now()
	}
	select {
	case item.making <- struct{}{}:
		if !item.made {
			s.tidy(time.Now())
			item.value, err = create()
			item.made = err == nil
		}
		value = item.value
		<-item.making
	case <-ctx.Done():
		err = ctx.Err()
	}
	if err != nil {
		release()
		return value, nil, err
	}
	return value, release, nil
}

func (s *shelf[T]) reserve(key string, bytes int64) *shelved[T] {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.items == nil {
		s.items = map[string]*shelved[T]{}
	}
	if s.items[key] == nil {
		s.items[key] = &shelved[T]{making: make(chan struct{}, 1), bytes: bytes}
	}
	s.items[key].users++
	return s.items[key]
}

// tidy drops idle things, oldest first, while they are stale or over budget.
func (s *shelf[T]) tidy(now time.Time) {
	for s.drop(now) {
		continue
	}
}

// dropOne drops the thing that has been idle longest, and reports whether there was one.
func (s *shelf[T]) dropOne() bool { return s.drop(time.Now().Add(s.life)) }

func (s *shelf[T]) drop(now time.Time) bool {
	item := s.evict(now)
	if item != nil && item.made && s.discard != nil {
		s.discard(item.value)
	}
	return item != nil
}

func (s *shelf[T]) evict(now time.Time) *shelved[T] {
	s.mu.Lock()
	defer s.mu.Unlock()
	var (
		total     int64
		oldest    *shelved[T]
		oldestKey string
	)
	for key, item := range s.items {
		total += item.bytes
		if item.users == 0 && (oldest == nil || item.lastUsed.Before(oldest.lastUsed)) {
			oldest, oldestKey = item, key
		}
	}
	if oldest == nil || total <= s.budget && now.Sub(oldest.lastUsed) < s.life {
		return nil
	}
	delete(s.items, oldestKey)
	return oldest
}
