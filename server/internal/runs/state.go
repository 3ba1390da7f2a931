package runs

import (
	"encoding/json"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"sislab/server/internal/access"
	"sislab/server/store"
	"sislab/sim/study"
)

// The statuses of a run. A queued one is stored as running.
const (
	queued  = "queued"
	running = "running"
	done    = "done"
	stopped = "stopped"
	failed  = "failed"
)

// Entry is what the API says of a run, beside its result.
type Entry struct {
	ID       string          `json:"id"`
	Name     string          `json:"name"`
	Page     string          `json:"page"`
	Status   string          `json:"status"`
	Error    string          `json:"error"`
	Warning  string          `json:"warning"`
	Created  time.Time       `json:"created"`
	Method   string          `json:"method"`
	Network  string          `json:"network"`
	Headline string          `json:"headline"`
	Progress json.RawMessage `json:"progress"`
	access.Rights
}

// State is a run at one moment. Its result and report are built when someone
// first asks for them, and then shared by all who do.
type State struct {
	record   store.Run
	warning  string
	replaced chan struct{} // closed once its feed has a newer one
	content  *content

	mu       sync.Mutex
	messages map[Form][]byte
}

// Form chooses what a message holds.
type Form struct {
	Type           string // "snapshot" or "update" on a stream
	Result, Report bool
	Rights         access.Rights
}

// Owner returns the id of the person who made the run.
func (s *State) Owner() string { return s.record.Owner }

// Final reports whether the run has ended.
func (s *State) Final() bool { return s.record.Status != running && s.record.Status != queued }

// Replaced is closed once the run has a newer state.
func (s *State) Replaced() <-chan struct{} { return s.replaced }

// Result returns the result so far. The caller must not change it.
func (s *State) Result() (*study.Result, error) { return s.content.result() }

// Entry describes the run to a person.
func (s *State) Entry(to access.Person) Entry { return s.entry(to.Rights(s.Owner())) }

func (s *State) entry(rights access.Rights) Entry {
	r := s.record
	return Entry{r.ID, r.Name, r.Page, r.Status, r.Error, s.warning, r.Created, r.Method, r.Network, r.Headline, r.Progress, rights}
}

// Message returns the state as JSON, which the caller must not change.
func (s *State) Message(form Form) ([]byte, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if message, ok := s.messages[form]; ok {
		return message, nil
	}
	head, err := json.Marshal(struct {
		Type string `json:"type,omitempty"`
		Entry
	}{form.Type, s.entry(form.Rights)})
	if err != nil {
		return nil, err
	}
	// The large parts are JSON already, and json.Marshal would scan them again.
	parts := [][]byte{head[:len(head)-1]}
	if form.Result {
		result, err := s.content.resultJSON()
		if err != nil {
			return nil, err
		}
		parts = append(parts, []byte(`,"result":`), result)
	}
	if form.Report {
		parts = append(parts, []byte(`,"report":`), s.content.reportJSON())
	}
	if s.messages == nil {
		s.messages = map[Form][]byte{}
	}
	s.messages[form] = slices.Concat(append(parts, []byte("}"))...)
	return s.messages[form], nil
}

// Feed holds the latest state of a run. Watchers take it at their own pace, so a
// slow one skips states, holds nobody up, and still ends with the last.
type Feed struct{ latest atomic.Pointer[State] }

// Latest returns the newest state.
func (f *Feed) Latest() *State { return f.latest.Load() }

func (f *Feed) publish(record store.Run, warning string, c *content) {
	next := &State{record: record, warning: warning, content: c, replaced: make(chan struct{})}
	if old := f.latest.Swap(next); old != nil {
		close(old.replaced)
	}
}
