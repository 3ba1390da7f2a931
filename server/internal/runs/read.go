package runs

import (
	"cmp"
	"encoding/json"
	"net/http"
	"strings"

	"sislab/server/internal/access"
	"sislab/server/internal/reply"
	"sislab/server/store"
	"sislab/sim/study"
)

// Watch returns a run's feed. That of a finished run holds its last state only.
func (m *Manager) Watch(id string) (*Feed, error) {
	feed, err := m.feed(id)
	if err == nil && !feed.Latest().Final() && m.job(id) == nil {
		// It is between its record and its job, or has just ended.
		m.changing.Lock()
		defer m.changing.Unlock()
		return m.feed(id)
	}
	return feed, err
}

func (m *Manager) feed(id string) (*Feed, error) {
	if j := m.job(id); j != nil {
		return j.Feed, nil
	}
	r, err := m.store.Run(id)
	if err != nil {
		return nil, err
	}
	feed := &Feed{}
	feed.publish(r, "", m.stored(id))
	return feed, nil
}

// State returns a run as it is now.
func (m *Manager) State(id string) (*State, error) {
	feed, err := m.feed(id)
	if err != nil {
		return nil, err
	}
	return feed.Latest(), nil
}

// StoredBytes returns the size of the result that showing a run would load: 0 for one in memory.
func (m *Manager) StoredBytes(id string) int64 {
	if m.job(id) != nil {
		return 0
	}
	return m.store.ResultBytes(id)
}

// Result returns a run's result so far. The caller must not change it.
func (m *Manager) Result(id string) (*study.Result, error) {
	state, err := m.State(id)
	if err != nil {
		return nil, err
	}
	return state.Result()
}

// NamedResult is [Manager.Result] under the name that the run was given since,
// if any, by which an overlay tells it from the others.
func (m *Manager) NamedResult(id string) (*study.Result, error) {
	state, err := m.State(id)
	if err != nil {
		return nil, err
	}
	result, err := state.Result()
	if err != nil || !state.record.Renamed {
		return result, err
	}
	named := *result
	named.Study.Name = state.record.Name
	return &named, nil
}

// List returns up to limit runs, newest first, after skipping offset of them.
// Each word of the query must occur in what the list shows of a run.
func (m *Manager) List(to access.Person, query string, offset, limit int) ([]Entry, error) {
	words := strings.Fields(strings.ToLower(query))
	list := []Entry{}
	err := m.store.Runs(func(r store.Run) bool {
		state := &State{record: r}
		if j := m.job(r.ID); j != nil {
			state = j.Latest()
		}
		if !r.Scratch && matches(state.record, words) {
			if offset--; offset < 0 && len(list) < limit {
				list = append(list, state.Entry(to))
			}
		}
		return len(list) < limit
	})
	return list, err
}

func matches(r store.Run, words []string) bool {
	if len(words) == 0 {
		return true
	}
	text := strings.ToLower(strings.Join([]string{r.ID, r.Name, r.Page, r.Status, r.Method, r.Network, r.Headline}, "\n"))
	for _, word := range words {
		if !strings.Contains(text, word) {
			return false
		}
	}
	return true
}

// CanSpare refuses the deletion of an upload that an unfinished run needs, or a
// run that the person may not change.
func (m *Manager) CanSpare(by access.Person, upload string) (refusal error) {
	err := m.store.Runs(func(r store.Run) bool {
		switch {
		case r.Upload != upload:
		case r.Status == running:
			refusal = reply.Errorf(http.StatusConflict, "", "the run %q is using this network; stop it first", r.Name)
		case by.MayChange(r.Owner) != nil:
			refusal = reply.Errorf(http.StatusConflict, "", "someone else's run %q is on this network, so only the host can delete it", r.Name)
		}
		return refusal == nil
	})
	return cmp.Or(err, refusal)
}

func (m *Manager) stored(id string) *content {
	return storedContent(func() ([]byte, error) { return m.store.Result(id) }, m.config.Log.With("run", id))
}

func (m *Manager) study(id string) (study.Study, error) {
	data, err := m.store.Study(id)
	if err != nil {
		return study.Study{}, err
	}
	return study.Parse(data)
}

// blank returns the result of a study that has not begun.
func blank(s study.Study) ([]byte, error) {
	return json.Marshal(study.Result{Version: 1, Engine: study.EngineVersion, Study: s, Warnings: []string{}, Curves: []study.Curve{}})
}
